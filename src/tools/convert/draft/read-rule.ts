/** Makes a draft's rule of the syntax tree of either version. It goes in the order of the text, as trails require. */
import { partsOf, type ElementParts, type SyntaxNode } from "../../../syntax/tree.js";
import { alternativeOf, SPACE, TIGHT, wordOf } from "./draft.js";
import type { Alternative, Clause, Element, Rule, Section } from "./draft.js";
import type { Words } from "./words.js";

const LEAVES: Partial<Record<SyntaxNode["kind"], Element["kind"]>> = {
  action: "action",
  predicate: "predicate",
  ".": "wildcard",
  name: "name",
};

/** ANTLR 3's `scope` clauses are among the rule's `actions`. */
export function readRule(node: SyntaxNode, words: Words): Rule {
  const [first] = node.children;
  const isFragment = words.tree.version === 2 ? !["name", "public"].includes(first.kind) : first.kind === "fragment";
  const signature: Clause[] = [];
  const actions: Clause[] = [];
  let options;
  for (const part of node.children) {
    const { kind, children } = part;
    if (kind === "arguments") signature.push({ ...words.of(part), title: "" });
    else if (kind === "Returns") signature.push(readClause(part, words));
    else if (kind === "Throws") signature.push({ ...words.of(part), title: "throws" });
    else if (kind === "Options") options = readSection(part, words);
    else if (kind === "action") actions.push({ ...words.of(part), title: "@init" });
    else if (kind === "ScopeUses") actions.push({ ...words.of(...children.slice(0, -1)), title: "scope", value: "" });
    else if (kind === "NamedAction" || kind === "Scope") actions.push(readClause(part, words));
  }
  return {
    lead: words.lead(node),
    modifier: isFragment ? { ...words.of(first), text: "fragment" } : undefined,
    name: words.of(node.child("name")!),
    silent: node.child("!") !== undefined,
    signature,
    options,
    actions,
    colon: words.of(node.child(":")!),
    alternatives: readAlternatives(node, words),
    semicolon: words.of(node.child(";")!),
    handlers: readHandlers(node, words),
    trail: words.trail(node),
  };
}

/** A title such as `@lexer::members` or `scope Name`, and its code. A scope's own actions have no effect. */
export function readClause({ children }: SyntaxNode, words: Words): Clause {
  const title = words.of(...children.slice(0, -1).filter(({ kind }) => kind !== "NamedAction"));
  const code = words.of(children.at(-1)!);
  const text = title.text + (/\S/.test(code.lead.text) ? " " : code.lead.text) + code.text;
  return { ...code, lead: title.lead, title: title.text, text };
}

export function readSection({ children }: SyntaxNode, words: Words): Section {
  const entries = children.flatMap((entry, i) => {
    if (entry.isToken) return [];
    const [name, operator, value] = entry.tokens();
    const assigned = operator?.kind === "=" ? value.value : undefined;
    return { ...words.of(entry), name: words.of(name).text, value: assigned, trail: words.trail(children[i + 1]) };
  });
  return { open: words.of(children[0]), entries, close: words.of(children.at(-1)!) };
}

/** The first `catch` of an ANTLR 2 group takes the place of `exception`. */
function readHandlers({ children }: SyntaxNode, words: Words): Clause[] {
  return children.flatMap((node) => {
    if (node.kind === "Catch" || node.kind === "Finally") return readClause(node, words);
    if (node.kind !== "Exception") return [];
    return readHandlers(node, words).map((handler, i) => (i > 0 ? handler : { ...handler, lead: words.lead(node) }));
  });
}

