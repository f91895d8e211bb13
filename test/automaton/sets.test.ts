import { expect, test } from "vitest";
import { problemsOf, recognizersOf } from "../grammar/compile.js";

const lexer = (rules: string) => `lexer grammar T; ${rules}`;

/** The ranges on the first edge of the first rule. */
function firstSet(rules: string) {
  const [{ automaton }] = recognizersOf(lexer(rules));
  const { set } = automaton.ruleStarts[0].edges[0].target.edges[0];
  return [...set!].map(({ start, stop }) => String.fromCodePoint(...new Set([start, stop]))).join(" ");
}

test.each([
  ["A : [x-za\\-] ;", "- a xz"],
  ["A : [-a-c-] ;", "- ac"],
  ["A : 'a' | 'c'..'e' | '\\u{1F600}' ;", "a ce 😀"],
  ["options { caseInsensitive = true; } A : [a-c1é] ;", "1 AC ac É é"],
  ["options { caseInsensitive = true; } A options { caseInsensitive = false; } : [a-c] ;", "ac"],
])("%s matches %s", (rules, ranges) => {
  expect(firstSet(rules)).toBe(ranges);
});

test("a negated set may name rules that match one character", () => {
  expect(firstSet("A : ~(B | 'z') ; fragment B : [a-c] | C | ('m' | 'n') ; fragment C : '0'..'9' ;")).toBe(
    "09 ac mn z",
  );
  expect(firstSet("A : ~B ; fragment B options { caseInsensitive = true; } : 'b' ;")).toBe("B b");
  expect(firstSet("A : ~B ; fragment B : ~[\\u0000-`d-\\u{10FFFF}] ;")).toBe("ac");
});

test.each(["'bb'", "'b'+", "'b' | 'c' 'd'", "{p}? 'b'", "~B"])("a negated set may not name the rule B : %s", (body) => {
  expect(problemsOf(lexer(`A : ~B ; fragment B : ${body} ;`))).toContainEqual(expect.stringMatching(/^183 /));
});

test("the faults of sets come in the same run as other errors", () => {
  expect(problemsOf(lexer("A : Gone [z-a] [\\p{Nope}] ~'ab' [aa] ;"))).toEqual([
    "56 1:21 reference to undefined rule: Gone",
    "174 1:26 string literals and sets cannot be empty: 'z'..'a'",
    "156 1:32 invalid escape sequence \\p{Nope}",
    "144 1:44 multi-character literals are not allowed in lexer sets: 'ab'",
    "180 1:49 chars a used multiple times in set [aa]",
  ]);
});

test("a command with a capital is the command itself", () => {
  const atnOf = (commands: string) => recognizersOf(lexer(`A : 'a' -> ${commands} ;`))[0].tables.atn;
  expect(atnOf("Channel(HIDDEN), PopMode")).toEqual(atnOf("channel(HIDDEN), popMode"));
  expect(problemsOf(lexer("A : 'a' -> Channel(UNKNOWN) ;"))).toEqual([expect.stringMatching(/^155 /)]);
});
