import { Symbols } from "./symbols.js";

type Names = readonly (string | null)[];

/** The names of a grammar's token types. */
export class Vocabulary {
  static readonly EMPTY_NAMES: string[] = [];
  static readonly EMPTY_VOCABULARY: Vocabulary = /* @__PURE__ */ new Vocabulary([], []);

  readonly maxTokenType: number;
  private readonly displayNames: Names;

  constructor(
    private readonly literalNames: Names,
    private readonly symbolicNames: Names,
    displayNames?: Names | null,
  ) {
    this.displayNames = displayNames ?? [];
    this.maxTokenType = Math.max(literalNames.length, symbolicNames.length, this.displayNames.length) - 1;
  }

  /** From one list in which quoted entries are literals, and capitalised ones symbolic names. */
  static fromTokenNames(tokenNames: Names | null): Vocabulary {
    if (!tokenNames?.length) return Vocabulary.EMPTY_VOCABULARY;
    const matching = (form: RegExp): Names => tokenNames.map((name) => (name && form.test(name) ? name : null));
    return new Vocabulary(matching(/^'/), matching(/^\p{Lu}/u), tokenNames);
  }

  getMaxTokenType(): number {
    return this.maxTokenType;
  }

  getLiteralName(tokenType: number): string | null {
    return this.literalNames[tokenType] ?? null;
  }

  getSymbolicName(tokenType: number): string | null {
    return tokenType === Symbols.EOF ? "EOF" : (this.symbolicNames[tokenType] ?? null);
  }

  /** The literal if there is one, else the symbolic name, else the number. */
  getDisplayName(tokenType: number): string {
    return (
      this.displayNames[tokenType] ??
      this.getLiteralName(tokenType) ??
      this.getSymbolicName(tokenType) ??
      `${tokenType}`
    );
  }

  getLiteralNames(): (string | null)[] {
    return [...this.literalNames];
  }

  getSymbolicNames(): (string | null)[] {
    return [...this.symbolicNames];
  }

  getDisplayNames(): (string | null)[] {
    return [...this.displayNames];
  }
}
