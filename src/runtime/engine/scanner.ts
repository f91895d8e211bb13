import { Command, Edge } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { PredictionCache } from "./cache.js";
import { type CharStream, CharStreamImpl } from "../streams/char-stream.js";
import { CharClass } from "./alphabet.js";
import { AT_END } from "./lexer-closure.js";
import { LexerDfa, Next, Row } from "./lexer-dfa.js";
import { PairMap } from "./pair-map.js";
import type { Records } from "./records.js";
import { tick } from "./watchdog.js";
import type { Lexer } from "../recognizers/lexer.js";
import { Symbols } from "../symbols.js";

export const enum Scan {
  /** What `match` returns when no rule fits. The input is left at the character that ended the attempt. */
  NoMatch = -4,
  /** An attempt that reads this far past its token is remembered, at checkpoints this far apart. */
  Overrun = 64,
  /** How many empty matches in a row the grammar's own code is trusted with, such as one for each open block. */
  EmptyMatches = 1000,
  /** In bytes. */
  SmallDfa = 1 << 20,
}

const NEWLINE = 10;

/**
 * Finds a lexer's longest match, runs its commands, and counts lines and columns.
 *
 * A *place* is a UTF-16 offset when the input is a string, which is read directly, and an index in any other stream.
 */
export class LexerATNSimulator {
  line: number = 1;
  column: number = 0;
  /** @internal The DFA state that the last match ended in, from which coverage learns its rule. */
  $accepted: number = 0;

  #cache: PredictionCache;
  #dfa: LexerDfa;
  #input: CharStream | null = null;
  /** The input, if it can be read directly. */
  #string: CharStreamImpl | null = null;
  /** The place where the current match began. */
  #start: number = 0;
  /** Whether the current match has asked a predicate. */
  #asked: boolean = false;

  /** The first newline from `#searchedFrom` on. Most tokens end before it, and need no look at their text. */
  #nextNewline: number = -1;
  #searchedFrom: number = 0;

  /**
   * Pairs of place and state from which no token can be completed, all before `#doomedUntil`. Without them, each of many
   * unclosed comments would be read to the end of the input.
   */
  #doomed: PairMap | null = null;
  #doomedUntil: number = 0;

  #emptyAt: number = -1;
  #emptyMatchesLeft: number = 0;

  constructor(
    readonly recognizer: Lexer,
    readonly atn: ATN,
    cache: PredictionCache = PredictionCache.defaultFor(atn),
  ) {
    this.#cache = cache;
    this.#dfa = cache.part(atn, LexerDfa);
    this.#startCounting();
  }

  get cache(): PredictionCache {
    return this.#cache;
  }

  set cache(cache: PredictionCache) {
    this.#cache = cache;
    this.#renewDfa();
  }

  /** The index where the current match began. */
  get startIndex(): number {
    return this.#string?.indexAt(this.#start) ?? this.#start;
  }

  reset(): void {
    this.#startCounting();
    this.#input = this.#string = null;
    this.#renewDfa();
  }

  clearDFA(): void {
    this.#cache.drop(this.atn);
    this.#renewDfa();
  }

  /** The text of the current match. */
  getText(input: CharStream): string {
    return input.getTextFromRange(this.startIndex, input.index - 1);
  }

  /** Steps past one character, and counts it. */
  consume(input: CharStream): void {
    if (input.LA(1) === NEWLINE) {
      this.line++;
      this.column = 0;
    } else this.column++;
    input.consume();
  }

