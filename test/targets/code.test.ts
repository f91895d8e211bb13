import { describe, expect, test } from "vitest";
import { ATTRIBUTES, BASE_FILES, BASES, CALCULATOR, HANDLERS, HOSTILE_TEXT, LEXER_CODE } from "./grammars.js";
import { build, filesOf } from "./support.js";

describe.each(["TypeScript", "JavaScript"])("embedded code in %s", (language) => {
  test("computes results in a left-recursive rule", () => {
    expect(build(CALCULATOR, { language }).parse("1+2*(3+4)/7").log).toEqual([3]);
  });

  test("reads and writes attributes", () => {
    const { log, errors } = build(ATTRIBUTES, { language }).parse(" go 10 20 30", 2);
    expect(errors).toEqual([]);
    expect(log).toEqual([
      [1, 1, 0, 0, false],
      ...[2, "", true, "", true, true],
      ["go", "go102030", "go", "30", "go", "s", [10, 21], ["$"], "one\n      two"],
      "finally",
    ]);
  });

  test("catches by type, and passes on the rest", () => {
    const { parse } = build(HANDLERS, { language });
    expect(parse("1 7 7").log).toEqual(["mismatch at 7"]);
    expect(parse("2").log).toEqual(["mine"]);
    expect(() => parse("6")).toThrow("passed on");
  });

  test("words a failed predicate", () => {
    const { parse } = build(HANDLERS, { language });
    expect(["3", "4 0", "4 9", "5"].map((input) => parse(input).errors)).toEqual([
      ["1:1 rule c plain"],
      ["1:3 rule c small: 0"],
      [],
      ["1:1 rule c failed predicate: {1 > 2}?"],
    ]);
  });

  test("runs in the lexer", () => {
    expect(build(LEXER_CODE, { language }).parse("())").text).toBe("(s ( $) ) <EOF>)");
  });

  test("extends base classes from files of their names", () => {
    const { text, log } = build(BASES, { language }, BASE_FILES).parse("a 1");
    expect([text, log]).toEqual(["(s:1 (numbered:1 a) (numbered:2 1))", ["hello"]]);
  });

  test("takes a base class from the header", () => {
    const grammar = `grammar T; options { superClass = Own; }
      @parser::header { class Own extends antlr.Parser { own = 7; } }
      s : 'a' {log(this.own)} ;`;
    expect(build(grammar, { language }).parse("a").log).toEqual([7]);
  });

  test("keeps the grammar's text from becoming code", () => {
    const { parse } = build(HOSTILE_TEXT, { language });
    for (const input of ["*/\u2028`${x}</script>", '\\"\u2029log("literal")']) {
      expect(parse(input)).toMatchObject({ errors: [], log: [] });
    }
  });
});

test("@after reads the labels of labelled alternatives", () => {
  const { parse } = build(`grammar T; s @after {log($x.text)} : x='a' # A | 'b' x='c' # B | 'd' # D ;`);
  expect(["a", "bc", "d"].flatMap((input) => parse(input).log)).toEqual(["a", "c", ""]);
});

test("doc comments are kept", () => {
  const files = filesOf(HOSTILE_TEXT);
  expect(files["TParser.ts"]).toMatch(/The start\.\s+Its second line\. \*\/\n {2}s\(\)/);
  expect(files["TParser.ts"]).toMatch(/Its second line\. \*\/\nexport class SContext/);
  expect(files["TLexer.ts"]).toContain("/** A letter. */\n  static readonly A = ");
  expect(files["TParser.ts"]).not.toContain("</script>");
});
