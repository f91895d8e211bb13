/** Finds the syntactic predicates whose loss changes nothing. */
import {
  forEachElement,
  isAuthored,
  matching,
  tokenType,
  type Block,
  type Element,
  type Predicate,
  type Unit,
} from "../../../grammar/model.js";

/** How many steps one proof may take, and how many rules it may open within each other. */
const FUEL = 2000;
const MAX_DEPTH = 10;

/**
 * Whether every input that an alternative matches begins with one that its syntactic predicate matches, as in
 * `(name '=')=> assignment` with `assignment : name '=' value`. Rules are opened until both sides read the same.
 */
export function isRedundant(
  { intrinsic }: Predicate,
  elements: readonly Element[],
  { ruleByName, vocabulary }: Unit,
): boolean {
  const bodyOf = (element: Element): Block | undefined =>
    element.kind === "block" ? element : element.kind === "rule" ? ruleByName.get(element.name)?.body : undefined;
  const keyOf = (one: Element): string | number | undefined =>
    one.kind === "rule" ? one.name : tokenType(vocabulary, one);
  /** The ways that a sequence can go on, if it starts with a subrule or a call. */
  const opened = ([first, ...rest]: readonly Element[]): Element[][] | undefined => {
    const block = bodyOf(first);
    if (!block || block.pattern) return undefined;
    const { quantifier } = block;
    const again = quantifier === "*" || quantifier === "+" ? [{ ...block, quantifier: "*" as const }] : [];
    const ways = block.alternatives.map((alternative) => [...matching(alternative.elements), ...again, ...rest]);
    return quantifier === "?" || quantifier === "*" ? [rest, ...ways] : ways;
  };

  let fuel = FUEL;
  const implies = (given: readonly Element[], wanted: readonly Element[], depth = 0): boolean => {
    if (wanted.length === 0) return true;
    if (--fuel < 0 || depth > MAX_DEPTH) return false;
    if (wanted[0].kind === "block" && opened(wanted)?.length === 1) return implies(given, opened(wanted)![0], depth);
    if (given.length > 0 && keyOf(given[0]) !== undefined && keyOf(given[0]) === keyOf(wanted[0])) {
      return implies(given.slice(1), wanted.slice(1), depth);
    }
    const ways = given.length > 0 ? opened(given) : undefined;
    return (
      ways?.every((way) => implies(way, wanted, depth + 1)) ||
      (opened(wanted)?.some((way) => implies(given, way, depth + 1)) ?? false)
    );
  };

  const guard = ruleByName.get((intrinsic!.arguments[0] as { rule: string }).rule)!.body;
  // A trial also asks the host's predicates, which prediction may not.
  let asksHost = false;
  const reached = new Set([guard]);
  for (const block of reached) {
    forEachElement(block, (element) => {
      asksHost ||= element.kind === "predicate" && isAuthored(element);
      if (element.kind === "rule") reached.add(bodyOf(element) ?? guard);
    });
  }
  return !asksHost && implies(matching(elements), [guard]);
}
