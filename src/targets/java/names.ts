/** Decides what everything in generated Java is called. `docs/guides/java.md` states the rules. */
import { ListFields } from "../model/list-fields.js";
import type * as model from "../model/types.js";
import { assignNames, nameConstants, Names, words, type Field } from "../names.js";
import * as reserved from "./reserved.js";
import { identifier } from "./syntax.js";

export type LibraryTypes = Readonly<Record<reserved.LibraryType, string>>;

function isKeyword(name: string): boolean {
  return reserved.KEYWORDS.has(name) || reserved.ESCAPED_BY_ANTLR.has(name);
}

export interface RecognizerNames {
  readonly self: string;
  /** The groups of `nameConstants`. */
  readonly constants: readonly (readonly model.Constant[])[];
  /** How to refer to each type of Java and the runtime: in full if one of the grammar's names hides it. */
  readonly types: LibraryTypes;
}

/** `classes` are those that are nested in the recognizer's. */
export function nameRecognizer(model: model.Model, classes: Iterable<string> = []): RecognizerNames {
  const self = selfName(model.name);
  const constants = nameConstants(model, identifier, (name) => isKeyword(name) || reserved.STATIC_MEMBERS.has(name));
  const hiding = new Set([
    self,
    model.options.get("tokenVocab"),
    ...classes,
    ...constants.flat().map(({ name }) => name),
  ]);
  const types = Object.entries(reserved.PACKAGES).flatMap(([from, members]) =>
    members.map((type) => [type, hiding.has(type) ? `${from}.${type}` : type]),
  );
  return { self, constants, types: Object.fromEntries(types) as LibraryTypes };
}

export class ParserNames extends Names implements RecognizerNames {
  readonly self: string;
  readonly constants: RecognizerNames["constants"];
  readonly types: LibraryTypes;
  /** What follows `enter`, `exit` and `visit`. */
  readonly events: ReadonlyMap<model.ContextClass, string>;
  /** The constants, by token type. */
  readonly tokens: ReadonlyMap<number, string>;

  protected readonly classes: ReadonlyMap<model.ContextClass, string>;
  protected readonly methods: Map<string, string>;
  private readonly fieldSets: Set<string>[] = [];

  constructor(model: model.ParserModel) {
    super(model, identifier, new ListFields(model));
    const { rules, options } = model;
    const { ruleNames } = model.tables;
    const others = new Set([selfName(model.name), options.get("superClass"), options.get("contextSuperClass")]);
    const wanted = (context: model.ContextClass): string => `${this.stem(context)}Context`;
    this.classes = assignNames(this.contexts, wanted, (name) => others.has(name));
    ({ self: this.self, constants: this.constants, types: this.types } = nameRecognizer(model, this.classes.values()));
    this.tokens = new Map([[-1, "EOF"], ...this.constants[0].map(({ value, name }) => [value, name] as const)]);
    const { PARSER_METHODS, AST_PARSER_METHODS, TREE_PARSER_METHODS } = reserved;
    const inherited = words(PARSER_METHODS, model.ast ? AST_PARSER_METHODS : "", model.tree ? TREE_PARSER_METHODS : "");
    const written = new Map(rules.map(({ signature }) => [signature.name, aritiesOf(signature)]));
    const method = (name: string): string => methodName(name, written.get(name)!, inherited, ruleNames);
    this.methods = assignNames(written.keys(), method, isKeyword);
    // The only helper rule that others call is `$children`, for which a tree parser's base class has a method.
    for (const name of ruleNames.slice(rules.length)) this.methods.set(name, name);
    // Methods that only share a name with the runtime's, such as `visitTerminal`, are overloads of them.
    this.events = assignNames(this.heard, this.stem, () => false);
  }

  accessors({ accessors }: model.ContextClass): Map<model.Accessor, string> {
    const { rules, tables, ast } = this.model;
    const inherited = ast ? reserved.AST_CONTEXT_METHODS : reserved.CONTEXT_METHODS;
    const wanted = ({ name, count }: model.Accessor): string =>
      methodName(name, count === "many" ? [0, 1] : [0], inherited, tables.ruleNames);
    // A helper rule makes no nodes.
    const isWritten = ({ child }: model.Accessor): boolean => typeof child === "number" || child.index < rules.length;
    return assignNames(accessors.filter(isWritten), wanted, isKeyword);
  }

  ruleConstant(rule: model.RuleSignature): string {
    return this.constants[1][rule.index].name;
  }

  /** The fields of all of a rule's classes. Within those, they hide the parser's constants. */
  fieldNames(rule: model.RuleSignature): ReadonlySet<string> {
    return (this.fieldSets[rule.index] ??= new Set(this.fieldsOf(rule).values()));
  }

  protected isTakenInRule(name: string): boolean {
    return isKeyword(name) || reserved.RULE_VARIABLES.has(name);
  }

  /** A field may hide an inherited one, as `start=ID` does: the runtime's own code still sees its own. */
  protected nameFields(fields: Field[]): Map<Field, string> {
    return assignNames(fields, (field) => identifier(typeof field === "string" ? field : field.name), isKeyword);
  }
}

function selfName(name: string): string {
  return reserved.KEYWORDS.has(name) || reserved.NOT_TYPE_NAMES.has(name) ? `${name}_` : identifier(name);
}

/** A left-recursive rule has a second method, which also takes a precedence. */
function aritiesOf({ parameters: { length }, leftRecursive }: model.RuleSignature): number[] {
  return leftRecursive ? [length, length + 1] : [length];
}

/** `name`, unless it would override an inherited method. Then it gains underscores until no rule has the name. */
function methodName(name: string, arities: number[], inherited: ReadonlySet<string>, rules: readonly string[]): string {
  if (!arities.some((arity) => inherited.has(`${name}/${arity}`))) return identifier(name);
  do name += "_";
  while (rules.includes(name));
  return name;
}
