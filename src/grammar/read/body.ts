/** Reads the alternatives of a rule into the model. */
import { isTokenName } from "../../syntax/scanner.js";
import { textOf } from "../../syntax/source.js";
import { partsOf, type ElementParts, type SyntaxNode } from "../../syntax/tree.js";
import type { AstOperator } from "../ast/model.js";
import { alternativeOf, blockOf, NONE } from "../build.js";
import type { Alternative, Command, Element, Label, Literal, SetMember } from "../model.js";
import { actionsIn, readCode, readName, readOptions, readQuantifier } from "./parts.js";
import { readRewrites } from "./rewrite.js";
import { patternOf } from "../tree-patterns.js";

/** Of a rule or a subrule. It loops, as callbacks would take stack at every level of subrules. */
export function readAlternatives({ children }: SyntaxNode): Alternative[] {
  const alternatives = [];
  for (let i = 0; i < children.length; i++) {
    if (children[i].kind !== "Alternative") continue;
    const parts = children[i].children;
    const elements = [];
    for (let j = 0; j < parts.length; j++) if (parts[j].kind === "Element") elements.push(readElement(parts[j]));
    // The copy has none of the spare room that `push` allocates, which adds up in a large grammar.
    alternatives.push(readAlternative(children[i], elements.slice()));
  }
  return alternatives.slice();
}

function readAlternative(node: SyntaxNode, elements: Element[]): Alternative {
  if (elements.length === node.children.length) return alternativeOf(node, elements);
  return {
    span: node,
    options: readOptions(node.child("ElementOptions")),
    elements,
    label: readName(node.child("AlternativeLabel")?.child("name")),
    commands: node.child("Commands")?.all("Command").map(readCommand) ?? NONE,
    rewrites: readRewrites(node),
  };
}

function readCommand(node: SyntaxNode): Command {
  const [name, , argument] = node.children;
  return { name: readName(name), argument: readName(argument), span: node };
}

function readElement(node: SyntaxNode): Element {
  const parts = partsOf(node);
  if (node.children.length === 1) return readAtom(parts);
  const { label, operator, quantifier: suffix } = parts;
  const element = marked(readAtom(parts), parts);
  if (!suffix) return element;
  const quantifier = readQuantifier(suffix);
  const greedy = suffix.children.length === 1;
  if (element.kind === "block" && !element.pattern && !label && !operator) {
    return blockOf(node, element.alternatives, true, quantifier, greedy, element.options, element.actions);
  }
  return blockOf(node, [alternativeOf(node.spanBefore(suffix), [element])], false, quantifier, greedy);
}

export function readLabel({ children }: SyntaxNode): Label {
  return { name: readName(children[0]), list: children[1].kind === "+=" };
}

/** With the label and the tree operator of the element that it was read from. */
export function marked(atom: Element, { label, operator }: Partial<ElementParts>): Element {
  if (operator) return { ...atom, label: label && readLabel(label), ast: operator.kind as AstOperator };
  return label ? { ...atom, label: readLabel(label) } : atom;
}

function readAtom(parts: ElementParts): Element {
  const { atom } = parts;
  switch (atom.kind) {
    case "Subrule": {
      const options = readOptions(atom.child("Options"));
      return blockOf(atom, readAlternatives(atom), true, undefined, true, options, actionsIn(atom));
    }
    case "Pattern": {
      const [root, ...children] = atom.all("Element").map(readElement);
      return patternOf(atom, root, children);
    }
    case "Negation": {
      const operand = readElement(atom.children[1]);
      const members = operand.kind === "block" ? operand.alternatives.flatMap(({ elements }) => elements) : [operand];
      return { kind: "set", span: atom, options: NONE, negated: true, members: members as SetMember[] };
    }
    default:
      return readLeaf(parts);
  }
}

/** An atom that holds no other elements, or a range. */
export function readLeaf(parts: ElementParts): Element {
  const { atom: span } = parts;
  const { kind, value, children } = span;
  const options = readOptions(parts.options);
  switch (kind) {
    case "name":
      if (isTokenName(value)) return { kind: "token", span, options, name: value };
      return { kind: "rule", span, options, name: value, arguments: readCode(parts.arguments) };
    case "literal":
      return { kind, span, options, text: textOf(span), value };
    case "set":
      return { kind: "charSet", span, options, text: textOf(span) };
    case "action":
    case "predicate":
      return { kind, span, code: readCode(span), options };
    case "Range": {
      const [from, to] = [children[0], children[2]].map((end) => readLeaf(partsOf(end)) as Literal);
      return { kind: "range", span, options, from, to };
    }
    default:
      return { kind: "wildcard", span, options };
  }
}
