/** Grammars that are both run and type-checked. */
import * as reserved from "../../src/targets/typescript/reserved.js";

const TOKENS = `ID: [a-z]+; INT: [0-9]+; WS: [ \\n]+ -> skip;`;

/** Every kind of block, set and operator. */
export const SHAPES = `grammar T;
  s : item* EOF ;
  item : 'a' x? 'b'?? 'c'            # Optional
       | 'b' (x | 'a' 'a')+ 'c'      # Plus
       | 'c' .*? ';'                 # Lazy
       | 'd' ('a' | 'b' 'b' |)? ';'  # Empty
       | 'e' e (',' e)* ';'          # List
       | 'f' ~(';' | 'a')+? ';'      # Negated
       | 'g' ('a' | 'c' | 'e' | 'g' | ',' | '!' | EOF) # Wide
       | 'h' ~('a' | 'c' | 'e' | 'g' | ',' | '!')      # Wide
       | 'a' ('x' 'x' | 'b')*? 'x' ';' # Shared
       ;
  x : 'x' | 'x' 'x' ;
  e : <assoc=right> e '^' e | e '!' | '-' e | e ('*' | '-') e | '(' e ')' | x ;
  WS : ' ' -> skip ;`;

export const CALCULATOR = `grammar T;
  s : e EOF {log($e.v)} ;
  e returns [int v]
    : l=e op=(TIMES | '/') r=e {$v = $op.type==TParser.TIMES ? $l.v * $r.v : $l.v / $r.v;} # Product
    | terms+=e '+' terms+=e {$v = $terms.reduce((sum, {v}) => sum + v, 0);} # Sum
    | '(' e ')' {$v = $e.v;} # group
    | INT {$v = $INT.int;} # Number
    ;
  TIMES : '*' ;
  ${TOKENS}`;

export const ATTRIBUTES = `grammar T;
  @parser::header { const seen = ["\\$"]; }
  @parser::members {
    banner = \`one
      two\`;
  }
  s [int limit, label: string = "s"] returns [number[] all = []] locals [count: number = 0]
    @init { const before = this.getCurrentToken().text }
    @after { log([before, $text, $start.text, $stop.text, $first.text, $label, $all, seen, this.banner]); }
    : first=ID ({$count < $limit}? rest+=item[$count++, 1])* missing=ID? tail? INT*
      { log([$first.line, $first.pos, $first.index, $first.channel, $first.type == Token.EOF]) // no semicolon
      }
      {[($rest).length, $missing.text, $missing==null, $tail.text, $ctx === localContext, $parser === this].map((v) => log(v))}
    ;
    finally { log("finally") }
  item [int at, int step] : INT { $s::all.push($INT.int + $at * $step); $s::count = $s::count; } ;
  tail : '.' ;
  ${TOKENS}`;

export const HANDLERS = `grammar T;
  s : (a | b | c | d) EOF ;
  a : '1' ID ;
    catch [NoViableAltException e] { log("no viable") }
    catch [antlr.InputMismatchException e] { log("mismatch at " + e.offendingToken?.text) }
  b : '2' {if (this.state) throw new RangeError("mine");} ;
    catch [e] { log(e.message) }
  c : '3' {false}?<fail='plain'> | '4' n=INT {$n.int > 5 // small
    }?<fail={"small: " + $n.text}> | '5' {1 > 2}? ;
  d : '6' {if (this.state) throw new RangeError("passed on");} ;
    catch [RecognitionException e] { log("swallowed") }
  ${TOKENS}`;

export const LEXER_CODE = `grammar T;
  @lexer::members { depth = 0; }
  s : .*? EOF ;
  OPEN : '(' {this.depth++} ;
  CLOSE : ')' {this.depth > 0}? {this.depth--; this.text = "\\$" + this.text;} ;
  STRAY : ')' ;`;

export const BASES = `grammar T;
  options { superClass = Base; contextSuperClass = NumberedContext; TokenLabelType = Token; }
  s : numbered+ ;
  numbered : x=ID | INT {this.greet()} ;
  ${TOKENS}`;

export const BASE_FILES = {
  "Base.ts": `import { Parser } from "brocket/runtime";
    export abstract class Base extends Parser { greet() { log("hello"); } }`,
  "NumberedContext.ts": `import { ParserRuleContext } from "brocket/runtime";
    export class NumberedContext extends ParserRuleContext {
      alt = 0;
      override getAltNumber() { return this.alt; }
      override setAltNumber(alt: number) { this.alt = alt; }
    }`,
};

/** Words that a grammar cannot use as names. */
const GRAMMAR_KEYWORDS = /^(?:import|catch|finally|private|protected|public|_.*|[A-Z].*)$/;

