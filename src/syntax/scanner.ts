/** Splits the text of an ANTLR 4 grammar into tokens, one at a time. The scanners of the older versions extend it. */
import { Diagnostics } from "./diagnostics.js";
import { decodeLiteral, widthAt } from "./escapes.js";
import type { SourceFile, Span } from "./source.js";
import { SyntaxNode } from "./tree.js";

// prettier-ignore
const KEYWORDS = [
  "import", "fragment", "lexer", "parser", "grammar", "returns", "locals", "throws", "catch", "finally", "mode",
] as const;
// prettier-ignore
const PUNCTUATION = [
  "::", "->", "+=", "..", ":", ",", ";", "(", ")", "<", ">", "=", "?", "*", "+", "|", ".", "@", "#", "~", "}",
  "^", "!", "$",
] as const;

/** Names to a scanner, which a parser makes keywords where its version takes them for that. */
// prettier-ignore
const PLACED_KEYWORDS = [
  "tree", "scope", "public", "protected", "private", "header", "class", "lexclass", "extends", "exception",
] as const;

/** ANTLR 2 tells a `character` from a `string`, where the others have a `literal`. */
// prettier-ignore
export type TokenKind =
  | (typeof KEYWORDS | typeof PLACED_KEYWORDS | typeof PUNCTUATION)[number] | "#(" | "=>"
  | "options {" | "tokens {" | "channels {"
  | "name" | "integer" | "literal" | "character" | "string" | "set"
  | "action" | "predicate" | "arguments"
  | "invalid" | "end";

const keywords = new Set<TokenKind>([...KEYWORDS, ...PLACED_KEYWORDS]);
const fixedKinds = new Map<string, TokenKind>([...KEYWORDS, ...PUNCTUATION].map((text) => [text, text]));
const sectionKinds = new Map<string, TokenKind>([
  ["options", "options {"],
  ["tokens", "tokens {"],
  ["channels", "channels {"],
]);

/** The inside of a character class. */
export const NAME_START =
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

export function isKeyword(kind: TokenKind): boolean {
  return keywords.has(kind);
}

export class Scanner {
  readonly problems = new Diagnostics();
  /** In a lexer rule `[` opens a character set; elsewhere it opens arguments. */
  inLexerRule = false;
  /** Set when an unterminated token has been reported, which explains whatever goes wrong right after it. */
  unterminated = false;

  protected readonly text: string;
  /** Those of the token being scanned. */
  protected start = 0;
  protected end = 0;
  protected value = "";
  /** Where the next token starts, and the comments before it. */
  private following = 0;
  private comments: Span[] | undefined = undefined;

  constructor(readonly source: SourceFile) {
    this.text = source.text;
    this.skipTrivia();
  }

  /** At the end of the text, the token is `end`. */
  next(): SyntaxNode {
    const { end: lead, comments } = this;
    this.start = this.following;
    this.value = "";
    const kind = this.scan(this.start);
    this.skipTrivia();
    return new SyntaxNode(kind, this.source, this.start, this.end, undefined, this.value, lead, comments);
  }

  /** The first character of the next token. */
  get upcoming(): string | undefined {
    return this.text[this.following];
  }

  /** Whether the next token starts with this text, or with a match of this sticky pattern. */
  comesTo(start: string | RegExp): boolean {
    const { following } = this;
    return typeof start === "string"
      ? this.text.startsWith(start, following)
      : this.matchEnd(start, following) > following;
  }

  protected span(): Span {
    return this.source.span(this.start, this.end);
  }

  private skipTrivia(): void {
    this.comments = undefined;
    for (let at = this.end; ;) {
      const start = (this.following = this.blanksEnd(at));
      at = this.text[start] === "/" ? this.commentEnd(start) : start;
      if (at > start) (this.comments ??= []).push(this.source.span(start, at));
      else if ((at = this.ignore(start)) === start) return;
    }
  }

  protected blanksEnd(start: number): number {
    return this.matchEnd(SPACE, start);
  }

  /** Warns of what ANTLR passes over at `start`, if anything, and returns its end. It takes a lone slash for a comment. */
  protected ignore(start: number): number {
    if (this.text[start] !== "/") return start;
    this.problems
      .report("CHARACTER_IGNORED", this.source.span(start, start + 1), "'/'")
      .hint("alternatives are separated by `|`, and a comment starts with `//` or `/*`");
    return start + 1;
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
  matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  /** Extends the token over a sticky pattern's match, if it has one. */
  protected match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.start;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.end = pattern.lastIndex;
    return match;
  }

  protected mark(kind: TokenKind): TokenKind {
    this.end = this.start + kind.length;
    return (this.value = kind);
  }

  /** Sets the token's end and value, and returns its kind. */
  protected scan(start: number): TokenKind {
    const { text } = this;
    const first = text[start];
    const single = fixedKinds.get(first);
    if (single && first !== "+" && first !== "." && first !== ":") return this.mark(single);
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
    if (kind) return this.mark(kind);
    this.end = start + widthAt(text, start);
    return "invalid";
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
    const { text, start, source, problems } = this;
    const closed = this.closeOnLine("'");
    this.value = text.slice(start + 1, closed ? this.end - 1 : this.end);
    if (!closed) {
      this.unterminated = true;
      problems.report("UNTERMINATED_STRING_LITERAL", this.span()).hint("close it with ', and write a quote as \\'");
    } else if (this.value.includes("\\")) {
      const body = this.value;
      this.value = decodeLiteral(body, (from, to) => {
        problems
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
    return this.actionOrPredicate();
  }

  protected actionOrPredicate(): TokenKind {
    if (this.text[this.end] !== "?") return "action";
    this.end++;
    return "predicate";
  }

  private arguments(): TokenKind {
    if (!this.closeCode("[", "]")) this.reportUnterminated("argument list", "]");
    return "arguments";
  }

  /** Extends the token over nested code. Brackets in the code's strings, and in an action's comments, do not count. */
  protected closeCode(opener: string, closer: string): boolean {
    const { text } = this;
    let depth = 0;
    for (let at = this.start; at < text.length; at++) {
      const character = text[at];
      if (character === "\\" || character === '"' || character === "'") at = this.quotationEnd(at, opener) - 1;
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

  /** In code: the end of the string or the escape at `start`. A quote that nothing closes stands alone. */
  protected quotationEnd(start: number, opener: string): number {
    const { text } = this;
    if (text[start] === "\\") return start + (opener === "{" ? 2 : 1);
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === text[start]) return at + 1;
      if (text[at] === "\\") at++;
    }
    return start + 1;
  }

  private reportUnterminated(what: string, closer: string): void {
    this.unterminated = true;
    this.problems
      .report("SYNTAX_ERROR", this.source.span(this.start, this.start + 1), `unterminated ${what}`)
      .hint(`close it with ${closer}`);
  }
}
