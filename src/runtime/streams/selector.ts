import type { CharStream } from "./char-stream.js";
import { Symbols } from "../symbols.js";
import type { Token, TokenFactory, TokenSource } from "./token.js";

/** What `retry` throws. It passes through the lexer whose action called it. */
class Retry extends Error {
  constructor(readonly selector: object) {
    super("retry() works only in an action of a lexer that the selector is running.");
  }
}

/**
 * One source of tokens made of several named lexers, of which one is selected at a time. Each lexer counts only the lines
 * that it reads itself, so one that takes over an input is first given the line and column that the last one reached.
 */
export class TokenSourceSelector<Name extends string = string> implements TokenSource, Iterable<Token> {
  readonly #sources: ReadonlyMap<string, TokenSource>;
  #selected: Name;
  readonly #outer: Name[] = [];
  /** By input: the source that read from it last. */
  readonly #readers: WeakMap<CharStream, TokenSource> = new WeakMap();

  /** @param initial Default: the first source. */
  constructor(sources: Readonly<Record<Name, TokenSource>>, initial?: Name & {}) {
    this.#sources = new Map(Object.entries<TokenSource>(sources));
    this.#selected = this.#known(initial ?? (Object.keys(sources)[0] as Name));
  }

  /** The remaining tokens, without EOF. */
  *[Symbol.iterator](): IterableIterator<Token> {
    for (let token = this.nextToken(); token.type !== Symbols.EOF; token = this.nextToken()) yield token;
  }

  get selected(): Name {
    return this.#selected;
  }

  /** The selected source. */
  get current(): TokenSource {
    return this.#sources.get(this.#selected)!;
  }

  get line(): number {
    return this.#lastReader().line;
  }

  set line(line: number) {
    this.#lastReader().line = line;
  }

  get column(): number {
    return this.#lastReader().column;
  }

  set column(column: number) {
    this.#lastReader().column = column;
  }

  get inputStream(): CharStream | null {
    return this.current.inputStream;
  }

  get sourceName(): string {
    return this.current.sourceName;
  }

  get tokenFactory(): TokenFactory<Token> {
    return this.current.tokenFactory;
  }

  /** Sets that of all sources. */
  set tokenFactory(factory: TokenFactory<Token>) {
    for (const source of this.#sources.values()) source.tokenFactory = factory;
  }

  /** Takes the next token from this source. A token that is being matched is still the old source's. */
  select(name: Name): void {
    this.#selected = this.#known(name);
  }

  /** Like `select`, until the matching `pop`. */
  push(name: Name): void {
    const outer = this.#selected;
    this.select(name);
    this.#outer.push(outer);
  }

  pop(): void {
    if (this.#outer.length === 0) throw new Error("There is no token source to return to.");
    this.#selected = this.#outer.pop()!;
  }

  /** In a lexer's action: drops the current match. Use it, not `skip`, which would go on with the same lexer. */
  retry(): never {
    throw new Retry(this);
  }

  nextToken(): Token {
    for (;;) {
      try {
        return this.#takeOver().nextToken();
      } catch (e) {
        if (!(e instanceof Retry && e.selector === this)) throw e;
      }
    }
  }

  #lastReader(): TokenSource {
    const { current } = this;
    return (current.inputStream && this.#readers.get(current.inputStream)) ?? current;
  }

  #takeOver(): TokenSource {
    const { current } = this;
    const last = this.#lastReader();
    if (last !== current) {
      current.line = last.line;
      current.column = last.column;
    }
    if (current.inputStream !== null) this.#readers.set(current.inputStream, current);
    return current;
  }

  #known(name: Name): Name {
    if (this.#sources.has(name)) return name;
    throw new RangeError(`There is no token source named ${name}, only: ${[...this.#sources.keys()].join(", ")}.`);
  }
}
