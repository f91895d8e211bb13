/** Splits the text of an ANTLR 4 grammar into tokens, one at a time. */
import type { Diagnostics } from "./diagnostics.js";
import { decodeLiteral, widthAt } from "./escapes.js";
import type { SourceFile, Span } from "./source.js";

// prettier-ignore
const KEYWORDS = [
  "import", "fragment", "lexer", "parser", "grammar", "returns", "locals", "throws", "catch", "finally", "mode",
] as const;
// prettier-ignore
const PUNCTUATION = [
  "::", "->", "+=", "..", ":", ",", ";", "(", ")", "<", ">", "=", "?", "*", "+", "|", ".", "@", "#", "~", "}",
  "^", "!", "$",
] as const;

export type TokenKind =
  | (typeof KEYWORDS)[number]
  | (typeof PUNCTUATION)[number]
  | "options {"
  | "tokens {"
  | "channels {"
  | "name"
  | "integer"
  | "literal"
  | "action"
  | "predicate"
  | "arguments"
  | "set"
  | "invalid"
  | "end";

const fixedKinds = new Map<string, TokenKind>([...KEYWORDS, ...PUNCTUATION].map((text) => [text, text]));
const sectionKinds = new Map<string, TokenKind>([
  ["options", "options {"],
  ["tokens", "tokens {"],
  ["channels", "channels {"],
]);

const NAME_START =
  "A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFEFE\\uFF00-\\uFFFD";
