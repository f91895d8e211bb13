/** The statements of an action that only build a tree, such as `#decl = #([DECL, "decl"], #decl);`, as rewrites. */
import type { Rewrite, TemplateAtom, TemplatePart, TreeEdit } from "../ast-model.js";
import { NONE } from "../read-options.js";
import { isTokenName } from "../scanner.js";
import type { Span } from "../source.js";
import { unquote } from "./scanner.js";
import type { Tree, Viewpoint } from "./scope.js";
import type { Cursor } from "./statements.js";
import { quoteText, type TokenTypes } from "./token-types.js";

const NAME = /^[A-Za-z]\w*$/;
const NULL = /^(?:null|None|NULL|nullAST|0)$/;
const MAX_NESTING = 100;

/** Takes a statement, or nothing. One that changes a label of another alternative has no effect, and gives no rewrite. */
export function readTreeStatement(
  words: Cursor,
  span: Span,
  view: Viewpoint,
  types: TokenTypes,
): Rewrite[] | undefined {
  return words.attempt(() => new TreeReader(words, span, view, types).statement());
}

class TreeReader {
  constructor(
    private readonly words: Cursor,
    private readonly span: Span,
    private readonly view: Viewpoint,
    private readonly types: TokenTypes,
  ) {}

  statement(): Rewrite[] | undefined {
    const { words, span } = this;
    const target = this.variable(false);
    if (target === undefined) return undefined;
    const rewrite = (kind: TreeEdit["kind"], template: TemplatePart[] | undefined): Rewrite[] | undefined => {
      if (!template || (kind !== "assign" && !words.take(")"))) return undefined;
      if (target === "nothing") return [];
      const edit = target === "rule" && kind === "assign" ? undefined : { kind, label: this.nameOf(target) };
      return [{ span, template, assignment: true, edit }];
    };
    if (words.take("=")) return rewrite("assign", this.tree(0, false));
    if (words.take(".", "addChild", "(")) return rewrite("addChild", this.tree(0, false));
    if (words.take(".", "setType", "(")) return rewrite("setType", this.node(words.match(NAME), "''"));
    if (words.take(".", "setText", "(")) return rewrite("setText", this.node("EOF", this.text()));
    return undefined;
  }

  /** No part for null. Within `#(…)` the `#` may be left out. */
  private tree(depth: number, isInside: boolean): TemplatePart[] | undefined {
    const { words, span } = this;
    const opens = (mark: string): boolean => words.take("#", mark) || (isInside && words.take(mark));
    if (words.match(NULL)) return [];
    if (opens("[")) {
      const type = words.match(NAME);
      const node = this.node(type, words.take(",") ? this.text() : "''");
      return words.take("]") ? node : undefined;
    }
    if (depth < MAX_NESTING && opens("(")) {
      const members = [];
      do members.push(this.tree(depth + 1, true));
      while (words.take(","));
      if (!words.take(")") || !members.every((member) => member !== undefined)) return undefined;
      const [root, ...children] = members;
      if (root.length === 0) return children.flat();
      if (root.length > 1 || root[0].kind === "tree" || root[0].kind === "block") return undefined;
      return [{ kind: "tree", span, root: root[0], children: children.flat() }];
    }
    const variable = this.variable(isInside);
    if (variable === undefined) return undefined;
    return variable === "nothing" ? [] : [{ kind: "label", span, name: this.nameOf(variable) }];
  }

  private variable(mayBeBare: boolean): Tree | undefined {
    if (this.words.take("##")) return "rule";
    // The variable that ANTLR 2 generates for `#name`.
    const generated = this.words.match(/^\w+_AST$/);
    if (generated !== undefined) return this.view.tree(generated.slice(0, -"_AST".length));
    return this.words.take("#") || mayBeBare ? this.view.tree(this.words.match(NAME) ?? "") : undefined;
  }

  private nameOf(tree: Exclude<Tree, "nothing">): string {
    const { scope } = this.view;
    return tree === "rule" ? scope.rule.name.text : scope.label(tree);
  }

  private node(name: string | undefined, text: string | undefined): TemplateAtom[] | undefined {
    if (name === undefined || text === undefined || !(name === "EOF" || this.types.byName.has(name))) return undefined;
    const { span } = this;
    return [{ kind: "token", span, name, arguments: { text, span }, options: NONE }];
  }

  /** Strings and the texts of tokens, joined by `+`, as the code of a rewrite. */
  private text(): string | undefined {
    const { words } = this;
    const terms = [];
    do {
      const literal = words.match(/^".+/);
      const token = literal === undefined ? this.variable(true) : undefined;
      const isToken = typeof token === "object" && (token.kind !== "reference" || isTokenName(token.name));
      if (literal !== undefined) terms.push(quoteText(unquote(literal)).replaceAll("$", "\\u0024"));
      else if (isToken && words.take(".", "getText", "(", ")")) terms.push(`$${this.nameOf(token)}.text`);
      else return undefined;
    } while (words.take("+"));
    return terms.join(" + ");
  }
}
