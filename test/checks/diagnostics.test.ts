import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/syntax/catalogue.js";
import { check, codes } from "./support.js";

describe("a diagnostic", () => {
  test("is plain data, with columns in code points and spans in UTF-16", () => {
    expect(check("grammar G;\r\nexpr: '😀' exrp;\r\n")).toEqual([
      {
        code: 56,
        severity: "error",
        message: "reference to undefined rule: exrp",
        file: "G.g4",
        line: 2,
        column: 10,
        span: { start: 23, end: 27 },
        hint: "did you mean `expr`?",
        sourceLine: "expr: '😀' exrp;",
      },
    ]);
  });

  test.each([
    ["grammar G; a:NUMBR; NUMBER:'1';", "did you mean `NUMBER`?"],
    ["lexer grammar G; A:'a'->channel(hidden);", "did you mean `HIDDEN`?"],
    ["grammar G; a:left='a' {$lfet};", "did you mean `left`?"],
    ["grammar G; a:'a'\n('b'|)*;", "`('b'|)*` on line 2 would never end; make each round match something"],
    ["grammar G; a:statement;", undefined],
  ])("suggests a fix for %s", (text, hint) => expect(check(text).map((each) => each.hint)).toEqual([hint]));
});

describe("one run", () => {
  test("reports problems that ANTLR finds in different phases", () => {
    expect(codes("grammar G; a:b x=(A A); c:d; d:c {$y}; e:(A?)*; A:'a'->skp;")).toEqual([56, 130, 119, 63, 153, 149]);
  });

  test("draws no conclusions from a rule that is undefined", () => {
    expect(codes("grammar G; a:b* c? {$b.value}; unused:;", { lint: true })).toEqual([56, 56]);
  });

  test("does not blame names on a grammar whose import or tokens are missing", () => {
    expect(codes("grammar G; import Missing; a:b B;")).toEqual([110]);
    expect(codes("parser grammar G; options{tokenVocab=Missing;} a:A 'b';")).toEqual([114]);
  });
});

test("no two kinds of diagnostic have one code", () => {
  const all = Object.values(catalogue).map(({ code }) => code);
  expect(all.filter((code, index) => all.indexOf(code) !== index)).toEqual([]);
});

describe("docs/reference/errors.md", () => {
  const page = readFileSync(new URL("../../docs/reference/errors.md", import.meta.url), "utf8");

  test("lists every code once, with its severity and a fix", () => {
    const rows = [...page.matchAll(/^- (Error|Warning)s? ([\d, ]+): \S/gm)].flatMap(([, severity, list]) =>
      list.split(", ").map((code) => `${code} ${severity.toLowerCase()}`),
    );
    const entries = Object.values(catalogue).map(({ code, severity }) => `${code} ${severity}`);
    expect(rows.sort()).toEqual(entries.sort());
  });

  test("has examples that give the warning they name", () => {
    const examples = [...page.matchAll(/```antlr\n(.*\/\/ (\d+)\n[^`]*)```/g)];
    expect(examples).toHaveLength(3);
    for (const [, text, code] of examples) expect(codes(text, { lint: true })).toEqual([Number(code)]);
  });
});
