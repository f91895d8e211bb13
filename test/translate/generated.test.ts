import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { CharStream, CommonTokenStream } from "../../src/runtime/index.js";
import { filesOf, load } from "../targets/support.js";
import { TOKENS, translator } from "./support.js";

test.each([
  ["parse tree", "", "a=e '+' b=e # add | INT # int", 'add(a, b) ::= "(<b> <a>)"'],
  ["AST", "options { output = AST; }", "INT (PLUS^ INT)*", 'PLUS(a, b) ::= "(<b> <a>)"'],
])("a generated parser's %s is translated, with its code run", async (_, options, body, template) => {
  const text = `grammar T; ${options} s : ({log("ran");} e)+ EOF ; e : ${body} ; PLUS : '+' ; ${TOKENS}`;
  const logged = [];
  const { TLexer, TParser } = load(filesOf(text), (value) => logged.push(value));
  const stream = new CommonTokenStream(new TLexer(CharStream.fromString("#😀\n1+2+3 4\n")));
  const tree = new TParser(stream).s();
  const each = await translator(`${template}\nCOMMENT() ::= "[<self>]"`, {
    grammar: compileGrammar(text),
    ast: options !== "",
  });
  expect(each.render({ tree, tokens: stream.getTokens() })).toBe("[#😀]\n(3 (2 1)) 4\n");
  expect(logged).toEqual(["ran", "ran"]);
});
