import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { CommonErrorNode, CommonTree, CommonTreeAdaptor } from "../../src/runtime/index.js";
import { grammarOf } from "./cases.js";

const parse = (rules, input, options?) => compileGrammar(grammarOf({ rules })).parse(input, options);
const nodesOf = (tree) => [tree, ...tree.children.flatMap(nodesOf)];

test("a grammar without the option has no AST", () => {
  const grammar = compileGrammar("grammar G; s : 'a' ;");
  expect([grammar.buildsAst, grammar.parse("a").ast]).toEqual([false, null]);
});

test("spans cover a node's token, its children and its rule", () => {
  const text = " ( a + b ) + c + d ;";
  const { ast } = parse("s : e ';' -> ^(X e Y) ; e : p ('+'^ p)* ; p : ID | '('! e ')'! ;", text);
  const covered = nodesOf(ast).map(({ span }) => text.slice(span.start, span.end));
  expect(covered).toEqual([text.trim(), "( a + b ) + c + d", "( a + b ) + c", "( a + b )", "a", "b", "c", "d", ""]);
  expect(ast.getChild(1).span.start).toBe(text.indexOf("d") + 1);
});

test("spans are UTF-16 offsets", () => {
  const grammar = compileGrammar("grammar G; options { output = AST; } s : W! t ; t : W^ W ; W : . ;");
  expect(grammar.parse("😀😀a").ast.getChild(0).span).toEqual({ start: 4, end: 5 });
});

test("a rule that fails gives an error node, and its callers go on", () => {
  const { ast, errors } = parse("s : a+ ; a : ID '='^ v ';'! ; v : '('! INT ')'! ;", "a = ( + + ; b = (1);");
  expect(errors).toHaveLength(1);
  expect(ast.toStringTree()).toMatch(
    /^\(= a <mismatched token: \[@6,6:6='\+',<\d+>,1:6\], resync=\( \+ \+>\) \(= b 1\)$/,
  );
  expect(ast.getChild(0).getChild(1)).toBeInstanceOf(CommonErrorNode);
  expect(ast.getChild(0).getChild(1).span).toEqual({ start: 4, end: 9 });
});

test.each([
  ["t : ID INT? -> ID INT ;", "in rule t, the rewrite needs token INT, which was not matched or has no tree"],
  ["t : ID INT* -> INT+ ;", "in rule t, the rewrite's (…)+ needs at least one of token INT"],
  ["t : ID -> (ID ID*)* ;", "in rule t, a loop of the rewrite never ends"],
  ["t : two^ ; two : ID '+'? x ; x : -> X ;", "in rule t, more than one node as root"],
])("a rewrite that does not fit is an error of the parse: %s", (rule, message) => {
  const { ast, errors } = parse(`s : ';' t ';' ; ${rule}`, "; a ;");
  expect(errors).toMatchObject([{ kind: "rewrite", line: 1, column: 2, message }]);
  expect(ast.toStringTree()).toBe("; <error: a> ;");
});

test("operators on a subrule apply to what is in it, and a rule's ! to all of it", () => {
  const rules = "s : ID (INT INT)! (t | '+')^ u v ; t : ID ; u! : INT ; v! : INT -> X ;";
  expect(parse(rules, "a 1 2 b 3 4").ast.toStringTree()).toBe("(b a X)");
});

test("node classes come from the element, the token's declaration or the adaptor", () => {
  class Name extends CommonTree {}
  class Sum extends CommonTree {}
  class Other extends CommonTree {}
  const adaptor = new CommonTreeAdaptor();
  const grammar = compileGrammar(`grammar G; options { output = AST; } tokens { X<Sum>, Y }
    s : (ID<Name> | INT) t ; t : ID INT -> ^(X ID<node=Name> ID<Missing> Y<Name>["y"] Y<Sum> INT) ;
    ID : [a-z] ; INT : [0-9] ;`);
  adaptor.nodeClasses.set(grammar.tokenize("1").tokens[0].type, Other);
  const { ast } = grammar.parse("ab1", { nodeClasses: { Name, Sum }, adaptor });
  const described = nodesOf(ast).map((node) => `${node.constructor.name}:${node}`);
  expect(described.join(" ")).toBe("CommonTree:nil Name:a Sum:X Name:b CommonTree:b Name:y Sum:Y Other:1");
});

test("functions stand in for the code of rewrites", () => {
  const rules = "s : ID -> {short()}? ID -> ^(X[name()] {extra()}) ;";
  const actions = { "name()": () => "named", "extra()": () => new CommonTree(1, "extra") };
  expect(parse(rules, "a").ast.toStringTree()).toBe("a");
  expect(parse(rules, "a", { predicates: { "short()": () => false } }).ast.toStringTree()).toBe("X");
  expect(parse(rules, "a", { predicates: { "short()": () => false }, actions }).ast.toStringTree()).toBe(
    "(named extra)",
  );
});

test("trees 100,000 deep are built, copied and printed", () => {
  const depth = 100_000;
  const { ast } = parse("s : t -> t t ; t : '+'^ t | ID ;", `${"+".repeat(depth)}a`);
  const one = `${"(+ ".repeat(depth)}a${")".repeat(depth)}`;
  expect(ast.toStringTree() === `${one} ${one}`).toBe(true);
  ast.setUnknownTokenBoundaries();
  expect(ast.getChild(1).getTokenStopIndex()).toBe(depth);
});

test("passing the nesting limit gives an error node", () => {
  const { ast, errors } = parse("s : '+'^ s | ID ;", "++++a", { maxDepth: 3 });
  expect([errors[0].kind, ast.constructor]).toEqual(["limit", CommonErrorNode]);
});

test("changes to children keep parents and indexes right", () => {
  const { ast } = parse("s : ID^ ID+ ;", "r a b c d");
  const list = parse("s : INT+ ;", "1 2 3").ast;
  ast.replaceChildren(1, 2, list);
  ast.deleteChild(0);
  ast.insertChild(4, new CommonTree(1, "end"));
  ast.setChild(1, new CommonTree(1, "two"));
  expect(ast.toStringTree()).toBe("(r 1 two 3 d end)");
  expect(ast.children.map((child) => [child.parent, child.childIndex])).toEqual([0, 1, 2, 3, 4].map((i) => [ast, i]));
  expect(() => ast.replaceChildren(3, 5, null)).toThrow("A node with 5 children has none from 3 to 5.");
  expect(() => ast.setChild(0, list)).toThrow("cannot be set to a list");
});
