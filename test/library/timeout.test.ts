import { afterEach, describe, expect, test, vi } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { tick, TICKS_PER_CHECK, watch } from "../../src/runtime/engine/watchdog.js";
import { compileTemplates, Translator } from "../../src/tools/translate/index.js";
import { grammarOf, lexerOf, parsed } from "../engine/support.js";

const TIMED_OUT = { kind: "limit", limit: "timeout", message: "input takes more than 20 ms to read" };
const doubling = (name, last) =>
  Array.from({ length: 40 }, (_, i) => `${name(i)} : ${last(`${name(i + 1)}`.replace("fragment ", ""))} ;`).join("\n");

/** A clock that moves a millisecond at each look, so that no test depends on the machine's speed. */
function useSteppingClock() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
}
afterEach(() => void vi.restoreAllMocks());

describe("time runs out", () => {
  const options = { timeout: 20 };

  test("in one prediction, and the tree so far is kept", () => {
    const grammar = compileGrammar("grammar G; s : 'go' p EOF ; p : '.' p p p | '.' p | '.' ;");
    useSteppingClock();
    const { tree, errors } = grammar.parse(`go${".".repeat(3000)}`, options);
    expect(errors).toEqual([{ ...TIMED_OUT, line: 1, column: 2, span: { start: 2, end: 3 } }]);
    expect(tree.toStringTree(grammar.ruleNames)).toBe("(s go p)");
  });

  test("in one step of the lexer", () => {
    const fragments = doubling(
      (i) => `fragment F${i}`,
      (next) => `${next} 'x' | ${next} 'y'`,
    );
    const grammar = compileGrammar(`grammar G; s : A* ; A : 'b' | '<' F0 ; ${fragments} fragment F40 : 'a' ;`);
    useSteppingClock();
    expect(grammar.parse("b<a", options).errors).toMatchObject([{ ...TIMED_OUT, column: 1 }]);
    expect(grammar.parse("<a", { ...options, actions: {} }).errors).toMatchObject([{ ...TIMED_OUT, column: 0 }]);
    expect(grammar.parsePrefix("b<a", options).errors).toMatchObject([TIMED_OUT]);
    expect(grammar.tokenize("b<a", options)).toMatchObject({ tokens: [{ text: "b" }], errors: [TIMED_OUT] });
  });

  test("in rules that read nothing", () => {
    const rules = doubling(
      (i) => `r${i}`,
      (next) => `${next} ${next}`,
    );
    const grammar = grammarOf(`${rules} r40 : ;`);
    useSteppingClock();
    expect(grammar.parse("", options).errors).toMatchObject([TIMED_OUT]);
  });

  test.each([
    ["skipped text", " "],
    ["the lexer's errors", "?"],
    ["tokens", "a"],
  ])("in a long run of %s", (_title, unit) => {
    const lexer = lexerOf("A : 'a' ; S : ' ' -> skip ;");
    useSteppingClock();
    const error = lexer.tokenize(unit.repeat(1_000_000), options).errors.at(-1);
    expect(error).toMatchObject(TIMED_OUT);
    expect(error.column).toBeLessThan(50_000);
  });

  test("among a few long tokens", () => {
    const lexer = lexerOf("A : 'a'+ ';' ;");
    const text = `${"a".repeat(10_000)};`.repeat(200);
    lexer.tokenize(text);
    useSteppingClock();
    expect(lexer.tokenize(text, options).errors).toMatchObject([TIMED_OUT]);
  });

  test.each([
    ["helpers that write nothing", "s : ID* EOF ;", 's(ID) ::= "<ID:{a | <ID:{b | <ID:{c | }>}>}>"', "a ".repeat(60)],
    ["output that doubles", "s : ID s? ;", 's(s) ::= "<s>,<s>"', "a ".repeat(20)],
  ])("in a translation's %s, and the translator is good for the next", async (_title, rules, group, text) => {
    const translator = new Translator(grammarOf(rules), await compileTemplates(group));
    const short = translator.translate("a b");
    useSteppingClock();
    const error = { ...TIMED_OUT, message: "input takes more than 20 ms to translate" };
    expect(translator.translate(text, options)).toMatchObject({ output: undefined, errors: [error] });
    expect(translator.translate("a b", options)).toEqual({ output: short.output, errors: [] });
  });

  test("between slow predicates", () => {
    const slow = vi.fn(() => true);
    const grammar = grammarOf("s : ({slow}? ID)* EOF ;");
    useSteppingClock();
    const { errors } = grammar.parse("a ".repeat(200), { ...options, predicates: { slow } });
    expect(errors).toMatchObject([TIMED_OUT]);
    expect(slow.mock.calls.length).toBeLessThan(20);
  });

  test("in a parse that a predicate has started, and ends the one that set the limit", () => {
    const inner = grammarOf("s : ID* EOF ;");
    const nested = () => inner.parse("a ".repeat(100_000), { timeout: 1e9 }).errors.length === 0;
    useSteppingClock();
    expect(grammarOf("s : {nested}? ID ;").parse("a", { ...options, predicates: { nested } }).errors).toMatchObject([
      TIMED_OUT,
    ]);
  });

  test("in a tree grammar", () => {
    const grammar = compileGrammar([
      "grammar P; options { output = AST; } s : A+ ; A : 'a' ;",
      "tree grammar W; options { tokenVocab = P; } s : A+ ;",
    ]);
    const { ast } = grammar.parse("a".repeat(100_000));
    useSteppingClock();
    expect(grammar.walk(ast, options)).toMatchObject({ errors: [TIMED_OUT] });
    expect(grammar.parse("a".repeat(15_000), options)).toMatchObject({ ast: null, errors: [TIMED_OUT] });
    expect(grammar.walk(ast).errors).toEqual([]);
  });
});

