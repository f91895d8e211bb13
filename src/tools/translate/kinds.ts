/** What a grammar says about the nodes of its trees: the names that templates can have, and each one's attributes. */
import {
  forEachElement,
  tokenType,
  type Alternative,
  type Element,
  type Rule,
  type Unit,
} from "../../grammar/model.js";
import { LabelPattern } from "./labels.js";

/** What every node has, unless the grammar uses the name. With `_` in front, a name always means these. */
export const BUILT_INS = ["text", "sourceText", "self", "children", "kind", "line", "column"] as const;
export type BuiltIn = (typeof BUILT_INS)[number];

export function builtInNamed(name: string): BuiltIn | undefined {
  const bare = name.startsWith("_") ? name.slice(1) : name;
  return BUILT_INS.find((builtIn) => builtIn === bare);
}

export interface Attribute {
  /** `last` is `x=`, and `all` is `x+=`. Absent for the name of a child's rule or token. */
  readonly label?: "last" | "all";
  /** What the children can be. */
  readonly kinds: Set<Kind>;
}

/** The nodes of one rule, of one `# label`, or of one token. */
export class Kind {
  readonly attributes = new Map<string, Attribute>();
  /** Tells a node's labelled children. Set if there are labels. */
  pattern: LabelPattern | undefined;

  constructor(
    readonly sort: "rule" | "alternative" | "token",
    readonly name: string,
  ) {}
}

export class Kinds {
  /** By the name of its template. A label hides a token of the same name. */
  readonly byName = new Map<string, Kind>();
  /** By rule index. */
  readonly rules: readonly Kind[];
  /** By token type. */
  readonly tokens: readonly (Kind | undefined)[];
  /** Stands for a token that has no name, or of which the type is not known. */
  readonly anyToken = new Kind("token", "");
  /** The names of all attributes. */
  readonly attributeNames = new Set<string>();
  /** The tokens that the lexer drops. */
  readonly skipped: ReadonlySet<string>;
  private readonly called = new Set<string>();

  constructor(
    private readonly parser: Unit,
    lexer: Unit | undefined,
    readonly isAst: boolean,
  ) {
    const { symbolicNames } = parser.vocabulary;
    this.tokens = symbolicNames.map((name) => (name ? this.add("token", name) : undefined));
    this.skipped = skippedTokens(lexer?.rules ?? []);
    for (const { body } of parser.rules) {
      forEachElement(body, (element) => element.kind === "rule" && this.called.add(element.name));
    }
    this.rules = isAst ? [] : parser.rules.map(({ name }) => this.add("rule", name.text));
    if (isAst) this.describeAstNodes();
    else parser.rules.forEach((rule, index) => this.describeRule(rule, this.rules[index]));
  }

  /** Whether no rule calls this one, so that it can only stand for a whole input. */
  isTopRule(ruleIndex: number): boolean {
    return !this.called.has(this.parser.rules[ruleIndex].name.text);
  }

  private add(sort: Kind["sort"], name: string): Kind {
    const kind = new Kind(sort, name);
    this.byName.set(name, kind);
    return kind;
  }

  /** A rewrite can put any node under any other. */
  private describeAstNodes(): void {
    const names = [...this.byName.keys()];
    const attribute = { kinds: new Set([this.anyToken]) };
    for (const name of names) this.attributeNames.add(name);
    for (const kind of [this.anyToken, ...this.byName.values()]) {
      for (const name of names) kind.attributes.set(name, attribute);
    }
  }

  private describeRule(rule: Rule, kind: Kind): void {
    const { alternatives } = rule.body;
    this.describe(kind, alternatives);
    for (const label of new Set(alternatives.flatMap(({ label }) => label?.text ?? []))) {
      const labelled = alternatives.filter((alternative) => alternative.label?.text === label);
      this.describe(this.add("alternative", label), labelled);
    }
  }

  private describe(kind: Kind, alternatives: readonly Alternative[]): void {
    const note = (name: string, child: Kind, label?: Attribute["label"]): void => {
      if (!kind.attributes.has(name)) kind.attributes.set(name, { label, kinds: new Set() });
      kind.attributes.get(name)!.kinds.add(child);
      this.attributeNames.add(name);
    };
    const visit = (element: Element, label = element.label): void => {
      if (element.kind === "action" || element.kind === "predicate") return;
      if (element.kind === "block") {
        for (const { elements } of element.alternatives)
          for (const inner of elements) visit(inner, inner.label ?? label);
        return;
      }
      const child = this.kindOf(element);
      if (child.name !== "") note(child.name, child);
      if (label) note(label.name.text, child, label.list ? "all" : "last");
    };
    for (const { elements } of alternatives) for (const element of elements) visit(element);
    if ([...kind.attributes.values()].some(({ label }) => label)) {
      kind.pattern = new LabelPattern(alternatives, this.parser.vocabulary);
    }
  }

  private kindOf(element: Element): Kind {
    if (element.kind === "rule") return this.byName.get(element.name)!;
    return this.tokens[tokenType(this.parser.vocabulary, element) ?? 0] ?? this.anyToken;
  }
}

/** A rule that is always skipped can still lend its type to another, by `-> type(NAME)`. */
function skippedTokens(rules: readonly Rule[]): Set<string> {
  const commands = rules.flatMap(({ body }) => body.alternatives.flatMap((alternative) => alternative.commands));
  const lent = new Set(commands.map(({ name, argument }) => name.text === "type" && argument?.text));
  const skips = ({ commands }: Alternative): boolean => commands.some(({ name }) => name.text === "skip");
  const skipped = rules.filter(({ name, body }) => body.alternatives.every(skips) && !lent.has(name.text));
  return new Set(skipped.map(({ name }) => name.text));
}
