import { expect, test } from "vitest";
import { CommonTokenStream, ListTokenSource, ParseTreePatternMatcher } from "../../src/runtime/index.js";
import { RecognitionException, StartRuleDoesNotConsumeFullPatternError, Trees } from "../../src/runtime/index.js";
import { language, open, PROGRAM } from "./support.js";

const index = (rule) => language.ruleNames.indexOf(rule);
const compile = (pattern, rule) => open("").parser.compileParseTreePattern(pattern, index(rule));
const treeOf = (text, rule) => language.parse(text, { rule }).tree;

test.each([
  ["<ID> = <expr>;", "statement", "(statement <ID> = (expr <expr>) ;)"],
  ["<statement>", "statement", "(statement <statement>)"],
  ["<expr> + <expr> * <primary>", "expr", "(expr (expr <expr>) + (expr (expr <expr>) * (expr (primary <primary>))))"],
  ["-<a:expr> \\< 1", "expr", "(expr (expr - (expr <a:expr>)) < (expr (primary 1)))"],
  [
    "<statement> f(); <statement>",
    "program",
    "(program (statement <statement>) (statement f ( ) ;) (statement <statement>) EOF)",
  ],
  ["skip <ID> ; ;", "statement", "(statement skip <ID> ; ;)"],
])("%s parses as a %s", (pattern, rule, tree) => {
  expect(compile(pattern, rule).getPatternTree().toStringTree(language)).toBe(tree);
});

test("each subtree matches its own text, and the tag of its rule", () => {
  const { tree } = language.parse(PROGRAM);
  for (const rule of ["statement", "expr", "primary"]) {
    for (const node of Trees.findAllRuleNodes(tree, index(rule))) {
      expect(compile(PROGRAM.slice(node.span.start, node.span.end), rule).matches(node)).toBe(true);
      expect(compile(`<${rule}>`, rule).match(node).get(rule)).toBe(node);
    }
  }
});

test("a match lists nodes by label, rule and token", () => {
  const match = compile("<name:ID> = <left:expr> + <ID>;", "statement").match(treeOf("x = 2 * 3 + y;", "statement"));
  const labels = [...match.getLabels()].map(([label, nodes]) => `${label}=${nodes.map((node) => node.getText())}`);
  expect(labels).toEqual(["ID=x,y", "name=x", "expr=2*3", "left=2*3"]);
  expect([match.get("ID").getText(), match.get("other"), String(match)]).toEqual([
    "y",
    null,
    "Match succeeded; found 4 labels",
  ]);
});

test.each([
  ["x = 2;", "2"],
  ["x = y;", "y"],
  ["x = 1 + 1;", "1+1"],
  ["x();", "("],
])("%s differs from the pattern at %s", (text, mismatch) => {
  const match = compile("<ID> = 1;", "statement").match(treeOf(text, "statement"));
  expect([match.succeeded(), match.getMismatchedNode().getText()]).toEqual([false, mismatch]);
});

test("findAll keeps the matches among a path's nodes", () => {
  const matches = compile("<ID> = <expr>;", "statement").findAll(treeOf(PROGRAM, "program"), "//statement");
  expect(matches.map((match) => match.get("expr").getText())).toEqual(["1+2*y", "x/3"]);
});

test("delimiters can be changed", () => {
  const { lexer, parser } = open("");
  const matcher = new ParseTreePatternMatcher(lexer, parser);
  matcher.setDelimiters("<<", ">>", "$");
  expect(matcher.split("<<e:expr>> < $<< $>>").join("|")).toBe("e:expr|' < << >>'");
  expect(matcher.matches(treeOf("1 < 2", "expr"), "<<INT>> < 2", index("expr"))).toBe(true);
});

test.each([
  ["<ID = 1;", "unterminated tag"],
  ["ID> = 1;", "missing start tag"],
  ["<> = 1;", "tag cannot be null or empty"],
  ["<Nope> = 1;", "Unknown token Nope"],
  ["x = <nope>;", "Unknown rule nope"],
  ["x = <expr> <expr>;", "rule statement does not allow '<expr>'"],
  ["x = ;", RecognitionException],
  ["skip <expr> x;", RecognitionException],
  ["skip x <expr>;", RecognitionException],
  ["x = 1; y", StartRuleDoesNotConsumeFullPatternError],
])("%s is refused", (pattern, error) => {
  expect(() => compile(pattern, "statement")).toThrow(error);
});

test("compiling a pattern first leaves the parse undisturbed", () => {
  const { parser, errors } = open("x = 1;");
  const pattern = parser.compileParseTreePattern("<statement>", 0);
  expect([pattern.match(parser.parse(0)).get("statement").getText(), errors]).toEqual(["x=1;", []]);
});

test("a parser without a lexer asks for one", () => {
  const parser = language.createParser(new CommonTokenStream(new ListTokenSource([])));
  expect(() => parser.compileParseTreePattern("1", 2)).toThrow("no lexer");
  expect(parser.compileParseTreePattern("1", 2, open("").lexer).matches(treeOf("1", "expr"))).toBe(true);
});
