/** Splits the text of an ANTLR 2 grammar, or of a token-types file, into tokens. */
import { checkOldEscapes, widthAt } from "../../syntax/escapes.js";
import { Scanner, type TokenKind } from "../../syntax/scanner.js";
import type { SourceFile } from "../../syntax/source.js";
import type { SyntaxNode } from "../../syntax/tree.js";

const PUNCTUATION = /#\(|=>|\.\.|[:,;()<>=?*+|.~^!}]/y;
const SPACE = /\s*/y;
const SECTION = /(options|tokens)(?:\s|\/\/[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/y;
const WORD = /[A-Za-z]\w*|\d+/y;
/** A string may run over several lines, and a character may be a line break. */
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|'[\r\n]'/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(.))/g;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", a: "\x07" };

/** The value of a quoted literal, whose escapes are Java's. */
export function unquote(literal: string): string {
  return literal.slice(1, -1).replace(ESCAPE, (_, hex?: string, octal?: string, letter: string = "") => {
    if (hex === undefined && octal === undefined) return CONTROLS[letter] ?? letter;
    return String.fromCharCode(hex === undefined ? parseInt(octal!, 8) : parseInt(hex, 16));
  });
}

/** The last token is `end`. */
export function scan(source: SourceFile): SyntaxNode[] {
  const scanner = new Version2Scanner(source);
  const tokens = [];
  do tokens.push(scanner.next());
  while (tokens.at(-1)!.kind !== "end");
  return tokens;
}

/** It has no keywords. The value of an `invalid` token says what is wrong with it. */
export class Version2Scanner extends Scanner {
  protected override blanksEnd(start: number): number {
    return this.matchEnd(SPACE, start);
  }

  protected override ignore(start: number): number {
    return start;
  }

  protected override scan(start: number): TokenKind {
    const first = this.text[start];
    if (first === undefined) return super.scan(start);
    if (this.match(SECTION)) return first === "o" ? "options {" : "tokens {";
    if (first === '"' || first === "'") return this.quoted();
    if (first === "{") return this.closeCode("{", "}") ? this.actionOrPredicate() : this.invalid("unterminated action");
    if (first === "[") return this.closeCode("[", "]") ? "arguments" : this.invalid("unterminated argument list");
    const mark = this.match(PUNCTUATION);
    if (mark) return this.mark(mark[0] as TokenKind);
    this.value = this.match(WORD)?.[0] ?? "";
    if (this.value) return first <= "9" ? "integer" : "name";
    this.end = start + widthAt(this.text, start);
    return this.invalid(`unexpected character ${JSON.stringify(this.text.slice(start, this.end))}`);
  }

  private quoted(): TokenKind {
    this.end = this.start + 1;
    const literal = this.match(QUOTED)?.[0];
    if (!literal) return this.invalid("unterminated literal");
    checkOldEscapes(this.span(), this.problems);
    this.value = unquote(literal);
    if (literal.startsWith('"')) return "string";
    if ([...this.value].length === 1) return "character";
    return this.invalid(`${literal} is not one character; strings take double quotes`);
  }

  protected override quotationEnd(start: number): number {
    return Math.max(this.matchEnd(QUOTED, start), start + 1);
  }

  private invalid(problem: string): TokenKind {
    this.value = problem;
    return "invalid";
  }
}
