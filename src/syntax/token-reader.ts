/** The steps that every part of the grammar reader takes: matching tokens, reporting, and recovering. */
import type { Diagnostics } from "./diagnostics.js";
import type { Code, Name } from "../grammar/model.js";
import { Scanner, type TokenKind } from "./scanner.js";
import { textOf, type SourceFile, type Span } from "./source.js";

/** Thrown after a syntax error has been reported, to unwind to the nearest `attempt`. */
const ABANDON = Symbol("abandon");

const DESCRIPTIONS: Partial<Record<TokenKind, string>> = {
  action: "an action",
  predicate: "a predicate",
  arguments: "[…]",
  end: "the end of the file",
};

export class TokenReader extends Scanner {
  private lastError = -1;

  constructor(
    readonly file: SourceFile,
    readonly problems: Diagnostics,
  ) {
    super(file, problems);
    this.next();
  }

  get hasFailed(): boolean {
    return this.lastError >= 0;
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Moves past the token if it is of this kind. */
  take(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: TokenKind, expected = `'${kind}'`): void {
    if (!this.take(kind)) this.fail(expected);
  }

  name(expected: string): Name {
    return this.kind === "name" ? this.takeValue() : this.fail(expected);
  }

  /** A name that may have dots in it. */
  qualifiedName(expected: string): Name {
    const { start } = this;
    let { text } = this.name(expected);
    while (this.take(".")) text += `.${this.name("a name after '.'").text}`;
    return { text, span: this.spanFrom(start) };
  }

  code(kind: "action" | "arguments"): Code {
    return this.kind === kind ? this.takeValue() : this.fail(kind === "action" ? "{…}" : "[…]");
  }

  /** Moves past the token, whatever it is. */
  takeValue(): { text: string; span: Span } {
    const value = { text: this.value, span: this.span() };
    this.next();
    return value;
  }

  /** From `start` to the end of the last token taken; empty if there has been none since. */
  spanFrom(start: number): Span {
    return { source: this.file, start, end: Math.max(start, this.previousEnd) };
  }

  /** Reports the current token as unexpected, and gives up on the construct being read. */
  fail(expected: string, hint?: string): never {
    this.complain(`expected ${expected} but found ${this.describe()}`, hint ?? this.usualHint());
    return this.abandon();
  }

  complain(message: string, hint?: string, span = this.span()): void {
    if (!this.unterminated && span.start !== this.lastError) {
      this.problems.report("SYNTAX_ERROR", span, message).hint(hint);
    }
    this.lastError = span.start;
  }

  abandon(): never {
    throw ABANDON;
  }

  /** Runs `read`. If it gives up, skips past the next `;`, or to a token at which `canResume` holds. */
  attempt(read: () => void, canResume: () => boolean): void {
    const { start } = this;
    try {
      read();
    } catch (error) {
      if (error !== ABANDON) throw error;
      while (!this.at("end") && (this.start === start || !canResume())) {
        const skipped = this.kind;
        this.next();
        if (skipped === ";") break;
      }
    }
    if (!this.at("end")) this.unterminated = false;
  }

  private describe(): string {
    const text = textOf(this.span());
    return DESCRIPTIONS[this.kind] ?? (this.at("literal") ? text : `'${text.replace(/\s+/g, " ")}'`);
  }

  /** The fix for slips that habits from other notations explain. */
  private usualHint(): string | undefined {
    const text = textOf(this.span());
    if (text === '"') return "literals take single quotes";
    if (/^[‘’“”]$/.test(text)) return "literals take straight single quotes";
    if (/^[\p{Zs}\p{Cf}]$/u.test(text)) {
      const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
      return `this is the invisible character U+${code}; replace it with a plain space`;
    }
    if (text === "^" || text === "!")
      return "a tree operator follows an element of a parser rule, before any ?, * or +";
    if (this.at("arguments")) return "character sets belong in lexer rules, whose names start with a capital";
    if (text === this.kind && /^\w/.test(text)) return `${text} is a keyword, and cannot be used as a name`;
    return undefined;
  }
}
