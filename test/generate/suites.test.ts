// The suites for generated code must notice each kind of fault that they look for.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { withoutCacheDumps } from "../../conformance/suites/descriptors/descriptor.js";
import { folderWith, root } from "../support/folders.js";

function script(name, ...args) {
  const options = { cwd: root, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", "tsx", "conformance/main.ts", name, ...args],
    options,
  );
  const failed = [...stdout.matchAll(/^FAIL (.*)/gm)].map(([, name]) => name).sort();
  return { status, failed, stderr, summary: stdout.trimEnd().split("\n").at(-1) };
}

test("descriptors", () => {
  const grammar = (action) => `grammar T; s : A {${action}} EOF ; A : 'a' ;`;
  const good = {
    type: "Parser",
    grammar: grammar('<writeln("$A.text")>'),
    start: "s",
    input: "a?",
    output: "a\n",
    errors: "line 1:1 token recognition error at: '?'\n",
  };
  const faults = {
    crash: { grammar: grammar('<writeln("$A.text")> <Assert("false")>') },
    errors: { errors: "" },
    grammar: { grammar: "grammar T; s : t ;" },
    output: { output: "b\n" },
    placeholder: { grammar: grammar('<writeln("$A.text")> <Unknown()>') },
    types: { grammar: grammar('<writeln("$A.text")> <InitIntVar("x", "null")>') },
  };
  const cases = Object.entries({ good: {}, ...faults }).map(([name, fault]) => ({ name, ...good, ...fault }));
  const file = join(folderWith({ "cases.json": JSON.stringify(cases) }), "cases.json");
  expect(script("descriptors", "--target", "TypeScript", file)).toEqual({
    status: 1,
    failed: Object.keys(faults),
    stderr: "",
    summary: "1 passed, 6 failed",
  });
});

test("only dumps of ANTLR's cache are left out of a descriptor's output", () => {
  const dump = "Decision 0:\ns0-ID->:s1^=>1\n\nDecision 1:\ns0-'\n'->s2\n:s1=>1-'b'->:s1=>[({1:0}?, 1)]\n";
  expect(withoutCacheDumps(`a->b\n${dump}s0\n`)).toBe("a->b\ns0\n");
});

test("generated-corpus", () => {
  const about = { grammars: ["T.g4"], lexer: "TLexer", parser: "TParser", rule: "type", embeddedCode: false };
  const tokens = "[@0,0:0='a',<'a'>,1:0]\n[@1,1:0='<EOF>',<EOF>,1:1]\n";
  const good = { input: "a.txt", tokens, tree: "(type a)", errors: [] };
  const faults = { errors: { errors: ["line 1:0 no"] }, tokens: { tokens: "" }, tree: { tree: "type" } };
  const files = Object.entries({ good: {}, ...faults }).flatMap(([name, fault]) => [
    [`${name}/T.g4`, "grammar T; type : 'a' ;"],
    [`${name}/a.txt`, "a"],
    [`${name}/about.json`, JSON.stringify(about)],
    [`${name}/expected.json.gz`, gzipSync(JSON.stringify({ cases: [{ ...good, ...fault }] }))],
  ]);
  expect(script("generated-corpus", folderWith(Object.fromEntries(files)))).toEqual({
    status: 1,
    failed: Object.keys(faults),
    stderr: "",
    summary: "1 passed, 3 failed",
  });
});

test.each([
  [["no-such-suite"], /no suite 'no-such-suite'[^]*The suites: .*descriptors/],
  [["v3-corpus", "no/such/folder"], /no test data at no.such.folder/],
])("%j is refused", ([name, ...args], message) => {
  expect(script(name, ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
