import {
  compile,
  type CompileOptions,
  type GrammarDiagnostic,
  type GrammarSource,
  type Recognizer,
} from "../compiler/index.js";
import type { InputError, ParseResult, PrefixResult, TokenizeResult, WalkResult } from "./results.js";
import { astOf } from "../runtime/ast/frame.js";
import type { CommonTree } from "../runtime/ast/common-tree.js";
import { PredictionCache } from "../runtime/engine/cache.js";
import { CharStream } from "../runtime/streams/char-stream.js";
import type { CodeTable } from "../runtime/recognizers/embedded-code.js";
import * as intrinsics from "./code/intrinsics.js";
import { LexerInterpreter } from "../runtime/recognizers/lexer-interpreter.js";
import { InterpreterRuleContext, ParserInterpreter } from "../runtime/recognizers/parser-interpreter.js";
import { PredictionMode } from "../runtime/engine/predictor.js";
import { type CacheUser, loadCache, saveCache } from "../runtime/extras/saved/saved-cache.js";
import { CommonTokenStream, type TokenStream } from "../runtime/streams/token-stream.js";
import { spanOf, Token } from "../runtime/streams/token.js";
import type { ParserRuleContext } from "../runtime/tree/nodes.js";
import { Vocabulary } from "../runtime/vocabulary.js";
import { type AstOptions, attachAst } from "./ast/attach.js";
import { type Definition, findDefinition } from "./definitions.js";
import { ErrorLog } from "./errors/log.js";
import { withBestGuesses } from "./code/guesses.js";
import { watchLateChoices } from "./code/late-choices.js";
import { possibleEnds, replay } from "./prefix.js";
import type { Profile } from "./profile/model.js";
import { profile, type ProfileInputs, type ProfileSettings } from "./profile/profile.js";
import { chooseRecognizers, Runnable } from "./runnable.js";
import { SkippedCode } from "./code/skipped.js";
import { type GrammarInfo, survey } from "./survey.js";
import { type TimeOptions, withinTime } from "./time-limit.js";
import { Walker, type WalkerInfo, type WalkOptions } from "./ast/walker.js";

/** Functions that stand in for the grammar's code, each under the text between its braces. */
export interface CodeOptions extends AstOptions {
  /** A predicate with no function counts as true, except where that is all that makes an ANTLR 2 or 3 grammar fail. */
  readonly predicates?: CodeTable<LexerInterpreter | ParserInterpreter, boolean>;
  /** An action with no function is skipped. */
  readonly actions?: CodeTable<LexerInterpreter | ParserInterpreter, unknown>;
}

export interface TokenizeOptions extends CodeOptions, TimeOptions {
  /** The longest text to read, in UTF-16 code units. Default: 2^28. */
  readonly maxLength?: number;
}

export interface ParseOptions extends TokenizeOptions {
  /** Default: the first rule that ends in `EOF`, else the first rule. */
  readonly rule?: string;
  /** Stop where the rule stops, as ANTLR does. By default, input left over is an error. */
  readonly allowTrailing?: boolean;
  /** Default: `ll`. */
  readonly mode?: "sll" | "ll" | "exact";
  /** How many rule calls may be under way at once. Default: 1,000,000. */
  readonly maxDepth?: number;
}

export type ProfileOptions = ParseOptions & ProfileSettings;

/** Sees a parser before it starts. */
type Prepare = (parser: ParserInterpreter) => void;

/** @internal */
export interface Reading {
  readonly prepare?: Prepare;
  readonly skipped?: SkippedCode;
  /** When the time limit began. */
  readonly since?: number;
}

/** One grammar's text, or several: named, in a list or by file name, or just their texts. */
export type GrammarSources =
  string | GrammarSource | readonly (string | GrammarSource)[] | Readonly<Record<string, string>>;

/** A grammar has errors. `diagnostics` has all of them, and its warnings. */
export class GrammarError extends Error {
  override readonly name: string = "GrammarError";

