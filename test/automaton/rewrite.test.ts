import { expect, test } from "vitest";
import type { Block, Element } from "../../src/grammar/model.js";
import { textOf } from "../../src/syntax/source.js";
import { EdgeKind, StateKind } from "../../src/runtime/tables/atn-format.js";
import { recognizersOf } from "../grammar/compile.js";

const parserOf = (rules: string) => recognizersOf(`grammar T; ${rules}`).at(-1)!;

function show(element: Element): string {
  if (element.kind === "block") {
    const alternatives = element.alternatives.map(({ elements }) => elements.map(show).join(" "));
    return `(${alternatives.join(" | ")})${element.quantifier ?? ""}`;
  }
  if (element.kind === "set") return `[${element.members.map(show).join(" ")}]`;
  if (element.kind === "action") return `{${element.code.text}}`;
  if (element.kind === "predicate" && element.precedence) return `{${element.precedence}}?`;
  return textOf(element.span) + (element.kind === "rule" && element.precedence ? `[${element.precedence}]` : "");
}

test("left recursion becomes operands, then a loop of binary and suffix operators", () => {
  const [rule] = parserOf("e : e '!' | <assoc=right> l=e '^' e | '-' e | e ('+'|'-') e | 'x' ;").automaton.rules;
  expect(show(rule.body)).toBe("(({} '-' e[3] | 'x') ({4}? '^' e[4] | {2}? ['+' '-'] e[3] | {5}? '!')*)");
  expect(rule.alternatives.map(({ number, shape }) => `${number} ${shape}`)).toEqual([
    "3 prefix",
    "5 primary",
    "2 binary",
    "4 binary",
    "1 suffix",
  ]);
  expect(rule.alternatives[2].leftOperand?.label?.name.text).toBe("l");
});

test("each block has its decisions, and each element its state", () => {
  const { automaton } = parserOf("s : (t | 'b' 'c')+ 'd'* ; t : 'a' ;");
  const [plus, star] = automaton.rules[0].body.alternatives[0].elements as Block[];
  expect(automaton.sites.get(plus)).toMatchObject({ blockStart: { decision: 0 }, loopBack: { decision: 1 } });
  expect(automaton.sites.get(star)?.entry).toMatchObject({ kind: StateKind.StarLoopEntry, decision: 2 });
  const call = automaton.sites.get(plus.alternatives[0].elements[0]);
  expect(call?.entry.edges).toMatchObject([{ kind: EdgeKind.Call, second: 1 }]);
});

test("annotations give the author's code, numbers and labels", () => {
  const { annotations, automaton, hasCode, lexer } = parserOf(
    "e : e '+' e {add} # Add | {ok}?<fail='no'> X # Atom ; X : 'x' {first} {sure}? {second} ;",
  );
  expect(hasCode).toBe(true);
  expect(annotations.predicates[0]).toEqual({ text: "ok", fail: "no" });
  expect([...annotations.actions].map(([state, text]) => [automaton.states[state].edges[0].kind, text])).toEqual([
    [EdgeKind.Action, "add"],
  ]);
  expect([...annotations.alternatives.values()]).toEqual([
    { number: 2, label: "Atom" },
    { number: 1, label: "Add" },
  ]);
  expect([...lexer!.annotations.actions]).toEqual([
    [0, "first"],
    [1, "second"],
  ]);
});

test("what the rewrite adds does not count as code", () => {
  expect(parserOf("e : e '+' e | 'x' ;").hasCode).toBe(false);
});

test.each([
  ["a : 'x' ; b : a EOF {done} ; c : a EOF ;", "b"],
  ["a : 'x' ; b : ('y' EOF | a EOF) ;", "b"],
  ["a : b+ ; b : 'x' (';' | EOF) ;", "a"],
])("the start rule of %s is %s", (rules, start) => {
  expect(parserOf(rules).startRule).toBe(start);
});
