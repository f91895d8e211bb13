/** An ANTLR 2 file in that version's own terms, as plain data that inheritance and lowering can copy and change. */
import type { Code, Name, Option } from "../../grammar/model.js";
import type { SourceFile, Span } from "../../syntax/source.js";

export interface File {
  readonly source: SourceFile;
  readonly headers: readonly Header[];
  readonly options: readonly Option[];
  readonly classes: readonly Class[];
}

/** `header {…}` or `header "name" {…}` */
export interface Header {
  readonly name?: Name;
  readonly code: Code;
}

export interface Class {
  readonly name: Name;
  readonly span: Span;
  readonly doc?: string;
  /** The action before `class`. */
  readonly preamble?: Code;
  /** `Lexer`, `Parser`, `TreeParser`, or the name of a supergrammar. */
  readonly base: Name;
  /** From `extends Parser("Name")`. */
  readonly superClass?: Name;
  readonly options: readonly Option[];
  readonly charVocabulary?: readonly (Text | Range)[];
  readonly tokens: readonly TokenDeclaration[];
  readonly members?: Code;
  readonly rules: readonly Rule[];
}

/** `NAME;`, `"literal";` or `NAME = "literal";` */
export interface TokenDeclaration {
  readonly name?: Name;
  readonly literal?: Text;
  readonly options: readonly Option[];
}

export interface Rule {
  readonly name: Name;
  readonly span: Span;
  readonly doc?: string;
  /** For a copy that the lowering has made: the name that its code knows it by. */
  readonly original?: string;
  readonly access: "public" | "protected" | "private";
  /** `name!` builds no tree, or keeps no text. */
  readonly silent: boolean;
  readonly parameters?: Code;
  readonly returns?: Code;
  readonly throws: readonly Name[];
  /** Its options and its first action are the rule's. */
  readonly body: Subrule;
  readonly handlers: readonly Handler[];
}

/** One `catch […] {…}` of an `exception` or `exception [label]` group. */
export interface Handler {
  readonly label?: Code;
  readonly parameter: Code;
  readonly code: Code;
}

export interface Alternative {
  readonly span: Span;
  /** It starts with `!`. */
  readonly silent: boolean;
  readonly elements: readonly Element[];
  readonly handlers: readonly Handler[];
}

export type Element = Reference | Text | Range | Wildcard | Not | Subrule | Tree | Action;

interface Base {
  /** Leaves out the label, the suffix and the options. */
  readonly span: Span;
  /** `label:` */
  readonly label?: Name;
  readonly suffix?: "^" | "!";
  /** `<name=value; …>`, or a subrule's `options {…}`. */
  readonly options: readonly Option[];
}

/** The name of a token or a rule. */
export interface Reference extends Base {
  readonly kind: "reference";
  readonly name: string;
  readonly arguments?: Code;
  /** `variable=` takes the rule's return value. */
  readonly variable?: Name;
}

/** `'c'` or `"string"` */
export interface Text extends Base {
  readonly kind: "character" | "string";
  readonly value: string;
}

export interface Range extends Base {
  readonly kind: "range";
  readonly from: Text | Reference;
  readonly to: Text | Reference;
}

export interface Wildcard extends Base {
  readonly kind: "wildcard";
}

export interface Not extends Base {
  readonly kind: "not";
  readonly operand: Element;
}

export interface Subrule extends Base {
  readonly kind: "subrule";
  readonly init?: Code;
  readonly alternatives: readonly Alternative[];
  /** `=>` makes it a syntactic predicate. */
  readonly quantifier?: "?" | "*" | "+" | "=>";
}

/** `#(root child…)` */
export interface Tree extends Base {
  readonly kind: "tree";
  readonly root: Element;
  readonly children: readonly Element[];
}

export interface Action extends Base {
  readonly kind: "action" | "predicate";
  readonly code: Code;
}

/** The elements directly inside an element. */
export function partsOf(element: Element): readonly Element[] {
  switch (element.kind) {
    case "subrule":
      return element.alternatives.flatMap(({ elements }) => elements);
    case "tree":
      return [element.root, ...element.children];
    case "range":
      return [element.from, element.to];
    case "not":
      return [element.operand];
    default:
      return [];
  }
}

/** An element and all that is inside it, in the order of the text. */
export function descendants(element: Element, list: Element[] = []): Element[] {
  list.push(element);
  for (const part of partsOf(element)) descendants(part, list);
  return list;
}

export function isSyntacticPredicate(element: Element): element is Subrule {
  return element.kind === "subrule" && element.quantifier === "=>";
}

/** The handlers that cover a whole rule: its own, and those of its only alternative. */
export function ruleHandlers({ body: { alternatives }, handlers }: Rule): Handler[] {
  return [...(alternatives.length === 1 ? alternatives[0].handlers : []), ...handlers].filter(({ label }) => !label);
}
