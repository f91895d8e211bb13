/** The tokens of ANTLR 3's notation, where they differ from ANTLR 4's. */
import { checkOldEscapes, quoteCodePoint } from "../escapes.js";
import type { TokenKind } from "../scanner.js";
import { textOf } from "../source.js";
import { TokenReader } from "../token-reader.js";

const LITERAL = /'((?:\\.|[^'\\\r\n])*)'/y;
const STRING = /"((?:\\[^]|[^"\\])*)"|<<([^]*?)>>/y;
/** Brackets don't nest: one in the code is written `\]`. */
const ARGUMENTS = /\[((?:\\\]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|[^\]])*)\]/y;
const SECTION = /(options|tokens)(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/y;
const LATER_KEYWORDS: readonly TokenKind[] = ["mode", "locals"];
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** Characters that begin no token. ANTLR 3 goes on as if they were not there, so `_name` is `name`. */
export const STRAY = /[_%&`\\\p{Cf}\p{Zs}\p{Cc}]/u;

export class Tokens extends TokenReader {
  override next(): void {
    for (super.next(); this.at("invalid") && STRAY.test(textOf(this.span())); super.next()) {
      this.problems.report(
        "NO_EFFECT",
        this.span(),
        `the character ${quoteCodePoint(textOf(this.span()).codePointAt(0)!)}`,
      );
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
