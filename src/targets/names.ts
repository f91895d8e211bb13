/** Turns a grammar's names into distinct identifiers. */
import type { ListFields } from "./model/list-fields.js";
import type * as model from "./model/types.js";

/** What a context class has a field for: an attribute, by its name, or a label. */
export type Field = string | model.LabelField;

/** What every language must name in a parser. A subclass says how each kind of name is spelled, and what is taken. */
export abstract class Names {
  /** All of them, each rule's before those of its labels. */
  readonly contexts: readonly model.ContextClass[];
  /** Those that listeners and visitors hear of: not the class of a rule whose alternatives are labelled. */
  readonly heard: readonly model.ContextClass[];
  readonly listener: string;
  readonly visitor: string;

  protected abstract readonly classes: ReadonlyMap<model.ContextClass, string>;
  /** By the names of the rules. */
  protected abstract readonly methods: ReadonlyMap<string, string>;
  /** By rule index. */
  private readonly fields: Map<Field, string>[] = [];

  /** `lists` are for a language whose classes have the fields that ANTLR's have. */
  constructor(
    protected readonly model: model.ParserModel,
    private readonly identifier: (name: string) => string,
    private readonly lists?: ListFields,
  ) {
    const { rules, grammarName } = model;
    this.listener = identifier(`${grammarName}Listener`);
    this.visitor = identifier(`${grammarName}Visitor`);
    this.contexts = rules.flatMap((rule) => [rule.context, ...rule.labelledContexts]);
    this.heard = rules.flatMap((rule) => (rule.labelledContexts.length > 0 ? rule.labelledContexts : rule.context));
  }

  /** What comes before `Context`, and after `enter`, `exit` and `visit`, unless that is taken. */
  protected readonly stem = ({ label, rule }: model.ContextClass): string =>
    this.identifier(capitalize(label ?? rule.name));

  protected abstract isTakenInRule(name: string): boolean;
  /** Names the fields of one of a rule's classes. A label's class has `inherited` ones too. */
  protected abstract nameFields(fields: Field[], rule: model.RuleModel, inherited: Set<string>): Map<Field, string>;

  class(context: model.ContextClass): string {
    return this.classes.get(context)!;
  }

  /** The class of a rule's nodes. */
  ruleClass(rule: model.RuleSignature): string {
    return this.class(this.model.rules[rule.index].context);
  }

  method(rule: model.RuleSignature): string {
    return this.methods.get(rule.name)!;
  }

  /** The variables for a rule's parameters, in order. */
  parameters({ parameters }: model.RuleSignature): string[] {
    const isTaken = (name: string): boolean => this.isTakenInRule(name);
    return [...assignNames(parameters, ({ name }) => this.identifier(name), isTaken).values()];
  }

  /** All the fields that a class declares for labels. */
  labelFields(context: model.ContextClass): readonly model.LabelField[] {
    return this.lists?.fieldsOf(context) ?? context.fields;
  }

  /** All the fields that receive what a step matches. */
  labelsOf(step: Extract<model.Step, { labels: unknown }>): readonly model.LabelField[] {
    return this.lists?.labelsOf(step) ?? step.labels;
  }

  attribute(rule: model.RuleSignature, name: string): string {
    return this.fieldsOf(rule).get(name) ?? name;
  }

  field(field: model.LabelField): string {
    return this.fieldsOf(field.owner.rule).get(field)!;
  }

  /** The classes of a rule's labels share no names with each other. */
  protected fieldsOf({ index, attributes }: model.RuleSignature): ReadonlyMap<Field, string> {
    if (this.fields[index]) return this.fields[index];
    const rule = this.model.rules[index];
    const own = [...attributes.map(({ name }) => name), ...this.labelFields(rule.context)];
    const names = this.nameFields(own, rule, new Set());
    const inherited = new Set(names.values());
    for (const context of rule.labelledContexts) {
      this.nameFields([...this.labelFields(context)], rule, inherited).forEach((name, field) => names.set(field, name));
    }
    return (this.fields[index] = names);
  }
}

/** A recognizer's constants as a language spells them, in groups: tokens, then channels and modes or else rules. */
export function nameConstants(
  model: model.Model,
  identifier: (name: string) => string,
  isReserved: (name: string) => boolean,
): model.Constant[][] {
  const rules = model.tables.ruleNames.map((name, value) => ({ name: `RULE_${name}`, value }));
  const groups = [model.tokens, ...(model.kind === "lexer" ? [model.channels, model.modes] : [rules])];
  const names = assignNames(groups.flat(), ({ name }) => identifier(name), isReserved);
  return groups.map((group) => group.map((constant) => ({ ...constant, name: names.get(constant)! })));
}

/** The name that `names` has for `key`. A new key gets the `prefix` and the next number. */
export function numberedName(names: Map<string, string>, key: string, prefix: string, first: number = 1): string {
  if (!names.has(key)) names.set(key, `${prefix}${first + names.size}`);
  return names.get(key)!;
}

/**
 * Gives each item the name that it wants, unless that is reserved or an earlier item has it. Such a name gains
 * underscores until it is free, and never takes one that another item wants.
 */
export function assignNames<Item>(
  items: Iterable<Item>,
  wanted: (item: Item) => string,
  isReserved: (name: string) => boolean,
): Map<Item, string> {
  const names = new Map<Item, string>();
  const taken = new Set<string>();
  const displaced: Item[] = [];
  for (const item of items) {
    const name = wanted(item);
    names.set(item, name);
    if (taken.has(name) || isReserved(name)) displaced.push(item);
    else taken.add(name);
  }
  for (const item of displaced) {
    let name = `${names.get(item)}_`;
    while (taken.has(name) || isReserved(name)) name += "_";
    taken.add(name);
    names.set(item, name);
  }
  return names;
}

/** A set of reserved names, from lists of them with white space between, and from other sets. */
export function words(...lists: (string | ReadonlySet<string>)[]): ReadonlySet<string> {
  return new Set(lists.flatMap((list) => (typeof list === "string" ? list.trim().split(/\s+/) : [...list])));
}

export function withoutTrailingNulls(names: readonly (string | null)[]): readonly (string | null)[] {
  return names.slice(0, names.findLastIndex((name) => name) + 1);
}

/** As in ANTLR, a letter whose capital is several letters, such as `ß`, stays as it is. */
function capitalize(name: string): string {
  const capital = name.charAt(0).toUpperCase();
  return capital.length === 1 ? capital + name.slice(1) : name;
}
