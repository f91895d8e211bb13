/**
 * StringTemplate's interpreter, taught about nodes, pieces and formats. Where the original would log a fault and leave a
 * gap in the output, this one throws a `TemplateError`.
 */
import {
  Bytecode,
  ErrorManager,
  ErrorType,
  InstanceScope,
  Interpreter,
  InterpreterOption,
  type IST,
  ST,
  STGroup,
  type STMessage,
  STNoSuchAttributeException,
  type STWriter,
} from "stringtemplate4ts";
import { type DiagnosticKind, Diagnostics } from "../../syntax/diagnostics.js";
import { tick } from "../../runtime/engine/watchdog.js";
import { parametersOf, type Program } from "./code.js";
import { UnwritableValue } from "./escapes.js";
import { ITS_KEY } from "./group-syntax.js";
import type { Code, Group } from "./group.js";
import { builtInNamed, type Kind } from "./kinds.js";
import { suggest, TemplateError } from "./problems.js";
import { NO_SUCH_PROPERTY, Node } from "./node.js";
import { Block, flatten, Layout, type Piece } from "./text.js";
import { PieceWriter } from "./writer.js";

/** How deeply templates may call each other, which takes stack. The depth of a tree does not count. */
const MAX_CALL_DEPTH = 500;
/** A call of a template takes as long as reading this many tokens. */
const TICKS_PER_CALL = 16;

type Options = (string | null)[];
type Items = IterableIterator<unknown>;

export class TemplateInterpreter extends Interpreter {
  /** The node that is being rendered, and the kinds whose attributes its template may use. */
  private node: { readonly subject: Node; readonly kinds: readonly Kind[] } | undefined;
  /** The innermost template that is running. */
  private scope!: InstanceScope;
  private depth = 0;

  constructor(private readonly program: Program) {
    super(program.group);
    const fail = (message: STMessage): never => this.failWith(message);
    this.errMgr = new ErrorManager({ compileTimeError: fail, runTimeError: fail, iOError: fail, internalError: fail });
  }

  /** A parameter without a value gets its default. */
  run(code: Code, valueOf: (parameter: string) => unknown, node?: TemplateInterpreter["node"]): Piece {
    const instance = this.program.group.createStringTemplateInternally(code) as ST;
    code.formalArguments?.forEach(({ index, defaultValueToken }, name) => {
      instance.locals![index] = valueOf(name) ?? (defaultValueToken ? ST.EMPTY_ATTR : undefined);
    });
    [this.node, this.sp, this.depth, this.charsWrittenOnLine] = [node, -1, 0, 0];
    const out = new PieceWriter();
    try {
      this.exec(out, new InstanceScope(undefined, instance));
    } catch (error) {
      if (error instanceof RangeError) this.failBecause(error.message);
      throw error;
    } finally {
      this.node = undefined;
    }
    return out.result;
  }

  override exec(out: STWriter, scope: InstanceScope): number {
    tick(TICKS_PER_CALL);
    if (++this.depth > MAX_CALL_DEPTH) {
      const hint = "if this walks down a tree, give the nodes templates of their own, which nest without limit";
      this.failBecause(`templates call each other more than ${MAX_CALL_DEPTH} deep`, hint);
    }
    const outer = this.scope;
    this.scope = scope;
    this.setDefaultArguments(out, scope);
    const length = scope.st!.impl === this.program.error ? this.refuse(out, scope) : this._exec(out, scope);
    this.scope = outer;
    this.depth--;
    return length;
  }

  /** Parameters come first, from the inside out; then the node's children, the dictionaries, and what is built in. */
  override getAttribute(scope: InstanceScope, name: string): unknown {
    for (let outer: InstanceScope | undefined = scope; outer; outer = outer.parent) {
      const parameter = outer.st!.impl!.formalArguments?.get(name);
      if (parameter) return outer.st!.locals![parameter.index];
    }
    const { node } = this;
    if (node?.kinds.some(({ attributes }) => attributes.has(name))) return node.subject.property(name);
    const dictionary = (scope.st!.impl!.nativeGroup as Group).findDictionary(name);
    if (dictionary) return dictionary;
    if (node && builtInNamed(name)) return node.subject.property(name);
    throw new STNoSuchAttributeException(name, scope);
  }

  // The originals reverse a list in place, and do not take a single value for a list of one.

  override reverse(scope: InstanceScope, value: unknown): unknown {
    return super.reverse(scope, Array.isArray(value) ? [...value] : value);
  }

