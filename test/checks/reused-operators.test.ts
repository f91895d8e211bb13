import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { accepts, check, reports } from "./support.js";

const lint = { lint: true };
const grammar = (alternatives, rules = "") => `grammar G; s : e EOF ; e : ${alternatives} | 'x' ; ${rules}`;
const reused = (token, operand = "e") =>
  `1011 ambiguous operator: ${token} can both follow this ${operand} and be part of it`;

reports(grammar("e '?' «e» ':' e | e ':' e"), reused("':'"));
reports(grammar("e ('|' | '&') e | e 'not'? 'in' «e» '&' e"), reused("'&'"));
reports(grammar("e 'in' «e» and e | e and e", "and : '&' | 'and' ;"), reused("'&'"));
reports(grammar("e '[' «e» ':' e ']' | e ':' e"), reused("':'"));
reports(grammar("e '?' «e» ':' 'n' | e ':' e | 'n'"), reused("':'"));
reports(grammar("e 'in' e | 'let' «e» 'in' e"), reused("'in'"));
reports(grammar("e '(' list ')' | e ',' e", "list : «e» (',' e)* ;"), reused("','"));
reports(grammar("e 'in' «low» '&' e | e '&' e", "low : e ;"), reused("'&'", "low"));
reports(grammar("e '&' e", "t : e 'in' «e» '&' e EOF ;"), reused("'&'"));

accepts("a separator that is no operator", grammar("e '?' e ':' e | e '+' e"), lint);
accepts("an operand that lacks the operator", grammar("e 'in' a '&' a | e '&' e | a", "a : 'n' ;"), lint);
accepts("bars around an operand", grammar("'|' e '|' | e '|' e"), lint);
accepts("a closing token that settles it", grammar("'(' e 'as' 't' ')' | e 'as' 't'"), lint);
accepts("a list whose items may start with an operator", grammar("'[' e* ']' | '-' e | e '-' e"), lint);
accepts("a predicate that may settle it", grammar("e '?' e ':' e | e {ok()}? ':' e"), lint);
accepts("a statement whose expression takes all it can", grammar("e '=' e", "t : e '=' e EOF ;"), lint);

test("the hint's input is parsed as it says", () => {
  const text = grammar("e '?' e ':' e | e ':' e");
  expect(check(text, lint)[0].hint).toMatch(/^before `':' 'x' ':' 'x'` it takes the first ':'/);
  const { tree } = compileGrammar({ "G.g4": text }).parse("x?x:x:x");
  expect(tree.getChild(0).getChild(2).getText()).toBe("x:x");
});
