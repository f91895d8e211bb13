// The analysis against the textbook: plain BNF, and FIRST-k and FOLLOW-k as sets of whole strings.
import fc from "fast-check";
import { expect, test } from "vitest";
import { CharacterAlphabet, TokenAlphabet } from "../../src/automaton/lookahead/alphabets.js";
import { Analysis } from "../../src/automaton/lookahead/analysis.js";
import { END, setOf } from "../../src/automaton/lookahead/outlook.js";
import { findOverlaps } from "../../src/automaton/lookahead/overlaps.js";
import { Diagnostics } from "../../src/grammar/diagnostics.js";
import { Library } from "../../src/grammar/library.js";
import { linkUnits } from "../../src/grammar/units.js";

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
  return { first, follow, ahead };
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
    const [{ unit }] = linkUnits(
      new Library([{ name: "G.g4", text: print(rules, dialect) }], undefined, diagnostics),
      {},
      diagnostics,
    );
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
      const own = [productions[i].filter((side) => !isOperator(side)), ...(operators.length > 0 ? [operators] : [])];
      const strings = [
        ...own.map((sides) => sides.map((side) => expected.ahead(i, side))),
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
      expect(decode(successors.get(dialect.bit(letter)) ?? 0n)).toEqual(position(after, 0));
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
    { shared: [A, 0n], rivals: [] },
    { shared: [A | B, C], rivals: [3] },
    { shared: [0n, 0n], rivals: [] },
    { shared: [B, C], rivals: [1] },
  ]);
});

test("ways that can both end overlap, though nothing comes after the end", () => {
  const way = [A, END, 0n];
  expect(findOverlaps([way, way]).map(({ rivals }) => rivals)).toEqual([[1], [0]]);
});
