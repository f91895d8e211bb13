import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { unpackTables } from "../../src/runtime/index.js";
import { generate } from "../../src/targets/index.js";
import { modelOf } from "../../src/targets/model/recognizer.js";
import { packTables } from "../../src/targets/typescript/pack.js";
import { folder, recognizersOf } from "../grammar/compile.js";
import { SHAPES } from "./grammars.js";
import { filesOf, load } from "./support.js";

const SMALL = "grammar T; s : 'a' ;";

test("files are named as ANTLR names them", () => {
  const data = "T.interp T.tokens TLexer.interp TLexer.tokens";
  const names = (options) => new Set(Object.keys(filesOf(SMALL, options)));
  expect(names({})).toEqual(new Set(`${data} TLexer.ts TParser.ts TListener.ts TVisitor.ts`.split(" ")));
  expect(names({ language: "JavaScript", listener: false, visitor: false })).toEqual(
    new Set(`${data} TLexer.js TLexer.d.ts TParser.js TParser.d.ts`.split(" ")),
  );
});

test("a lexer that was only looked up gets no files", () => {
  const parser = { name: "src/P.g4", text: "parser grammar P; options { tokenVocab = L; } s : A ;" };
  const { files } = generate(compile([parser], folder({ "L.g4": "lexer grammar L; A : 'a' ;" })));
  expect(files.map(({ name }) => name)).toEqual(["P.ts", "PListener.ts", "P.tokens", "P.interp"]);
  expect(files.map(({ source }) => source)).toEqual(Array(4).fill("src/P.g4"));
});

test("the language comes from the caller, or else the grammar", () => {
  const grammar = (language: string) => `grammar T; options { language = ${language}; } s : 'a' ;`;
  expect(filesOf(grammar("JavaScript"))).toHaveProperty(["TLexer.js"]);
  expect(filesOf(grammar("Go"), { language: "TypeScript" })).toHaveProperty(["TLexer.ts"]);
  expect(generate(compile([{ name: "T.g4", text: grammar("Go") }]))).toMatchObject({
    files: [],
    diagnostics: [{ code: 31, column: 32, message: "cannot generate Go code" }],
  });
});

test("the output does not depend on the grammar's folder", () => {
  const textsIn = (name: string) => generate(compile([{ name, text: SHAPES }])).files.map(({ text }) => text);
  expect(textsIn("/one/T.g4")).toEqual(textsIn("two\\T.g4"));
});

test("a file's name stays text", () => {
  const name = 'a\nlog(1)\u2028log(2)"T".g4';
  const { files } = generate(compile([{ name, text: SMALL }]));
  const logged = [];
  const { TLexer } = load(Object.fromEntries(files.map((file) => [file.name, file.text])), (v) => logged.push(v));
  expect([TLexer.prototype.grammarFileName, logged]).toEqual([name, []]);
});

test(".interp and .tokens files have ANTLR's form", () => {
  const files = filesOf("lexer grammar L; channels { C } A : '\\u0041' ; mode M; B : 'b'+ ;");
  expect(files["L.tokens"]).toBe("A=1\nB=2\n'\\u0041'=1\n");
  expect(files["L.interp"].split("\n").join("|")).toMatch(
    "token literal names:|null|'\\u0041'|null||token symbolic names:|null|A|B||rule names:|A|B||" +
      "channel names:|DEFAULT_TOKEN_CHANNEL|HIDDEN|null|null|C||mode names:|DEFAULT_MODE|M||atn:|[4, 0, 2, ",
  );
});

test("any values survive packing, as text that needs no escapes", () => {
  const survives = (values: Int32Array) => {
    const packed = packTables(values);
    expect(JSON.stringify(packed)).toBe(`"${packed}"`);
    expect(unpackTables(packed)).toEqual(values);
  };
  fc.assert(fc.property(fc.int32Array({ maxLength: 30 }), survives), { seed: 1 });
});

test("tables of another format, or cut short, are refused", () => {
  const packed = packTables(Int32Array.of(4, 1, 2));
  expect(() => unpackTables(packed.replace(/^\d+/, "999"))).toThrow(/format 999.*Generate it again/);
  for (const damaged of [packed.slice(0, -1), `${packed}a`, ""]) expect(() => unpackTables(damaged)).toThrow(/damaged/);
});

test("the model tells which decisions one token settles", () => {
  const parser = recognizersOf("grammar T; s : (A | B A) (A A | A B) B* EOF ; A : 'a' ; B : 'b' ;")[1];
  const [first, second, third] = modelOf(parser).rules[0].body.alternatives[0].steps;
  const decisions = [first.choice, second.choice, third.loop.decision];
  expect(decisions.map(({ number }) => number)).toEqual([0, 1, 2]);
  expect(decisions.map((decision) => decision.oneTokenSets())).toEqual([[[1], [2]], undefined, [[2], [-1]]]);
});