export const AWKWARD_NAMES = [
  ...new Set([
    ...[reserved.MODULE_NAMES, reserved.ESCAPED_RULE_NAMES, reserved.STATIC_MEMBERS].flatMap((names) => [...names]),
    ...reserved.PARSER_MEMBERS,
    ...reserved.CONTEXT_MEMBERS,
    ..."start_ match_ everyRule terminal errorNode parserRule async größe ßa 名前 a℃ x·y".split(" "),
  ]),
].filter((name) => !GRAMMAR_KEYWORDS.test(name));

/** A rule of each awkward name. */
export const RULE_NAMES = `grammar T;
  s : ${AWKWARD_NAMES.join(" ")} ;
  ${AWKWARD_NAMES.map((name) => `${name} : A ;`).join("\n")}
  A : 'a' ; RULE_s : 'b' ; Terminal : 'c' ; Ａ、 : 'd' ;`;

const ASCII_NAMES = AWKWARD_NAMES.filter((name) => /^\w+$/.test(name));

/** A label, a parameter and a local of each. */
export const FIELD_NAMES = `grammar T;
  s : labels values[${ASCII_NAMES.map((_, i) => i)}] cases cases cases ;
  labels : ${AWKWARD_NAMES.map((name) => `${name}=A`).join(" ")} ;
  values [${ASCII_NAMES.map((name) => `int ${name}`)}] locals [int _a = -1]
    : a=A {log([$_a, $a.text, ${ASCII_NAMES.map((name) => `$${name}`)}])} ;
  cases : A # same | B # Same | A A A # EveryRule ;
  A : 'a' ; B : 'b' ;`;

export const MODE_NAMES = `lexer grammar Token;
  channels { name, length }
  A : 'a' -> pushMode(prototype), channel(length) ;
  mode prototype; B : 'b' {log(this.text)} -> mode(constructor) ;
  mode constructor; C : 'c' ;
  mode ruleNames; D : 'd' ;`;

export const CLASS_NAMES = ["antlr", "class", "input", "undefined", "Number", "SContext", "localContext"];

export const parserNamed = (name: string) => `parser grammar ${name}; tokens { A } s : n=A {log($n.int)} | A A s* A ;`;

export const HOSTILE_TEXT = `/** Ends with a slash / * \u2028 \`\${x}\` */
  grammar T;
  /** The start.
      Its second line. */
  s : '*/' '\u2028' '\`\${x}' '</script>' // \u2029 log("comment")
    | '\\\\' '"' '\u2029log("literal")' /* \u2028 log("comment") */ {true /* " */}? ;
  /** A letter. */ A : 'a' ;`;

export const ASTS = `grammar T;
  options { output = AST; }
  tokens { X }
  s @after { log($tree.span); $tree = $tree.getChild(0); } : xs+=A+ e -> {($xs).length > 1}? ^(X[String($e.text)] $xs+) -> e ;
  e : e o=B^ e { log($o.tree.type); } # Sum | a=A<CommonTree> # Atom ;
  A : 'a' ; B : 'b' ;`;

/** Valid in every target's language, if `more` is. */
export const assignments = (more: string) => `grammar T;
  s : a=W W r {
    $a.text = "<" + $W.text + ");";
    $a.text += ">"; $W.type = 9; $W.channel = (1 + 2);
    $a.line += 2 * 3; $a.pos = $W.pos; $a.index <<= 1; $r.start = $a; $r.stop = $W;
    ${more}
  } ;
  r : W ;
  W : [a-z] ;`;

export const ASSIGNMENTS = assignments("$W.line++; ++$W.line; --$W.pos; /* $a.int = 1 */");

export const TREE_ASSIGNMENTS = `tree grammar W; tokens { A } s : a=A {$a.text = "new"; $a.type += 1;} ;`;

const typeNamed = (name: string) => (/^(?:ParseTreeVisitor|TokenFactory)$/.test(name) ? `${name}<Token>` : name);

/** Each of the runtime's names that code need not import. */
export const RUNTIME_NAMES = `grammar T;
  s [${[...reserved.RUNTIME_TYPES].map((name, i) => `p${i}: ${typeNamed(name)}`)}]
    returns [TerminalNode[] leaves] locals [CommonToken t]
    : 'a' {${[...reserved.RUNTIME_VALUES].map((name) => `log(${name});`).join(" ")}} ;`;

/** The same names where they are not the runtime's, so that an import would be unused. */
export const UNUSED_NAMES = `grammar T;
  @members { Trees = { Lexer: \`Parser\`, XPath: this.state }; }
  s [int n] : Interval ;
  ${Array.from({ length: 40 }, (_, i) => `T${i} : 't${i}' ;`).join(" ")} Interval : 'i' ;`;
