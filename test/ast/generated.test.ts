import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { AstBuilder, astOf, CommonTree, CommonTreeAdaptor } from "../../src/runtime/index.js";
import { folderWith, root } from "../support/folders.js";
import { build, filesOf } from "../targets/support.js";
import { grammarOf } from "./cases.js";

test("actions read and set trees", () => {
  const { parse } = build(
    grammarOf({
      rules: `s @after { log($tree.toStringTree()); $tree = $tree.getChild(0); }
                : x=ID^ t { log($x.tree.getChildCount()); log($t.tree.text); log($s.tree.toStringTree()); } u ;
              t : INT ;
              u! : a=t { $tree = $a.tree; } ;`,
    }),
  );
  const { tree, log } = parse("a 1 2");
  expect(log).toEqual([1, "1", "(a 1)", "(a 1 2)"]);
  expect(astOf(tree).toStringTree()).toBe("1");
});

test("rewrites run their code, with the rule's labels and variables", () => {
  const { parse } = build(
    grammarOf({
      rules: `s @init { let count = 0; } : (ID { count++; })+ n=INT t
                -> {count > $n.int}? ^(X[String(count), "unused"] ID+)
                -> ^(Y[$n, $ID.text.toUpperCase()] {$t.tree.getChild(0)}) ;
              t : '+'^ INT ;`,
    }),
  );
  expect(astOf(parse("a b 1 + 7").tree).toStringTree()).toBe("(2 a b)");
  expect(astOf(parse("a b 2 + 7").tree).toStringTree()).toBe("(B 7)");
});

test("node classes are imported from files of their names, and copies keep their class", () => {
  const Num = `import { CommonTree } from "brocket/runtime";
    export class Num extends CommonTree { constructor(type, value) { super(type); this.value = value; } }`;
  const rules = "s : t -> t t ; t : INT -> X<Num>[$INT.int + 1] ;";
  const made = build(grammarOf({ rules }), {}, { "Num.ts": Num });
  const copy = astOf(made.parse("41").tree).getChild(1);
  expect([copy.constructor, copy.value, copy.text]).toEqual([made.Num, 42, "X"]);
});

test("a parser takes another adaptor, needs no parse tree, and may have a rule named astBuilder", () => {
  class Node extends CommonTree {}
  class Adaptor extends CommonTreeAdaptor {
    createNode(token) {
      return new Node(token);
    }
  }
  const { parser } = build(grammarOf({ rules: "s : s '+'^ s # Sum | astBuilder # Name ; astBuilder : ID ;" })).open(
    "a+b+c",
  );
  parser.astBuilder.adaptor = new Adaptor();
  parser.buildParseTrees = false;
  const ast = astOf(parser.s());
  expect([ast.constructor, ast.toStringTree()]).toEqual([Node, "(+ (+ a b) c)"]);
  expect(() => new AstBuilder(parser, { ...parser.astBuilder.plan, version: 0 })).toThrow("generate it again");
});

test("only the bundle of a parser that builds ASTs has the code for them", () => {
  const bundleOf = (text) => {
    const entryPoints = [join(folderWith(filesOf(text)), "TParser.ts")];
    const alias = { "brocket/runtime": join(root, "src", "runtime", "index.ts") };
    return buildSync({ entryPoints, alias, bundle: true, format: "esm", write: false }).outputFiles[0].text;
  };
  const traces = /CommonTree|AstBuilder|Rewrite\w+Exception|runtime\/ast\//;
  expect(bundleOf(grammarOf({ rules: "s : ID ;" }))).toMatch(traces);
  expect(traces.exec(bundleOf("grammar T; s : 'a' ;"))?.[0]).toBeUndefined();
});
