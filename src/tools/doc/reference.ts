/** What a reference lists, where each thing is, and what refers to it. */
import type { Recognizer } from "../../compiler/index.js";
import { DEFAULT_MODE, isWritten, tokenType, type Rule, type Unit } from "../../grammar/model.js";
import type { Span } from "../../syntax/source.js";
import { Symbols } from "../../runtime/symbols.js";
import { piecesOf, type Piece } from "./pieces.js";
import { dialectOf } from "../../dialects/index.js";

/** What a link can lead to. */
export interface Target {
  readonly kind: "rule" | "token" | "fragment";
  readonly anchor: string;
  readonly usedBy: Set<RuleEntry>;
}

export interface RuleEntry extends Target {
  readonly rule: Rule;
  readonly part: Part;
  /** Its text, with the comments that touch it. */
  readonly pieces: readonly Piece[];
  /** Whether another part has a rule of its name. */
  hasNamesake?: boolean;
}

/** A row of a token table. */
export interface TokenEntry extends Target {
  readonly type: number;
  readonly name?: string;
  literal?: string;
  /** The lexer rule of its name. Links to the token lead there. */
  readonly entry?: RuleEntry;
  /** How parser rules first mention it. */
  spelling?: string;
}

/** The tokens of a lexer and of the parsers that read it. */
export interface TokenTable {
  readonly name: string;
  readonly anchor: string;
  readonly tokens: TokenEntry[];
}

/** Gives out ids. The first to ask gets the plain one, and a later one's also names its grammar. */
class Anchors {
  private readonly taken = new Set<string>();

  claim(id: string, owner: string): string {
    let anchor = id;
    for (let n = 1; this.taken.has(anchor); n++) anchor = `${id}-${owner}${n > 1 ? `-${n}` : ""}`;
    this.taken.add(anchor);
    return anchor;
  }
}

/** A lexer, a parser or a tree parser. */
export class Part {
  readonly unit: Unit;
  /** Its grammar's. */
  readonly name: string;
  readonly anchor: string;
  readonly entries = new Map<string, RuleEntry>();
  /** The anchor of each mode that has rules. The default mode's is the part's own. */
  readonly modes = new Map<string, string>();
  /** By type. */
  readonly tokens = new Map<number, TokenEntry>();
  /** For a parser. */
  lexer?: Part;

  constructor(
    readonly recognizer: Recognizer,
    anchors: Anchors,
  ) {
    const unit = (this.unit = asWritten(recognizer.unit));
    this.name = unit.file.name.text;
    this.anchor = anchors.claim(`grammar-${unit.name}`, unit.kind);
    this.modes.set(DEFAULT_MODE, this.anchor);
    for (const rule of unit.rules.filter(isWritten)) {
      const { name, mode, fragment } = rule;
      if (!this.modes.has(mode)) this.modes.set(mode, anchors.claim(`mode-${mode}`, unit.name));
      this.entries.set(name.text, {
        kind: unit.kind === "parser" ? "rule" : fragment ? "fragment" : "token",
        anchor: anchors.claim(`rule-${name.text}`, unit.name),
        usedBy: new Set(),
        rule,
        part: this,
        pieces: piecesOf(extentOf(rule), name.span),
      });
    }
  }

  /** What a name, or a literal as the vocabulary spells it, stands for in this part's rules. */
  resolve(key: string): Target | undefined {
    const token = this.tokenOf(key);
    return this.entries.get(key) ?? token?.entry ?? token;
  }

  targetOf(piece: Piece): Target | undefined {
    const key = this.keyOf(piece);
    return key === undefined ? undefined : this.resolve(key);
  }

  /** Enters this part's rules as users of what they mention. */
  recordUses(): void {
    for (const entry of this.entries.values()) {
      for (const piece of entry.pieces) {
        const key = this.keyOf(piece);
        if (key === undefined) continue;
        this.resolve(key)?.usedBy.add(entry);
        const token = this.tokenOf(key);
        if (token && this.unit.kind === "parser") token.spelling ??= piece.text;
      }
    }
  }

  /** In a lexer a literal is characters, not a token. */
  private keyOf({ role, text, key }: Piece): string | undefined {
    return role === "reference" ? text : role === "literal" && this.unit.kind === "parser" ? key : undefined;
  }

  private tokenOf(key: string): TokenEntry | undefined {
    const type = tokenType(this.unit.vocabulary, key);
    return type === undefined ? undefined : this.tokens.get(type);
  }
}

export class Reference {
  /** Parsers, then tree parsers, then lexers. */
  readonly parts: readonly Part[];
  readonly tables: TokenTable[] = [];
  private readonly anchors = new Anchors();

