/** Reads a template group with StringTemplate, from text instead of files, and keeps the place of all that it defines. */
import {
  type CompiledST,
  ErrorType,
  type ICompiledST,
  type ICompilerParameters,
  type InstanceScope,
  type Interpreter,
  type IST,
  ST,
  STCompiletimeMessage,
  STException,
  STGroup,
  STGroupCompiletimeMessage,
  STLexerMessage,
  type STMessage,
} from "stringtemplate4ts";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { type GrammarSource, SourceFile, type Span } from "../../syntax/source.js";
import { GroupReader, type GroupToken } from "./group-syntax.js";
import { type Body, type Range, spanAtLine, spanInBody, spanInFile } from "./places.js";
import { isTooLarge, repairConditions } from "./repair.js";

export type Code = ICompiledST;

/** What the groups of one set of templates share. */
export interface Reading {
  readonly diagnostics: Diagnostics;
  readonly resolve: ((fileName: string, from: GrammarSource) => GrammarSource | undefined) | undefined;
  /** The templates that a group has unless it defines or imports others of their names. */
  readonly builtIns?: Group;
  /** Of every template, anonymous ones included. `owner` is the name of the definition that it is part of. */
  readonly origins: Map<Code, { readonly body: Body; readonly owner: string }>;
}

export class Group extends STGroup {
  readonly file: SourceFile;
  /** The templates and aliases that this file names. */
  readonly definitions = new Map<string, { readonly code: Code; readonly span: Span }>();
  /** The template that is being compiled. */
  private body: Body | undefined;
  private readonly reader: GroupReader;
  /** Set by an error in the syntax of the group itself, after which the parser is only confused. */
  private isLost = false;

  constructor(
    source: GrammarSource,
    private readonly reading: Reading,
    private readonly importer?: Group,
  ) {
    super(importer?.delimiterStartChar, importer?.delimiterStopChar);
    // A line may end in a bare CR, where StringTemplate would drop the next character.
    const text = source.text.replace(/^\uFEFF/, "").replace(/\r(?!\n)/g, "\n");
    this.file = new SourceFile({ name: source.name, text });
    const report = (message: STMessage): void => this.report(message);
    this.setListener({ compileTimeError: report, runTimeError: report, iOError: report, internalError: report });

    this.reader = new GroupReader(this, this.file);
    try {
      this.reader.read();
    } catch (error) {
      // After a syntax error StringTemplate can trip over what is missing. Anything else is an error of `resolve`.
      if (!reading.diagnostics.hasErrors) throw error;
    }
  }

  /** This group and all that it imports, in the order in which they are searched. */
  get family(): Group[] {
    return [this, ...(this.imports as unknown as Group[]).flatMap((group) => group.family)];
  }

  get dictionaryNames(): string[] {
    return this.family.flatMap((group) => [...group.dictionaries.keys()]);
  }

  findDictionary(name: string): Map<string, unknown> | undefined {
    let found = this.dictionaries.get(name);
    for (const group of this.imports as unknown as Group[]) found ??= group.findDictionary(name);
    return found;
  }

  override lookupTemplate(name: string): Code | null {
    const builtIn = this.importer ? undefined : this.reading.builtIns;
    return super.lookupTemplate(name) ?? builtIn?.lookupTemplate(name) ?? null;
  }

  override importTemplates(...args: unknown[]): void {
    const token = args[0] as GroupToken;
    if (!token.text?.startsWith('"')) return;
    const name = token.text.slice(1, -1);
    const refuse = (reason: string): void =>
      void this.reading.diagnostics.report("CANNOT_IMPORT_TEMPLATES", spanInFile(this.file, token), name, reason);
    if (!name.endsWith(".stg")) return refuse("it is not a group file, whose name ends in .stg");
    const source = this.reading.resolve?.(name, this.file);
    if (!source) return refuse("no such file");
    if (this.isReading(source.name)) return refuse("the groups import each other");
    this.imports.push(new Group(source, this.reading, this));
  }

  override compile(parameters: ICompilerParameters): Code | undefined {
    const { templateToken, template, name } = parameters;
    const body = (this.body = { file: this.file, token: templateToken!, text: template });
    try {
      const code = super.compile(parameters);
      if (code) this.noteOrigin(code, body, name ? name.slice(1) : "in a dictionary");
      return code;
    } catch (error) {
      if (error instanceof STException) throw error;
      // Its lexer trips over a string that ends in a backslash.
      this.reading.diagnostics.report("INVALID_TEMPLATES", spanInFile(this.file, body.token), "it cannot be read");
      throw new STException();
    } finally {
      this.body = undefined;
    }
  }

