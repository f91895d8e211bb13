import type { CharStream } from "./char-stream.js";
import { Symbols } from "../symbols.js";
import { CommonTokenFactory, type Token, type TokenFactory, type TokenSource } from "./token.js";

/** Gives the tokens of a list. If the list does not end in EOF, one is made where its last token ends. */
export class ListTokenSource implements TokenSource, Iterable<Token> {
  tokenFactory: TokenFactory<Token> = CommonTokenFactory.DEFAULT;
  protected readonly tokens: readonly Token[];
  /** The place in `tokens` of the next one. */
  protected i: number = 0;
  protected eofToken: Token | null = null;
  readonly #name: string | undefined;

  constructor(tokens: Iterable<Token>, sourceName?: string) {
    this.tokens = Array.isArray(tokens) ? tokens : [...tokens];
    this.#name = sourceName;
  }

  /** The remaining tokens, without EOF. */
  *[Symbol.iterator](): IterableIterator<Token> {
    for (let token = this.nextToken(); token.type !== Symbols.EOF; token = this.nextToken()) yield token;
  }

  get line(): number {
    return this.#peek().line;
  }

  get column(): number {
    return this.#peek().column;
  }

  get inputStream(): CharStream | null {
    return (this.tokens[this.i] ?? this.tokens.at(-1))?.inputStream ?? null;
  }

  get sourceName(): string {
    return this.#name ?? this.inputStream?.getSourceName() ?? "List";
  }

  getSourceName(): string {
    return this.sourceName;
  }

  nextToken(): Token {
    const token = this.#peek();
    if (this.i < this.tokens.length) this.i++;
    return token;
  }

  #peek(): Token {
    return this.tokens[this.i] ?? (this.eofToken ??= this.#makeEof());
  }

  #makeEof(): Token {
    const last = this.tokens.at(-1);
    if (last?.type === Symbols.EOF) return last;
    const start = last === undefined || last.stop < 0 ? -1 : last.stop + 1;
    const lines = (last?.text ?? "").split("\n");
    const line = (last?.line ?? 1) + lines.length - 1;
    const column = lines.length > 1 ? [...lines.at(-1)!].length : last ? last.column + last.stop - last.start + 1 : 0;
    const stop = Math.max(-1, start - 1);
    return this.tokenFactory.create([this, this.inputStream], Symbols.EOF, "EOF", 0, start, stop, line, column);
  }
}
