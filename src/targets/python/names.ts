/** Decides what everything in generated Python is called. `docs/guides/python.md` states the rules. */
import type { ListFields } from "../model/list-fields.js";
import type { ContextClass, LabelField, LexerModel, ParserModel, RuleSignature } from "../model/types.js";
import { assignNames, capitalize } from "../names.js";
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

export function className({ name, options }: LexerModel | ParserModel): string {
  return freeName(options.get("className") ?? name, reserved.MODULES, reserved.CLASS_NEIGHBOURS);
}

export class ParserNames {
  readonly parser: string;
  readonly listener: string;
  readonly visitor: string;
  /** All of them, each rule's before those of its labels. */
  readonly contexts: readonly ContextClass[];
  /** Every name in the parser's class that has been given out. */
  readonly members: Set<string>;

  private readonly contextMembers: ReadonlySet<string>;
  private readonly tokens: Map<number, string>;
  private readonly methods: Map<string, string>;
  private readonly ruleConstants: Map<string, string>;
  private readonly classes: Map<ContextClass, string>;
  private readonly accessors: Map<string, string>;
  private readonly listenerStems: Map<ContextClass, string>;
  private readonly visitorStems: Map<ContextClass, string>;
  /** By rule index. Attributes are keyed by their names. */
  private readonly fields: Map<string | LabelField, string>[] = [];

  constructor(
    private readonly model: ParserModel,
    readonly lists: ListFields,
  ) {
    const { rules, tokens, options, grammarName, ast, tree } = model;
    const { ruleNames } = model.tables;
    this.members = new Set([
      ...reserved.PARSER_MEMBERS,
      ...(ast ? reserved.AST_PARSER_MEMBERS : []),
      ...(tree ? reserved.TREE_PARSER_MEMBERS : []),
    ]);
    this.contextMembers = new Set([...reserved.CONTEXT_MEMBERS, ...(ast ? reserved.AST_CONTEXT_MEMBERS : [])]);
    this.parser = className(model);
    this.listener = identifier(`${grammarName}Listener`);
    this.visitor = identifier(`${grammarName}Visitor`);
    this.contexts = rules.flatMap((rule) => [rule.context, ...rule.labelledContexts]);

    const claim = <Item>(items: readonly Item[], wanted: (item: Item) => string): Map<Item, string> => {
      const names = freeNames(items, wanted, this.members);
      names.forEach((name) => this.members.add(name));
      return names;
    };
    const stem = ({ label, rule }: ContextClass): string => identifier(capitalize(label ?? rule.name));
    // The parser's class is the scope in which context classes look up their base.
    this.members.add(options.get("contextSuperClass") ?? "");
    this.methods = claim(ruleNames, String);
    // A tree parser's last rule is the helper that the base class stands in for.
    if (tree) this.methods.set(ruleNames.at(-1)!, "_skip_children");
    this.classes = claim(this.contexts, (context) => `${stem(context)}Context`);
    this.ruleConstants = claim(ruleNames, (name) => `RULE_${name}`);
    this.tokens = new Map([...claim(tokens, ({ name }) => name)].map(([{ value }, name]) => [value, name]));
    this.tokens.set(-1, "EOF");

    const children = [...ruleNames, ...tokens.map(({ name }) => name), "EOF"];
    this.accessors = freeNames(children, String, this.contextMembers);
    const heard = rules.flatMap((rule) => (rule.labelledContexts.length > 0 ? rule.labelledContexts : rule.context));
    this.listenerStems = assignNames(heard, stem, (name) => reserved.LISTENER_STEMS.has(name));
    this.visitorStems = assignNames(heard, stem, (name) => reserved.VISITOR_STEMS.has(name));
  }

  /** The constant for a token type, if it has one. */
  token(type: number): string | undefined {
    return this.tokens.get(type);
  }

  method(rule: RuleSignature): string {
    return this.methods.get(rule.name)!;
  }

  ruleConstant(rule: RuleSignature): string {
    return this.ruleConstants.get(rule.name)!;
  }

  accessor(name: string): string {
    return this.accessors.get(name)!;
  }

  class(context: ContextClass): string {
    return this.classes.get(context)!;
  }

  /** A context class, as code outside the parser's class body must name it. */
  path(context: ContextClass): string {
    return `${this.parser}.${this.class(context)}`;
  }

  rulePath(rule: RuleSignature): string {
    return this.path(this.model.rules[rule.index].context);
  }

  /** What follows `enter` and `exit`. Listeners don't hear of a rule whose alternatives are labelled. */
  listenerStem(context: ContextClass): string | undefined {
    return this.listenerStems.get(context);
  }

  /** What follows `visit`. */
  visitorStem(context: ContextClass): string | undefined {
    return this.visitorStems.get(context);
  }

  /** The variables for a rule's parameters, in order. */
  parameters({ parameters }: RuleSignature): string[] {
    const own = new Set([this.parser]);
    return [...freeNames(parameters, ({ name }) => name, reserved.RULE_VARIABLES, own).values()];
  }

  attribute(rule: RuleSignature, name: string): string {
    return this.fieldsOf(rule).get(name) ?? name;
  }

  field(field: LabelField): string {
    return this.fieldsOf(field.owner.rule).get(field)!;
  }

  private fieldsOf(rule: RuleSignature): Map<string | LabelField, string> {
    return (this.fields[rule.index] ??= this.nameFields(rule));
  }

  /** A label's class inherits the rule's fields, but shares no names with the classes of other labels. */
  private nameFields({ index, attributes }: RuleSignature): Map<string | LabelField, string> {
    const { context, labelledContexts } = this.model.rules[index];
    // A field that has the name of a token or rule is not a label's: it is there for `$ID` or `list+=ID`.
    const wanted = (item: string | LabelField): string =>
      typeof item === "string" ? item : this.accessors.has(item.name) ? `_${item.name}` : item.name;
    const accessors = [context, ...labelledContexts].flatMap(({ accessors }) => accessors);
    const taken = [this.contextMembers, new Set(accessors.map(({ name }) => this.accessor(name)))];
    const names = freeNames([...attributes.map(({ name }) => name), ...this.lists.fieldsOf(context)], wanted, ...taken);
    const inherited = new Set(names.values());
    for (const labelled of labelledContexts) {
      freeNames(this.lists.fieldsOf(labelled), wanted, ...taken, inherited).forEach((name, field) =>
        names.set(field, name),
      );
    }
    return names;
  }
}
