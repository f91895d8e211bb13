import { Edge, EdgeKind, Format, StateKind } from "../../tables/atn-format.js";
import { ATN } from "../../tables/atn.js";

const bypassed = /* @__PURE__ */ new WeakMap<ATN, ATN>();

/**
 * A parser's automaton in which each rule also matches one token of its own, `ruleToTokenType[rule]`. A rule
 * `a : body` becomes `a : (body | TOKEN)`. In a left-recursive rule the choice is put around the primary alternatives,
 * so operators may follow the token. All states and decisions keep their numbers.
 */
export function withBypassAlternatives(atn: ATN): ATN {
  if (!bypassed.has(atn)) bypassed.set(atn, addBypasses(atn));
  return bypassed.get(atn)!;
}

function addBypasses(atn: ATN): ATN {
  const { data, kinds, rules, stateCount, ruleStarts, maxTokenType } = atn;
  const types = ruleStarts.map((_, rule) => maxTokenType + 1 + rule);
  // Each rule gets three states: the choice, the end of its block, and the state that reads the token.
  const choiceOf = (rule: number): number => stateCount + 3 * rule;
  const afterBody = (rule: number): number =>
    atn.operatorLoops[rule] >= 0 ? atn.operatorLoops[rule] : atn.ruleStops[rule];

  const states: number[] = [];
  for (let state = 0; state < stateCount; state++) {
    const kind: StateKind = kinds[state];
    states.push(kind);
    if (kind !== StateKind.Invalid) states.push(rules[state]);
    const isBlockStart = kind >= StateKind.BlockStart && kind <= StateKind.StarBlockStart;
    if (isBlockStart || kind === StateKind.LoopEnd) states.push(atn.partners[state]);
  }
  // The lists of non-greedy states, left-recursive rules, rules and modes stay as they are.
  const listsAt = 4 + states.length;
  let setsAt = listsAt;
  for (let list = 0; list < 4; list++) setsAt += 1 + data[setsAt];
  const sets = Array.from(data.subarray(setsAt, atn.edges[0] - 1));

  const edges: number[][] = [];
  const epsilon = (from: number, to: number): number => edges.push([from, to, EdgeKind.Epsilon, 0, 0, 0]);
  for (let at = atn.edges[0]; at < atn.edges[stateCount]; at += Edge.Size) {
    const edge = Array.from(data.subarray(at, at + Edge.Size));
    const [source, target, kind] = edge;
    const rule = rules[source];
    const loopsBack = kinds[source] === StateKind.StarLoopBack;
    if (source === ruleStarts[rule]) edge[Edge.Source] = choiceOf(rule);
    if (target === afterBody(rule) && !loopsBack) edge[Edge.Target] = choiceOf(rule) + 1;
    if (kind === EdgeKind.Wildcard || kind === EdgeKind.NotSet) {
      // The new tokens are not among "any token".
      const excluded = Array.from(atn.ranges(at)).concat(types[0], types.at(-1)!);
      edge[Edge.Kind] = EdgeKind.NotSet;
      edge[Edge.First] = sets[0]++;
      sets.push(excluded.length / 2, 0, ...excluded);
    }
    edges.push(edge);
  }
  ruleStarts.forEach((start, rule) => {
    const choice = choiceOf(rule);
    states.push(StateKind.BlockStart, rule, choice + 1, StateKind.BlockEnd, rule, StateKind.Basic, rule);
    epsilon(start, choice);
    epsilon(choice, choice + 2);
    epsilon(choice + 1, afterBody(rule));
    edges.push([choice + 2, choice + 1, EdgeKind.Atom, types[rule], 0, 0]);
  });

  const decisions = [...atn.decisionStates, ...ruleStarts.map((_, rule) => choiceOf(rule))];
  const result = new ATN(
    [
      [Format.Version, Format.Parser, maxTokenType + types.length, choiceOf(types.length)],
      states,
      Array.from(data.subarray(listsAt, setsAt)),
      sets,
      edges.length,
      edges.sort((a, b) => a[Edge.Source] - b[Edge.Source]),
      decisions.length,
      decisions,
    ].flat(2),
  );
  result.ruleToTokenType.push(...types);
  return result;
}
