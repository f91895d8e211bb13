/** Reads the syntax tree of an ANTLR 2 file into classes. What a syntax error has cut short is left out. */
import type { Option } from "../../grammar/model.js";
import { catchesIn, readCode, readName, readOptions, readQuantifier } from "../../grammar/read/parts.js";
import type { Span } from "../../syntax/source.js";
import { bodyOf, partsOf, type SyntaxNode } from "../../syntax/tree.js";
import { ACCESS, coreOf } from "./parse.js";
import type * as Syntax from "./syntax.js";

export function readFile(file: SyntaxNode): Syntax.File {
  return {
    source: file.source,
    headers: file.whole("NamedAction").map((node) => ({
      name: readName(node.child("string")),
      code: readCode(node.child("action")!),
    })),
    options: optionsIn(file),
    classes: file.whole("Class").map(readClass),
  };
}

function readClass(node: SyntaxNode): Syntax.Class {
  const header = node.child("Header")!;
  const [name, base] = header.all("name");
  const vocabulary = node.child("Options")?.all("Option").findLast(isVocabulary);
  return {
    name: readName(name),
    span: node,
    doc: header.doc ?? node.doc,
    preamble: readCode(node.all("action").find(({ start }) => start < header.start)),
    base: readName(base) ?? { text: "Lexer", span: name },
    superClass: readName(header.child("string")),
    options: optionsIn(node),
    charVocabulary: vocabulary?.all("Element").map(readCore) as Syntax.Class["charVocabulary"],
    tokens: (node.child("Tokens")?.all("Declaration") ?? []).map(readDeclaration),
    members: readCode(node.all("action").find(({ start }) => start > header.start)),
    rules: node.whole("Rule").map(readRule),
  };
}

function isVocabulary({ children: [name] }: SyntaxNode): boolean {
  return name.value === "charVocabulary";
}

/** A class has its `charVocabulary` apart. */
function optionsIn(owner: SyntaxNode): Option[] {
  return readOptions(owner.whole("Options").at(0)).filter(({ name }) => name.text !== "charVocabulary");
}

function readDeclaration(node: SyntaxNode): Syntax.TokenDeclaration {
  const span = node.child("string");
  return {
    name: readName(node.child("name")),
    literal: span && { kind: "string", span, options: [], value: span.value },
    options: readOptions(node.child("ElementOptions")),
  };
}

function readRule(node: SyntaxNode): Syntax.Rule {
  const name = node.child("name")!;
  return {
    name: readName(name),
    span: node,
    doc: name.doc ?? node.doc,
    access: ACCESS.find((word) => node.child(word)) ?? "public",
    silent: node.child("!") !== undefined,
    parameters: readCode(node.child("arguments")),
    returns: readCode(node.child("Returns")?.child("arguments")),
    throws: (node.child("Throws")?.all("name") ?? []).map((exception) => readName(exception)),
    body: readSubrule(node, bodyOf(node)),
    handlers: handlersIn(node),
  };
}

function handlersIn(owner: SyntaxNode): Syntax.Handler[] {
  return owner.all("Exception").flatMap((group) => {
    const label = readCode(group.child("arguments"));
    return catchesIn(group).map((handler) => ({ label, ...handler }));
  });
}

/** Of a rule too, whose options and first action count as those of its body. */
function readSubrule(owner: SyntaxNode, span: Span, quantifier?: Syntax.Subrule["quantifier"]): Syntax.Subrule {
  const alternatives = owner.all("Alternative").map((node) => ({
    span: node.spanBefore(node.child("Exception")),
    silent: node.child("!") !== undefined,
    elements: node.all("Element").map(readElement),
    handlers: handlersIn(node),
  }));
  const init = readCode(owner.child("action"));
  return { kind: "subrule", span, options: optionsIn(owner), init, alternatives, quantifier };
}

function readElement(node: SyntaxNode): Syntax.Element {
  const { variable, label, operator, options, arguments: args } = partsOf(node);
  const core = readCore(node);
  // To ANTLR 2, `~(…)` is a subrule, after which a suffix has no effect.
  const ignoresSuffix = core.kind === "not" && core.operand.kind === "subrule";
  return {
    ...core,
    label: readName(label?.children[0]),
    suffix: ignoresSuffix ? undefined : (operator?.kind as Syntax.Element["suffix"]),
    options: [...core.options, ...readOptions(options)],
    ...(core.kind === "reference" && { variable: readName(variable?.children[0]), arguments: readCode(args) }),
  };
}

function readCore(element: SyntaxNode): Syntax.Element {
  const { atom: span, quantifier, arrow } = partsOf(element);
  const { kind, value } = span;
  switch (kind) {
    case "name":
      return { kind: "reference", span, options: [], name: value };
    case "character":
    case "string":
      return { kind, span, options: [], value };
    case "action":
    case "predicate":
      return { kind, span, options: [], code: readCode(span) };
    case "Range": {
      const [from, to] = span.all("Element").map(readCore) as Syntax.Range["from"][];
      return { kind: "range", span, options: [], from, to };
    }
    case "Negation":
      return negated(readCore(span.children[1]), span);
    case "Subrule":
      return readSubrule(span, coreOf(element), arrow ? "=>" : readQuantifier(quantifier));
    case "Pattern": {
      const [root, ...children] = span.all("Element").map(readElement);
      return { kind: "tree", span, options: [], root, children };
    }
    default:
      return { kind: "wildcard", span, options: [] };
  }
}

/** In `~('a' | 'b')*` the loop is around the complement. */
function negated(operand: Syntax.Element, span: Span): Syntax.Element {
  if (operand.kind !== "subrule" || !operand.quantifier) return { kind: "not", span, options: [], operand };
  const not = { kind: "not", span, options: [], operand: { ...operand, quantifier: undefined } } as const;
  return { ...operand, span, alternatives: [{ span, silent: false, elements: [not], handlers: [] }] };
}
