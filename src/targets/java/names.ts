/** Decides what everything in generated Java is called. `docs/guides/java.md` states the rules. */
import { ListFields } from "../model/list-fields.js";
import type { Accessor, Constant, ContextClass, LabelField, LexerModel, ParserModel } from "../model/types.js";
import type { RuleSignature } from "../model/types.js";
import { assignNames, capitalize } from "../names.js";
import * as reserved from "./reserved.js";
import { identifier } from "./syntax.js";

export type LibraryTypes = Readonly<Record<reserved.LibraryType, string>>;

function isKeyword(name: string): boolean {
  return reserved.KEYWORDS.has(name) || reserved.ESCAPED_BY_ANTLR.has(name);
}

export class RecognizerNames {
  readonly self: string;
  /** In groups: tokens, then a lexer's channels and modes or a parser's rules. */
  readonly constants: readonly (readonly Constant[])[];
  /** How to refer to each type of Java and the runtime: in full if one of the grammar's names hides it. */
  readonly types: LibraryTypes;

  /** `classes` are those that are nested in the recognizer's. */
  constructor(model: LexerModel | ParserModel, classes: Iterable<string> = []) {
    const { name, options, tokens, tables } = model;
    this.self = selfName(name);
    const groups: (readonly Constant[])[] =
      model.kind === "lexer"
        ? [tokens, model.channels, model.modes]
        : [tokens, tables.ruleNames.map((rule, value) => ({ name: `RULE_${rule}`, value }))];
    const spelled = assignNames(
      groups.flat(),
      (constant) => identifier(constant.name),
      (wanted) => isKeyword(wanted) || reserved.STATIC_MEMBERS.has(wanted),
    );
    this.constants = groups.map((group) => group.map((constant) => ({ ...constant, name: spelled.get(constant)! })));

    const hiding = new Set([this.self, options.get("tokenVocab"), ...classes, ...spelled.values()]);
    const types = Object.entries(reserved.PACKAGES).flatMap(([from, members]) =>
      members.map((type) => [type, hiding.has(type) ? `${from}.${type}` : type]),
    );
    this.types = Object.fromEntries(types) as LibraryTypes;
  }
}

export class ParserNames extends RecognizerNames {
  readonly listFields: ListFields;
  /** The classes that listeners and visitors hear of, each with what follows `enter`, `exit` and `visit`. */
  readonly events: ReadonlyMap<ContextClass, string>;

  private readonly classes: ReadonlyMap<ContextClass, string>;
  private readonly methods: ReadonlyMap<RuleSignature, string>;
  private readonly tokenConstants: ReadonlyMap<number, string>;
  /** By rule index. Attributes are keyed by their names. */
  private readonly fields: Map<string | LabelField, string>[] = [];
  private readonly fieldSets: Set<string>[] = [];

  constructor(private readonly model: ParserModel) {
    const classes = nameClasses(model);
    super(model, classes.values());
    const { rules } = model;
    this.classes = classes;
    this.listFields = new ListFields(model);
    this.tokenConstants = new Map([[-1, "EOF"], ...this.constants[0].map(({ value, name }) => [value, name] as const)]);
    const parserMethods = new Set([
      ...reserved.PARSER_METHODS,
      ...(model.ast ? reserved.AST_PARSER_METHODS : []),
      ...(model.tree ? reserved.TREE_PARSER_METHODS : []),
    ]);
    this.methods = assignNames(
      rules.map(({ signature }) => signature),
      (rule) => methodName(rule.name, aritiesOf(rule), parserMethods, model.tables.ruleNames),
      isKeyword,
    );
    // Methods that only share a name with the runtime's, such as `visitTerminal`, are overloads of them.
    const heard = rules.flatMap((rule) => (rule.labelledContexts.length > 0 ? rule.labelledContexts : rule.context));
    this.events = assignNames(heard, stemOf, () => false);
  }

  /** The name of a listener or visitor: `walker("BaseListener")`. */
  walker(kind: `${"" | "Base"}${"Listener" | "Visitor"}`): string {
    return identifier(this.model.grammarName + kind);
  }

