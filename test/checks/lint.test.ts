import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accepts, check, codes, reports } from "./support.js";

const lint = { lint: true };
const lexer = (rules) => `lexer grammar G; ${rules}`;
const shadowed = (token, rivals) => `1000 token ${token} can never match: ${rivals} always wins over ${token}`;

describe("shadowed tokens", () => {
  reports(lexer("ID:[\\p{L}]+; «IF»:'if';"), shadowed("IF", "ID"));
  reports(lexer("A:[a-m]; B:[n-z]; «C»:L; fragment L:[k-p];"), shadowed("C", "A or B"));
  reports(lexer("ID options{caseInsensitive=true;}:[a-z]+; «IF»:'IF' {p}?;"), shadowed("IF", "ID"));
  reports(lexer("A:'a'; mode M; P:'(' P* ')'; «Q»:'(())';"), shadowed("Q", "P"));
  reports("grammar G; a:'+' OP; «OP»:[+];", shadowed("OP", "'+'"));
  accepts("a keyword before names", lexer("IF:'if'; ID:[a-z]+;"), lint);
  accepts("a catch-all with nothing to catch", lexer("A:'a'; B:~'a'; OTHER:.;"), lint);
  accepts("a rival in another mode", lexer("ID:[a-z]+; mode M; IF:'if';"), lint);
  accepts("a rival with a predicate", lexer("ID:[a-z]+ {p}?; IF:'if';"), lint);
  accepts("a rival that stops early", lexer("A:'<' .*? '>'; B:'<>>';"), lint);
  accepts("a token that needs the end of input", lexer("A:'a'+; B:'a' EOF;"), lint);
  accepts("a token that another rule produces", lexer("A:[a-z]; B:'b'; C:'1'->type(B);"), lint);
  accepts(
    "a difference that lies deep in recursion",
    lexer(`A:${"'(' (".repeat(30)}'x'${")? ')'".repeat(30)}; B:'(' B? ')';`),
    lint,
  );

  test("leaves repeated literals to ANTLR's warning", () => expect(codes(lexer("A:'a'; B:'a';"), lint)).toEqual([184]));

  test("gives up on a lexer with too many states", () => {
    const tail = `[ab]* 'a' ${"[ab] ".repeat(24)}`;
    expect(codes(lexer(`A:${tail}; B:${tail};`), lint)).toEqual([]);
  }, 30_000);

  test("agrees with trying every text", () => {
    const piece = fc.tuple(fc.constantFrom("[a]", "[b]", "[ab]"), fc.constantFrom("", "?"));
    const pattern = fc.array(piece, { maxLength: 3 }).map((pieces) => `[ab]${pieces.flat().join("")}`);
    const texts = Array.from({ length: 30 }, (_, n) =>
      (n + 2).toString(2).slice(1).replaceAll("0", "a").replaceAll("1", "b"),
    );
    const property = fc.property(fc.array(pattern, { minLength: 2, maxLength: 4 }), (patterns) => {
      const winners = texts.map((text) => patterns.findIndex((each) => new RegExp(`^${each}$`).test(text)));
      const losers = [...patterns.keys()].filter((index) => !winners.includes(index));
      const found = check(lexer(patterns.map((each, index) => `\nT${index}:${each};`).join("")), lint);
      expect(found.map(({ line }) => line - 2)).toEqual(losers);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("unused rules and tokens", () => {
  reports("grammar G; a:'a'; «b»:'b' b?;", "1001 rule b is never used");
  reports(
    "grammar G; a:A; A:'a'; «B»:'b'; fragment «DIGIT»:[0-9];",
    "1002 token B is never used",
    "1002 fragment DIGIT is never used",
  );
  reports(
    ["parser grammar G; options{tokenVocab=L;} a:'a';", "lexer grammar L; A:'a'; «B»:'b';"],
    "1002 token B is never used",
  );
  accepts("start rules", "grammar G; item:'a'; list:item* EOF; file:head item; head:'b';", lint);
  accepts(
    "tokens that bypass the parser",
    "grammar G; a:A; A:'a'; B:'b'->skip; C:'c'->channel(HIDDEN); D:'d'->type(A); OTHER:.;",
    lint,
  );
  accepts("tokens that a wildcard may take", "grammar G; a:~A; A:'a'; B:'b';", lint);
  accepts("imported libraries", ["grammar G; import H; a:b;", "grammar H; b:'b'; c:'c'; D:'d';"], lint);
  accepts("anything unless linting", "grammar G; a:A; b:A; A:[a-z]; B:'b';");
});

describe("lost precedence", () => {
  const lost = "1003 operator precedence does not apply to e inside this subrule";
  reports("grammar G; e:unary|e '+' e|'x'; unary:('-'|'!') «e»;", lost);
  reports("grammar G; e:('-' «e»|'x')|e '+' e;", lost);
  accepts("an operator of the rule itself", "grammar G; e:'-' e|e '+' e|'x';", lint);
  accepts("an operator that binds loosest", "grammar G; e:e '+' e|not|'x'; not:'!' e;", lint);
  accepts("brackets and lambdas", "grammar G; e:p|e '+' e; p:'(' e ')'|'x' '=>' e|'x';", lint);
});

describe("late predicates", () => {
  const late = "1004 predicate {p}? is not used to choose between alternatives of rule a";
  reports("grammar G; a:'x' «{p}?» 'y'|'x' 'y'+;", late);
  reports("grammar G; a:(b|c) EOF; b:'x' «{p}?»; c:'z'|'x';", late);
  accepts("a predicate at the left edge", "grammar G; a:'y'? {p}? 'x'|'x';", lint);
  accepts("a predicate that only validates", "grammar G; a:'x' {p}? 'y'|'x' 'z';", lint);
  accepts("a predicate that makes an inner choice", "grammar G; a:'x' ({p}? 'y'|'z')|'x' 'y';", lint);
});
