import { readFileSync } from "node:fs";
import { compileGrammar } from "../../src/library/index.js";
import * as runtime from "../../src/runtime/index.js";
import { filesOf, load } from "../targets/support.js";

/** Reads a tree as it is printed. `#` is a node with no token from the input. */
export function parserGrammar(version: 3 | 4) {
  return `grammar T;
    options { output = AST; }
    tokens { IMAGINARY${version === 3 ? ";" : ""} }
    s : item+ EOF! ;
    item : '('! node^ item* ')'! | node ;
    node : A | B | C | D | ID | INT | '+' | '*' | '#' -> IMAGINARY ;
    A : 'A' ; B : 'B' ; C : 'C' ; D : 'D' ;
    ID : ('a'..'z')+ ;
    INT : ('0'..'9')+ ;
    WS : (' ' | '\\n')+ ${version === 3 ? "{$channel = HIDDEN;}" : "-> channel(HIDDEN)"} ;`;
}

export function walkerGrammar(rules: string, options = "", heading = "") {
  return `tree grammar W;\noptions { tokenVocab = T; ASTLabelType = CommonTree; ${options} }\n${heading}\n${rules}`;
}

export const cases = readFileSync(new URL("cases.txt", import.meta.url), "utf8")
  .split(/^=== /m)
  .slice(1)
  .map((section) => {
    const [, title, options = "", rules, inputs] = /^(.*)\n(?:options: (.*)\n)?([^]*)^---\n([^]*)/m.exec(section);
    const isFilter = options.includes("filter");
    return { title, options, rules, inputs: inputs.trim().split("\n"), isFilter, buildsAst: options.includes("AST") };
  });

/** What the tools must agree on. They recover differently, so of a faulty tree that is only the first error's place. */
export function outcome(tree: string | null | undefined, logged: unknown[], errorPlace: string | undefined) {
  return errorPlace ? { error: errorPlace } : { tree: tree ?? undefined, log: logged.join(" ") || undefined };
}

export function interpret(rules: string, options = "", version: 3 | 4 = 4) {
  const extension = version === 3 ? "g" : "g4";
  const grammar = compileGrammar({
    [`T.${extension}`]: parserGrammar(version),
    [`W.${extension}`]: walkerGrammar(rules, options),
  });
  return { grammar, treeOf: (text: string) => grammar.parse(text).ast };
}

/** `open` gives a generated tree parser that is about to walk the tree of a text. */
export function generated(rules: string, options = "", language = "TypeScript") {
  const logged = [];
  const files = filesOf([parserGrammar(4), walkerGrammar(rules, options)], { language });
  const { TLexer, TParser, W } = load(files, (value) => logged.push(value));
  const over = (ast: runtime.CommonTree, tokens?: runtime.TokenStream) => {
    const nodes = new runtime.CommonTreeNodeStream(ast);
    if (tokens) nodes.setTokenStream(tokens);
    const walker = new W(nodes);
    const errors = [];
    walker.removeErrorListeners();
    walker.addErrorListener({
      syntaxError: (_r, _t, line, column, message) => errors.push(`${line}:${column} ${message}`),
    });
    logged.length = 0;
    return { walker, ast, errors, logged };
  };
  const open = (text: string) => {
    const tokens = new runtime.CommonTokenStream(new TLexer(runtime.CharStream.fromString(text)));
    return over(runtime.astOf(new TParser(tokens).s()), tokens);
  };
  return { open, over, files };
}