  override trunc(scope: InstanceScope, value: unknown): unknown {
    return this.length(value) > 1 ? super.trunc(scope, value) : undefined;
  }

  // Where templates take turns on a null, the original leaves no result on its stack. So absence is always undefined.

  override rest(scope: InstanceScope, value: unknown): unknown {
    return super.rest(scope, value) ?? undefined;
  }

  override first(scope: InstanceScope, value: unknown): unknown {
    return value === null || typeof value !== "object" ? value : super.first(scope, value);
  }

  protected override rotMap(scope: InstanceScope, value: unknown, templates: IST[]): void {
    super.rotMap(scope, value, templates);
    this.operands[this.sp] ??= undefined;
  }

  /** The original leaves out an item that is 0, false or empty, and fails on a template that has a name. */
  protected override zipMap(scope: InstanceScope, values: unknown[], template: IST): IST[] {
    const lists = values.map((value) =>
      value === null || value === undefined ? [] : [...(this.convertAnythingToIterator(scope, value) as Items)],
    );
    const count = parametersOf(template.impl!).length;
    if (count < lists.length) this.failBecause(`${lists.length} lists need a template with as many parameters`);
    return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, index) => {
      const instance = this.group.createStringTemplateInternally(template);
      lists.forEach((list, parameter) => (instance.locals![parameter] = list[index]));
      if (instance.impl!.isAnonSubtemplate) instance.locals!.splice(count, 2, index + 1, index);
      return instance;
    });
  }

  /** For `super.t(...)`, the original passes the parameters of the template that overrides `t`. */
  protected override passthru(scope: InstanceScope, name: string, values: Map<string, unknown>): void {
    const code = scope.st!.impl!;
    const op = code.instructions[scope.ip + 1 + Bytecode.OPERAND_SIZE_IN_BYTES];
    this.group = this.program.calleeOf(code, { op, text: name })!.nativeGroup;
    try {
      super.passthru(scope, name, values);
    } finally {
      this.group = this.program.group;
    }
  }

  protected override getObjectProperty(out: STWriter, scope: InstanceScope, owner: unknown, key: unknown): unknown {
    if (owner === null || owner === undefined) return undefined;
    const name = this.toString(out, scope, key) ?? "";
    if (owner instanceof Map) return entryOf(owner, (key ?? null) === null || owner.has(key) ? key : name);
    if (/^\d+$/.test(name)) return (Array.isArray(owner) ? owner : [owner])[Number(name)];
    if (Array.isArray(owner)) return owner.flatMap((item) => this.getObjectProperty(out, scope, item, name) ?? []);
    if (owner instanceof ST) return owner.getAttribute(name);

    const isNode = owner instanceof Node;
    const value = isNode ? owner.property(name) : fieldOf(owner, name);
    if (value !== NO_SUCH_PROPERTY) return value;
    const names = isNode ? owner.propertyNames : typeof owner === "object" ? Object.keys(owner) : [];
    return this.fail(
      "UNKNOWN_TEMPLATE_PROPERTY",
      [isNode ? owner.description : "the value", name],
      suggest(name, names),
    );
  }

  protected override writeObject(out: STWriter, scope: InstanceScope, value: unknown, options?: Options): number {
    if (value === null || value === undefined) return out.write(options?.[InterpreterOption.NULL] ?? "");
    const format = options?.[InterpreterOption.FORMAT];
    if (typeof value === "object" && Symbol.iterator in value) {
      const items = this.convertAnythingToIterator(scope, value) as Items;
      return this.writeIterator(out, scope, items, options);
    }
    if (format) return (out as PieceWriter).write(this.format(out, scope, value, format));
    if (value instanceof ST) return this.exec(out, new InstanceScope(scope, value));
    return (out as PieceWriter).write(value instanceof Node ? value.output : String(value));
  }

  /** As the original, except that an empty node is an item too: an empty first column keeps its separator. */
  protected override writeIterator(out: STWriter, scope: InstanceScope, items: Items, options?: Options): number {
    let [length, hasBegun] = [0, false];
    for (const item of items) {
      if ((item ?? options?.[InterpreterOption.NULL] ?? null) === null) continue;
      if (hasBegun) length += out.writeSeparator(options?.[InterpreterOption.SEPARATOR] ?? "");
      length += this.writeObject(out, scope, item, options);
      hasBegun ||= length > 0 || !(item instanceof ST);
    }
    return length;
  }

  protected override toString(_out: STWriter, scope: InstanceScope, value: unknown): string | null {
    if (typeof value === "string" || value === null || value === undefined) return value ?? null;
    const [out, { charsWrittenOnLine }] = [new PieceWriter(), this];
    this.writeObject(out, scope, value);
    this.charsWrittenOnLine = charsWrittenOnLine;
    return flatten(out.result);
  }

  private format(out: STWriter, scope: InstanceScope, value: unknown, list: string): Piece {
    const { formats, unknown } = this.program.formats.get(list);
    if (unknown) this.fail("UNKNOWN_FORMAT", [unknown.name], unknown.hint);
    const plain = this.toString(out, scope, value)!;
    const isLiteral = typeof value === "boolean" || Number.isFinite(value);
    let text = plain;
    tick(plain.length);
    try {
      for (const { apply, quotes } of formats) if (!(quotes && isLiteral && text === plain)) text = apply(text);
    } catch (error) {
      if (!(error instanceof UnwritableValue)) throw error;
      this.failBecause(error.message, value instanceof Node ? `the value is ${value.description}` : undefined);
    }
    return text.includes("\n") && formats.some(({ exact }) => exact) ? new Block(Layout.Verbatim).add(text) : text;
  }

  /** `<error(node, message)>`. A value that is no node stands for the one that is being rendered. */
  private refuse(out: STWriter, scope: InstanceScope): number {
    const [at, words] = scope.st!.locals!;
    const message = this.toString(out, scope, words) ?? "";
    const subject = [at].flat().find((it) => it instanceof Node) ?? this.node?.subject;
    if (!subject?.refuse(message)) this.failBecause(message, subject && `it concerns ${subject.description}`);
    return 0;
  }

  private failWith({ error, arg, arg2, arg3, cause }: STMessage): never {
    if (cause) throw cause;
    const name = String(arg).replace(/^\//, "");
    if (error === ErrorType.NO_SUCH_TEMPLATE) {
      this.fail("UNDEFINED_TEMPLATE", [name], suggest(name, this.program.templateNames));
    }
    if (error === ErrorType.NO_SUCH_ATTRIBUTE || error === ErrorType.NO_SUCH_ATTRIBUTE_PASS_THROUGH) {
      const names = this.running.flatMap(({ st }) => [...(st!.impl!.formalArguments?.keys() ?? [])]);
      names.push(...(this.node?.subject.propertyNames ?? []), ...this.program.group.dictionaryNames);
      this.fail("UNKNOWN_TEMPLATE_ATTRIBUTE", [this.templateName, name], suggest(name, names));
    }
    if (error === ErrorType.EXPECTING_STRING)
      this.failBecause(`${name} needs text`, `write ${name}(x.text) or ${name}((x))`);
    const values = [arg, arg2, arg3];
    return this.failBecause(error.message.replace(/%s/g, () => String(values.shift())));
  }

  private failBecause(reason: string, hint = this.node && `it was rendering ${this.node.subject.description}`): never {
    return this.fail("TEMPLATE_FAILED", [this.templateName, reason], hint);
  }

  private fail(kind: DiagnosticKind, values: readonly string[], hint: string | undefined): never {
    const [{ st, ip }] = this.running;
    const diagnostics = new Diagnostics();
    diagnostics.report(kind, this.program.spanOf(st!.impl!, ip), ...values).hint(hint);
    throw new TemplateError(diagnostics.list());
  }

  /** The templates that have a place in a file, innermost first. */
  private get running(): InstanceScope[] {
    return Interpreter.getScopeStack(this.scope, false).filter(({ st }) => this.program.has(st!.impl!));
  }

  private get templateName(): string {
    return this.program.ownerOf(this.running[0].st!.impl!);
  }
}

function entryOf(dictionary: ReadonlyMap<unknown, unknown>, key: unknown): unknown {
  const isListing = !dictionary.has(key) && (key === "keys" || key === "values");
  if (isListing) return [...dictionary[key]()];
  const value = dictionary.get(dictionary.has(key) ? key : STGroup.DEFAULT_KEY);
  return value === ITS_KEY ? key : value;
}

/** A template reads data: it calls no methods. */
function fieldOf(owner: unknown, name: string): unknown {
  if (typeof owner !== "object" || name === "__proto__" || !(name in owner!)) return NO_SUCH_PROPERTY;
  const value = (owner as Record<string, unknown>)[name];
  return typeof value === "function" ? NO_SUCH_PROPERTY : value;
}
