/**
 * Finds the inputs that an old lexer and its port begin with different tokens. An old lexer commits itself early where
 * ANTLR 4 takes the longest match, and a readable port ignores that, since it seldom matters. Whether it does is decided
 * here, by a breadth-first search of the product of the two automata. So each example is a shortest one.
 */
import type { IntervalSet } from "../../../runtime/interval-set.js";
import { Symbols } from "../../../runtime/symbols.js";
import { advance, atEnd, idOf, type Condition, type Conditions } from "./conditions.js";
import { typeOf, type FirstToken, type Front, type Outcome, type Paths } from "./paths.js";

/** Bounds the time that a lexer can take, in states visited. */
const MAX_WORK = 1_500_000;
/** Rules that call themselves, as for nested comments, are followed this deep. */
const MAX_DEPTH = 1;

export interface Side {
  readonly paths: Paths;
  /** The same on both sides for the same kind of token. */
  nameOf(type: number): string;
}

export interface Difference {
  readonly input: string;
  readonly before: FirstToken | undefined;
  readonly after: FirstToken | undefined;
}

/** A token that the old lexer gives if its condition holds and no earlier one's does. */
interface Candidate {
  readonly condition: Condition;
  /** Whether it is the port's longest match so far. */
  readonly agrees: boolean;
}

interface Pair {
  readonly input: string;
  readonly before: Front;
  readonly after: Front;
  readonly candidates: readonly Candidate[];
  readonly hasMatch: boolean;
}

/** At most one difference for each rule of the old lexer. */
export function compareLexers(
  old: Side,
  port: Side,
  alphabet: IntervalSet,
): { differences: Difference[]; isComplete: boolean } {
  const symbols = representatives([...old.paths.sets, ...port.paths.sets], alphabet);
  const describe = ({ nameOf }: Side, outcome: Outcome, text: string): string =>
    outcome.type === Symbols.SKIP ? "" : `${nameOf(typeOf(outcome, text))} ${outcome.channel}`;

  const step = (pair: Pair, symbol: number): Pair => {
    const input = symbol === Symbols.EOF ? pair.input : pair.input + String.fromCodePoint(symbol);
    const [before, after] = [old.paths.step(pair.before, symbol), port.paths.step(pair.after, symbol)];
    const match = after.matches.length > 0 ? describe(port, after.matches[0].outcome, input) : undefined;
    const candidates = simplify(
      [
        ...before.matches.map(({ condition, outcome }) => ({
          condition,
          agrees: describe(old, outcome, input) === match,
        })),
        ...pair.candidates.map(({ condition, agrees }) => ({
          condition: advance(condition, symbol),
          agrees: agrees && match === undefined,
        })),
      ],
      old.paths.conditions,
    );
    return { input, before, after, candidates, hasMatch: pair.hasMatch || match !== undefined };
  };

  const differences = new Map<string, Difference>();
  const pairs = new Map<string, Pair>([
    ["", { input: "", before: old.paths.start, after: port.paths.start, candidates: [], hasMatch: false }],
  ]);
  const isOver = (): boolean => old.paths.work + port.paths.work + 30 * pairs.size > MAX_WORK;
  for (const pair of pairs.values()) {
    const { input } = pair;
    const { candidates, hasMatch } = step(pair, Symbols.EOF);
    if (input && !(candidates.find(({ condition }) => atEnd(condition))?.agrees ?? !hasMatch)) {
      const [before, after] = [old, port].map(({ paths }) => paths.firstToken(input));
      const key = before ? `${before.rule}` : `new ${after?.rule}`;
      if (!differences.has(key)) differences.set(key, { input, before, after });
    }
    if (Math.max(pair.before.depth, pair.after.depth) > MAX_DEPTH) continue;
    if (pair.candidates.some(({ condition }) => typeof condition !== "boolean" && condition.depth > MAX_DEPTH))
      continue;
    for (const symbol of distinctAt(pair, symbols)) {
      const next = step(pair, symbol);
      const key = keyOf(next);
      if (!pairs.has(key)) pairs.set(key, next);
    }
    if (isOver()) break;
  }
  return { differences: [...differences.values()], isComplete: !isOver() };
}

/** One of each group of characters that lead to the same pair. */
function distinctAt({ before, after, candidates }: Pair, symbols: readonly number[]): number[] {
  const asked = candidates.flatMap(({ condition }) => (typeof condition === "boolean" ? [] : condition.sets));
  let groups = [symbols];
  for (const set of [...before.sets, ...after.sets, ...asked]) {
    const divided = [];
    for (const group of groups) {
      const inside = group.length > 1 ? group.filter((symbol) => set.contains(symbol)) : group;
      if (inside.length === 0 || inside.length === group.length) divided.push(group);
      else
        divided.push(
          inside,
          group.filter((symbol) => !inside.includes(symbol)),
        );
    }
    groups = divided;
  }
  return groups.map(([first]) => first).sort((a, b) => symbols.indexOf(a) - symbols.indexOf(b));
}

function simplify(candidates: readonly Candidate[], conditions: Conditions): Candidate[] {
  const kept: Candidate[] = [];
  for (const { condition, agrees } of candidates) {
    if (condition === false) continue;
    const merged =
      kept.at(-1)?.agrees === agrees ? conditions.join("any", [kept.pop()!.condition, condition]) : condition;
    kept.push({ condition: merged, agrees });
    if (merged === true) break;
  }
  return kept;
}

function keyOf({ before, after, candidates, hasMatch }: Pair): string {
  return `${before.id} ${after.id} ${+hasMatch} ${candidates.map(({ condition, agrees }) => `${+agrees}:${idOf(condition)}`).join()}`;
}

/** One character of each class that the sets tell apart. Letters and digits come first, as they make plain examples. */
function representatives(sets: readonly IntervalSet[], alphabet: IntervalSet): number[] {
  const distinct = [...new Map(sets.map((set) => [set.toString(), set])).values()];
  const bounds = new Set(Array.from({ length: 0x80 }, (_, i) => i));
  for (const { start, stop } of [alphabet, ...distinct].flatMap((set) => [...set])) bounds.add(start).add(stop + 1);
  const rank = (symbol: number): number =>
    [/[a-z]/, /[0-9]/, /[!-~]/, /\s/, /[^]/].findIndex((kind) => kind.test(String.fromCodePoint(symbol)));
  const classes = new Map<string, number>();
  for (const symbol of [...bounds].filter((one) => alphabet.contains(one)).sort((a, b) => rank(a) - rank(b) || a - b)) {
    const signature = distinct.flatMap((set, i) => (set.contains(symbol) ? i : [])).join();
    if (!classes.has(signature)) classes.set(signature, symbol);
  }
  return [...classes.values()];
}
