/** Decides what everything in generated Python is called. `docs/guides/python.md` states the rules. */
import { ListFields } from "../model/list-fields.js";
import type { ContextClass, Model, ParserModel, RuleModel, RuleSignature } from "../model/types.js";
import { assignNames, Names, type Field } from "../names.js";
import * as reserved from "./reserved.js";
import { identifier } from "./syntax.js";

/** Like `assignNames`, for names that Python must accept and that are neither keywords nor in any of `taken`. */
export function freeNames<Item>(
  items: Iterable<Item>,
  wanted: (item: Item) => string,
  ...taken: ReadonlySet<string>[]
): Map<Item, string> {
  const sets = [reserved.WORDS, ...taken];
  return assignNames(
    items,
    (item) => identifier(wanted(item)),
    (name) => sets.some((set) => set.has(name)),
  );
}

function freeName(name: string, ...taken: ReadonlySet<string>[]): string {
  return freeNames([name], String, ...taken).get(name)!;
}

export function moduleName(name: string): string {
  return freeName(name, reserved.MODULES);
}

export function className({ name, options }: Model): string {
  return freeName(options.get("className") ?? name, reserved.MODULES, reserved.CLASS_NEIGHBOURS);
}

export class ParserNames extends Names {
  readonly parser: string;
  /** Every name in the parser's class that has been given out. */
  readonly members: Set<string>;
  /** The constants, by token type and by the names of rules. */
  readonly tokens: Map<number, string>;
  readonly ruleConstants: ReadonlyMap<string, string>;
  /** By the names of rules and tokens. */
  readonly accessors: ReadonlyMap<string, string>;
  /** What follows `enter` and `exit`, and `visit`. */
  readonly listenerStems: ReadonlyMap<ContextClass, string>;
  readonly visitorStems: ReadonlyMap<ContextClass, string>;

  protected readonly methods: Map<string, string>;
  protected readonly classes: Map<ContextClass, string>;
  private readonly contextMembers: ReadonlySet<string>;

  constructor(model: ParserModel) {
    super(model, identifier, new ListFields(model));
    const { tokens, options, ast, tree } = model;
    const { ruleNames } = model.tables;
    this.members = new Set([
      ...reserved.PARSER_MEMBERS,
      ...(ast ? reserved.AST_PARSER_MEMBERS : []),
      ...(tree ? reserved.TREE_PARSER_MEMBERS : []),
    ]);
    this.contextMembers = new Set([...reserved.CONTEXT_MEMBERS, ...(ast ? reserved.AST_CONTEXT_MEMBERS : [])]);
    this.parser = className(model);

    const claim = <Item>(items: readonly Item[], wanted: (item: Item) => string): Map<Item, string> => {
      const names = freeNames(items, wanted, this.members);
      names.forEach((name) => this.members.add(name));
      return names;
    };
    // The parser's class is the scope in which context classes look up their base.
    this.members.add(options.get("contextSuperClass") ?? "");
    this.methods = claim(ruleNames, String);
    // A tree parser's last rule is the helper that the base class stands in for.
    if (tree) this.methods.set(ruleNames.at(-1)!, "_skip_children");
    this.classes = claim(this.contexts, (context) => `${this.stem(context)}Context`);
    this.ruleConstants = claim(ruleNames, (name) => `RULE_${name}`);
    this.tokens = new Map([...claim(tokens, ({ name }) => name)].map(([{ value }, name]) => [value, name]));
    this.tokens.set(-1, "EOF");

    const children = [...ruleNames, ...tokens.map(({ name }) => name), "EOF"];
    this.accessors = freeNames(children, String, this.contextMembers);
    this.listenerStems = assignNames(this.heard, this.stem, (name) => reserved.LISTENER_STEMS.has(name));
    this.visitorStems = assignNames(this.heard, this.stem, (name) => reserved.VISITOR_STEMS.has(name));
  }

  /** A context class, as code outside the parser's class body must name it. */
  path(context: ContextClass): string {
    return `${this.parser}.${this.class(context)}`;
  }

  rulePath(rule: RuleSignature): string {
    return `${this.parser}.${this.ruleClass(rule)}`;
  }

  protected isTakenInRule(name: string): boolean {
    return reserved.WORDS.has(name) || reserved.RULE_VARIABLES.has(name) || name === this.parser;
  }

  protected nameFields(fields: Field[], rule: RuleModel, inherited: Set<string>): Map<Field, string> {
    // A field that has the name of a token or rule is not a label's: it is there for `$ID` or `list+=ID`.
    const wanted = (field: Field): string =>
      typeof field === "string" ? field : this.accessors.has(field.name) ? `_${field.name}` : field.name;
    const accessors = [rule.context, ...rule.labelledContexts].flatMap(({ accessors }) => accessors);
    const methods = new Set(accessors.map(({ name }) => this.accessors.get(name)!));
    return freeNames(fields, wanted, this.contextMembers, methods, inherited);
  }
}
