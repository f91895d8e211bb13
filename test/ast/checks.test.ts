import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { accepts, reports } from "../checks/support.js";

const grammar = (rules) => `grammar G; options { output = AST; } tokens { X } ${rules} A : 'a' ; B : 'b' ;`;

reports("grammar G; options { «output» = template; } s : 'a' EOF ;", "83 unsupported option output");
reports("grammar G; s : «'a'»^ ;", "50 syntax error: tree operator '^' in a grammar that builds no AST");
reports("grammar G; s : 'a' «-> skip» ;", "50 syntax error: '->' in parser rule s");
reports(grammar("s : A -> A «->» ;"), "50 syntax error: this rewrite is never used");
reports(grammar("s : «A»^ (B -> B) ;"), "1111 an alternative of rule s has both a rewrite and the operator ^");
reports(
  grammar("s : x=A -> «x» «$y» «'b'» | y=B ;"),
  ...["x", "$y", "'b'"].map((name) => `1112 the rewrite uses ${name}, which this alternative of rule s does not match`),
);
test("a literal that was not matched gets a hint that mends it", () => {
  const check = (template) => compile([{ name: "G.g4", text: grammar(`s : A -> ${template} ;`) }]).diagnostics;
  const [{ hint }] = check("'b'");
  expect(check(hint.slice(hint.indexOf("'b'[")))).toEqual([]);
  expect(hint).toContain("new node");
});
reports(grammar("s : A -> ^(«Y» A) ;"), "1113 the rewrite uses token Y, which is not defined");
reports(
  grammar('s : A+ -> «X?» «(X A*)*» «A["a"]+» ;'),
  ...["X?", "(X A*)*", 'A["a"]+'].map((block) => `1114 nothing that was matched tells how often to build ${block}`),
);
reports(grammar("s : A -> X[f($«y»)] ;"), "63 unknown attribute reference y in $y");
reports("grammar G; s : 'a' {$«tree»} ;", "63 unknown attribute reference tree in $tree");
accepts("operators and rewrites in different alternatives", grammar("s : A^ B! | A B -> ^(B A) | A A A -> B ;"));
accepts("trees in code", grammar("s @after {f($tree, $s.tree);} : a=A t {f($a.tree, $t.tree);} ; t : B ;"));
