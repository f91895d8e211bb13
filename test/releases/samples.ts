// Grammars that between them use every part of the runtime that generated code calls, and programs that run them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { astOf, CharStream, CommonTokenStream, CommonTreeNodeStream } from "../../src/runtime/index.js";
import { root } from "../support/folders.js";

const example = (path) => readFileSync(join(root, "examples", path), "utf8");

const MODERN = `grammar Modern;
  @parser::members { limit = 3; }
  file : item* EOF ;
  item returns [size: number = 0] locals [names: string[] = []]
    : 'list' (ids+=ID {$names.push($ID.text); $size = $names.length;})+ ';'   # List
    | {this.limit > 0}? 'if' expr 'then' item ('else' item)?                  # If
    | expr ';'                                                                # Plain
    | '<' ~'>' . '>'                                                          # Any
    ;
  expr : <assoc=right> expr '^' expr | left=expr op=('+' | '-') expr | '(' expr ')' | ID | INT ;
  HEADING : {this.column === 0}? '#' ~[\\n]* -> channel(HIDDEN) ;
  ID : [\\p{Letter}]+ ;
  INT : [0-9]+ {this.text = String(Number(this.text));} ;
  SPACE : [ \\n]+ -> skip ;`;

const THREE = `grammar Three;
  options { output = AST; }
  tokens { CALL; }
  file scope { depth: number } : item+ EOF! ;
  item : (ID '(')=> ID '(' item* ')' {$file::depth = 1;} -> ^(CALL ID item*) | ID | TEXT ;
  TEXT : '"' first=ID '"' {this.text = $first.text;} ;
  ID : ('a'..'z')+ ;
  SPACE : ' ' {$channel = HIDDEN;} ;`;

const TWO = `class TwoParser extends Parser;
  options { buildAST = true; }
  file : ("let"^ ID INT)+ EOF! ;
  class TwoLexer extends Lexer;
  options { k = 2; }
  ID : ('a'..'z')+ ;
  INT : ('0'..'9' | '_'!)+ ;
  SPACE : ' ' { $setType(Token.SKIP); } ;`;

function parse(classes, name, text, rule = "file") {
  const lexer = new classes[`${name}Lexer`](CharStream.fromString(text));
  const parser = new classes[`${name}Parser`](new CommonTokenStream(lexer));
  parser.removeErrorListeners();
  return { parser, tree: parser[rule]() };
}

const printed = ({ parser, tree }) => astOf(tree)?.toStringTree() ?? tree.toStringTree(parser);

export const SAMPLES = {
  "ANTLR 4, trained": {
    files: { "Modern.g4": MODERN, "sample.txt": "if a then if b then 1; else 2;" },
    flags: ["--train", "sample.txt"],
    run: (classes) =>
      ["# é\nif a then if b then 007; else x^y^z-1;", "list a b; < + + >", "(1 + ; list"].map((text) =>
        printed(parse(classes, "Modern", text)),
      ),
  },
  "ASTs and tree grammars": {
    files: Object.fromEntries(
      ["Algebra", "Simplify", "Evaluate"].map((name) => [`${name}.g4`, example(`algebra/${name}.g4`)]),
    ),
    run(classes) {
      const ast = astOf(parse(classes, "Algebra", "x = --2 * 1\nx + 3 * 4\n", "program").tree);
      const simplified = new classes.Simplify(new CommonTreeNodeStream(ast)).downup();
      return [simplified.toStringTree(), new classes.Evaluate(new CommonTreeNodeStream(simplified)).program().printed];
    },
  },
  "ANTLR 3": { files: { "Three.g": THREE }, run: (classes) => printed(parse(classes, "Three", 'f(g() "x") y')) },
  "ANTLR 2": { files: { "two.g": TWO }, run: (classes) => printed(parse(classes, "Two", "let a 1_000")) },
};