const NAME = new RegExp(`[${NAME_START}][\\u0300-\\u036F${NAME_START}0-9_\\u00B7\\u203F-\\u2040]*`, "y");
const SPACE = /[ \t\r\n\f\uFEFF]*/y;
const DIGITS = /\d+/y;
const SECTION_BRACE = /[ \t\r\n\f]*\{/y;
const REST_OF_LINE = /[^\r\n]*/y;

/** Whether a name is a token's rather than a parser rule's: whether it starts with a capital. */
export function isTokenName(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 0x80 ? first >= 0x41 && first <= 0x5a : /^\p{Uppercase}/u.test(name);
}

/** The current token is held in the scanner's fields, so scanning allocates little. */
export class Scanner {
  kind: TokenKind = "end";
  start = 0;
  end = 0;
  /** A name, digits, a literal's decoded value, or code without its delimiters. */
  value = "";
  /** The doc comment that precedes the token. */
  doc: string | undefined = undefined;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** In a lexer rule `[` opens a character set; elsewhere it opens arguments. */
  inLexerRule = false;
  /** Set when an unterminated token has been reported, which explains whatever goes wrong right after it. */
  unterminated = false;

  private readonly text: string;
  /** Where the next token starts. */
  private following = 0;
  private followingDoc: string | undefined = undefined;

  constructor(
    private readonly source: SourceFile,
    private readonly diagnostics: Diagnostics,
  ) {
    this.text = source.text;
    this.skipTrivia();
  }

  span(): Span {
    return { source: this.source, start: this.start, end: this.end };
  }

  next(): void {
    this.previousEnd = this.end;
    this.start = this.following;
    this.doc = this.followingDoc;
    this.kind = this.scan(this.start);
    this.skipTrivia();
  }

  /** Whether the token after the current one starts with this text. */
  isFollowedBy(text: string): boolean {
    return this.text.startsWith(text, this.following);
  }

  private skipTrivia(): void {
    const { text } = this;
    let at = this.matchEnd(SPACE, this.end);
    this.followingDoc = undefined;
    for (let end; text[at] === "/"; at = this.matchEnd(SPACE, end)) {
      end = this.commentEnd(at);
      if (text.startsWith("/**", at) && end > at + 4) this.followingDoc = text.slice(at, end);
      // ANTLR takes a lone slash for a comment.
      if (end > at) continue;
      this.diagnostics
        .report("CHARACTER_IGNORED", this.source.span(at, ++end), "'/'")
        .hint("alternatives are separated by `|`, and a comment starts with `//` or `/*`");
    }
    this.following = at;
  }

  /** The end of the comment at `start`, or `start` if there is none. A comment left open ends with the file. */
  private commentEnd(start: number): number {
    const second = this.text[start + 1];
    if (second === "/") return this.matchEnd(REST_OF_LINE, start);
    if (second !== "*") return start;
    const close = this.text.indexOf("*/", start + 2);
    return close < 0 ? this.text.length : close + 2;
  }

  /** The end of a sticky pattern's match at `start`, or `start` if it has none. */
  private matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  protected scan(start: number): TokenKind {
    const { text } = this;
    const first = text[start];
    const single = fixedKinds.get(first);
    if (single && !"+.:".includes(first)) {
      this.end = start + 1;
      return single;
    }
    this.end = this.matchEnd(NAME, start);
    if (this.end > start) return this.word();
    if (first === undefined) return "end";
    if (first === "'") return this.literal();
    if (first === "{") return this.action();
    if (first === "[") return this.inLexerRule ? this.set() : this.arguments();
    if (first >= "0" && first <= "9") {
      this.end = this.matchEnd(DIGITS, start);
      this.value = text.slice(start, this.end);
      return "integer";
    }
    const kind = fixedKinds.get(text.slice(start, start + 2)) ?? single;
    this.end = start + (kind?.length ?? widthAt(text, start));
    return kind ?? "invalid";
  }

  private word(): TokenKind {
    this.value = this.text.slice(this.start, this.end);
    const section = sectionKinds.get(this.value);
    if (section && this.matchEnd(SECTION_BRACE, this.end) > this.end) {
      this.end = SECTION_BRACE.lastIndex;
      return section;
    }
    return fixedKinds.get(this.value) ?? "name";
  }

  private literal(): TokenKind {
    const { text, start, source, diagnostics } = this;
    const closed = this.closeOnLine("'");
    this.value = text.slice(start + 1, closed ? this.end - 1 : this.end);
    if (!closed) {
      this.unterminated = true;
      diagnostics.report("UNTERMINATED_STRING_LITERAL", this.span()).hint("close it with ', and write a quote as \\'");
    } else if (this.value.includes("\\")) {
      const body = this.value;
      this.value = decodeLiteral(body, (from, to) => {
        diagnostics
          .report("INVALID_ESCAPE_SEQUENCE", source.span(start + 1 + from, start + 1 + to), body.slice(from, to))
          .hint("a literal may hold \\n \\r \\t \\b \\f \\\\ \\' \\uXXXX and \\u{X…}");
      });
    }
    return "literal";
  }

  private set(): TokenKind {
    if (!this.closeOnLine("]")) this.reportUnterminated("character set", "]");
    return "set";
  }

  /** Extends the token to an unescaped `closer`, or failing that to the end of the line. */
  private closeOnLine(closer: string): boolean {
    const { text } = this;
    let at = this.start + 1;
    for (let escaped = false; at < text.length && text[at] !== "\n" && text[at] !== "\r"; at++) {
      if (!escaped && text[at] === closer) break;
      escaped = !escaped && text[at] === "\\";
    }
    const closed = text[at] === closer;
    this.end = closed ? at + 1 : at;
    return closed;
  }

  private action(): TokenKind {
    if (!this.closeCode("{", "}")) this.reportUnterminated("action", "}");
    if (this.text[this.end] !== "?") return "action";
    this.end++;
    return "predicate";
  }

  private arguments(): TokenKind {
    if (!this.closeCode("[", "]")) this.reportUnterminated("argument list", "]");
    return "arguments";
  }

  /** Extends the token over nested code. Brackets in the code's strings, and in an action's comments, do not count. */
  private closeCode(opener: string, closer: string): boolean {
    const { text } = this;
    let depth = 0;
    for (let at = this.start; at < text.length; at++) {
      const character = text[at];
      if (character === "\\" && opener === "{") at++;
      else if (character === '"' || character === "'") at = this.closingQuote(at);
      else if (character === "/" && opener === "{") at = Math.max(at, this.commentEnd(at) - 1);
      else if (character === opener) depth++;
      else if (character === closer && --depth === 0) {
        this.value = text.slice(this.start + 1, at);
        this.end = at + 1;
        return true;
      }
    }
    this.value = text.slice(this.start + 1);
    this.end = text.length;
    return false;
  }

  /** The offset of the quote that closes the one at `start`, or `start` if none does. */
  private closingQuote(start: number): number {
    const { text } = this;
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === text[start]) return at;
      if (text[at] === "\\") at++;
    }
    return start;
  }

  private reportUnterminated(what: string, closer: string): void {
    this.unterminated = true;
    this.diagnostics
      .report("SYNTAX_ERROR", this.source.span(this.start, this.start + 1), `unterminated ${what}`)
      .hint(`close it with ${closer}`);
  }
}
