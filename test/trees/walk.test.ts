// What ANTLR 3 cannot serve as the reference for: where it fails, and what only Brocket has.
import { describe, expect, test } from "vitest";
import { checkGrammar, compileGrammar } from "../../src/library/index.js";
import { astOf, CommonTree, CommonTreeNodeStream, nodeOf } from "../../src/runtime/index.js";

import { generated, interpret, parserGrammar, walkerGrammar } from "./support.js";

const IN_PLACE = "output = AST; rewrite = true;";
const FILTER = "output = AST; filter = true;";

/** The tree and the errors, on which the interpreter and generated code must agree. */
function walk(rules: string, options: string, input: string) {
  const { grammar, treeOf } = interpret(rules, options);
  const { ast, errors } = grammar.walk(treeOf(input), { allowTrailing: true });
  const found = [ast?.toStringTree(), ...errors.map(({ line, column, message }) => `${line}:${column} ${message}`)];
  const run = generated(rules, options).open(input);
  const tree = options.includes("filter") ? run.walker.downup() : astOf(run.walker.s());
  expect([(options ? tree : run.ast)?.toStringTree(), ...run.errors]).toEqual(found);
  return found;
}

function chain(depth: number, type: number) {
  let tree = new CommonTree(type, "A");
  for (let i = 1; i < depth; i++) {
    const parent = new CommonTree(type, "A");
    parent.addChild(tree);
    tree = parent;
  }
  return tree;
}

describe("rewriting in place", () => {
  test("lists of children grow and shrink", () => {
    const rules = "s : ^(A t+) ; t : ID -> ID ID | INT -> | B C -> IMAGINARY | D | ^(A u) ; u : t t -> ^(B t*) ;";
    expect(walk(rules, IN_PLACE, "(A x 1 B C D y (A z 2) 3)")).toEqual(["(A x x IMAGINARY D y y (A (B z z)))"]);
  });

  test("a rule's unchanged tree can move below its replacement", () => {
    expect(walk("s : t+ ; t : u -> ^(B u) ; u : ^(A ID) ;", IN_PLACE, "(A x) (A y)")).toEqual(["(B (A x)) (B (A y))"]);
  });

  test("a filter deletes nodes and puts lists in their place", () => {
    const rules = "topdown : ^(B (xs+=.)+) -> $xs+ ; bottomup : INT -> | ID -> C C ;";
    expect(walk(rules, FILTER, "(A 1 (B x 2 D) y)")).toEqual(["(A C C D C C)"]);
    expect(walk(rules, FILTER, "(B x (A 1))")).toEqual(["C C A"]);
    expect(walk(rules, FILTER, "1")).toEqual([undefined]);
  });

  test("new nodes take the place of those that they name", () => {
    const { grammar, treeOf } = interpret("bottomup : INT -> IMAGINARY[$INT] ;", FILTER);
    const [node] = grammar.walk(treeOf("(A  12)")).ast.children;
    expect([node.text, node.span, node.getCharPositionInLine()]).toEqual(["12", { start: 4, end: 6 }, 4]);
  });

  test("an endless filter is stopped", () => {
    for (const rules of ["bottomup : ^(A x=. y=.) -> ^(A $y $x) ;", "topdown : ^(A .*) -> ^(B ^(A C)) ;"]) {
      const { grammar, treeOf } = interpret(rules, FILTER);
      const { ast, errors } = grammar.walk(treeOf("(D (A 1 2))"), { maxRewrites: 50 });
      expect([ast.text, errors]).toMatchObject(["D", [{ kind: "limit", message: expect.stringContaining("50") }]]);
    }
  });
});

