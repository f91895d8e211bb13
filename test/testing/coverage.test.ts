import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { Coverage } from "../../src/tools/testing/coverage.js";
import { toLcov } from "../../src/tools/testing/lcov.js";

function measure(text, inputs, name = "G.g4") {
  const coverage = new Coverage((path) => path);
  const grammar = coverage.measure(compile([{ name, text }]));
  for (const input of inputs) void (grammar.hasParser ? grammar.parse(input) : grammar.tokenize(input));
  return coverage.files();
}

/** `name×hits` for each point of a kind, in the order of the text. */
function hits(files, wanted) {
  const points = [...files.values()].flat().filter(({ kind }) => kind === wanted);
  return points.map(({ name, hits }) => `${name}×${hits}`);
}

const TOKENS = "A : 'a' ; B : 'b' ; C : 'c' ;";

test.each([
  ["s : A B | A C | ;", ["ac", "ac", ""], ["A B×0", "A C×2", "×1"]],
  ["s : A | B | 'c' ;", ["c"], ["A×0", "B×0", "'c'×1"]],
  ["s : A? (B C)* ;", ["bcbc"], ["A?×0", "(B C)*×2"]],
  ["s : A+ C | B ;", ["aaac"], ["A+ C×1", "B×0"]],
  ["s : A* C | B ;", ["aaac"], ["A* C×1", "A*×3", "B×0"]],
  ["s : (A B | C)+ ;", ["abcab"], ["A B×2", "C×1"]],
  ["s : A*? B ~(A | B) ;", ["abc"], ["A*?×1"]],
  ["s : s B s | s C | A ;", ["ababa"], ["s B s×2", "s C×0", "A×3"]],
  ["s : s (B | C) s | A ;", ["aca"], ["s (B | C) s×1", "B×0", "C×1", "A×2"]],
  // Recovery takes the first alternative here, which the input does not match.
  ["s : A B | C ;", ["a"], ["A B×0", "C×0"]],
])("the alternatives of %s on %j", (rule, inputs, expected) => {
  expect(hits(measure(`grammar G; ${rule} ${TOKENS}`, inputs), "alternative")).toEqual(expected);
});

test("a rule counts when it is called, not when prediction looks into it", () => {
  const files = measure(`grammar G; s : x B | y y C ; x : A A ; y : A ; ${TOKENS}`, ["aac"]);
  expect(hits(files, "rule")).toEqual(["s×1", "x×0", "y×2"]);
});

test("a token's rule counts even if no token of its type comes out", () => {
  const grammar = `lexer grammar G; A : F ; B : 'b' -> type(A) ; S : ' ' -> skip ; T : '\\t' -> skip ;
    Q : '<' -> more, mode(M) ; fragment F : 'a' ; mode M; E : '>' -> mode(DEFAULT_MODE) ;`;
  expect(hits(measure(grammar, ["b <> ?"]), "token")).toEqual(["A×0", "B×1", "S×2", "T×0", "Q×1", "E×1"]);
});

test("ANTLR 3: what the compiler adds for a syntactic predicate is not listed", () => {
  const grammar = "grammar G; s : (x 'b')=> x 'b' | x 'c' ; x : A ; A : 'a' ; W : ' ' {$channel=HIDDEN;} ;";
  const files = measure(grammar, ["a c"], "G.g");
  expect(hits(files, "rule")).toEqual(["s×1", "x×1"]);
  expect(hits(files, "alternative")).toEqual(["(x 'b')=> x 'b'×0", "x 'c'×1"]);
  expect(hits(files, "token")).toEqual(["'b'×0", "'c'×1", "A×1", "W×1"]);
});

test("ANTLR 2: keywords are tokens", () => {
  const grammar = `class P extends Parser; s : "if" ID | "do" ID ;
    class L extends Lexer; ID : ('a'..'z')+ ; WS : ' ' { $setType(Token.SKIP); } ;`;
  const files = measure(grammar, ["do x"], "G.g");
  expect(hits(files, "alternative")).toEqual(['"if" ID×0', '"do" ID×1']);
  expect(hits(files, "token")).toEqual(["'if'×0", "'do'×1", "ID×1", "WS×1"]);
});

test("lcov has rules and tokens as functions, and alternatives as branches", () => {
  const files = measure("grammar G;\ns : A\n  | ',' x ;\nx : A? ;\nA : 'a' ;", ["a", "a"]);
  expect(toLcov(files).split("\n").join(" ")).toBe(
    "TN: SF:G.g4 FN:2,s FN:3,'\\x2c' FN:4,x FN:5,A FNDA:2,s FNDA:0,'\\x2c' FNDA:0,x FNDA:2,A FNF:4 FNH:2 " +
      "BRDA:2,0,0,2 BRDA:3,0,1,0 BRDA:4,0,2,- BRF:3 BRH:1 DA:2,2 DA:3,0 DA:4,0 DA:5,2 LF:4 LH:2 end_of_record ",
  );
});

test("the parser that runs is measured, not one that only lends it tokens", () => {
  const resolve = (name) => (name === "G.g4" ? { name, text: `grammar G; other : C | B ; ${TOKENS}` } : undefined);
  const text = "parser grammar P; options { tokenVocab = G; } s : A B | A C ;";
  const coverage = new Coverage((path) => path);
  coverage.measure(compile([{ name: "P.g4", text }], { resolve })).parse("ac");
  expect(hits(coverage.files(), "rule")).toEqual(["s×1"]);
  expect(hits(coverage.files(), "alternative")).toEqual(["A B×0", "A C×1"]);
});
