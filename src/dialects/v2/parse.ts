/** Parses an ANTLR 2 file into its syntax tree. After an error it goes on at the next rule. */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { checkOldEscapes } from "../../syntax/escapes.js";
import type { Code, Name, Option, OptionValue } from "../../grammar/model.js";
import { MAX_NESTING } from "../../grammar/read-body.js";
import { textOf, type SourceFile, type Span } from "../../syntax/source.js";
import { scan, type Token, type TokenKind } from "./scanner.js";
import type * as Syntax from "./syntax.js";

/** Lowering takes several calls for each level, so the stack holds fewer than for a `.g4` file. */
export const MAX_SUBRULE_NESTING = 400;
const ACCESS = ["public", "protected", "private"] as const;
const ELEMENT_STARTS: readonly TokenKind[] = [
  "name",
  "character",
  "string",
  ".",
  "~",
  "(",
  "#(",
  "action",
  "predicate",
];

/** Thrown once a syntax error has been reported. */
class Abandoned extends Error {}

export function parseFile(source: SourceFile, diagnostics: Diagnostics): Syntax.File {
  return new Parser(source, diagnostics).file();
}

class Parser {
  private readonly tokens: Token[];
  private readonly comments: Span[];
  private at = 0;
  private depth = 0;
  private isDamaged: boolean;
  private charVocabulary: Syntax.Class["charVocabulary"];