  /** Matches one rule of `mode` and returns its token type, EOF at the end of the input, or -4 if none fits. */
  match(input: CharStream, mode: number): number {
    if (input !== this.#input) this.#bind(input);
    const string = this.#string;
    const dfa = this.#dfa;
    const start = (this.#start = string !== null ? string.offset : input.index);
    this.#asked = false;
    const known = mode >>> 0 < dfa.modeCount ? dfa.table.data[mode] : 0;
    const first = known > 0 ? known : dfa.start(mode, this);
    if (string === null) return this.#matchInWindow(dfa, first, input.$window);
    if (first < 0 || start < this.#doomedUntil) return this.#matchWithCare(dfa, first);

    const { text } = string;
    const table = dfa.table.data;
    const { units } = dfa.alphabet;
    let state = first;
    let winner = 0;
    let end = start;
    let at = start;
    let pairs = 0;
    let next: number = Next.Unknown;
    for (const { length } = text; at < length;) {
      const unit = text.charCodeAt(at);
      const charClass = units[unit];
      next = table[state + charClass];
      if (next <= 0) {
        if (charClass !== CharClass.Pair) break;
        next = at + 1 < length ? table[state + dfa.alphabet.classOfPair(unit, text.charCodeAt(at + 1))] : Next.Unknown;
        if (next <= 0) break;
        at++;
        pairs++;
      }
      at++;
      state = next;
      if (state & 1) {
        winner = state;
        end = at;
      }
    }
    // All that is rare (a missing edge, a predicate, EOF, an error, an empty match) starts the token again.
    if (next !== Next.Dead || winner === 0 || at - end > Scan.Overrun) return this.#matchWithCare(dfa, first);

    tick(1 + ((end - start) >> 3));
    string.offset = end;
    const isOneLine = end <= this.#nextNewline && start >= this.#searchedFrom;
    if (isOneLine && (pairs === 0 || at === end)) this.column += end - start - pairs;
    else this.#countLines(text, start, end, pairs > 0);
    return this.#accept(dfa, winner);
  }

  /** @internal */
  test(edge: number, pastSymbol: boolean): boolean {
    const { data } = this.atn;
    this.#asked = true;
    if (!pastSymbol) return this.recognizer.sempred(null, data[edge + Edge.First], data[edge + Edge.Second]);
    const { line, column } = this;
    const place = this.#place();
    try {
      if (this.#input!.LA(1) !== Symbols.EOF) this.consume(this.#input!);
      return this.test(edge, false);
    } finally {
      this.#moveTo(place, line, column);
    }
  }

  #startCounting(): void {
    const position = this.recognizer.inputStream?.$position?.();
    this.line = position?.line ?? 1;
    this.column = position?.column ?? 0;
  }

  /** `match` for a stream that forgets. Besides all that is rare there, the window's end and any pair start it again. */
  #matchInWindow(dfa: LexerDfa, first: number, window: CharStreamImpl | undefined): number {
    if (window === undefined || first < 0) return this.#matchWithCare(dfa, first);
    const { text, offset: start } = window;
    const table = dfa.table.data;
    const { units } = dfa.alphabet;
    let winner = 0;
    let end = start;
    let next: number = Next.Unknown;
    for (let at = start, state = first; at < text.length; state = next) {
      const charClass = units[text.charCodeAt(at++)];
      next = charClass === CharClass.Pair ? Next.Unknown : table[state + charClass];
      if (next <= 0) break;
      if (next & 1) {
        winner = next;
        end = at;
      }
    }
    if (next !== Next.Dead || winner === 0) return this.#matchWithCare(dfa, first);

    tick(1);
    window.offset = end;
    this.column += end - start;
    for (let at = start; at < end; at++) {
      if (text.charCodeAt(at) !== NEWLINE) continue;
      this.line++;
      this.column = end - at - 1;
    }
    return this.#accept(dfa, winner);
  }

  #bind(input: CharStream): void {
    this.#input = input;
    this.#string = plainString(input);
    this.#nextNewline = this.#emptyAt = -1;
    this.#doomed = null;
    this.#doomedUntil = 0;
  }

  #renewDfa(): void {
    const dfa = this.#cache.part(this.atn, LexerDfa);
    if (dfa !== this.#dfa) this.#doomed = null;
    dfa.misses = 0;
    this.#dfa = dfa;
  }

  #place(): number {
    return this.#string !== null ? this.#string.offset : this.#input!.index;
  }

  #seek(place: number): void {
    if (this.#string !== null) this.#string.offset = place;
    else this.#input!.seek(place);
  }