  override defineTemplateOrRegion(...args: Parameters<STGroup["defineTemplateOrRegion"]>): void {
    super.defineTemplateOrRegion(...args);
    const owner = args[0].slice(1);
    for (const { compiledDefaultValue: code, defaultValueToken: token } of args[5] ?? []) {
      if (code) this.noteOrigin(code, this.defaultValueBody(token!), owner);
    }
  }

  override rawDefineTemplate(path: string, code: Code, token?: GroupToken): void {
    const name = path.slice(1);
    super.rawDefineTemplate(path, code, token);
    if (code.isAnonSubtemplate || code.isRegion || this.definitions.has(name)) return;
    this.definitions.set(name, { code, span: spanInFile(this.file, token!) });
  }

  /** StringTemplate copies a template's code for each item that it is applied to, in case an argument must be added. */
  override createStringTemplateInternally(from?: Code | IST): IST {
    if (!(from instanceof ST && from.impl?.hasFormalArgs)) return super.createStringTemplateInternally(from);
    const copy = super.createStringTemplateInternally(from.impl);
    copy.locals = from.locals?.slice();
    copy.groupThatCreatedThisInstance = from.groupThatCreatedThisInstance;
    return copy;
  }

  /** The original tells this group's listener of a missing template, although the fault is the running interpreter's. */
  override getEmbeddedInstanceOf(interpreter: Interpreter, scope: InstanceScope, name: string): IST {
    if (!this.lookupTemplate(name))
      interpreter["errMgr"].runTimeError(interpreter, scope, ErrorType.NO_SUCH_TEMPLATE, name);
    return super.getEmbeddedInstanceOf(interpreter, scope, name);
  }

  private isReading(fileName: string): boolean {
    return this.file.name === fileName || (this.importer?.isReading(fileName) ?? false);
  }

  private defaultValueBody(token: GroupToken): Body {
    return { file: this.file, token, text: token.text!.slice(1, -1) };
  }

  private noteOrigin(code: Code, body: Body, owner: string, tree = code.tree!): void {
    this.reading.origins.set(code, { body, owner });
    repairConditions(code, tree);
    if (isTooLarge(code)) {
      this.reading.diagnostics
        .report("INVALID_TEMPLATES", spanInFile(this.file, body.token), "it is too long")
        .hint("move parts of it into other templates");
    }
    for (const inner of (code as CompiledST)["implicitlyDefinedTemplates"] as Code[])
      this.noteOrigin(inner, body, owner, tree);
  }

  private report(message: STMessage): void {
    const { diagnostics } = this.reading;
    if (this.isLost) return;
    const values = message instanceof STLexerMessage ? [message["msg"]] : [message.arg, message.arg2];
    const text = message.error.message.replace(/%s/g, () => String(values.shift()));
    const span = this.placeOf(message);
    const isSyntactic = [ErrorType.LEXER_ERROR, ErrorType.SYNTAX_ERROR].includes(message.error);
    const earlyEnd = isSyntactic ? this.reader.earlyEndBefore(span) : undefined;
    this.isLost = earlyEnd !== undefined || message instanceof STGroupCompiletimeMessage;
    // What follows a first error on its line is mostly the parser's confusion.
    const { line } = this.file.position(span.start);
    if (diagnostics.list().some((earlier) => earlier.file === this.file.name && earlier.line === line)) return;
    const escape = `to write ${this.delimiterStartChar} itself, put a backslash before it`;
    diagnostics
      .report("INVALID_TEMPLATES", span, text)
      .hint(earlyEnd ?? (isSyntactic && this.body ? escape : undefined));
  }

  private placeOf(message: STMessage): Span {
    if (message instanceof STGroupCompiletimeMessage) return spanAtLine(this.file, message["line"], message["column"]);
    const { templateToken, token } = message as unknown as { templateToken?: GroupToken; token?: GroupToken };
    let range: Range | undefined = message instanceof STCompiletimeMessage ? token : undefined;
    if (message instanceof STLexerMessage) {
      const { stop } = (message.cause as unknown as { offendingToken: Range }).offendingToken;
      range = { start: stop + 1, stop: stop + 1 };
    }
    if (!range) return spanInFile(this.file, this.body?.token ?? templateToken ?? { start: 0, stop: -1 });
    if (this.body) return spanInBody(this.body, range);
    const isInDefaultValue = templateToken?.text?.startsWith("{");
    return isInDefaultValue ? spanInBody(this.defaultValueBody(templateToken!), range) : spanInFile(this.file, range);
  }
}
