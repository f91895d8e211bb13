/** The tokens of ANTLR 3's notation, where they differ from ANTLR 4's. */
import { checkOldEscapes, quoteCodePoint } from "../../syntax/escapes.js";
import { NAME_START, Scanner, type TokenKind } from "../../syntax/scanner.js";
import { textOf } from "../../syntax/source.js";

const LITERAL = /'((?:\\.|[^'\\\r\n])*)'/y;
const STRING = /"((?:\\[^]|[^"\\])*)"|<<([^]*?)>>/y;
/**
 * Brackets don't nest: one in the code is written `\]`. The lookahead forbids going back, which for a list that is never
 * closed would try every way to read the quotes after it.
 */
const ARGUMENTS = /\[(?=((?:\\\]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|[^\]])*))\1\]/y;
const SECTION = /(options|tokens)(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/y;
const LATER_KEYWORDS: readonly TokenKind[] = ["mode", "locals"];
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** A character that begins no token. A `-` that begins no `->` takes the character after it along. */
const STRAY = new RegExp(`-(?!>)[^]?|[^${NAME_START}\\d'"{}[\\]():,;<>=?*+|.@~^!$/-]`, "uy");
/** To ANTLR 3 no letter beyond ASCII begins one either. Here such a letter is a name if a rule or a label has it. */
const LONE_LETTER = /(?![A-Za-z])\p{L}(?![\p{L}\p{M}\w])/uy;

export class Version3Scanner extends Scanner {
  /** ANTLR 3 goes on as if a stray character were not there, so `_name` is `name`. */
  protected override ignore(start: number): number {
    const letter = this.text.slice(start, this.matchEnd(LONE_LETTER, start));
    if (letter && !new RegExp(String.raw`${letter}\s*(?:[:=[]|\+=|returns|options|@)`).test(this.text)) {
      this.problems.report("NO_EFFECT", this.source.span(start, start + letter.length), `'${letter}'`);
      return start + letter.length;
    }
    const end = this.matchEnd(STRAY, start);
    if (end === start) return super.ignore(start);
    const span = this.source.span(start, end);
    const shown = Array.from(textOf(span), (text) => quoteCodePoint(text.codePointAt(0)!).slice(1, -1));
    this.problems.report("CHARACTER_IGNORED", span, `'${shown.join("")}'`);
    return end;
  }

  protected override scan(start: number): TokenKind {
    const quoted = this.match(LITERAL) ?? this.match(STRING);
    if (quoted) {
      if (quoted[0].startsWith("'")) checkOldEscapes(this.span(), this.problems);
      this.value = quoted[2] ?? decode(quoted[1]);
      return "literal";
    }
    const list = this.match(ARGUMENTS);
    if (list) {
      this.value = list[1].replaceAll("\\]", "]");
      return "arguments";
    }
    const section = this.match(SECTION);
    if (section) return section[1] === "options" ? "options {" : "tokens {";

    const kind = super.scan(start);
    if (kind === "channels {") this.end = start + "channels".length;
    return kind === "channels {" || LATER_KEYWORDS.includes(kind) ? "name" : kind;
  }
}

/** A backslash before any other character stands for that character. */
function decode(body: string): string {
  return body.replace(ESCAPE, (_, digits: string | undefined, letter: string) =>
    digits ? String.fromCharCode(parseInt(digits, 16)) : (ESCAPED[letter] ?? letter),
  );
}