  constructor(
    private readonly source: SourceFile,
    private readonly diagnostics: Diagnostics,
  ) {
    ({ tokens: this.tokens, comments: this.comments } = scan(source));
    const errors = diagnostics.errorCount;
    for (const { span } of this.tokens) if (/["']/.test(source.text[span.start])) checkOldEscapes(span, diagnostics);
    this.isDamaged = diagnostics.errorCount > errors;
  }

  file(): Syntax.File {
    const headers: Syntax.Header[] = [];
    const classes: Syntax.Class[] = [];
    const options = this.attempt(() => {
      while (this.acceptWord("header")) {
        headers.push({ name: this.is("string") ? this.name("string") : undefined, code: this.code("action") });
      }
      return this.options();
    });
    do {
      const grammar = this.attempt(() => this.class());
      if (grammar) classes.push(grammar);
      else while (!this.is("end") && !this.isAtClass()) this.at++;
    } while (!this.is("end"));
    return {
      source: this.source,
      headers,
      options: options ?? [],
      classes,
      comments: this.comments,
      isDamaged: this.isDamaged,
    };
  }

  private class(): Syntax.Class {
    const first = this.peek();
    const preamble = this.optionalCode("action");
    const doc = this.peek().doc ?? first.doc;
    const isLexer = this.acceptWord("lexclass");
    if (!isLexer) this.word("class");
    const name = this.name();
    if (!isLexer) this.word("extends");
    const base = isLexer ? { text: "Lexer", span: name.span } : this.name();
    let superClass;
    if (this.accept("(")) {
      superClass = this.name("string");
      this.expect(")");
    }
    this.expect(";");
    this.charVocabulary = undefined;
    const options = this.options();
    const { charVocabulary } = this;
    const tokens = this.tokenDeclarations();
    const members = this.optionalCode("action");
    const rules = [];
    while (!this.is("end") && !this.isAtClass()) {
      const rule = this.attempt(() => this.rule());
      if (rule) rules.push(rule);
    }
    const span = this.spanFrom(first);
    return { name, span, doc, preamble, base, superClass, options, charVocabulary, tokens, members, rules };
  }

  private isAtClass(): boolean {
    const ahead = Number(this.is("action"));
    return this.isWord("class", ahead) || this.isWord("lexclass", ahead);
  }

  private options(): Option[] {
    const options: Option[] = [];
    if (!this.accept("options {")) return options;
    while (!this.accept("}")) {
      if (this.acceptWord("charVocabulary")) {
        this.expect("=");
        this.charVocabulary = this.separated("|", () => this.rangeFrom(this.text("character")) as Syntax.Range);
      } else options.push(this.option());
      this.expect(";");
    }
    return options;
  }

  private option(): Option {
    const name = this.name();
    this.expect("=");
    const first = this.peek();
    let kind: OptionValue["kind"] = first.kind === "integer" ? "integer" : "string";
    let text = first.value;
    if (!this.accept("string") && !this.accept("character") && !this.accept("integer")) {
      kind = "name";
      text = this.separated(".", () => this.name().text).join(".");
    }
    return { name, value: { kind, text, span: this.spanFrom(first) } };
  }

  private elementOptions(): Option[] {
    if (!this.accept("<")) return [];
    const options = this.separated(";", () => this.option());
    this.expect(">");
    return options;
  }

  private tokenDeclarations(): Syntax.TokenDeclaration[] {
    const declarations: Syntax.TokenDeclaration[] = [];
    if (!this.accept("tokens {")) return declarations;
    while (!this.accept("}")) {
      const name = this.is("string") ? undefined : this.name();
      const literal = !name || this.accept("=") ? this.text("string") : undefined;
      declarations.push({ name, literal, options: this.elementOptions() });
      this.expect(";");
    }
    return declarations;
  }

  private rule(): Syntax.Rule {
    const first = this.peek();
    const access = ACCESS.find((word) => this.acceptWord(word)) ?? "public";
    const { doc = first.doc } = this.peek();
    const name = this.name();
    const silent = this.accept("!");
    const parameters = this.optionalCode("arguments");
    const returns = this.acceptWord("returns") ? this.code("arguments") : undefined;
    const throws = this.acceptWord("throws") ? this.separated(",", () => this.name()) : [];
    const options = this.options();
    const init = this.optionalCode("action");
    this.expect(":");
    const start = this.peek();
    const alternatives = this.separated("|", () => this.alternative());
    const body = { kind: "subrule", span: this.spanFrom(start), options, init, alternatives } as const;
    this.expect(";");
    const handlers = this.handlers();
    return { name, span: this.spanFrom(first), doc, access, silent, parameters, returns, throws, body, handlers };
  }

  private handlers(): Syntax.Handler[] {
    const handlers = [];
    while (this.acceptWord("exception")) {
      const label = this.optionalCode("arguments");
      while (this.acceptWord("catch")) {
        handlers.push({ label, parameter: this.code("arguments"), code: this.code("action") });
      }
    }
    return handlers;
  }

  private alternative(): Syntax.Alternative {
    const first = this.peek();
    const silent = this.accept("!");
    const elements = this.elements();
    return { span: this.spanFrom(first), silent, elements, handlers: this.handlers() };
  }

  private elements(): Syntax.Element[] {
    const elements = [];
    while (ELEMENT_STARTS.includes(this.peek().kind) && !this.isWord("exception")) elements.push(this.element());
    return elements;
  }

  private element(): Syntax.Element {
    const variable = this.nameBefore("=");
    const label = this.nameBefore(":");
    const atom = this.atom();
    if (variable && atom.kind !== "reference") this.fail(`only a rule's result can be assigned`, atom.span);
    // Arguments follow a rule's name directly, but a token's suffix.
    const takesArguments = atom.kind === "reference";
    let args = takesArguments ? this.optionalCode("arguments") : undefined;
    const written = (["^", "!"] as const).find((mark) => this.accept(mark));
    // To ANTLR 2, `~(…)` is a subrule, after which a suffix has no effect.
    const suffix = atom.kind === "not" && atom.operand.kind === "subrule" ? undefined : written;
    args ??= takesArguments ? this.optionalCode("arguments") : undefined;
    const options = [...atom.options, ...this.elementOptions()];
    return { ...atom, label, suffix, options, ...(takesArguments && { variable, arguments: args }) };
  }

  private atom(): Syntax.Element {
    const first = this.peek();
    const { kind, span } = first;
    if (kind === "action" || kind === "predicate") return { kind, span, options: [], code: this.code(kind) };
    if (this.accept(".")) return { kind: "wildcard", span, options: [] };
    if (kind !== "~" && kind !== "(" && kind !== "#(") return this.rangeFrom(this.terminal());

    const limit = kind === "#(" ? MAX_NESTING : MAX_SUBRULE_NESTING;
    if (++this.depth > limit) {
      this.diagnostics.report("NESTING_TOO_DEEP", span, limit).hint("move the inner part into a rule");
      throw new Abandoned();
    }
    this.at++;
    const nested = kind === "~" ? this.not(first) : kind === "(" ? this.subrule(first) : this.tree(first);
    this.depth--;
    return nested;
  }

  /** In `~('a' | 'b')*` the loop is around the complement. */
  private not(first: Token): Syntax.Element {
    const operand = this.atom();
    const span = this.spanFrom(first);
    if (operand.kind !== "subrule" || !operand.quantifier) return { kind: "not", span, options: [], operand };
    const not = { kind: "not", span, options: [], operand: { ...operand, quantifier: undefined } } as const;
    return { ...operand, span, alternatives: [{ span, silent: false, elements: [not], handlers: [] }] };
  }

  private subrule(first: Token): Syntax.Subrule {
    const hasPrologue = this.is("options {") || (this.is("action") && this.peek(1).kind === ":");
    const options = this.options();
    const init = hasPrologue ? this.optionalCode("action") : undefined;
    if (hasPrologue) this.expect(":");
    const alternatives = this.separated("|", () => this.alternative());
    this.expect(")");
    const quantifier = (["?", "*", "+", "=>"] as const).find((mark) => this.accept(mark));
    return { kind: "subrule", span: this.spanFrom(first), options, init, alternatives, quantifier };
  }

  private tree(first: Token): Syntax.Tree {
    const root = this.element();
    if (!["reference", "string", "wildcard"].includes(root.kind)) this.fail("a tree's root is a token", root.span);
    const children = this.elements();
    this.expect(")");
    return { kind: "tree", span: this.spanFrom(first), options: [], root, children };
  }

  private terminal(): Syntax.Text | Syntax.Reference {
    const { kind } = this.peek();
    if (kind === "character" || kind === "string") return this.text(kind);
    const { text, span } = this.name();
    return { kind: "reference", span, options: [], name: text };
  }

  private rangeFrom(from: Syntax.Text | Syntax.Reference): Syntax.Element {
    if (!this.accept("..")) return from;
    const to = from.kind === "character" ? this.text("character") : this.terminal();
    return { kind: "range", span: { ...from.span, end: to.span.end }, options: [], from, to };
  }

  private text(kind: Syntax.Text["kind"]): Syntax.Text {
    const { span, value } = this.expect(kind);
    return { kind, span, options: [], value };
  }

  private name(kind: TokenKind = "name"): Name {
    const { span, value } = this.expect(kind);
    return { text: value, span };
  }

  private nameBefore(mark: TokenKind): Name | undefined {
    if (!this.is("name") || this.peek(1).kind !== mark) return undefined;
    const name = this.name();
    this.at++;
    return name;
  }

  private code(kind: TokenKind): Code {
    const { text, span } = this.name(kind);
    return { text, span: kind === "predicate" ? { ...span, end: span.end - "?".length } : span };
  }

  private optionalCode(kind: TokenKind): Code | undefined {
    return this.is(kind) ? this.code(kind) : undefined;
  }

  private separated<T>(separator: TokenKind, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  private is(kind: TokenKind): boolean {
    return this.peek().kind === kind;
  }

  private isWord(word: string, ahead = 0): boolean {
    const { kind, value } = this.peek(ahead);
    return kind === "name" && value === word;
  }

  private accept(kind: TokenKind): boolean {
    return this.is(kind) && ++this.at > 0;
  }

  private acceptWord(word: string): boolean {
    return this.isWord(word) && ++this.at > 0;
  }

  private word(word: string): void {
    if (!this.acceptWord(word)) this.unexpected(`'${word}'`);
  }

  private expect(kind: TokenKind): Token {
    const token = this.peek();
    if (!this.accept(kind))
      this.unexpected(/^\w+$/.test(kind) ? `${/^[ai]/.test(kind) ? "an" : "a"} ${kind}` : `'${kind}'`);
    return token;
  }

  private unexpected(wanted: string): never {
    const { kind, span, value } = this.peek();
    const found = kind === "end" ? "the end of the file" : `'${/.{0,30}/.exec(textOf(span))![0]}'`;
    this.fail(kind === "invalid" ? value : `expected ${wanted}, but found ${found}`, span);
  }

  private fail(message: string, span: Span): never {
    this.diagnostics.report("SYNTAX_ERROR", span, message);
    throw new Abandoned();
  }

  private attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      this.depth = 0;
      this.isDamaged = true;
      while (!this.is("end") && !this.accept(";")) this.at++;
      return undefined;
    }
  }

  private spanFrom({ span }: Token): Span {
    return { ...span, end: Math.max(span.start, this.tokens[this.at - 1]?.span.end ?? 0) };
  }
}
