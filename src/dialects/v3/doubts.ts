/** A conservative test for the syntactic predicates in a lexer whose effect in ANTLR 3 no guard has. */
import type { Block } from "../../grammar/model.js";
import { charactersAt, isBounded, type Choices, type Reading } from "./choices.js";

export const DIFFER_SOONER = "let the ways differ sooner";

/**
 * What to do about the predicate of one of a block's ways, if it is in doubt.
 * @param readings The block's.
 */
export function doubtAbout(
  predicate: Block,
  way: number,
  block: Block,
  readings: readonly Reading[],
  choices: Choices,
): string | undefined {
  const canEnd = ({ ways }: Reading): boolean => ways.slice(0, -1).flat().includes(choices.end);
  const start = choices.entry(predicate);
  // Two ways that are alike never part, so these are the readings of all its texts.
  const trial = choices.read([start, start], () => true) ?? [];
  // ANTLR 3 fails `('1' ('.' '0')?)=>` before `1..`, since it has begun the optional part.
  if (trial.some((reading) => canEnd(reading) && reading.edges.some(({ to }) => !canEnd(to))))
    return "leave the optional end out of the predicate";

  // It may not ask a predicate where a default is at hand, and may keep a way beside one that it would otherwise drop.
  const hasDefault = block.quantifier !== undefined || way === block.alternatives.length - 1;
  const isUnsettled = (reading: Reading): boolean => {
    const { met, ways } = reading;
    if (ways[way].length === 0 || ways.filter(({ length }) => length).length < 2) return false;
    return (met.length > 0 && !met.includes(way)) || (hasDefault && canEnd(reading) && isBounded(readings));
  };
  if (readings.some(isUnsettled)) return DIFFER_SOONER;

  const [first, own] = [choices.reach([start]), readings.at(0)?.ways[way] ?? []].map(charactersAt);
  return first.length > 0 && own.length > 0 && first.and(own).length === 0
    ? "let the predicate begin as its alternative does"
    : undefined;
}
