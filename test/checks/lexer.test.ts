import { describe } from "vitest";
import { accepts, reports } from "./support.js";

const lexer = (rules) => `lexer grammar G; ${rules}`;

describe("modes and channels", () => {
  reports(lexer("A:'a'; mode «M»; fragment F:'f';"), "145 lexer mode M must contain at least one non-fragment rule");
  reports(lexer("A:'a'; «mode A»; B:'b';"), "170 mode A conflicts with token with same name");
  reports(lexer("A:'a'; «mode MORE»; B:'b';"), "173 cannot use or declare mode with reserved name MORE");
  reports(
    lexer("channels{«A»,«M»,«HIDDEN»} A:'a'; mode M; B:'b';"),
    "161 channel A conflicts with token with same name",
    "162 channel M conflicts with mode with same name",
    "172 cannot use or declare channel with reserved name HIDDEN",
  );
  reports(
    [lexer("import H; A:'a';"), "lexer grammar H; B:'b'; mode «M»; fragment F:'f';"],
    "145 lexer mode M must contain at least one non-fragment rule",
  );
  accepts("a mode that an import fills", [lexer("import H; A:'a'; mode M;"), "lexer grammar H; B:'b'; mode M; C:'c';"]);
  accepts("a return to the default mode", lexer("A:'a'; mode M; B:'a'; mode DEFAULT_MODE; C:'c';"));
});

describe("commands", () => {
  reports(lexer("A:'a'->«skip»|'b';"), "133 ->command in lexer rule A must be last element of single outermost alt");
  reports(
    lexer("A:F; fragment F:'f' «{x}»;"),
    "158 fragment rule F contains an action or command which can never be executed",
  );
  reports(lexer("A:'a'->«hide»;"), "149 lexer command hide does not exist or is not supported by the current target");
  reports(lexer("A:'a'->«type»;"), "150 missing argument for lexer command type");
  reports(lexer("A:'a'->«skip»(1);"), "151 lexer command skip does not take any arguments");
  reports(lexer("A:'a'->type(«SKIP»);"), "171 cannot use or declare token with reserved name SKIP");
  reports(
    lexer("A:'a'->type(«X»),mode(«Y»),channel(«Z»);"),
    "175 X is not a recognized token name",
    "176 Y is not a recognized mode name",
    "177 Z is not a recognized channel name",
  );
  reports(lexer("A:'a'->skip,«skip»;"), "178 duplicated command skip");
  reports(lexer("A:'a'->channel(1),«skip»;"), "179 incompatible commands channel and skip");
  accepts(
    "numbers, built-in names and repeated pushes",
    lexer("A:'a'->type(EOF),channel(7),pushMode(0),pushMode(DEFAULT_MODE);"),
  );
});

describe("repeated literals", () => {
  reports(
    lexer("A:'if'; «B»:'do'|'i' 'f';"),
    "184 One of the token B values unreachable. if is always overlapped by token A",
  );
  reports(lexer("«A»:'if'|'if';"), "184 One of the token A values unreachable. if is always overlapped by token A");
  accepts(
    "a literal repeated in a set, a fragment or another mode",
    lexer("A:'a'|'b'; B:'a'; fragment F:'a'; mode M; C:'a';"),
  );
});
