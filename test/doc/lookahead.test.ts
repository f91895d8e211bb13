// The analysis against the textbook: plain BNF, and FIRST-k and FOLLOW-k as sets of whole strings.
import fc from "fast-check";
import { expect, test } from "vitest";
import { CharacterAlphabet, TokenAlphabet } from "../../src/automaton/lookahead/alphabets.js";
import { Analysis } from "../../src/automaton/lookahead/analysis.js";
import { END, runsOf, setOf, setOfRuns } from "../../src/grammar/lookahead/outlook.js";
import { findOverlaps } from "../../src/automaton/lookahead/overlaps.js";
import { settle } from "../../src/grammar/lookahead/settle.js";
import { Diagnostics } from "../../src/syntax/diagnostics.js";
import { linkUnits } from "../../src/compiler/link.js";

/** No rule mentions `d`, so only a wildcard or a negation matches it. `$` is the end. */
const LETTERS = [..."abcd"];
const RULES = 4;

const letter = fc.constantFrom("a", "b", "c");
const terminal = fc.oneof(
  { weight: 8, arbitrary: fc.record({ word: fc.string({ unit: letter, minLength: 1, maxLength: 2 }) }) },
  { weight: 1, arbitrary: fc.record({ not: fc.uniqueArray(letter, { maxLength: 2 }) }) },
);
const { sequence } = fc.letrec((tie) => ({
  sequence: fc.array(tie("element"), { maxLength: 3 }),
  element: fc.oneof(
    { maxDepth: 2, depthIdentifier: "block" },
    terminal,
    { weight: 2, arbitrary: fc.record({ call: fc.nat(RULES - 1) }) },
    fc.record({
      alternatives: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }),
      suffix: fc.constantFrom("", "?", "*", "+"),
    }),
  ),
}));
// The last alternative has no calls, so every rule matches something.
const rule = fc
  .tuple(fc.array(sequence, { maxLength: 3 }), fc.array(terminal, { maxLength: 3 }))
  .map(([alternatives, last]) => [...alternatives, last]);
const grammars = fc.array(rule, { minLength: RULES, maxLength: RULES });

const DIALECTS = {
  parser: {
    head: "parser grammar G; tokens { A, B, C, D }",
    name: (i) => `r${i}`,
    prefix: () => "",
    word: (word) => [...word.toUpperCase()].join(" "),
    alphabet: (unit) => new TokenAlphabet(unit.vocabulary),
    bit: (letter) => LETTERS.indexOf(letter) + 1,
  },
  lexer: {
    head: "lexer grammar G;",
    name: (i) => `R${i}`,
    prefix: (i) => (i > 0 ? "fragment " : ""),
    word: (word) => `'${word}'`,
    alphabet: (unit) => new CharacterAlphabet(unit),
    bit: (letter, { cuts }) => cuts.findLastIndex((cut) => cut <= letter.codePointAt(0)),
  },
};

function print(rules, { head, name, prefix, word }) {
  const choice = (alternatives) => alternatives.map((elements) => elements.map(element).join(" ")).join(" | ");
  const element = (e) => {
    if (e.alternatives) return `(${choice(e.alternatives)})${e.suffix}`;
    if (e.not) return e.not.length > 0 ? `~(${e.not.map(word).join(" | ")})` : ".";
    return e.word ? word(e.word) : name(e.call);
  };
  return [head, ...rules.map((body, i) => `${prefix(i)}${name(i)} : ${choice(body)} ;`)].join("\n");
}

/** Nonterminals are numbers, the rules first. `decisions` has each rule's subrules that choose, in the order of the text. */
function toBnf(rules) {
  const productions = rules.map(() => []);
  const decisions = rules.map(() => []);
  const fresh = (sides = []) => productions.push(sides) - 1;
  const convert = (alternatives, owner) => alternatives.map((elements) => elements.flatMap((e) => symbols(e, owner)));
  const symbols = (e, owner) => {
    if (e.word) return [...e.word];
    if (e.not) return [fresh(LETTERS.filter((letter) => !e.not.includes(letter)).map((letter) => [letter]))];
    if (!e.alternatives) return [e.call];
    const self = fresh();
    if (e.suffix || e.alternatives.length > 1) decisions[owner].push(self);
    const sides = convert(e.alternatives, owner);
    const rounds = sides.map((side) => [...side, self]);
    productions[self] = { "": sides, "?": [...sides, []], "*": [...rounds, []], "+": [...rounds, []] }[e.suffix];
    return [e.suffix === "+" ? fresh(rounds) : self];
  };
  rules.forEach((body, i) => (productions[i] = convert(body, i)));
  return { productions, decisions };
}

