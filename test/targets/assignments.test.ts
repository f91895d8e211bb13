// Code that assigns to a `$` reference, in each target.
import { expect, test } from "vitest";
import { runJava } from "../../conformance/drivers/java/run.js";
import { compile } from "../../src/compiler/index.js";
import { CommonTree, CommonTreeNodeStream } from "../../src/runtime/index.js";
import { generate } from "../../src/targets/index.js";
import { assignedIn } from "../../src/targets/model/assignments.js";
import { testWith } from "../support/toolchains.js";
import { ASSIGNMENTS, assignments, TREE_ASSIGNMENTS } from "./grammars.js";
import { pythonOf, run, testPython } from "./python-support.js";
import { build, filesOf, load } from "./support.js";

const EXPECTED = "<b);> 7 1 | 9 3 3 0 | 0 1";

test.each(["TypeScript", "JavaScript"])("%s assigns to tokens and to a node's bounds", (language) => {
  const { tree } = build(ASSIGNMENTS, { language }).parse("abc");
  const [a, b] = [tree.start, tree.getChild(1).symbol];
  const bounds = `${tree.r().start.tokenIndex} ${tree.r().stop.tokenIndex}`;
  expect(`${a.text} ${a.line} ${a.column} | ${b.type} ${b.channel} ${b.line} ${b.column} | ${bounds}`).toBe(EXPECTED);
});

testPython("Python does, also without a semicolon", () => {
  const script = `
    tree = parse("abc")
    a, b, r = tree.start, tree.getChild(1).symbol, tree.r()
    log(f"{a.text} {a.line} {a.column} | {b.type} {b.channel} {b.line} {b.column} | {r.start.tokenIndex} {r.stop.tokenIndex}")`;
  const steps = "$W.line += 2 # $a.int = 1\n    $W.pos //= 2";
  expect(run(pythonOf(assignments(steps)), script)).toEqual([EXPECTED]);
});

testWith("JDK", "Java calls the setters", async () => {
  const main = `import org.antlr.v4.runtime.*;
    public class Main {
      public static Object run(java.util.List<String> args) {
        TParser.SContext s = new TParser(new CommonTokenStream(new TLexer(CharStreams.fromString("abc")))).s();
        Token a = s.start, b = (Token) s.getChild(1).getPayload();
        return java.util.Arrays.asList(String.format("%s %d %d | %d %d %d %d | %d %d", a.getText(), a.getLine(), a.getCharPositionInLine(),
          b.getType(), b.getChannel(), b.getLine(), b.getCharPositionInLine(),
          s.r().start.getTokenIndex(), s.r().stop.getTokenIndex()));
      }
    }`;
  const files = Object.entries({ ...filesOf(ASSIGNMENTS, { language: "Java" }), "Main.java": main });
  const program = { files: files.map(([name, text]) => ({ name, text })), main: "Main", args: [] };
  expect(await runJava([program])).toMatchObject([{ values: [EXPECTED], faults: [] }]);
});

test("a tree grammar assigns to the node's token", () => {
  const { W } = load(filesOf(TREE_ASSIGNMENTS));
  const node = new CommonTree(W.A, "old");
  new W(new CommonTreeNodeStream(node)).s();
  expect([node.text, node.type]).toEqual(["new", W.A + 1]);
});

test.each([
  ["@ = 1; @+=1; @ ??= 1; @ >>>= 1; @\n= 1", 5],
  ["@++; --@; x = ++@;", 3],
  ["@ == 1; @ === 1; @ <= 1; @ >= 1; @ != 1; @ => 1; x = @; x = @ + +1", 0],
  ["i++ @; ++@.length; @\n++i", 0],
  ["'@ = 1'; \"@ = 1\"; /* @ = 1 */ // @ = 1\n# @ = 1", 0],
  ["this.#x; @ = 1", 1],
])("in %j, %i references are assigned to", (text, count) => {
  expect(assignedIn(text.split(/(@)/).map((part) => (part === "@" ? {} : part)))).toHaveLength(count);
});

test.each(["TypeScript", "JavaScript", "Java", "Python3"])("what is computed is refused for %s", (language) => {
  const errorsOf = (name: string, text: string) =>
    generate(compile([{ name, text }]), { language }).diagnostics.map(({ code, message }) => `${code} ${message}`);
  const refused = (...names: string[]) => names.map((name) => `1191 ${name} cannot be assigned to`);
  expect(
    errorsOf("T.g4", `grammar T; s : n=A {$n.int = 1;} r {$r.text = "";} {$text += "";} ; r : A ; A : 'a' ;`),
  ).toEqual(refused("$n.int", "$r.text", "$text"));
  expect(errorsOf("L.g", `lexer grammar L; A : b=B {$b.text = "";} ; fragment B : 'a'..'z' ;`)).toEqual(
    refused("$b.text"),
  );
});