describe("errors", () => {
  test("a rule gives up one subtree, and the walk goes on", () => {
    expect(walk("s : t+ ; t : ^(A ID INT) | ^(B t+) ;", "", "(A x (C 1) 2) (B (A 1) (A y)) (A z 3)").slice(1)).toEqual([
      "1:6 mismatched tree node: C expecting INT",
      "1:20 mismatched tree node: 1 expecting ID",
      "1:26 mismatched tree node: UP expecting INT",
    ]);
  });

  test("a wildcard needs a node, and a choice an alternative", () => {
    expect(walk("s : ^(A . .) ;", "", "(A x)")[1]).toBe("1:3 mismatched tree node: UP expecting another node");
    expect(walk("s : ^(A ID) | ^(A INT) ;", "", "(A B)")[1]).toBe("1:3 no viable alternative at input 'B'");
  });

  test("nodes left over are an error, unless they are allowed", () => {
    const { grammar, treeOf } = interpret("s : ID ;");
    expect(grammar.walk(treeOf("x y")).errors).toMatchObject([{ kind: "trailing", span: { start: 2, end: 3 } }]);
    expect(grammar.walk(treeOf("x y"), { allowTrailing: true }).errors).toEqual([]);
  });

  test("wrong usage throws", () => {
    const { grammar } = interpret("s : ID ;");
    const result = grammar.parse("");
    for (const wrong of [result, result.tree]) expect(() => grammar.walk(wrong)).toThrow("the `ast` of a parse result");
    expect(() => grammar.walk(null, { walker: "V" })).toThrow("one of W");
    expect(() => grammar.walk(null, { rule: "t" })).toThrow("no rule named t");
    expect(() => compileGrammar(parserGrammar(4)).walk(null)).toThrow("No tree grammar");
    expect(() => compileGrammar([parserGrammar(4), "tree grammar W; s : ID ;"]).walk(null)).toThrow("tokenVocab");
  });
});

describe("token types", () => {
  test("no type, known or not, is taken for DOWN or UP", () => {
    const { grammar, treeOf } = interpret("s : ^(. .+) ;", "output = AST;");
    const tree = treeOf("A");
    for (let type = 1; type < 30; type++) tree.addChild(new CommonTree(type, `${type}`));
    const { ast, errors } = grammar.walk(tree);
    expect([ast.toStringTree(), errors]).toEqual([tree.toStringTree(), []]);
  });

  test("tokens may be named UP and DOWN, and EOF may be a node", () => {
    const grammar = compileGrammar([
      "grammar T; options { output = AST; } s : UP^ DOWN EOF ; UP : 'u' ; DOWN : 'd' ;",
      walkerGrammar("s : ^(UP DOWN EOF) EOF -> ^(DOWN UP) ;", "output = AST;"),
    ]);
    const { ast, errors } = grammar.walk(grammar.parse("ud").ast);
    expect([ast.toStringTree(), errors]).toEqual(["(d u)", []]);
  });
});

describe("code", () => {
  test("actions can go over a subtree again", () => {
    const rules = `s : ^(A n=INT {var body = this.input.index;} .) {
      for (let i = 0; i < $n.int; i++) { this.input.push(body); this.t(); this.input.pop(); }
    } ID {log($ID.text);} ;
    t : ^(B ID) {log($ID.text);} ;`;
    const { walker, logged, errors } = generated(rules).open("(A 3 (B x)) end");
    walker.s();
    expect([logged, errors]).toEqual([["x", "x", "x", "end"], []]);
  });

  test("inContext tests the ancestors", () => {
    const rules = `topdown : {this.inContext("A ... B")}? ID {log($ID.text);} ;`;
    const { walker, logged } = generated(rules, "filter = true;").open("(A a (B b (C c (B d)))) (B e)");
    walker.downup();
    expect(logged).toEqual(["b", "d"]);
  });

  test("rules may have the names of a tree parser's members", () => {
    const { walker, errors } = generated("s : input downup ; input : ID ; downup : INT ;").open("x 1");
    expect([walker.s().getText(), errors]).toEqual(["x1", []]);
    expect(walker.input).toBeInstanceOf(CommonTreeNodeStream);
  });

  test("the interpreter is given functions, and a refused alternative runs none of its actions", () => {
    const rules = "topdown : ^(A {first} INT) {big}? -> B | ^(A {second} INT) -> C ;";
    const { grammar, treeOf } = interpret(rules, FILTER);
    const done = [];
    const { ast } = grammar.walk(treeOf("(A 9) (A 1)"), {
      predicates: { big: (_walker, context) => Number(nodeOf(context.children[2].symbol).text) > 5 },
      actions: { first: () => done.push("first"), second: () => done.push("second") },
    });
    expect([ast.toStringTree(), done]).toEqual(["B C", ["first", "second"]]);
  });
});