function textbook(productions, entries, k) {
  const concatenate = (a, b) => new Set([...a].flatMap((x) => [...b].map((y) => (x + y).slice(0, k))));
  const first = productions.map(() => new Set());
  const follow = productions.map((_, i) => new Set(entries.includes(i) ? ["$"] : []));
  const firstOf = (side) => side.reduce((set, s) => concatenate(set, typeof s === "string" ? [s] : first[s]), [""]);
  const untilStable = (sets, step) => {
    const size = () => sets.reduce((sum, set) => sum + set.size, 0);
    for (let before = -1; before < size();) {
      before = size();
      productions.forEach((sides, left) => sides.forEach((side) => step(left, side)));
    }
  };
  untilStable(first, (left, side) => firstOf(side).forEach((text) => first[left].add(text)));
  const ahead = (left, side) => concatenate(firstOf(side), follow[left]);
  untilStable(follow, (left, side) =>
    side.forEach((s, i) => typeof s === "number" && ahead(left, side.slice(i + 1)).forEach((t) => follow[s].add(t))),
  );
  // What can come after a left-recursive rule, but for the operands at either end of its own alternatives.
  const exit = (rule) => {
    const isOperand = (left, side, at) => left === rule && (at === 0 || at === side.length - 1);
    const afters = productions.flatMap((sides, left) =>
      sides.flatMap((side) =>
        side.flatMap((s, at) => (s === rule && !isOperand(left, side, at) ? [...ahead(left, side.slice(at + 1))] : [])),
      ),
    );
    return new Set([...(entries.includes(rule) ? ["$"] : []), ...afters]);
  };
  return { first, follow, ahead, exit };
}

const calls = (alternatives) =>
  alternatives.flat().flatMap((e) => (e.alternatives ? calls(e.alternatives) : (e.call ?? [])));
const position = (strings, i) => [...new Set([...strings].flatMap((text) => text[i] ?? []))].sort();