  /** Of the grammars that were only found through `tokenVocab`, just the lexers are listed. */
  constructor(recognizers: readonly Recognizer[]) {
    const given = recognizers.filter(({ dependency }) => !dependency);
    const rank = ({ kind, unit }: Recognizer): number => (kind === "lexer" ? 2 : unit.file.tree ? 1 : 0);
    const listed = [...new Set([...given, ...given.flatMap(({ lexer }) => lexer ?? [])])];
    this.parts = listed.sort((a, b) => rank(a) - rank(b)).map((recognizer) => new Part(recognizer, this.anchors));

    const lexers = this.parts.filter(({ unit }) => unit.kind === "lexer");
    const parsers = this.parts.filter(({ unit }) => unit.kind === "parser");
    for (const parser of parsers) {
      const { lexer, unit } = parser.recognizer;
      // An ANTLR 2 tree parser names no lexer, but shares a vocabulary with one.
      const fits = (other: Part): boolean => unit.file.linkage !== undefined && sharesVocabulary(unit, other.unit);
      parser.lexer = lexers.find((other) => (lexer ? other.recognizer === lexer : fits(other)));
    }
    for (const owner of [...lexers, ...parsers.filter(({ lexer }) => !lexer)]) {
      this.addTable(owner, [owner, ...parsers.filter(({ lexer }) => lexer === owner)]);
    }
    for (const part of this.parts) part.recordUses();
    this.findNamesakes();
  }

  private findNamesakes(): void {
    const earlier = new Map<string, RuleEntry>();
    for (const [name, entry] of this.parts.flatMap(({ entries }) => [...entries])) {
      const namesake = earlier.get(name);
      if (namesake) namesake.hasNamesake = entry.hasNamesake = true;
      earlier.set(name, entry);
    }
  }

  private addTable(owner: Part, users: readonly Part[]): void {
    const { name: title } = owner.unit;
    const byType = new Map<number, TokenEntry[]>();
    for (const part of users) {
      const { symbolicNames, literalNames, maxTokenType } = part.unit.vocabulary;
      for (let type: number = Symbols.EOF; type <= maxTokenType; type++) {
        const name = type === Symbols.EOF ? "EOF" : (symbolicNames[type] ?? undefined);
        const literal = literalNames[type] ?? undefined;
        if (name === undefined && literal === undefined) continue;
        // Two parsers may each have given the next free type to a token of their own.
        const rows = byType.get(type) ?? [];
        let token = rows.find((row) => (name === undefined ? row.literal === literal : row.name === name));
        if (!token) {
          const anchor = this.anchors.claim(`token-${name ?? type}`, title);
          const entry = name === undefined ? undefined : owner.entries.get(name);
          token = { kind: "token", anchor, usedBy: entry?.usedBy ?? new Set(), type, name, entry };
          byType.set(type, [...rows, token]);
        }
        token.literal ??= literal;
        part.tokens.set(type, token);
      }
    }
    const tokens = [...byType.values()].flat().sort((a, b) => a.type - b.type);
    this.tables.push({ name: title, anchor: this.anchors.claim("tokens", title), tokens });
  }
}

/** Either may have added tokens to the vocabulary that both began with. */
function sharesVocabulary({ vocabulary: { names } }: Unit, lexer: Unit): boolean {
  const common = [...lexer.vocabulary.names].filter(([name]) => name !== "EOF" && names.has(name));
  return common.length > 0 && common.every(([name, type]) => names.get(name) === type);
}

/** A rule's text with its indentation, the `//` lines right above it, and a `//` comment after it on its last line. */
function extentOf({ span, name, alias }: Rule): Span {
  const { source } = span;
  const { text } = source;
  if (alias) return source.span(name.span.start, span.end);
  let { start } = span;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  if (start > 0 && text[start - 1] !== "\n") start = span.start;
  else {
    const lineAbove = (): number => (start > 1 ? text.lastIndexOf("\n", start - 2) + 1 : 0);
    const isComment = (line: string): boolean => /^\s*\/\//.test(line) && !line.includes("*/");
    while (start > 0 && isComment(text.slice(lineAbove(), start))) start = lineAbove();
  }
  const trailing = /[ \t]*\/\/[^\r\n]*/y;
  trailing.lastIndex = span.end;
  return source.span(start, trailing.test(text) ? trailing.lastIndex : span.end);
}

/** The unit with the alternatives and calls of its text. To a parser's rules, lowering only adds predicates. */
function asWritten(unit: Unit): Unit {
  const rules = unit.kind === "lexer" && dialectOf(unit.file).writtenLexerRules?.(unit);
  return rules ? { ...unit, rules, ruleByName: new Map(rules.map((rule) => [rule.name.text, rule])) } : unit;
}
