import { Command, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { Symbols } from "../symbols.js";
import { Alphabet } from "./alphabet.js";
import { IntList } from "./arrays.js";
import { LexerClosure, Thread } from "./lexer-closure.js";
import { PairMap } from "./pair-map.js";
import { Header, Records } from "./records.js";

/** What lies before a state's row of edges. All but the first two are set only in accepting states. */
export const enum Row {
  /** The record of its threads. */
  Threads = -1,
  /** 1 if its edges depend on the distance from the token's start, as they do after an embedded action. */
  Measured = -2,
  /** The token type, or SKIP or MORE. */
  Type = -3,
  /** The channel to set, or -1. */
  Channel = -4,
  /** The record of the commands to run; 0 if `Type` and `Channel` say it all. */
  Commands = -5,
  Size = 5,
}

/** A cell holds a state, which is positive, or one of these, or the negated offset of a `Branch`. */
export const enum Next {
  Unknown = 0,
  Dead = -1,
}

/** A cached question to a predicate. */
const enum Branch {
  /** The predicate's edge in the ATN. */
  Edge,
  /** The slot in `branches` that leads here, or 0. */
  From,
  No,
  Yes,
  Size,
}

export interface PredicateHost {
  /** Evaluates the predicate at `edge`, with the input just past the symbol being read. */
  test(edge: number, pastSymbol: boolean): boolean;
}

const NO_OUTCOMES: ReadonlyMap<number, boolean> = /* @__PURE__ */ new Map();

/**
 * A lexer's DFA, filled on demand. `table` starts with a cell for each mode. A state is the offset of its row, which has
 * a cell for each character class, so one step is `table[state + class]`. Accepting states lie at odd offsets.
 */
export class LexerDfa {
  readonly table: IntList = new IntList();
  readonly alphabet: Alphabet;
  readonly modeCount: number;
  /** Counts additions, so that the owner knows when to look at its budget. */
  misses: number = 0;
  private readonly closure: LexerClosure;
  /** Sets of threads. A record's note is its state. */
  readonly states: Records = new Records();
  readonly branches: IntList = new IntList();
  /** The cells of measured states: by cell and distance. */
  readonly measured: PairMap = new PairMap();

  constructor(private readonly atn: ATN) {
    this.alphabet = Alphabet.of(atn);
    this.closure = new LexerClosure(atn);
    this.modeCount = atn.modeStarts.length;
    this.table.extend(this.modeCount);
    this.branches.extend(Branch.Size);
  }

  get byteSize(): number {
    const lists = this.table.data.byteLength + this.branches.data.byteLength;
    return lists + this.states.byteSize + this.links.byteSize + this.measured.byteSize;
  }

  /** Holds the records of commands, as pairs of `index, offset`. */
  get links(): Records {
    return this.closure.links;
  }

  /** The state in which `mode` starts, or `Dead`. */
  start(mode: number, host: PredicateHost): number {
    if (!(mode >= 0 && mode < this.modeCount)) throw new RangeError(`The lexer has no mode ${mode}.`);
    const next = this.table.data[mode] || this.fillStart(mode);
    return next >= Next.Dead ? next : this.ask(next, 0, mode, 0, host);
  }

  /** The state after `symbol`, or `Dead`. `offset` is the symbol's distance from the token's start. */
  step(state: number, symbol: number, offset: number, host: PredicateHost): number {
    const cell = state + this.alphabet.classOf(symbol);
    const isMeasured = this.table.data[state + Row.Measured] !== 0;
    let next = isMeasured ? this.measured.get(cell, offset) : this.table.data[cell];
    if (next === Next.Unknown) {
      next = this.compute(state, symbol, offset, 0);
      if (isMeasured) this.measured.set(cell, offset, next);
      else this.table.data[cell] = next;
    }
    return next >= Next.Dead ? next : this.ask(next, state, symbol, offset, host);
  }

  private fillStart(mode: number): number {
    const next = this.compute(0, mode, 0, 0);
    return (this.table.data[mode] = next);
  }

  /** Walks a tree of branches down to a state. */
  private ask(next: number, state: number, symbol: number, offset: number, host: PredicateHost): number {
    const { branches } = this;
    while (next < Next.Dead) {
      const slot = -next + (host.test(branches.data[-next + Branch.Edge], state !== 0) ? Branch.Yes : Branch.No);
      next = branches.data[slot];
      if (next !== Next.Unknown) continue;
      next = this.compute(state, symbol, offset, slot);
      branches.data[slot] = next;
    }
    return next;
  }

  /** From state 0, `symbol` is the mode to start. `slot` tells what the predicates have answered so far. */
  private compute(state: number, symbol: number, offset: number, slot: number): number {
    const { closure, branches } = this;
    this.misses++;
    const outcomes = slot === 0 ? NO_OUTCOMES : this.outcomesAt(slot);
    if (state === 0) closure.start(symbol, outcomes);
    else closure.step(this.states.values(this.table.data[state + Row.Threads]), symbol, offset, outcomes);

    if (closure.undecided !== 0) {
      const branch = branches.extend(Branch.Size);
      branches.data[branch + Branch.Edge] = closure.undecided;
      branches.data[branch + Branch.From] = slot;
      return -branch;
    }
    if (closure.threads.length === 0) return Next.Dead;
    const threads = this.states.of(closure.threads.data, closure.threads.length);
    return (this.states.data[threads + Header.Note] ||= this.addState(threads));
  }

  private outcomesAt(slot: number): Map<number, boolean> {
    const { data } = this.branches;
    const outcomes = new Map<number, boolean>();
    while (slot !== 0) {
      const branch = slot - (slot % Branch.Size);
      outcomes.set(data[branch + Branch.Edge], slot - branch === Branch.Yes);
      slot = data[branch + Branch.From];
    }
    return outcomes;
  }

  private addState(record: number): number {
    const { atn, table } = this;
    const { data } = this.states;
    let winner = 0;
    let isMeasured = false;
    for (let at = record, end = this.states.endOf(record); at < end; at += Thread.Size) {
      if (atn.kinds[data[at + Thread.State]] === StateKind.RuleStop) winner ||= at;
      else isMeasured ||= this.closure.hasLooseAction(data[at + Thread.Commands]);
    }

    const first = table.extend(1 + Row.Size + this.alphabet.size) + Row.Size;
    const state = (first & 1) === Number(winner !== 0) ? first : first + 1;
    table.data[state + Row.Threads] = record;
    table.data[state + Row.Measured] = Number(isMeasured);
    if (winner !== 0) {
      const type = atn.ruleToTokenType[atn.rules[data[winner + Thread.State]]];
      this.setOutcome(state, type, data[winner + Thread.Commands]);
    }
    return state;
  }

  /** Commands that only choose a type or a channel are folded into the row, so that most tokens run none. */
  private setOutcome(state: number, ruleType: number, commands: number): void {
    const pairs = commands === 0 ? [] : this.links.values(commands);
    let type = ruleType;
    let channel = -1;
    let folds = true;
    for (let i = 0; i < pairs.length; i += 2) {
      const command: Command = this.atn.commands[3 * pairs[i]];
      const argument = this.atn.commands[3 * pairs[i] + 1];
      if (command === Command.Channel && argument >= 0) channel = argument;
      else if (command === Command.Type) type = argument || ruleType;
      else if (command === Command.Skip) type = Symbols.SKIP;
      else if (command === Command.More) type = Symbols.MORE;
      else folds = false;
    }
    const { data } = this.table;
    data[state + Row.Type] = folds ? type : ruleType;
    data[state + Row.Channel] = folds ? channel : -1;
    data[state + Row.Commands] = folds ? 0 : commands;
  }
}
