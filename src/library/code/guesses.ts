/**
 * A predicate of an old grammar that is not run is first taken as true. That can cause an error in valid input: a lexer
 * rule wins where it should not, or a syntactic predicate commits the parser. So can a lexer's action that would have
 * skipped its token. The text is then read again with other answers near the first error, and a change is kept if it
 * gets further, until no error is left.
 */
import type { TokenizeResult } from "../results.js";
import { SkippedCode } from "./skipped.js";

/** At how many places before an error the answers are in doubt. */
const PLACES = 6;
/** The search may read this many characters in all, within the bounds on its readings. */
const CHARACTERS = 2 ** 21;
const MIN_READINGS = 16;
const MAX_READINGS = 500;

interface Reading<Result> {
  readonly result: Result;
  readonly skipped: SkippedCode;
  /** The offset of the first error, or infinity. -1 if a limit was passed. */
  readonly reach: number;
}

/**
 * The result of the reading that gets furthest. There is only one where the user has given functions, which may count on
 * seeing the text once.
 */
export function withBestGuesses<Result extends TokenizeResult>(
  text: string,
  { predicates, actions }: { readonly predicates?: object; readonly actions?: object },
  read: (skipped: SkippedCode) => Result,
): Result {
  const skipped = new SkippedCode();
  const result = read(skipped);
  if (result.errors.length === 0 || skipped.asked.size === 0 || (predicates ?? actions)) return result;
  const search = new Search(read, Math.min(Math.max(CHARACTERS / text.length, MIN_READINGS), MAX_READINGS));
  let best = search.judge(result, skipped);
  for (let next; best.reach < Infinity && (next = search.improve(best));) best = next;
  return best.result;
}

class Search<Result extends TokenizeResult> {
  constructor(
    private readonly read: (skipped: SkippedCode) => Result,
    private readingsLeft: number,
  ) {}

  judge(result: Result, skipped: SkippedCode): Reading<Result> {
    const isCutShort = result.errors.some(({ kind }) => kind === "limit");
    this.readingsLeft = isCutShort ? 0 : this.readingsLeft - 1;
    const error = result.errors.find(({ kind }) => kind !== "rewrite");
    return { result, skipped, reach: isCutShort ? -1 : error ? (error.farthest ?? error).span.start : Infinity };
  }

  improve({ skipped: { asked, reversed }, reach }: Reading<Result>): Reading<Result> | undefined {
    const before = [...asked].flatMap(([code, all]) =>
      all.flatMap((offset) => (offset <= reach ? { code, offset } : [])),
    );
    const offsets = [...new Set(before.map(({ offset }) => offset))].sort((a, b) => b - a).slice(0, PLACES);
    const doubts = before.filter(({ offset }) => offsets.includes(offset));
    const codes = [...new Set(doubts.map(({ code }) => code))];
    // Several rules may each hide the right one, so the last try is of all together.
    for (const group of [...codes.map((code) => [code]), ...(codes.length > 1 ? [codes] : [])]) {
      const isAsked = (at: number): boolean => doubts.some(({ code, offset }) => offset === at && group.includes(code));
      for (const offset of [undefined, ...offsets.filter(isAsked)]) {
        if (this.readingsLeft <= 0) return undefined;
        const skipped = new SkippedCode([...reversed, ...group.map((code) => ({ code, offset }))]);
        const next = this.judge(this.read(skipped), skipped);
        if (next.reach > reach) return next;
        // What makes no difference everywhere makes none at one place.
        if (next.reach === reach && offset === undefined) break;
      }
    }
    return undefined;
  }
}
