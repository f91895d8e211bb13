/** What `$text`, `$type` and labels stand for in the actions of an ANTLR 3 lexer. */
import type { Lexer } from "../recognizers/lexer.js";
import { Symbols } from "../symbols.js";
import type { Token } from "../streams/token.js";

/** The token that a lexer is making, under the names that `Token` has. */
export class TokenUnderWay {
  readonly tokenIndex: number = -1;

  constructor(
    private readonly lexer: Lexer,
    private readonly ruleType: number,
  ) {}

  get text(): string {
    return this.lexer.text;
  }

  set text(text: string) {
    this.lexer.text = text;
  }

  get type(): number {
    return this.lexer.type === Symbols.INVALID ? this.ruleType : this.lexer.type;
  }

  set type(type: number) {
    this.lexer.type = type;
  }

  get channel(): number {
    return this.lexer.channel;
  }

  set channel(channel: number) {
    this.lexer.channel = channel;
  }

  get line(): number {
    return this.lexer["currentTokenStartLine"];
  }

  get column(): number {
    return this.lexer["currentTokenColumn"];
  }

  get start(): number {
    return this.lexer.tokenStartCharIndex;
  }

  get stop(): number {
    return this.lexer.getCharIndex() - 1;
  }
}

export function $currentToken(lexer: Lexer, ruleType: number): TokenUnderWay {
  return new TokenUnderWay(lexer, ruleType);
}

/** What the labels of one token have matched. */
interface Labels {
  readonly token: TokenUnderWay["start"];
  readonly input: Lexer["inputStream"];
  readonly starts: Map<string, number>;
  readonly matches: Map<string, Token[]>;
}

const labelsByLexer = /* @__PURE__ */ new WeakMap<Lexer, Labels>();

function labelsOf(lexer: Lexer): Labels {
  const { tokenStartCharIndex: token, inputStream: input } = lexer;
  let labels = labelsByLexer.get(lexer);
  if (labels?.token !== token || labels.input !== input) {
    labelsByLexer.set(lexer, (labels = { token, input, starts: new Map(), matches: new Map() }));
  }
  return labels;
}

/** An action before a labelled element. Actions see the input at their own place in the token. */
export function $beginLabel(lexer: Lexer, label: string): void {
  labelsOf(lexer).starts.set(label, lexer.getCharIndex());
}

/** An action after a labelled element. */
export function $endLabel(lexer: Lexer, label: string, type: number): void {
  const { token, input, starts, matches } = labelsOf(lexer);
  const start = starts.get(label)!;
  const stop = lexer.getCharIndex() - 1;
  let { line, column } = $currentToken(lexer, type);
  for (const character of input.getTextFromRange(token, start - 1)) {
    [line, column] = character === "\n" ? [line + 1, 0] : [line, column + 1];
  }
  const text = input.getTextFromRange(start, stop);
  if (!matches.has(label)) matches.set(label, []);
  matches.get(label)!.push(lexer.tokenFactory.create([lexer, input], type, text, 0, start, stop, line, column));
}

export function $labelledTokens(lexer: Lexer, label: string): Token[] {
  return labelsOf(lexer).matches.get(label) ?? [];
}

export function $labelledToken(lexer: Lexer, label: string): Token | null {
  return $labelledTokens(lexer, label).at(-1) ?? null;
}

/** The code point, or 0 if the label has matched nothing. */
export function $labelledCharacter(lexer: Lexer, label: string): number {
  return $labelledToken(lexer, label)?.text?.codePointAt(0) ?? 0;
}
