/** The statements of an action that only build a tree, such as `#decl = #([DECL, "decl"], #decl);`, as rewrites. */
import type { Rewrite, TemplateAtom, TemplatePart, TreeArgument, TreeEdit } from "../../grammar/ast/model.js";
import { MAX_CONDITION } from "../../grammar/ast/values.js";
import type { Code } from "../../grammar/model.js";
import { NONE } from "../../grammar/build.js";
import { isTokenName } from "../../syntax/scanner.js";
import type { Span } from "../../syntax/source.js";
import { constantOf } from "./predicates.js";
import { unquote } from "./scanner.js";
import type { Tree, Viewpoint } from "./scope.js";
import { Cursor, wordsOf } from "./statements.js";
import type { TokenTypes } from "./token-types.js";
import { quoteText } from "../../syntax/escapes.js";
import { NULL, readTreeCondition, type Operands } from "./tree-conditions.js";

const NAME = /^[A-Za-z]\w*$/;
const TREE_TYPE = /AST|^Ref[A-Z]|Node$/;
const MAX_NESTING = 100;

/** Takes a statement, or nothing. One that changes a label of another alternative has no effect, and gives no rewrite. */
export function readTreeStatement(
  words: Cursor,
  span: Span,
  view: Viewpoint,
  types: TokenTypes,
): Rewrite[] | undefined {
  const changes = words.attempt(() => new TreeReader(words, span, view, types).statement(0));
  for (const { target, rewrite } of changes ?? [])
    if (rewrite.edit?.kind === "assign") view.scope.reassigned.add(target);
  return changes?.map(({ rewrite }) => rewrite);
}

/** One argument of a call, if it is a tree or a copy of one. */
export function readTreeArgument(
  code: Code,
  view: Viewpoint,
  types: TokenTypes,
): Omit<TreeArgument, "parameter"> | undefined {
  const words = new Cursor(wordsOf(code.text));
  const flag = constantOf(code);
  if (flag !== undefined) return { template: [], flag };
  const reader = new TreeReader(words, code.span, view, types);
  reader.skipCast();
  const hasFactory = words.take("astFactory", ".") || words.take("getASTFactory", "(", ")", ".");
  const copy = !hasFactory
    ? undefined
    : words.take("dupTree", "(")
      ? "tree"
      : words.take("dupList", "(")
        ? "list"
        : undefined;
  const template = reader.tree(0, false);
  return template && (!hasFactory || (copy && words.take(")"))) && words.isDone ? { template, copy } : undefined;
}

interface Change {
  readonly target: Tree;
  readonly rewrite: Rewrite;
}

class TreeReader implements Operands {
  constructor(
    private readonly words: Cursor,
    private readonly span: Span,
    private readonly view: Viewpoint,
    private readonly types: TokenTypes,
  ) {}

  statement(depth: number): Change[] | undefined {
    const { words } = this;
    if (depth > MAX_NESTING) return undefined;
    if (words.take("if", "(")) return this.conditional(true, () => this.statement(depth + 1));
    if (!words.take("{")) return this.change();
    const changes = [];
    while (!words.take("}")) {
      const more = this.statement(depth + 1);
      if (!more) return undefined;
      changes.push(...more);
    }
    return changes;
  }

  operand(): ReturnType<Operands["operand"]> {
    const { words, view } = this;
    const tree = words.attempt(() => this.variable(false));
    if (tree !== undefined) {
      // To a rewrite, `$tree` would be a call of a rule of that name.
      if (view.scope.reassigned.has(tree) || (tree === "rule" && view.scope.isTaken("tree"))) return undefined;
      return { tree, code: typeof tree === "string" ? "$tree" : `$${this.nameOf(tree)}.tree` };
    }
    const name = words.match(NAME) ?? "";
    const element = view.labelled(name) ?? view.tree(name);
    if (element === "nothing") return { tree: element, code: "" };
    return typeof element === "object" && element.label
      ? { tree: element, code: `$${this.nameOf(element)}` }
      : undefined;
  }

  tokenName(): string | undefined {
    const name = this.words.qualifiedName();
    return name === "EOF" || this.types.byName.has(name ?? "") ? name : undefined;
  }

  hasTokenText(tree: Tree): boolean {
    const { reassigned, retexted } = this.view.scope;
    // The rule's first node may be any label's.
    return !reassigned.has(tree) && !retexted.has(tree) && !retexted.has("rule");
  }

