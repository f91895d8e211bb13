/** Decides what everything in a generated parser is called. `docs/reference/generate.md` states the rules. */
import type { ContextClass, LabelField, ParserModel, RuleSignature } from "../model/types.js";
import { assignNames, capitalize } from "../names.js";
import * as reserved from "./reserved.js";
import { identifier } from "./syntax.js";

/** What a recognizer's class is called within its own file. It is exported under the grammar's name regardless. */
export function localClassName(name: string): string {
  return reserved.MODULE_NAMES.has(name) ? `${name}_` : identifier(name);
}

export class ParserNames {
  readonly listener: string;
  readonly visitor: string;
  /** All of them, each rule's before those of its labels. */
  readonly contexts: readonly ContextClass[];

  private readonly methods: Map<string, string>;
  private readonly accessors: Map<string, string>;
  private readonly classes: Map<ContextClass, string>;
  private readonly listenerStems: Map<ContextClass, string>;
  private readonly visitorStems: Map<ContextClass, string>;
  private readonly accessorNames: Set<string>;
  /** By rule index. Attributes are keyed by their names. */
  private readonly fields: Map<string | LabelField, string>[] = [];

  constructor(private readonly model: ParserModel) {
    const { rules, options, grammarName } = model;
    this.listener = identifier(`${grammarName}Listener`);
    this.visitor = identifier(`${grammarName}Visitor`);
    this.contexts = rules.flatMap((rule) => [rule.context, ...rule.labelledContexts]);

    const { ruleNames } = model.tables;
    this.methods = assignNames(
      ruleNames,
      identifier,
      (name) =>
        (model.tree ? reserved.TREE_PARSER_MEMBERS : reserved.PARSER_MEMBERS).has(name) ||
        reserved.ESCAPED_RULE_NAMES.has(name) ||
        (model.ast !== undefined && name === "astBuilder"),
    );
    const children = [...ruleNames, ...model.tokens.map(({ name }) => name), "EOF"];
    this.accessors = assignNames(children, identifier, (name) => reserved.CONTEXT_MEMBERS.has(name));
    this.accessorNames = new Set(this.accessors.values());

    const stem = ({ label, rule }: ContextClass): string => identifier(capitalize(label ?? rule.name));
    const others = new Set([localClassName(model.name), ...options.values()]);
    this.classes = assignNames(
      this.contexts,
      (context) => `${stem(context)}Context`,
      (name) => others.has(name),
    );
    const heard = rules.flatMap((rule) => (rule.labelledContexts.length > 0 ? rule.labelledContexts : rule.context));
    this.listenerStems = assignNames(heard, stem, (name) => reserved.LISTENER_MEMBERS.has(`enter${name}`));
    this.visitorStems = assignNames(heard, stem, (name) => reserved.VISITOR_MEMBERS.has(`visit${name}`));
  }

  method(rule: RuleSignature): string {
    // No author's rule starts with `$`: that is a method of the base class.
    return rule.name.startsWith("$") ? rule.name : this.methods.get(rule.name)!;
  }

  accessor(name: string): string {
    return this.accessors.get(name)!;
  }

  class(context: ContextClass): string {
    return this.classes.get(context)!;
  }

  /** The class of a rule's nodes. */
  ruleClass(rule: RuleSignature): string {
    return this.class(this.model.rules[rule.index].context);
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
    const isReserved = (name: string): boolean => reserved.RULE_VARIABLES.has(name);
    return [...assignNames(parameters, ({ name }) => identifier(name), isReserved).values()];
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
    const wanted = (item: string | LabelField): string => identifier(typeof item === "string" ? item : `_${item.name}`);
    const isMember = (name: string): boolean => reserved.CONTEXT_MEMBERS.has(name) || this.accessorNames.has(name);
    const names = assignNames([...attributes.map(({ name }) => name), ...context.fields], wanted, isMember);
    const inherited = new Set(names.values());
    for (const { fields } of labelledContexts) {
      const own = assignNames(fields, wanted, (name) => isMember(name) || inherited.has(name));
      own.forEach((name, field) => names.set(field, name));
    }
    return names;
  }
}