test.each(Object.entries(DIALECTS))("a %s's FIRST, FOLLOW and lookahead are the textbook's", (kind, dialect) => {
  const seen = { overlaps: 0, operators: 0 };
  const property = fc.property(grammars, fc.integer({ min: 1, max: 3 }), (rules, k) => {
    const isCalled = (i) => rules.some((body, caller) => caller !== i && calls(body).includes(i));
    const entries = [...rules.keys()].filter((i) => i === 0 || !isCalled(i));
    const { productions, decisions } = toBnf(rules);
    const expected = textbook(productions, entries, k);
    // The textbook has nothing to say about rules that no run can reach.
    fc.pre(expected.follow.every((set) => set.size > 0));

    // Without the checks, which would turn down most of these grammars.
    const diagnostics = new Diagnostics();
    const [{ unit }] = linkUnits([{ name: "G.g4", text: print(rules, dialect) }], {}, diagnostics).units;
    expect(diagnostics.list()).toEqual([]);
    const alphabet = dialect.alphabet(unit);
    const analysis = new Analysis(unit.rules, alphabet, k, (rule) => rule === unit.rules[0]);
    const bits = [["$", END], ...LETTERS.map((letter) => [letter, setOf([dialect.bit(letter, alphabet)])])];
    const decode = (set) => bits.flatMap(([letter, bit]) => (set & bit ? letter : []));

    rules.forEach((_, i) => {
      const name = dialect.name(i);
      expect(decode(analysis.first(name))).toEqual(position(expected.first[i], 0));
      expect(analysis.canBeEmpty(name)).toBe(expected.first[i].has(""));
      expect(decode(analysis.follow(name))).toEqual(position(expected.follow[i], 0));

      const isOperator = (side) => kind === "parser" && side[0] === i;
      const operators = productions[i].filter(isOperator).map((side) => side.slice(1));
      const aheadOf = (sides) => sides.map((side) => expected.ahead(i, side));
      const strings = [
        aheadOf(productions[i].filter((side) => !isOperator(side))),
        ...(operators.length > 0 ? [[...aheadOf(operators), expected.exit(i)]] : []),
        ...decisions[i].map((left) => productions[left].map((side) => expected.ahead(left, side))),
      ];
      const choices = analysis.choices(name).map(({ ways }) => ways.map(({ lookahead }) => lookahead));
      expect(choices.map((ways) => ways.map((sets) => sets.map(decode)))).toEqual(
        strings.map((ways) => ways.map((way) => Array.from({ length: k }, (_, at) => position(way, at)))),
      );

      // No true conflict goes unmarked.
      strings.forEach((ways, choice) =>
        findOverlaps(choices[choice]).forEach(({ rivals }, a) => {
          const conflicts = [...ways.keys()].filter((b) => b !== a && [...ways[a]].some((text) => ways[b].has(text)));
          expect(rivals).toEqual(expect.arrayContaining(conflicts));
          if (k === 1 && kind === "parser") expect(rivals).toEqual(conflicts);
          seen.overlaps += conflicts.length;
        }),
      );
      seen.operators += operators.length;
    });

    if (kind === "lexer") return;
    const successors = analysis.successors();
    for (const letter of LETTERS) {
      const after = productions.flatMap((sides, left) =>
        sides.flatMap((side) =>
          side.flatMap((s, at) => (s === letter ? [...expected.ahead(left, side.slice(at + 1))] : [])),
        ),
      );
      expect(decode(successors.of(dialect.bit(letter)))).toEqual(position(after, 0));
    }
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
  expect(seen.overlaps).toBeGreaterThan(100);
  expect(seen.operators > 10).toBe(kind === "parser");
});

const [A, B, C] = [2n, 4n, 8n];

test("a symbol is marked only while its ways are still in contention", () => {
  expect(
    findOverlaps([
      [A, B],
      [A | B, C],
      [C, B],
      [B, C],
    ]),
  ).toEqual([
    { shared: [A, 0n], count: 0, rivals: [] },
    { shared: [A | B, C], count: 1, rivals: [3] },
    { shared: [0n, 0n], count: 0, rivals: [] },
    { shared: [B, C], count: 1, rivals: [1] },
  ]);
});

test("ways that can both end overlap, though nothing comes after the end", () => {
  const way = [A, END, 0n];
  expect(findOverlaps([way, way]).map(({ rivals }) => rivals)).toEqual([[1], [0]]);
});

test("overlaps are what comparing each pair of ways gives", () => {
  const pairwise = (ways, a) => {
    const shared = ways[a].map(() => 0n);
    const rivals = [...ways.keys()].filter((b) => {
      if (b === a) return false;
      const common = ways[a].map((set, i) => set & ways[b][i]);
      const run = common.includes(0n) ? common.slice(0, common.indexOf(0n)) : common;
      run.forEach((set, i) => (shared[i] |= set));
      return run.length === common.length || run.some((set) => set & END);
    });
    return { shared, count: rivals.length, rivals: rivals.slice(0, 3) };
  };
  const way = fc.array(fc.bigInt(0n, 31n), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(way, { minLength: 1, maxLength: 40, size: "max" }), (ways) => {
    expect(findOverlaps(ways, 3)).toEqual(ways.map((_, a) => pairwise(ways, a)));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test("ways that overlap in a billion pairs are counted", () => {
  const ways = Array.from({ length: 70_000 }, (_, i) => [i % 2 ? A : B, C]);
  expect(findOverlaps(ways, 2)[2]).toEqual({ shared: [B, C], count: 34_999, rivals: [0, 4] });
});

test("a set is its runs", () => {
  expect(runsOf(setOf([0, 3, 4, 5, 64, 200]))).toEqual([
    [0, 1],
    [3, 6],
    [64, 65],
    [200, 201],
  ]);
  fc.assert(
    fc.property(fc.bigInt(0n, 1n << 100n), (set) => setOfRuns(runsOf(set)) === set),
    { seed: 7 },
  );
});

test.each([
  ["callees", 1],
  ["callers", -1],
])("what flows from %s settles in a few updates a rule, however a chain of calls is arranged", (_, direction) => {
  const chain = Array.from({ length: 500 }, (_, i) => i);
  for (const order of [chain, chain.toReversed(), chain.map((i) => (i * 37) % chain.length)]) {
    const callees = new Map(order.map((i) => [`${i}`, new Set(i + 1 in chain ? [`${i + 1}`] : [])]));
    const distances = chain.map(() => 0);
    let updates = 0;
    settle(callees, (name) => {
      updates++;
      const [i, known] = [Number(name), distances[name]];
      distances[i] = (distances[i + direction] ?? 0) + 1;
      return distances[i] !== known && i - direction in chain ? [`${i - direction}`] : [];
    });
    expect(distances.at(direction > 0 ? 0 : -1)).toBe(chain.length);
    expect(updates).toBeLessThanOrEqual(2 * chain.length);
  }
});
