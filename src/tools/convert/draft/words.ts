/** The tokens of an ANTLR 2 or 3 file, with the gaps between them. The file's reader has found no syntax error in it. */
import { Diagnostics } from "../../../syntax/diagnostics.js";
import type { SourceFile, Span } from "../../../syntax/source.js";
import { scan } from "../../../dialects/v2/scanner.js";
import { Tokens } from "../../../dialects/v3/tokens.js";
import { hasComment, type Gap, type Word } from "./draft.js";

export type OldDialect = 2 | 3;

interface Token {
  readonly kind: string;
  readonly span: Span;
  readonly value: string;
}

const TRAILING_COMMENTS = /^(?:[ \t]*\/\*(?:[^*\r\n]|\*(?!\/))*\*\/)*(?:[ \t]*\/\/[^\r\n]*)?(?=[ \t]*(?:[\r\n]|$))/;

/** Whatever else stands between two tokens is what ANTLR 3 passes over. */
const STRAY_OR_COMMENT = /(\/\/.*|\/\*[^]*?(?:\*\/|$)|[ \t\r\n\f])|-\S|[^]/gu;

export class Words {
  /** The gaps with comments that have been passed. */
  readonly comments: Gap[] = [];
  /** The names of the grammar and of its imports. */
  readonly grammars: string[] = [];
  /** Whether the file is a tree grammar of ANTLR 3, in which `^(` always opens a pattern. */
  isTree = false;
  private readonly tokens: readonly Token[];
  private at: number;
  /** Where the gap before the current token starts. */
  private done: number;

  /** Starts at the first token from `offset`, which is the end of a token or 0. */
  constructor(
    readonly source: SourceFile,
    readonly dialect: OldDialect,
    offset: number = 0,
  ) {
    this.tokens = dialect === 2 ? scan(source).tokens : scanVersion3(source);
    this.at = this.tokens.findIndex(({ span }) => span.start >= offset);
    this.done = offset === 0 && source.text.startsWith("\uFEFF") ? 1 : offset;
  }

  peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  /** Whether the token is of one of these kinds. */
  is(...kinds: string[]): boolean {
    return kinds.includes(this.peek().kind);
  }

  isWord(...words: string[]): boolean {
    const { start, end } = this.peek().span;
    return words.includes(this.source.text.slice(start, end));
  }

  /** Whether the token follows the last one with nothing between them. */
  get isAttached(): boolean {
    return this.done === this.peek().span.start;
  }

  next(): Word {
    if (this.at === this.tokens.length) throw new Error(`the converter has lost its place in ${this.source.name}`);
    const { span, value } = this.tokens[this.at++];
    const lead = this.gap(span.start);
    this.done = span.end;
    return { lead, text: this.source.text.slice(span.start, span.end), span, value };
  }

  take(kind: string): Word | undefined {
    return this.is(kind) ? this.next() : undefined;
  }

  /** The words before the next token of one of these kinds, as one. */
  upTo(...kinds: string[]): Word {
    const first = this.next();
    while (!this.is(...kinds)) {
      const { lead, text } = this.next();
      first.text += (lead.text && " ") + text;
    }
    return { ...first, span: this.spanFrom(first.span) };
  }

  /** The comments between the last token and the end of its line. */
  trail(): Gap | undefined {
    const found = TRAILING_COMMENTS.exec(this.source.text.slice(this.done, this.peek().span.start))?.[0];
    return found ? this.gap(this.done + found.length) : undefined;
  }

  spanFrom({ start }: Span): Span {
    return this.source.span(start, Math.max(start, this.done));
  }

  private gap(end: number): Gap {
    const written = this.source.text.slice(this.done, end);
    const text =
      this.dialect === 3 ? written.replace(STRAY_OR_COMMENT, (_, comment = "") => comment as string) : written;
    const gap = { text: written && (text || " "), span: this.source.span(this.done, end) };
    if (hasComment(gap)) this.comments.push(gap);
    this.done = end;
    return gap;
  }
}

function scanVersion3(source: SourceFile): Token[] {
  const input = new Tokens(source, new Diagnostics());
  const tokens: Token[] = [];
  while (tokens.at(-1)?.kind !== "end") {
    const { kind, value, start } = input;
    const span = input.span();
    if (input.takeArrow()) tokens.push({ kind: "=>", span: input.spanFrom(start), value: "" });
    else {
      tokens.push({ kind: input.atWord("scope") ? "scope" : kind, span, value });
      input.next();
    }
  }
  return tokens;
}
