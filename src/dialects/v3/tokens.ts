/** The tokens of ANTLR 3's notation, where they differ from ANTLR 4's. */
import { checkOldEscapes, quoteCodePoint } from "../../syntax/escapes.js";
import type { TokenKind } from "../../syntax/scanner.js";
import { textOf } from "../../syntax/source.js";
import { TokenReader } from "../../syntax/token-reader.js";

const LITERAL = /'((?:\\.|[^'\\\r\n])*)'/y;
const STRING = /"((?:\\[^]|[^"\\])*)"|<<([^]*?)>>/y;
/** Brackets don't nest: one in the code is written `\]`. */
const ARGUMENTS = /\[((?:\\\]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|[^\]])*)\]/y;
const SECTION = /(options|tokens)(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/y;
const LATER_KEYWORDS: readonly TokenKind[] = ["mode", "locals"];
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** ANTLR 3 passes over a `-` that begins no `->`, and over the character after it as well. */
const FAILED_ARROW = /-[^>]/uy;
/** Of the characters that begin no token, those that ANTLR 3 complains of. */
const UNMATCHED = /^['"\]]/;

export class Tokens extends TokenReader {
  /** ANTLR 3 goes on as if a character that begins no token were not there, so `_name` is `name`. */
  override next(): void {
    const isStray = (): boolean => this.at("#") || (this.at("invalid") && !UNMATCHED.test(textOf(this.span())));
    for (super.next(); isStray(); super.next()) {
      const shown = Array.from(textOf(this.span()), (text) => quoteCodePoint(text.codePointAt(0)!).slice(1, -1));
      this.problems.report("CHARACTER_IGNORED", this.span(), `'${shown.join("")}'`);
    }
  }

  /** Whether the token is this name, which ANTLR 3 reserves and ANTLR 4 does not. */
  atWord(word: string): boolean {
    return this.at("name") && this.value === word;
  }

  takeWord(word: string): boolean {
    return this.atWord(word) && this.take("name");
  }

  /** Moves past `=>`, if it is there. */
  takeArrow(): boolean {
    return this.at("=") && this.file.text[this.end] === ">" && this.take("=") && this.take(">");
  }

  protected override scan(start: number): TokenKind {
    const quoted = this.match(LITERAL, start) ?? this.match(STRING, start);
    if (quoted) {
      if (quoted[0].startsWith("'")) checkOldEscapes(this.span(), this.problems);
      this.value = quoted[2] ?? decode(quoted[1]);
      return "literal";
    }
    const list = this.match(ARGUMENTS, start);
    if (list) {
      this.value = list[1].replaceAll("\\]", "]");
      return "arguments";
    }
    const section = this.match(SECTION, start);
    if (section) return section[1] === "options" ? "options {" : "tokens {";
    if (this.match(FAILED_ARROW, start)) return "invalid";

    const kind = super.scan(start);
    if (kind === "channels {") this.end = start + "channels".length;
    return kind === "channels {" || LATER_KEYWORDS.includes(kind) ? "name" : kind;
  }

  private match(pattern: RegExp, start: number): RegExpExecArray | undefined {
    pattern.lastIndex = start;
    const match = pattern.exec(this.file.text) ?? undefined;
    if (match) this.end = pattern.lastIndex;
    return match;
  }
}

/** A backslash before any other character stands for that character. */
function decode(body: string): string {
  return body.replace(ESCAPE, (_, digits: string | undefined, letter: string) =>
    digits ? String.fromCharCode(parseInt(digits, 16)) : (ESCAPED[letter] ?? letter),
  );
}
