import { describe, expect, test } from "vitest";
import { compileGrammar, listGrammars } from "../../src/library/index.js";

/** Each token's text, with the line and the text of its type's definition. */
function tokenDefinitions(text: string, input: string, name = "G.g4") {
  const grammar = compileGrammar({ [name]: text });
  return grammar
    .tokenize(input)
    .tokens.slice(0, -1)
    .map((token) => {
      const { line, span } = grammar.definitionOf(token.type);
      return `${line} ${text.slice(span.start, span.end)}`;
    });
}

describe("definitionOf", () => {
  test("finds the rule that overrides an imported one, in whatever order the files come", () => {
    const grammar = compileGrammar({
      "Base.g4": "grammar Base; item : ID ; ID : [a-z]+ ;",
      "Main.g4": "grammar Main; import Base;\nall : item ;\nitem : ID ID ;",
    });
    expect(grammar.definitionOf("item")).toEqual({ file: "Main.g4", line: 3, column: 0, span: { start: 40, end: 44 } });
    expect(grammar.definitionOf("ID")).toMatchObject({ file: "Base.g4", column: 26 });
    expect([grammar.definitionOf("other"), grammar.definitionOf(99)]).toEqual([undefined, undefined]);
  });

  test("finds a token's rule, else its declaration, else its first use", () => {
    const text = "grammar G;\ns : '+'\n'\\'' '\\u00e9' ;\nPLUS : '+' ;";
    expect(tokenDefinitions(text, "+'é")).toEqual(["4 PLUS", "3 '\\''", "3 '\\u00e9'"]);
    expect(compileGrammar("lexer grammar L;\ntokens { S }\nQ : '\"' -> type(S) ;").definitionOf("S").line).toBe(2);
  });

  test("finds the tokens of ANTLR 3 and 2", () => {
    const three = "grammar G;\ntokens { IF = 'if'; }\ns : 'if' 'do' N ;\nN : '0'..'9' ;";
    expect(tokenDefinitions(three, "ifdo1", "G.g")).toEqual(["2 IF", "3 'do'", "4 N"]);
    const two = `class P extends Parser;\ntokens { IF = "if"; "to"; }\ns : "if" "do" "to" W ;
      class L extends Lexer;\nW : ('a'..'z')+ ;\nS : ' ' { $setType(Token.SKIP); } ;`;
    expect(tokenDefinitions(two, "if do to x", "g.g")).toEqual(["2 IF", '3 "do"', '2 "to"', "5 W"]);
  });

  test("finds imaginary tokens, a tree grammar's too", () => {
    const grammar = compileGrammar([
      "grammar G; options { output = AST; }\ntokens { ALL }\ns : 'a' -> ^(ALL 'a') ;",
      "tree grammar T; options { tokenVocab = G; output = AST; } tokens { NEW } s : ^(ALL .) -> NEW ;",
    ]);
    expect(grammar.definitionOf("ALL")).toMatchObject({ file: "G.g4", line: 2, column: 9 });
    expect(grammar.definitionOf("NEW")).toMatchObject({ file: "T.g4", line: 1, column: 67 });
  });
});

test("listGrammars leaves out what is imported, and lists grammars that have errors", () => {
  const grammars = listGrammars([
    "parser grammar P; options { tokenVocab = L; } p : A ;",
    "lexer grammar L; import Base;",
    "lexer grammar Base; A : 'a' ;",
    "grammar Broken; b : 'b' (",
    "tree grammar T; options { tokenVocab = P; } t : A ;",
  ]);
  expect(grammars).toMatchObject([
    { name: "P", kind: "parser", file: "P.g4", imports: [], lexerFile: "L.g4" },
    { name: "Broken", kind: "combined" },
    { name: "T", kind: "tree", lexerFile: "L.g4" },
    { name: "L", kind: "lexer", file: "L.g4", imports: ["Base.g4"], lexerFile: undefined },
  ]);
});

test("a parser runs, and not the one that it takes its tokens from", () => {
  const resolve = (name: string) => (name === "C.g4" ? { name, text: "grammar C; c : A A ; A : 'a' ;" } : undefined);
  const grammar = compileGrammar("parser grammar P; options { tokenVocab = C; } p : A ;", { resolve });
  expect(grammar.parse("a").tree.toStringTree(grammar.ruleNames)).toBe("(p a)");
});
