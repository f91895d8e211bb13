import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { declaredName, faultInName, nameFitting, renamings } from "../../playground/editors/file-names.js";
import { scanGrammar } from "../../playground/editors/grammar-language.js";

const textsOf = (source: string, style: RegExp) =>
  [...scanGrammar(source)].filter((piece) => style.test(piece.style)).map(({ text }) => text);

test.each([
  [
    "ANTLR 4",
    `grammar G; options { superClass = B; } import H; @members { int x = "}"; /* } */ }
     header : mode=X {a; b}? # One | 'x;' ; catch [E e] { }
     tree returns [int n] : ; // not : this ;
     mode M; fragment X : [;\\]] -> skip ;`,
    ["header", "tree", "X"],
  ],
  [
    "ANTLR 3",
    `grammar G; tokens { A; B = 'b'; } scope S { int n; }
     a scope S; : (A)=> b -> ^(A b) ; b options { k = 1; } : B ;`,
    ["a", "b"],
  ],
  [
    "ANTLR 2",
    `header "x" { import y; } class P extends Parser; options { k = 2; } { int n; }
     a! : "if"^ B ; class L extends Lexer; protected B options { testLiterals = true; } : '\\'' ;`,
    ["a", "B"],
  ],
])("the rules of %s are found among all else", (_, source, names) => {
  expect(textsOf(source, /Definition$/)).toEqual(names);
});

test("a word is a keyword only where it acts as one", () => {
  const source = "lexer grammar L; mode M; A : 'a' -> type(B), skip ; mode : type skip options ;";
  expect(textsOf(source, /keyword/)).toEqual(["lexer", "grammar", "mode", "type", "skip"]);
});

test("a grammar's name is that of its declaration", () => {
  expect(declaredName("/* grammar Not; */ parser grammar /* nor */ Größe;")).toBe("Größe");
  expect(declaredName("class P extends Parser;")).toBeUndefined();
});

test.each([
  ["lexer grammar L; A : 'L' -> mode(L) ; mode L;", "lexer grammar New; A : 'L' -> mode(L) ; mode L;"],
  ["grammar G; options { tokenVocab = 'L'; } l : L ;", "grammar G; options { tokenVocab = 'New'; } l : L ;"],
  ["grammar G; import K, L; // L", "grammar G; import K, New; // L"],
])("a new name for the grammar L changes only what names it in %s", (doc, expected) => {
  const changes = renamings(doc, new Map([["L", "New"]]));
  expect(EditorState.create({ doc }).update({ changes }).newDoc.toString()).toBe(expected);
});

test("a grammar's file may end in capitals", () => {
  expect([faultInName("A.G4", ""), faultInName("a-b.G", "")]).toEqual(["", ""]);
  expect(nameFitting("A.G4", "grammar B;")).toBe("B.G4");
});

test("any half-typed text is scanned to its end, and nothing but spaces is left out", () => {
  const unit = fc.constantFrom(..."{}[]'\"\\/*;:#@$ \n😀a", "options", "scope", "->");
  const property = fc.property(fc.string({ unit, maxLength: 40 }), (source) => {
    expect(textsOf(source, /./).join("").replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
