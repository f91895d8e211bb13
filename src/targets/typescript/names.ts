/** Decides what everything in a generated parser is called. `docs/reference/generate.md` states the rules. */
import type { ContextClass, ParserModel, RuleModel } from "../model/types.js";
import { assignNames, Names, type Field } from "../names.js";
import * as reserved from "./reserved.js";
import { identifier } from "./syntax.js";

/** What a recognizer's class is called within its own file. It is exported under the grammar's name regardless. */
export function localClassName(name: string): string {
  return reserved.MODULE_NAMES.has(name) ? `${name}_` : identifier(name);
}

export class ParserNames extends Names {
  /** What follows `enter` and `exit`, and `visit`. */
  readonly listenerStems: ReadonlyMap<ContextClass, string>;
  readonly visitorStems: ReadonlyMap<ContextClass, string>;
  /** By the names of rules and tokens. */
  readonly accessors: ReadonlyMap<string, string>;

  protected readonly methods: Map<string, string>;
  protected readonly classes: Map<ContextClass, string>;
  private readonly accessorNames: Set<string>;

  constructor(model: ParserModel) {
    super(model, identifier);
    const { ruleNames } = model.tables;
    this.methods = assignNames(
      ruleNames,
      identifier,
      (name) =>
        (model.tree ? reserved.TREE_PARSER_MEMBERS : reserved.PARSER_MEMBERS).has(name) ||
        reserved.ESCAPED_RULE_NAMES.has(name) ||
        (model.ast !== undefined && name === "astBuilder"),
    );
    // No author's rule starts with `$`: that is a method of the base class.
    for (const name of ruleNames) if (name.startsWith("$")) this.methods.set(name, name);
    const children = [...ruleNames, ...model.tokens.map(({ name }) => name), "EOF"];
    this.accessors = assignNames(children, identifier, (name) => reserved.CONTEXT_MEMBERS.has(name));
    this.accessorNames = new Set(this.accessors.values());

    const others = new Set([localClassName(model.name), ...model.options.values()]);
    const wanted = (context: ContextClass): string => `${this.stem(context)}Context`;
    this.classes = assignNames(this.contexts, wanted, (name) => others.has(name));
    this.listenerStems = assignNames(this.heard, this.stem, (name) => reserved.LISTENER_MEMBERS.has(`enter${name}`));
    this.visitorStems = assignNames(this.heard, this.stem, (name) => reserved.VISITOR_MEMBERS.has(`visit${name}`));
  }

  protected isTakenInRule(name: string): boolean {
    return reserved.RULE_VARIABLES.has(name);
  }

  protected nameFields(fields: Field[], _rule: RuleModel, inherited: Set<string>): Map<Field, string> {
    return assignNames(
      fields,
      (field) => identifier(typeof field === "string" ? field : `_${field.name}`),
      (name) => reserved.CONTEXT_MEMBERS.has(name) || this.accessorNames.has(name) || inherited.has(name),
    );
  }
}