  string(): string | undefined {
    const literal = this.words.match(/^".+/);
    return literal && quoteText(unquote(literal)).replaceAll("$", "\\u0024");
  }

  skipCast(): void {
    const { words } = this;
    words.attempt(() => (words.take("(") && words.match(TREE_TYPE) && words.take(")")) || undefined);
  }

  /**
   * `if (condition) a else b`, after its `if (`, or `condition ? a : b`. Each change asks the condition for itself, so
   * none but the last may alter the answer.
   */
  private conditional(isStatement: boolean, branch: () => Change[] | undefined): Change[] | undefined {
    const { words, span } = this;
    const mentioned = new Set<Tree>();
    const flag = words.attempt(() => this.flag());
    const condition = flag?.parameter ?? readTreeCondition(words, this, mentioned);
    const then = condition !== undefined && words.take(isStatement ? ")" : "?") ? branch() : undefined;
    const otherwise = then && words.take(isStatement ? "else" : ":") ? branch() : isStatement ? [] : undefined;
    if (!then || !otherwise) return undefined;
    const given = (test: string, changes: Change[]): Change[] =>
      changes.map(({ target, rewrite }) => {
        const text = rewrite.predicate ? `${test} && ${rewrite.predicate.text}` : test;
        return { target, rewrite: { ...rewrite, predicate: { text, span } } };
      });
    const [yes, no] = flag?.isNegated ? ["!", ""] : ["", "!"];
    // An interpreter can answer for a parameter only where that is the whole condition.
    if (flag && [...then, ...otherwise].some(({ rewrite }) => rewrite.predicate)) return undefined;
    const changes = [...given(`${yes}(${condition})`, then), ...given(`${no}(${condition})`, otherwise)];
    const isStable = ({ target, rewrite }: Change): boolean =>
      !mentioned.has(target) || rewrite.edit?.kind === "addChild";
    const fits = changes.every(({ rewrite }) => rewrite.predicate!.text.length <= MAX_CONDITION);
    return fits && changes.slice(0, -1).every(isStable) ? changes : undefined;
  }

  /** `name` or `!name`, for a parameter. */
  private flag(): { parameter: string; isNegated: boolean } | undefined {
    const isNegated = this.words.take("!");
    const parameter = this.view.scope.parameters.get(this.words.match(NAME) ?? "");
    return parameter === undefined ? undefined : { parameter, isNegated };
  }

  private change(): Change[] | undefined {
    const { words, span } = this;
    const target = this.variable(false);
    if (target === undefined) return undefined;
    const change = (kind: TreeEdit["kind"], read: () => TemplatePart[] | undefined): Change[] | undefined => {
      const single = (): Change[] | undefined => {
        const template = read();
        // The label then holds a tree, but the alternative has no place for it: to read it is host code.
        if (target === "nothing" && kind === "assign" && template?.length) this.view.scope.reassigned.add(target);
        if (!template || target === "nothing") return template && [];
        if (kind === "setText") this.view.scope.retexted.add(target);
        const edit = target === "rule" && kind === "assign" ? undefined : { kind, label: this.nameOf(target) };
        return [{ target, rewrite: { span, template, assignment: true, edit } }];
      };
      const changes = words.attempt(() => this.conditional(false, single)) ?? single();
      return kind === "assign" || words.take(")") ? changes : undefined;
    };
    if (words.take("=")) return change("assign", () => this.tree(0, false));
    if (words.take(".", "addChild", "(")) return change("addChild", () => this.tree(0, false));
    if (words.take(".", "setType", "(")) return change("setType", () => this.node(this.tokenName(), "''"));
    if (words.take(".", "setText", "(")) return change("setText", () => this.node("EOF", this.text(false)));
    return undefined;
  }

  /** No part for null. Within `#(…)` the `#` may be left out. */
  tree(depth: number, isInside: boolean): TemplatePart[] | undefined {
    const { words, span } = this;
    const opens = (mark: string): boolean => words.take("#", mark) || (isInside && words.take(mark));
    if (!isInside) this.skipCast();
    if (words.match(NULL)) return [];
    const parameter = words.attempt(() => {
      words.take("#");
      return this.view.scope.parameters.get(words.match(NAME) ?? "");
    });
    if (parameter !== undefined) return [{ kind: "code", span, code: { text: parameter, span } }];
    if (opens("[")) {
      const type = this.tokenName();
      const text = words.take(",") ? this.text(true) : "''";
      const className = words.take(",") ? words.match(/^".+/) : '""';
      return className && words.take("]") ? this.node(type, text, unquote(className)) : undefined;
    }
    if (depth < MAX_NESTING && opens("(")) {
      const members = [];
      do members.push(this.tree(depth + 1, true));
      while (words.take(","));
      if (!words.take(")") || !members.every((member) => member !== undefined)) return undefined;
      const [root, ...children] = members;
      if (root.length === 0) return children.flat();
      if (root.length > 1 || (root[0].kind !== "token" && root[0].kind !== "label")) return undefined;
      return [{ kind: "tree", span, root: root[0], children: children.flat() }];
    }
    const variable = this.variable(isInside);
    if (variable === undefined || (variable === "nothing" && this.view.scope.reassigned.has(variable)))
      return undefined;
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

  private node(name: string | undefined, text: string | undefined, className?: string): TemplateAtom[] | undefined {
    if (name === undefined || text === undefined) return undefined;
    const { span } = this;
    const options = className ? [{ name: { text: className, span } }] : NONE;
    return [{ kind: "token", span, name, arguments: { text, span }, options }];
  }

  /** Strings and the texts of tokens, joined by `+`, as the code of a rewrite. */
  private text(isInNode: boolean): string | undefined {
    const { words } = this;
    const terms = [];
    do {
      const literal = this.string();
      // Within `#[…]`, ANTLR 2 takes `#x` for the token.
      const node = literal === undefined && !isInNode ? words.attempt(() => this.variable(false)) : undefined;
      if (node !== undefined && !this.hasTokenText(node)) return undefined;
      const token = literal === undefined ? (node ?? this.variable(true)) : undefined;
      const isToken = typeof token === "object" && (token.kind !== "reference" || isTokenName(token.name));
      if (literal !== undefined) terms.push(literal);
      else if (isToken && words.take(".", "getText", "(", ")")) terms.push(`$${this.nameOf(token)}.text`);
      else return undefined;
    } while (words.take("+"));
    return terms.join(" + ");
  }
}
