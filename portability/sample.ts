// A project with every shape of generated code, and a program that uses it all.
const KEYWORDS = Array.from({ length: 300 }, (_, i) => `K${i}`);

export const GRAMMARS = {
  // Many constants, among them modes whose names are JavaScript's keywords.
  "WordLexer.g4": `lexer grammar WordLexer;
    options { superClass = LexerBase; }
    import Digits;
    /** A keyword. */
    ${KEYWORDS.map((name) => `${name} : '${name}' ;`).join("\n")}
    OPEN : '<' {this.opened++;} -> pushMode(default) ;
    NAME : [a-z]+ ;
    SPACE : ' ' -> skip ;
    mode default; TEXT : ~'>'+ ; CLOSE : '>' -> popMode ;
    mode class; OTHER : . ;`,
  "Digits.g4": "lexer grammar Digits; INT : [0-9]+ ;",
  "WordParser.g4": `parser grammar WordParser;
    options { tokenVocab = WordLexer; superClass = ParserBase; contextSuperClass = NodeBase; }
    import Keywords;
    @members { seen: TerminalNode[] = []; }
    line returns [int total = 0] : first=keyword (items+=item[$first.ctx] {$total += $item.value;})* EOF ;
    item [ParseTree after] returns [int value] locals [Token last]
      : {this.allows()}? n=INT {$value = $n.int; $last = $n;} # Number
      | NAME {$NAME.text = $after.getText(); $value = 0; this.seen.push($ctx.getToken(WordParser.NAME, 0)!);} # Name
      | OPEN TEXT CLOSE {$value = 1;} # Quoted
      ;`,
  "Keywords.g4": `parser grammar Keywords; keyword : ${KEYWORDS.join(" | ")} ;`,
  // A class that cannot have its own name within its file.
  "Number.g4": `lexer grammar Number; ${KEYWORDS.map((name) => `${name} : '${name}' ;`).join("\n")}`,
  "Sum.g4": `grammar Sum;
    options { output = AST; }
    sum : term (PLUS^ term)* EOF! ;
    term : INT | '(' inner=INT ')' -> $inner ;
    PLUS : '+' ; INT : [0-9]+ ;`,
  "Trim.g4": `tree grammar Trim;
    options { tokenVocab = Sum; output = AST; filter = true; }
    bottomup : ^(PLUS kept=. zero=INT) {$zero.int === 0}? -> $kept ;`,
  "Add.g4": `tree grammar Add;
    options { tokenVocab = Sum; }
    add returns [int value] : ^(PLUS a=add b=add) {$value = $a.value + $b.value;} | INT {$value = $INT.int;} ;`,
  // An old grammar, whose predicates are functions of the runtime.
  "Old.g": `grammar Old;
    choice : (WORD '!') => shout | WORD ;
    shout : WORD '!' ;
    WORD : 'a'..'z'+ ;`,
};

/** The project's own TypeScript. `main.ts` exports `results`. */
export function sources(runtime: string, extension: string) {
  return {
    // ANTLR's output imports a base class as the default export, and antlr4ng's users export it by name.
    "LexerBase.ts": `import { Lexer } from "${runtime}";
      export default abstract class LexerBase extends Lexer { opened = 0; }`,
    "ParserBase.ts": `import { Parser } from "${runtime}";
      import { WordParser } from "./WordParser${extension}";
      export abstract class ParserBase extends Parser {
        protected allows(): boolean { return this.tokenStream.LA(1) === WordParser.INT; }
      }`,
    "NodeBase.ts": `import { ParserRuleContext } from "${runtime}";
      export class NodeBase extends ParserRuleContext { mark = "*"; }`,
    "main.ts": `
      import { CharStream, CommonTokenStream, CommonTreeNodeStream, ParseTreeWalker, astOf } from "${runtime}";
      import { WordParser, type NameContext, type NumberContext } from "./WordParser${extension}";
      import { Number as Numeral } from "./Number${extension}";
      ${"WordLexer WordParserListener WordParserVisitor SumLexer SumParser Trim Add OldLexer OldParser"
        .split(" ")
        .map((name) => `import { ${name} } from "./${name}${extension}";`)
        .join("\n")}

      class Words extends WordParser {}
      const lexer = new WordLexer(CharStream.fromString("K299 4 x <y> 5"));
      const parser = new Words(new CommonTokenStream(lexer));
      const line = parser.line();
      const heard: string[] = [];
      class Listener extends WordParserListener {
        override exitName(node: NameContext): void { heard.push(node.getText()); }
      }
      ParseTreeWalker.DEFAULT.walk(new Listener(), line);
      class Visitor extends WordParserVisitor<string> {
        override visitNumber = (node: NumberContext): string => node.mark + node._n?.text + node.last.column;
      }
      const constants: [1, 300, 300, 1, 2] = [Words.K0, WordLexer.K299, Numeral.K299, WordLexer.default, WordLexer.class];

      const sum = new SumParser(new CommonTokenStream(new SumLexer(CharStream.fromString("1+0+(2)")))).sum();
      const trimmed = new Trim(new CommonTreeNodeStream(astOf(sum)!)).downup(astOf(sum)!)!;
      const old = new OldParser(new CommonTokenStream(new OldLexer(CharStream.fromString("hey!"))));

      export const results: string = JSON.stringify({
        tree: line.toStringTree(parser),
        labels: [line._first?.getText(), line._items.length, line.total],
        members: [lexer.opened, parser.seen.length],
        walked: [heard, new Visitor().visit(line._items[0]!)],
        constants,
        trees: [trimmed.toStringTree(), new Add(new CommonTreeNodeStream(trimmed)).add().value],
        old: old.choice().toStringTree(old),
      });
      // @ts-expect-error: the types are real, so a number is no text.
      export const wrong = (): CharStream => CharStream.fromString(1);`,
  };
}

export const RESULTS = {
  tree: "(line (keyword K299) (item 4) (item K299) (item < y >) (item 5) <EOF>)",
  labels: ["K299", 4, 10],
  members: [1, 1],
  walked: [["K299"], "*45"],
  constants: [1, 300, 300, 1, 2],
  trees: ["(+ 1 2)", 3],
  old: "(choice (shout hey !))",
};