  /** The only helper rule that others call is `$children`, for which a tree parser's base class has a method. */
  method(rule: RuleSignature): string {
    return this.methods.get(rule) ?? rule.name;
  }

  accessors({ accessors }: ContextClass): Map<Accessor, string> {
    const { ruleNames } = this.model.tables;
    const inherited = this.model.ast ? reserved.AST_CONTEXT_METHODS : reserved.CONTEXT_METHODS;
    const wanted = ({ name, count }: Accessor): string =>
      methodName(name, count === "many" ? [0, 1] : [0], inherited, ruleNames);
    // A helper rule makes no nodes.
    const isWritten = ({ child }: Accessor): boolean => typeof child === "number" || this.methods.has(child);
    return assignNames(accessors.filter(isWritten), wanted, isKeyword);
  }

  class(context: ContextClass): string {
    return this.classes.get(context)!;
  }

  /** The class of a rule's nodes. */
  ruleClass(rule: RuleSignature): string {
    return this.class(this.model.rules[rule.index].context);
  }

  ruleConstant(rule: RuleSignature): string {
    return this.constants[1][rule.index].name;
  }

  /** The constant for a token type, if it has one. */
  token(type: number): string | undefined {
    return this.tokenConstants.get(type);
  }

  /** The variables for a rule's parameters, in order. */
  parameters({ parameters }: RuleSignature): string[] {
    const isReserved = (name: string): boolean => isKeyword(name) || reserved.RULE_VARIABLES.has(name);
    return [...assignNames(parameters, ({ name }) => identifier(name), isReserved).values()];
  }

  attribute(rule: RuleSignature, name: string): string {
    return this.fieldsOf(rule).get(name) ?? name;
  }

  field(field: LabelField): string {
    return this.fieldsOf(field.owner.rule).get(field)!;
  }

  /** The fields of all of a rule's classes. Within those, they hide the parser's constants. */
  fieldNames(rule: RuleSignature): ReadonlySet<string> {
    return (this.fieldSets[rule.index] ??= new Set(this.fieldsOf(rule).values()));
  }

  private fieldsOf(rule: RuleSignature): Map<string | LabelField, string> {
    return (this.fields[rule.index] ??= this.nameFields(rule));
  }

  /** A field may hide an inherited one, as `start=ID` does: the runtime's own code still sees its own. */
  private nameFields({ index, attributes }: RuleSignature): Map<string | LabelField, string> {
    const { context, labelledContexts } = this.model.rules[index];
    const wanted = (item: string | LabelField): string => identifier(typeof item === "string" ? item : item.name);
    const own = [...attributes.map(({ name }) => name), ...this.listFields.fieldsOf(context)];
    const names = assignNames(own, wanted, isKeyword);
    for (const labelled of labelledContexts) {
      assignNames(this.listFields.fieldsOf(labelled), wanted, isKeyword).forEach((name, key) => names.set(key, name));
    }
    return names;
  }
}

function selfName(name: string): string {
  return reserved.KEYWORDS.has(name) || reserved.NOT_TYPE_NAMES.has(name) ? `${name}_` : identifier(name);
}

function stemOf({ label, rule }: ContextClass): string {
  return identifier(capitalize(label ?? rule.name));
}

function nameClasses({ name, rules, options }: ParserModel): Map<ContextClass, string> {
  const others = new Set([selfName(name), options.get("superClass"), options.get("contextSuperClass")]);
  return assignNames(
    rules.flatMap((rule) => [rule.context, ...rule.labelledContexts]),
    (context) => `${stemOf(context)}Context`,
    (wanted) => others.has(wanted),
  );
}

/** A left-recursive rule has a second method, which also takes a precedence. */
function aritiesOf({ parameters: { length }, leftRecursive }: RuleSignature): number[] {
  return leftRecursive ? [length, length + 1] : [length];
}

/** `name`, unless it would override an inherited method. Then it gains underscores until no rule has the name. */
function methodName(name: string, arities: number[], inherited: ReadonlySet<string>, rules: readonly string[]): string {
  if (!arities.some((arity) => inherited.has(`${name}/${arity}`))) return identifier(name);
  do name += "_";
  while (rules.includes(name));
  return name;
}