  #moveTo(place: number, line: number, column: number): void {
    this.#seek(place);
    this.line = line;
    this.column = column;
  }

  #countLines(text: string, from: number, to: number, hasPairs: boolean): void {
    let newline = from < this.#searchedFrom || this.#nextNewline < from ? findNewline(text, from) : this.#nextNewline;
    for (; newline < to; newline = findNewline(text, from)) {
      this.line++;
      this.column = 0;
      from = newline + 1;
    }
    this.column += to - from;
    if (hasPairs) for (let at = from; at < to; at++) if (text.codePointAt(at)! > 0xffff) this.column--;
    this.#nextNewline = newline;
    this.#searchedFrom = to;
  }

  /** Matches through the stream's interface, from the state `first`, and fills the DFA on the way. */
  #matchWithCare(dfa: LexerDfa, first: number): number {
    const input = this.#input!;
    const start = this.#start;
    const marker = input.mark();
    try {
      let winner = 0;
      let end = start;
      let { line, column } = this;
      /** Pairs of place and state, at the checkpoints since `end`. */
      const trail: number[] = [];
      for (let state = first, at = start, symbol = 0; state !== Next.Dead; at = this.#place()) {
        tick(1);
        if (state & 1) {
          winner = state;
          end = at;
          ({ line, column } = this);
          if (trail.length > 0) trail.length = 0;
        } else if (winner !== 0 && at % Scan.Overrun < 2 && at - end > 2) {
          if (this.#doomed?.get(at, state)) break;
          trail.push(at, state);
        }
        if (symbol === Symbols.EOF) break;
        symbol = input.LA(1);
        state = dfa.step(state, symbol, at - start, this);
        if (state !== Next.Dead && symbol !== Symbols.EOF) this.consume(input);
      }

      if (this.#place() - end > Scan.Overrun && this.#string !== null && !this.#asked) this.#doom(trail);
      const atEof = this.#place() === start && input.LA(1) === Symbols.EOF;
      if (winner === 0 || (end === start && !this.#allowEmpty(dfa, winner, atEof))) {
        return atEof ? Symbols.EOF : Scan.NoMatch;
      }
      this.#moveTo(end, line, column);
      return this.#accept(dfa, winner);
    } finally {
      input.release(marker);
      // What is known to be doomed goes with the DFA, so a small one outlasts its budget while that is of use.
      const isNeeded = start < this.#doomedUntil && dfa.byteSize < Scan.SmallDfa;
      if (dfa.misses !== 0 && !isNeeded) this.#renewDfa();
    }
  }

  #doom(trail: readonly number[]): void {
    if (this.#start >= this.#doomedUntil || this.#doomed === null) this.#doomed = new PairMap();
    for (let i = 0; i < trail.length; i += 2) this.#doomed.set(trail[i], trail[i + 1], 1);
    this.#doomedUntil = Math.max(this.#doomedUntil, this.#place());
  }

  /** An empty match counts only while something may change before the next, which would otherwise be the same for ever. */
  #allowEmpty(dfa: LexerDfa, winner: number, atEof: boolean): boolean {
    const lexer = this.recognizer;
    const commands = dfa.table.data[winner + Row.Commands];
    if (commands === 0 && atEof) return dfa.table.data[winner + Row.Type] !== Symbols.MORE;
    const pairs = commands === 0 ? [] : [...dfa.links.values(commands)];
    const hasAction = pairs.some((index, i) => i % 2 === 0 && this.atn.commands[3 * index] === Command.Custom);
    const runsCode = hasAction || this.#asked || lexer.$isSteered();
    if (commands === 0 && !runsCode) return false;
    if (this.#emptyAt !== this.#start) {
      this.#emptyAt = this.#start;
      this.#emptyMatchesLeft = (lexer.modeStack.length + 1) * this.atn.modeStarts.length + Scan.EmptyMatches;
    }
    return --this.#emptyMatchesLeft >= (runsCode ? 0 : Scan.EmptyMatches);
  }

  #accept(dfa: LexerDfa, state: number): number {
    const table = dfa.table.data;
    this.$accepted = state;
    if (table[state + Row.Channel] >= 0) this.recognizer.channel = table[state + Row.Channel];
    if (table[state + Row.Commands] !== 0) this.#runCommands(dfa.links, table[state + Row.Commands]);
    return table[state + Row.Type];
  }

  #runCommands(links: Records, record: number): void {
    const lexer = this.recognizer;
    const { commands } = this.atn;
    for (let at = record, end = links.endOf(record); at < end; at += 2) {
      const command = 3 * links.data[at];
      const argument = commands[command + 1];
      switch (commands[command] as Command) {
        case Command.Channel:
          lexer.channel = argument;
          break;
        case Command.Custom:
          this.#runAction(argument, commands[command + 2], links.data[at + 1]);
          break;
        case Command.Mode:
          lexer.mode = argument;
          break;
        case Command.More:
          lexer.more();
          break;
        case Command.PopMode:
          lexer.popMode();
          break;
        case Command.PushMode:
          lexer.pushMode(argument);
          break;
        case Command.Skip:
          lexer.skip();
          break;
        case Command.Type:
          lexer.type = argument;
      }
    }
  }

  /** An action sees the input at its own place in the rule. */
  #runAction(rule: number, action: number, offset: number): void {
    if (offset === AT_END) return this.recognizer.action(null, rule, action);
    const end = this.#place();
    this.#seek(this.#start + offset);
    try {
      this.recognizer.action(null, rule, action);
    } finally {
      this.#seek(end);
    }
  }
}

/** The stream, if its text can be read directly: a subclass may show the lexer other characters, to fold case. */
export function plainString(input: CharStream): CharStreamImpl | null {
  return input instanceof CharStreamImpl && input.LA === CharStreamImpl.prototype.LA ? input : null;
}

function findNewline(text: string, from: number): number {
  const at = text.indexOf("\n", from);
  return at < 0 ? text.length : at;
}