function readAlternatives({ children }: SyntaxNode, words: Words): Alternative[] {
  return children.flatMap((node, i) => {
    if (node.kind !== "Alternative") return [];
    const start = node.children.length > 0 ? node.firstToken : children[i + 1];
    const bar = children[i - 1].kind === "|" ? words.of(children[i - 1]) : wordOf("|", start);
    const silent = start.kind === "!";
    const elements = readElements(node, words);
    if (silent && elements[0]?.lead.text.trim() === "") {
      elements[0].lead = words.lead(node).text ? words.lead(node) : SPACE;
    }
    const rewrite = [...node.all("Rewrite"), ...node.all("TextTemplate")].flatMap((part) => part.tokens());
    const handlers = readHandlers(node, words);
    return { bar, silent, elements, rewrite: rewrite.map((token) => words.of(token)), handlers };
  });
}

/** The action that opens an ANTLR 2 subrule runs before it, and comes first. */
function readElements(owner: SyntaxNode, words: Words): Element[] {
  return owner.all("Element").flatMap((node) => {
    const element = readElement(node, words);
    const init = words.tree.version === 2 && partsOf(node).atom.child("action");
    if (!init) return element;
    return [
      { ...readAtom(init, words), lead: element.lead },
      { ...element, lead: SPACE },
    ];
  });
}

/** A qualifier, as in `Common.id`, is left out: imported rules need none. */
function readElement(node: SyntaxNode, words: Words): Element {
  const { variable, label, atom } = partsOf(node);
  const element = { ...readAtom(atom, words), extent: node };
  if (atom !== node.children[0]) element.lead = words.lead(node);
  if (variable) element.variable = words.of(variable.firstToken);
  if (label) element.label = { name: label.firstToken.value, list: label.child("+=") !== undefined };
  if (element.kind === "action" || element.kind === "predicate") return element;

  const { arguments: args, options, operator, quantifier, arrow } = suffixesOf(node);
  if (args) element.args = { ...words.of(args), lead: TIGHT };
  if (options?.child("Option")) element.nodeClass = words.of(...options.children.slice(1, -1)).text;
  element.ast = operator?.kind as Element["ast"];
  element.quantifier = arrow ? "=>" : quantifier?.firstToken.value;
  return element;
}

/** What follows the end of a negation or a range counts for the whole. */
function suffixesOf(element: SyntaxNode): ElementParts {
  const parts = partsOf(element);
  const { kind, children } = parts.atom;
  return kind === "Negation" || kind === "Range" ? { ...suffixesOf(children.at(-1)!), ...parts } : parts;
}

function readAtom(atom: SyntaxNode, words: Words): Element {
  const word = words.of(atom.firstToken);
  const make = (kind: Element["kind"], more: Partial<Element> = {}): Element => {
    return { ...word, kind, extent: word.span, alternatives: [], ...more };
  };
  const holding = (elements: Element[]): Alternative[] => [alternativeOf(elements, word.span)];
  const last = atom.children.at(-1)!;
  switch (atom.kind) {
    case "Negation":
      return make("not", { alternatives: holding([{ ...readAtom(partsOf(last).atom, words), lead: TIGHT }]) });
    case "Pattern": {
      // In a `.g4` file, `a^(b c)` would have an operator.
      const lead = /[\w')]/.test(atom.source.text[atom.start - 1]) ? SPACE : word.lead;
      const alternatives = holding(readElements(atom, words));
      return make("pattern", { text: "^(", lead, alternatives, close: words.of(last) });
    }
    case "Subrule": {
      const [section, colon] = [atom.child("Options"), atom.child(":")];
      const options = section && readSection(section, words);
      const alternatives = readAlternatives(atom, words);
      const [first] = alternatives[0].elements;
      if (colon && first?.lead.text.trim() === "" && !words.lead(colon).text.includes("\n")) {
        first.lead = options?.open.lead ?? TIGHT;
      }
      return make("group", { options, alternatives, close: words.of(last) });
    }
    case "Range": {
      const [from, to] = [atom, last].map(({ firstToken }) => firstToken.value.codePointAt(0) ?? 0);
      return make("range", { ranges: [[from, to]] });
    }
    default:
      return make(LEAVES[atom.kind] ?? "literal");
  }
}
