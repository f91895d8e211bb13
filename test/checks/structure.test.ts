import { describe } from "vitest";
import { accepts, reports } from "./support.js";

describe("sections", () => {
  reports("grammar «G»; A:'a';", "99 grammar G has no rules");
  reports("parser grammar G; a:; «B»:'b';", "52 lexer rule B not allowed in parser");
  reports("lexer grammar G; «a»:A; A:'a';", "53 parser rule a not allowed in lexer");
  reports(
    "grammar G; tokens{A} «tokens»{B} a:A;",
    "54 repeated grammar prequel spec (options, tokens, or import); please merge",
  );
  reports("grammar G; a:A; mode «M»; A:'a';", "120 lexical modes are only allowed in lexer grammars");
  reports("parser grammar G; «channels»{X} a:;", "163 custom channels are not supported in parser grammars");
  reports("grammar G; «channels»{X} a:'a';", "164 custom channels are not supported in combined grammars");
  reports("grammar G; @header{x} @«lexer»::header{y} a:'a';", "94 redefinition of header action");
  reports("grammar G; a:«'a'..'z'»;", "181 token ranges not allowed in parser: 'a'..'z'");
  accepts("one action for each recognizer", "grammar G; @parser::members{x} @lexer::members{y} a:'a';");
});

describe("options", () => {
  reports(
    "grammar G; options{«k»=2;} a options{«b»=1;}: (options{«greedy»=false;}: 'a'<«c»=d>);",
    "83 unsupported option k",
    "83 unsupported option b",
    "83 unsupported option greedy",
    "83 unsupported option c",
  );
  reports("grammar G; options{caseInsensitive=«'true'»;} a:'a';", "84 unsupported option value caseInsensitive='true'");
  reports("grammar G; options{language=«Cobol»;} a:'a';", "31 cannot generate Cobol code");
  reports("grammar G; e:<assoc=«up»> e '^' e|'x';", "84 unsupported option value assoc=up");
  reports(
    "grammar G; e:e '^'<«assoc»=right> e|'x';",
    "157 rule e contains an assoc terminal option in an unrecognized location",
  );
  reports(
    "lexer grammar G; A options{«caseInsensitive»=false;}:'a';",
    "187 caseInsensitive lexer rule option is redundant because its value equals to global value (false)",
  );
  accepts(
    "every legal option",
    "grammar G; options{language=Go; superClass=S;} e:<assoc=right> e '^' e|{p}?<fail='no'> A; A options{caseInsensitive=true;}:'a';",
  );
});

describe("symbols", () => {
  reports("grammar G; a:'a';\n«a»:'b';", "51 rule a redefinition; previous at line 1");
  reports("lexer grammar G; «SKIP»:'a';", "159 cannot declare a rule with reserved name SKIP");
  reports("grammar G; tokens{«b»} a:;", "60 token names must start with an uppercase letter: b");
  reports(
    "grammar G; tokens{B,«B»,«A»} a:A B; A:'a';",
    "108 token name B is already defined",
    "108 token name A is already defined",
  );
  reports("grammar G; a:«b»; A:«B»;", "56 reference to undefined rule: b", "56 reference to undefined rule: B");
  reports("grammar G; a:'x'; B:«a»;", "160 reference to parser rule a in lexer rule B");
  reports("grammar G; a:«b»; b[int x]:;", "79 missing argument(s) on rule reference: b");
  reports("grammar G; a:«b»[1]; b:;", "80 rule b has no defined parameters");
  reports(
    "grammar G; a:«B» B «F»; fragment F:'f';",
    "125 implicit definition of token B in parser",
    "125 implicit definition of token F in parser",
  );
  reports(
    ["parser grammar G; options{tokenVocab=L;} a:'a' «'b'»;", "lexer grammar L; A:'a';"],
    "126 cannot create implicit token for string literal in non-combined grammar: 'b'",
  );
  accepts(
    "names that target languages reserve",
    "grammar G; class: int=for constructor; for:; constructor: toString; toString:;",
  );
});
