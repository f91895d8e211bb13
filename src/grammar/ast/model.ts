/** The parts of the model that say how a grammar with `output = AST` builds its tree. */
import type { Code, Name, Option } from "../model.js";
import type { Span } from "../../syntax/source.js";

/** After an element: `^` makes its tree the root of what the rule has built so far, and `!` leaves it out. */
export type AstOperator = "^" | "!";

/**
 * `-> template` or `-> {predicate}? template`. An alternative has a list of them, of which the first whose predicate
 * holds, or that has none, gives the rule its tree. An empty template gives it none.
 */
export interface Rewrite {
  readonly span: Span;
  readonly predicate?: Code;
  readonly template: readonly TemplatePart[];
  /** A node whose first children come from a list shares that list, so a later use of it gives what the node has gained. */
  readonly sharesLists?: boolean;
  /**
   * ANTLR 2's `#rule = #(…)`. Elements still add themselves to the tree before and after it, `$rule` is what they have
   * built, and whatever was not matched is left out. In mid-alternative it stands on a block with one empty alternative.
   * If its predicate does not hold, it does nothing.
   */
  readonly assignment?: boolean;
  /** With `assignment`: the template goes into this change, instead of becoming the rule's tree. */
  readonly edit?: TreeEdit;
}

/** ANTLR 2's `#x = …`, `#x.addChild(…)`, `#x.setType(…)` or `#x.setText(…)`. The last two have a node as template. */
export interface TreeEdit {
  readonly kind: "assign" | "addChild" | "setType" | "setText";
  /** A label, or the rule's own name. */
  readonly label: string;
}

/** A tree that an ANTLR 2 rule passes to another. Only an interpreter needs it, as it cannot run the call's arguments. */
export interface TreeArgument {
  /** How the templates of the rule that is called ask for it: `$name`. */
  readonly parameter: string;
  readonly template: readonly TemplatePart[];
  /** Set if it is no tree but `true` or `false`, for the conditions `($name)` and `!($name)`. */
  readonly flag?: boolean;
  /** Set for a copy of the template's first tree, or of all. */
  readonly copy?: "tree" | "list";
}

export type TemplatePart = TemplateAtom | TemplateTree | TemplateBlock;

export type TemplateAtom = TemplateToken | TemplateRule | TemplateLabel | TemplateCode;

/**
 * `ID` or `'+'`: the next such token that the alternative matched. If it matches none, or if there are `arguments`,
 * a new node of that type.
 */
export interface TemplateToken {
  readonly kind: "token";
  readonly span: Span;
  /** A token's name, or a literal as written, with its quotes. */
  readonly name: string;
  /** `["text"]`, `[$token]`, `[$token, "text"]`, or any code. */
  readonly arguments?: Code;
  /** `<VarNode>` or `<node=VarNode>`; see `nodeClassOf`. */
  readonly options: readonly Option[];
}

/** `expr`: the tree of the next such call that the alternative made. */
export interface TemplateRule {
  readonly kind: "rule";
  readonly span: Span;
  readonly name: string;
}

/** `$x`: what a label holds or, if that is the rule's own name, the rule's tree so far. */
export interface TemplateLabel {
  readonly kind: "label";
  readonly span: Span;
  /** Without the `$`. */
  readonly name: string;
}

/** `{code}`: an expression whose value is a tree. */
export interface TemplateCode {
  readonly kind: "code";
  readonly span: Span;
  readonly code: Code;
}

/** `^(root child…)` */
export interface TemplateTree {
  readonly kind: "tree";
  readonly span: Span;
  readonly root: TemplateAtom;
  readonly children: readonly TemplatePart[];
}

/** `(…)?`, `(…)*` or `(…)+`, repeated while what it names has matches left. `x*` is read as `(x)*`. */
export interface TemplateBlock {
  readonly kind: "block";
  readonly span: Span;
  readonly quantifier: "?" | "*" | "+";
  readonly parts: readonly TemplatePart[];
}

/** `tokens { PLUS<PlusNode> }`: the class of all nodes of a token type. */
export interface NodeClass {
  /** A token's name, or a literal with its quotes. */
  readonly token: Name;
  readonly className: string;
}

/** The class that `<VarNode>`, `<node=VarNode>` or `<node='my.VarNode'>` names. */
export function nodeClassOf(options: readonly Option[]): string | undefined {
  const option = options.findLast(({ name, value }) => value === undefined || name.text === "node");
  return option?.value?.text ?? option?.name.text;
}

/** Whether a grammar with these options builds ASTs. */
export function buildsAst(options: ReadonlyMap<string, string>): boolean {
  return options.get("output") === "AST";
}

/** Calls `visit` on every part of a template, in the order of the text. */
export function forEachPart(parts: readonly TemplatePart[], visit: (part: TemplatePart) => void): void {
  for (const part of parts) {
    visit(part);
    if (part.kind === "tree") forEachPart([part.root, ...part.children], visit);
    else if (part.kind === "block") forEachPart(part.parts, visit);
  }
}