test("a limit that is not reached changes nothing, and ends with its call", () => {
  const grammar = grammarOf("s : ID* EOF ;");
  useSteppingClock();
  expect(parsed(grammar, "a b 1", { timeout: 20 })).toEqual(parsed(grammar, "a b 1"));
  expect(grammar.parse("a ".repeat(100_000)).errors).toEqual([]);
});

test.each([-1, NaN, "5", null])("a timeout of %s is wrong usage", (timeout) => {
  expect(() => grammarOf("s : ID ;").parse("a", { timeout })).toThrow(RangeError);
});

test("a cache is right after an interruption at any tick", () => {
  const grammar = grammarOf(`s : t* EOF ;
    t : e '=' e ';' | e ';' | 'if' e t ('else' t)? | {yes}? x ID | x INT ;
    e : e '+' e | f | g ID ;
    f : g | '(' e ')' | g '(' e? ')' ;
    g : ID | INT | x '!' ;
    x : '<' ID? ;
    NOTE : '/*' (NOTE | .)*? '*/' -> skip ;`);
  const text = "if a + (b) if < c ! /* /* */ */ f(1) = 2; else < x 1 < y g(;";
  const expected = parsed(grammar, text);
  let interruptions = 0;
  for (let left = 0; ; left += 13) {
    grammar.cache.clear();
    // The first check comes at once. Using up ticks then moves the later ones.
    let checks = -1;
    const stop = watch(() => {
      if (checks++ === Math.floor(left / TICKS_PER_CHECK)) throw new Error("interrupted");
    });
    tick(1);
    tick(TICKS_PER_CHECK - (left % TICKS_PER_CHECK));
    try {
      grammar.parse(text);
      break;
    } catch (error) {
      expect(error.message).toBe("interrupted");
      interruptions++;
    } finally {
      stop();
    }
    expect(parsed(grammar, text), `after ${left} ticks`).toEqual(expected);
  }
  expect(interruptions).toBeGreaterThan(100);
});