describe("a tree 50,000 deep", () => {
  const deep = () => chain(50_000, interpret("s : A ;").treeOf("A").type);

  test("is copied by the interpreter", () => {
    const { ast, errors } = interpret("s : ^(A s?) ;", "output = AST;").grammar.walk(deep());
    expect([ast.toStringTree().length, errors]).toEqual([4 * 50_000 - 3, []]);
  });

  test("is skipped by a generated wildcard, and searched by a generated filter", () => {
    const skipping = generated("s : ^(A .) {log('done');} ;").over(deep());
    skipping.walker.s();
    expect([skipping.logged, skipping.errors]).toEqual([["done"], []]);
    const searching = generated("bottomup : A {log(1);} ;", "filter = true;").over(deep());
    searching.walker.downup();
    expect(searching.logged).toHaveLength(50_000);
  });

  test("is an error for generated rules, not a crash", () => {
    const { walker, errors } = generated("s : ^(A s?) ;").over(deep());
    walker.s();
    expect(errors).toEqual([expect.stringContaining("too deep for the call stack")]);
  });
});

describe("ANTLR 2's patterns", () => {
  const source = (rules: string) => `
    class P extends Parser; options { buildAST = true; }
    s : (item)+ EOF! ;
    item : LEFT! (A^ | B^ | C^) (item)* RIGHT! | A | B | C ;
    class L extends Lexer;
    A : 'a' ; B : 'b' ; C : 'c' ; LEFT : '(' ; RIGHT : ')' ;
    class W extends TreeParser; options { buildAST = true; }
    ${rules}`;

  test.each([
    ["s : A B ;", "(ab)(bc)c", "a b", 0],
    ["s : #(A B) ;", "(a(bc)c(ab))", "(a b)", 0],
    ["s : #(A (B)*) C ;", "(abbcb)c", "(a b b) c", 0],
    ["s : (#(A (B)*))+ ;", "a(ab)a", "a (a b) a", 0],
    ["s : #(A . C) ;", "(a(bb)c)", "(a b c)", 0],
    ["s : #(A (t)*) ; t : #(B C) ;", "(a(bc)(ba))", undefined, 1],
  ])("%s on %s", (rules, input, tree, errorCount) => {
    const grammar = compileGrammar({ "t.g": source(rules) });
    const { ast, errors } = grammar.walk(grammar.parse(input).ast);
    expect(errors).toHaveLength(errorCount);
    if (tree) expect(ast.toStringTree()).toBe(tree);
  });
});

test.each([
  ["grammar W; s : ^(A B) ; A : 'a' ; B : 'b' ;", 1200, "^("],
  [walkerGrammar("s : ^(t? A) ; t : B ;"), 1201, "t?"],
  [walkerGrammar("s : ^(A* B) ;"), 1201, "A*"],
  [walkerGrammar("s : A ;", "rewrite = true;"), 1202, "rewrite"],
  [walkerGrammar("topdown : A ;", `${FILTER} rewrite = false;`), 1203, "rewrite"],
  [walkerGrammar("s : A ;", "filter = true;"), 1204, "filter"],
  [walkerGrammar("s : ^(A B | C) ;"), 50, "|"],
])("%s gets diagnostic %i", (text, code, place) => {
  const found = checkGrammar([parserGrammar(4), text], { lint: false });
  expect(found.map(({ code, span }) => [code, text.slice(span.start, span.end)])).toEqual([[code, place]]);
});

test("a filter's rules are not unused, and `.*` draws no warning", () => {
  const text = walkerGrammar("topdown : ^(A .*) ; bottomup : B ;", "filter = true;");
  expect(checkGrammar([parserGrammar(4), text])).toEqual([]);
});