  constructor(readonly diagnostics: readonly GrammarDiagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`).join("\n"));
  }
}

const MAX_LENGTH = 2 ** 28;
const MODES = { sll: PredictionMode.SLL, ll: PredictionMode.LL, exact: PredictionMode.LL_EXACT_AMBIG_DETECTION };

/** A compiled grammar, ready to read text. It gets faster as it is used. */
export class Grammar {
  /** What its lexers and parsers have learned. It may be cleared, given a budget, or replaced. */
  cache: PredictionCache = new PredictionCache();
  readonly #lexer: Runnable | undefined;
  readonly #parser: Runnable | undefined;
  readonly #walkers: readonly Walker[];

  /** @internal */
  constructor(
    recognizers: readonly Recognizer[],
    /** The grammar's warnings. */
    readonly diagnostics: readonly GrammarDiagnostic[],
  ) {
    const { lexer, parser } = chooseRecognizers(recognizers);
    this.#lexer = lexer && new Runnable(lexer);
    this.#parser = parser && new Runnable(parser);
    this.#walkers = recognizers.filter(({ unit }) => unit.file.tree).map((walker) => new Walker(walker, parser));
  }

  get hasLexer(): boolean {
    return this.#lexer !== undefined;
  }

  get hasParser(): boolean {
    return this.#parser !== undefined;
  }

  /** Whether the grammar has `output = AST`, so that results have an `ast`. */
  get buildsAst(): boolean {
    return this.#parser?.compiled.ast !== undefined;
  }

  /** The tree grammars that were loaded. */
  get walkers(): WalkerInfo[] {
    return this.#walkers.map(({ info }) => info);
  }

  /** The parser's rules, by index. */
  get ruleNames(): string[] {
    return this.#parser?.ruleNames ?? [];
  }

  get defaultRule(): string | undefined {
    return this.#parser?.compiled.startRule;
  }

  /** The names of the token types. */
  get vocabulary(): Vocabulary {
    // Only the parser knows the imaginary tokens of an AST.
    return (this.buildsAst ? this.#parser : (this.#lexer ?? this.#parser))?.vocabulary ?? Vocabulary.EMPTY_VOCABULARY;
  }

  /** Where a rule or a token is defined, by its name or by token type. For a bare literal, that is its first use. */
  definitionOf(symbol: string | number): Definition | undefined {
    const units = [this.#lexer, this.#parser, ...this.#walkers].flatMap((part) => part?.compiled.unit ?? []);
    return findDefinition(units, symbol);
  }

  /** @internal The rules as they were written. */
  get units(): { lexer?: Recognizer["unit"]; parser?: Recognizer["unit"] } {
    return { lexer: this.#lexer?.compiled.unit, parser: this.#parser?.compiled.unit };
  }

  /** Whether the lexer and the parser have actions, predicates or a base class. */
  get embeddedCode(): { lexer: boolean; parser: boolean } {
    return { lexer: this.#lexer?.compiled.hasCode ?? false, parser: this.#parser?.compiled.hasCode ?? false };
  }

  /** A lexer with ANTLR's API. Like any, it prints its errors until it is given other listeners. */
  createLexer(input: CharStream, { predicates, actions }: CodeOptions = {}): LexerInterpreter {
    if (this.#lexer === undefined) throw new Error("The grammar has no lexer: load the lexer grammar with it.");
    const { fileName, vocabulary, ruleNames, atn, compiled } = this.#lexer;
    const { channelNames, modeNames } = compiled.tables;
    const code = { annotations: compiled.annotations, predicates, actions, intrinsics };
    return new LexerInterpreter(
      fileName,
      vocabulary,
      ruleNames,
      [...channelNames],
      [...modeNames],
      atn,
      input,
      code,
      this.cache,
    );
  }

  /** A parser with ANTLR's API: start it with `parse(ruleIndex)`. */
  createParser(input: TokenStream, options: CodeOptions = {}): ParserInterpreter {
    const { predicates, actions } = options;
    if (this.#parser === undefined) throw new Error("The grammar has no parser rules.");
    const { fileName, vocabulary, ruleNames, atn, compiled } = this.#parser;
    const code = { annotations: compiled.annotations, predicates, actions, intrinsics };
    const parser = new ParserInterpreter(fileName, vocabulary, ruleNames, atn, input, code, this.cache);
    if (compiled.ast) attachAst(parser, compiled.ast, options);
    return parser;
  }

  /** What has been learned so far, as bytes for `loadCache`. */
  saveCache(): Uint8Array {
    return saveCache(...this.#cacheUsers());
  }

  /** Starts from a saved cache. Throws a `CacheError` if it is damaged or was saved for another grammar. */
  loadCache(bytes: Uint8Array): void {
    loadCache(bytes, ...this.#cacheUsers());
  }

  tokenize(text: string, options: TokenizeOptions = {}): TokenizeResult {
    const tooLong = lengthError(text, options);
    if (tooLong) return { tokens: [], errors: [tooLong] };
    const since = performance.now();
    return withBestGuesses(text, options, (skipped) => {
      const log = this.#log(options, skipped);
      const stream = this.#open(text, options, log);
      const tokens: Token[] = [];
      const read = (): void => {
        for (const token of stream) tokens.push(token);
      };
      withinTime(options, read, (message) => log.interrupt(stream, message), since);
      return { tokens, errors: log.list(), ...skipped.outcome };
    });
  }

  /** Never prints, and never throws for bad input: the tree then shows how the parser recovered. */
  parse(text: string, options: ParseOptions = {}): ParseResult {
    const since = performance.now();
    return withBestGuesses(text, options, (skipped) => this.parseWith(text, options, { skipped, since }));
  }

  /** Parses the texts, and tells what each decision cost and which were ambiguous. It uses and fills `cache`. */
  profile(texts: ProfileInputs, options: ProfileOptions = {}): Profile {
    this.#ruleIndex(options);
    const { automaton } = this.#parser!.compiled;
    return profile(texts, automaton, options, (text, prepare) => this.parseWith(text, options, { prepare }));
  }

  /** @internal One reading of the text. */
  parseWith(text: string, options: ParseOptions, { prepare, skipped, since }: Reading): ParseResult {
    const rule = this.#ruleIndex(options);
    const tooLong = lengthError(text, options);
    if (tooLong) return refusal(rule, tooLong);
    const log = this.#log(options, skipped);
    const tokens = this.#open(text, options, log);
    const read = (): ParseResult => {
      // The parser's actions may steer the lexer's predicates, so with any the lexer must not run ahead.
      if (options.actions === undefined) tokens.fill();
      return this.#run(tokens, rule, options, log, prepare);
    };
    const giveUp = (message: string): ParseResult => {
      log.interrupt(tokens, message);
      return resultOf(log.parser?.rootContext ?? new InterpreterRuleContext(rule, null), null, tokens, log);
    };
    return withinTime(options, read, giveUp, since);
  }

  /**
   * Parses the longest run of whole tokens at the start of `text` that the rule matches, as if the input ended there.
   * Undefined if there is none. A result has errors only when a limit was passed.
   */
  parsePrefix(text: string, options: ParseOptions = {}): PrefixResult | undefined {
    const rule = this.#ruleIndex(options);
    const tooLong = lengthError(text, options);
    const refuse = (error: InputError): PrefixResult => ({
      ...refusal(rule, error),
      end: { offset: 0, line: 1, column: 0 },
    });
    if (tooLong) return refuse(tooLong);
    return withinTime(
      options,
      () => this.#longestPrefix(text, rule, options),
      (message) => refuse(limitAtStart("timeout", message)),
    );
  }

  #longestPrefix(text: string, rule: number, options: ParseOptions): PrefixResult | undefined {
    const lexerLog = this.#log(options);
    const all = this.#open(text, options, lexerLog);
    const isUsable = (token: Token): boolean => lexerLog.isEmpty || spanOf(token).end <= lexerLog.list()[0].span.start;

    for (const end of possibleEnds(this.createParser(all), rule, isUsable).reverse()) {
      const isWhole = all.get(end).type === Token.EOF && isUsable(all.get(end));
      const last = isWhole ? end : all.previousTokenOnChannel(end - 1, Token.DEFAULT_CHANNEL);
      const source = replay(all.getTokens(0, last), all.tokenSource);
      const tokens = new CommonTokenStream(source);
      const result = this.#run(tokens, rule, { ...options, allowTrailing: false }, this.#log(options));
      if (result.errors.some(({ kind }) => kind !== "limit" && kind !== "rewrite")) continue;
      const { line, column } = source.eof;
      return { ...result, end: { offset: spanOf(source.eof).start, line, column } };
    }
    return undefined;
  }

  /** Runs a tree grammar on an AST. Never prints, and never throws for a tree that does not fit. */
  walk(ast: CommonTree | null, options: WalkOptions = {}): WalkResult {
    // Not `instanceof`: a generated parser may have built the tree with another copy of the runtime.
    if (ast && typeof ast.isNil !== "function")
      throw new TypeError("A tree grammar walks the `ast` of a parse result.");
    const found = this.#walkers.filter(({ info }) => info.name === (options.walker ?? info.name));
    if (found.length === 1) return found[0].walk(ast, options, this.cache);
    const names = this.walkers.map(({ name }) => name).join(", ");
    throw new RangeError(names ? `The walker must be one of ${names}.` : "No tree grammar was loaded.");
  }

  #cacheUsers(): CacheUser[] {
    return [this.#lexer, this.#parser].flatMap((part) =>
      part ? { interpreter: { atn: part.atn, cache: this.cache } } : [],
    );
  }

  /** Also checks the other options, so that wrong usage throws whatever the input is. */
  #ruleIndex(options: ParseOptions): number {
    if (typeof options === "string") throw new TypeError(`The options are an object, such as { rule: "${options}" }.`);
    const { rule = this.defaultRule, mode = "ll", maxDepth = 1 } = options;
    if (!Object.hasOwn(MODES, mode)) throw new RangeError(`The mode is sll, ll or exact, not ${mode}.`);
    if (!(maxDepth >= 1)) throw new RangeError(`maxDepth is a number from 1 up, not ${maxDepth}.`);
    if (rule === undefined) throw new Error("The grammar has no parser rules.");
    const index = this.ruleNames.indexOf(rule);
    if (index < 0) throw new RangeError(`The grammar has no parser rule named ${rule}.`);
    return index;
  }

  #log({ predicates }: CodeOptions, skipped: SkippedCode = new SkippedCode()): ErrorLog {
    return new ErrorLog({ lexer: this.#lexer?.compiled.unit, predicates }, skipped);
  }

  #open(text: string, options: CodeOptions, log: ErrorLog): CommonTokenStream {
    const input = CharStream.fromString(text);
    const lexer = this.createLexer(input, log.skipped.standIn(this.units.lexer, options));
    log.watchLexer(lexer, input);
    return new CommonTokenStream(lexer);
  }

  #run(tokens: CommonTokenStream, rule: number, options: ParseOptions, log: ErrorLog, prepare?: Prepare): ParseResult {
    const { mode = "ll", maxDepth, allowTrailing } = options;
    const { unit, automaton } = this.#parser!.compiled;
    const parser = this.createParser(tokens, log.skipped.standIn(unit, options));
    log.skipped.watch(unit, parser);
    parser.interpreter.predictionMode = MODES[mode];
    if (maxDepth !== undefined) parser.maxDepth = maxDepth;
    log.watchParser(parser, rule);
    watchLateChoices(parser, automaton, (place) => log.skipped.lateChoices.add(place));
    prepare?.(parser);
    const tree = parser.parse(rule);
    if (!allowTrailing) log.requireEnd(parser, rule);
    tokens.fill();
    return resultOf(tree, astOf(tree), tokens, log);
  }
}

/** Compiles a combined grammar, or a lexer grammar and a parser grammar. Throws a `GrammarError` if they have errors. */
export function compileGrammar(sources: GrammarSources, options?: CompileOptions): Grammar {
  const { recognizers, diagnostics } = compile(listSources(sources), options);
  if (diagnostics.some(({ severity }) => severity === "error")) throw new GrammarError(diagnostics);
  return new Grammar(recognizers, diagnostics);
}

/** All errors and warnings of the grammars, Brocket's own included. It never throws for bad grammar text. */
export function checkGrammar(sources: GrammarSources, options?: CompileOptions): GrammarDiagnostic[] {
  return compile(listSources(sources), { lint: true, ...options }).diagnostics;
}

/** The grammars among the sources that no other imports, whatever errors they have. */
export function listGrammars(sources: GrammarSources, options?: CompileOptions): GrammarInfo[] {
  return survey(listSources(sources), options);
}

function listSources(sources: GrammarSources): GrammarSource[] {
  const isByName =
    typeof sources === "object" && !(Symbol.iterator in sources) && !("name" in sources && "text" in sources);
  const list = isByName ? Object.entries(sources).map(([name, text]) => ({ name, text })) : [sources].flat();
  return (list as (string | GrammarSource)[]).map((source) => {
    if (typeof source === "string") return { name: fileNameFor(source), text: source };
    if (typeof source?.text !== "string") throw new TypeError("A grammar must be a string: decode bytes first.");
    return source;
  });
}

/** The file that ANTLR would require a grammar to be in. */
function fileNameFor(text: string): string {
  const code = text.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, " ");
  return `${/\bgrammar\s+([\p{ID_Continue}]+)/u.exec(code)?.[1] ?? "Grammar"}.g4`;
}

function lengthError(text: string, { maxLength = MAX_LENGTH }: TokenizeOptions): InputError | undefined {
  if (typeof text !== "string") throw new TypeError("The input must be a string: decode bytes first.");
  if (!(maxLength >= 0)) throw new RangeError(`maxLength is a number from 0 up, not ${maxLength}.`);
  if (text.length <= maxLength) return undefined;
  return limitAtStart("maxLength", `input is ${text.length} characters long, and the limit is ${maxLength}`);
}

function limitAtStart(limit: InputError["limit"], message: string): InputError {
  return { kind: "limit", limit, line: 1, column: 0, span: { start: 0, end: 0 }, message };
}

function refusal(rule: number, error: InputError): ParseResult {
  return { tree: new InterpreterRuleContext(rule, null), ast: null, tokens: [], errors: [error] };
}

function resultOf(
  tree: ParserRuleContext,
  ast: CommonTree | null,
  stream: CommonTokenStream,
  log: ErrorLog,
): ParseResult {
  // V8 keeps the getter below, and so the lexer and its log, until a full collection. The tree must not stay with them.
  log.parser = undefined;
  let tokens: Token[] | undefined;
  return {
    tree,
    ast,
    // Hidden tokens become objects only if someone asks.
    get tokens(): Token[] {
      return (tokens ??= stream.getTokens());
    },
    errors: log.list(),
    ...log.skipped.outcome,
  };
}
