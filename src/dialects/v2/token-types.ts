/** ANTLR 2's vocabularies: how they number tokens, and their `NameTokenTypes.txt` files. */
import { Symbols } from "../../runtime/symbols.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { quoteText } from "../../syntax/escapes.js";
import { optionNamed, optionValue, type Vocabulary } from "../../grammar/model.js";
import { isTokenName, type TokenKind } from "../../syntax/scanner.js";
import { textOf, type SourceFile } from "../../syntax/source.js";
import type { Grammar } from "./inheritance.js";
import { scan } from "./scanner.js";
import { descendants, type Text } from "./syntax.js";

/** The lower types are ANTLR 2's own. */
const FIRST_TYPE = 4;
/** Types index arrays, so a slip of the finger must not ask for a huge one. */
const MAX_TYPE = 1_000_000;

export interface TokenType {
  readonly type: number;
  name?: string;
  /** The text that makes a token this type, and its spelling with double quotes. */
  literal?: { readonly value: string; readonly spelling: string };
  /** With its quotes. */
  paraphrase?: string;
}

/** One vocabulary, to which several classes of a file may add. */
export class TokenTypes {
  readonly all: TokenType[] = [];
  readonly byName = new Map<string, TokenType>();
  readonly byLiteral = new Map<string, TokenType>();
  private next = FIRST_TYPE;

  constructor(
    readonly name: string,
    /** The vocabulary that this one began as. */
    readonly imported?: TokenTypes,
  ) {
    for (const token of imported?.all ?? []) this.add({ ...token });
  }

  /** A token-types file has its name, and then `NAME=4`, `NAME("paraphrase")=4`, `"if"=4` or `NAME="if"=4`. */
  static read(source: SourceFile, diagnostics: Diagnostics): TokenTypes {
    const tokens = scan(source);
    let at = 0;
    const take = (...kinds: TokenKind[]): typeof tokens | undefined =>
      kinds.every((kind, i) => tokens[at + i]?.kind === kind) ? tokens.slice(at, (at += kinds.length)) : undefined;

    const types = new TokenTypes(take("name")?.[0].value ?? "");
    while (!take("end")) {
      const span = tokens[at];
      const name = take("name")?.[0].value;
      const paraphrase = take("(", "string", ")")?.[1];
      const literal = name === undefined ? take("string")?.[0] : take("=", "string")?.[1];
      const type = Number(take("=", "integer")?.[1].value);
      if (!(type <= MAX_TYPE) || (name === undefined && !literal)) {
        diagnostics
          .report("TOKENS_FILE_SYNTAX_ERROR", span, source.name, source.position(span.start).line)
          .hint(`after the vocabulary's name, each line is NAME=type or "literal"=type, with a type up to ${MAX_TYPE}`);
        break;
      }
      types.add({
        type,
        name,
        literal: literal && { value: literal.value, spelling: textOf(literal) },
        paraphrase: paraphrase && textOf(paraphrase),
      });
    }
    return types;
  }

  /** Numbers what a class mentions, in the order of its text. A lexer's strings and calls are not tokens. */
  declare({ kind, file, tokens, rules }: Grammar): void {
    const prefix = optionValue(file.options, "mangleLiteralPrefix") ?? "LITERAL_";
    for (const { name, literal } of tokens) {
      if (literal) this.literal(literal, prefix, name?.text);
      else if (name) this.named(name.text);
    }
    for (const { name, body } of rules) {
      if (kind === "Lexer") {
        const paraphrase = optionNamed(body.options, "paraphrase")?.value;
        const token = this.named(name.text);
        if (paraphrase?.kind === "string") token.paraphrase = textOf(paraphrase.span);
        continue;
      }
      for (const element of descendants(body)) {
        if (element.kind === "string") this.literal(element, prefix);
        else if (element.kind === "reference" && isTokenName(element.name) && element.name !== "EOF") {
          this.named(element.name);
        }
      }
    }
  }

  /** The type that a lexer's code means by a name. A token called `SKIP` hides ANTLR 2's own, but for `Token.SKIP`. */
  typeInCode(name: string, qualifier: string | undefined): number | undefined {
    const type = qualifier === "Token" || qualifier === "antlr" ? undefined : this.byName.get(name)?.type;
    return type ?? (name === "SKIP" ? Symbols.SKIP : undefined);
  }

  descendsFrom(other: TokenTypes): boolean {
    return this === other || (this.imported?.descendsFrom(other) ?? false);
  }

  /** The text of `NameTokenTypes.txt`. */
  toString(): string {
    const lines = this.sorted().map(({ type, name, literal, paraphrase }) => {
      if (literal) return `${name === undefined ? "" : `${name}=`}${literal.spelling}=${type}\n`;
      return `${name}${paraphrase === undefined ? "" : `(${paraphrase})`}=${type}\n`;
    });
    return `${this.name}    // output token vocab name\n${lines.join("")}`;
  }

  /** @param aliases More names, which are not shown: those of the lexer rules that are made for literals. */
  toVocabulary(aliases: Iterable<readonly [string, number]> = []): Vocabulary {
    const names = new Map<string, number>([["EOF", Symbols.EOF]]);
    const literals = new Map<string, number>();
    const literalNames = new Array<string | null>(this.next).fill(null);
    const symbolicNames = [...literalNames];
    for (const { type, name, literal } of this.sorted()) {
      if (name !== undefined && name !== "EOF") names.set((symbolicNames[type] = name), type);
      if (literal) literals.set((literalNames[type] = quoteText(literal.value)), type);
    }
    for (const [name, type] of aliases) names.set(name, type);
    const maxTokenType = this.next - 1;
    return { names, literals, channels: new Map(), maxTokenType, literalNames, symbolicNames, implicit: new Set() };
  }

  private sorted(): TokenType[] {
    return this.all.toSorted((a, b) => a.type - b.type);
  }

  private named(name: string): TokenType {
    if (name === "EOF") return this.index({ type: Symbols.EOF, name });
    return this.byName.get(name) ?? this.add({ type: this.next, name });
  }

  /** A literal keeps the first name that it is given. Until then, a word has one such as `LITERAL_if`. */
  private literal({ value, span }: Text, prefix: string, name?: string): void {
    const known = this.byLiteral.get(value) ?? (name === undefined ? undefined : this.byName.get(name));
    const token = known ?? this.add({ type: this.next });
    token.literal ??= { value, spelling: textOf(span) };
    if (token.name === undefined || token.name === prefix + value) {
      token.name = name ?? (/^[A-Za-z_]*$/.test(value) ? prefix + value : undefined);
    }
    this.index(token);
  }

  private add(token: TokenType): TokenType {
    this.all.push(token);
    this.next = Math.max(this.next, token.type + 1);
    return this.index(token);
  }

  private index(token: TokenType): TokenType {
    if (token.name !== undefined) this.byName.set(token.name, token);
    if (token.literal) this.byLiteral.set(token.literal.value, token);
    return token;
  }
}
