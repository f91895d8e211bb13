import { execFileSync } from "node:child_process";
import { delimiter } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { antlrJar } from "../../conformance/drivers/antlr4/run-tool.js";
import { compileGrammar } from "../../src/library/index.js";
import { DefaultErrorStrategy } from "../../src/runtime/index.js";
import { open } from "../runtime/support.js";
import { folderWith } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";
import { build } from "../targets/support.js";

const GRAMMAR = `grammar T;
  s : item* EOF ;
  item : 'a' 'b'? tail ';' | 'c' (e ',')+ ';' | 'd' ('x' | 'y') . ';' | 'd' 'x' 'x' 'x' ;
  tail : 'y'? ('x' 'x')* ;
  e : e '+' e | '(' e ')' | 'x' ;`;

/** The steps that a subclass can override: in Java, their results and their parameters after the parser. */
const STEPS = {
  beginErrorCondition: ["void"],
  inErrorRecoveryMode: ["boolean"],
  endErrorCondition: ["void"],
  reportMatch: ["void"],
  reportError: ["void", "RecognitionException"],
  recover: ["void", "RecognitionException"],
  sync: ["void"],
  reportNoViableAlternative: ["void", "NoViableAltException"],
  reportInputMismatch: ["void", "InputMismatchException"],
  reportUnwantedToken: ["void"],
  reportMissingToken: ["void"],
  recoverInline: ["Token"],
  singleTokenInsertion: ["boolean"],
  singleTokenDeletion: ["Token"],
  getMissingSymbol: ["Token"],
  getExpectedTokens: ["IntervalSet"],
  getErrorRecoverySet: ["IntervalSet"],
  consumeUntil: ["void", "IntervalSet"],
};

/** Each of these is a subclass. It notes the steps that it overrides, and leaves out those that it `drops`. */
const SUBCLASSES = [
  { notes: Object.keys(STEPS), drops: [] },
  { notes: ["reportError", "recover", "consumeUntil", "recoverInline"], drops: [] },
  { notes: ["reportError", "consumeUntil"], drops: ["reportError"] },
  { notes: ["beginErrorCondition", "reportError", "consumeUntil"], drops: ["beginErrorCondition"] },
  { notes: ["sync", "recoverInline"], drops: ["sync"] },
];

function javaSubclass({ notes, drops }) {
  const methods = notes.map((name) => {
    const [result, type] = STEPS[name];
    const call = `${result === "void" ? "" : "return "}super.${name}(p${type ? ", x" : ""});`;
    return `public ${result} ${name}(Parser p${type ? `, ${type} x` : ""}) {
      out.append("${name}@" + p.getTokenStream().index() + (nextTokensContext == null ? " " : "* "));
      ${drops.includes(name) ? "" : call} }`;
  });
  return `new DefaultErrorStrategy() { ${methods.join("\n")} }`;
}

function runInJava(inputs) {
  const driver = `import org.antlr.v4.runtime.*; import org.antlr.v4.runtime.misc.*;
    public class Main {
      static StringBuilder out = new StringBuilder();
      public static void main(String[] inputs) {
        for (String input : inputs) {
          for (ANTLRErrorStrategy strategy : new ANTLRErrorStrategy[] {${SUBCLASSES.map(javaSubclass)}}) {
            TParser parser = new TParser(new CommonTokenStream(new TLexer(CharStreams.fromString(input))));
            parser.removeErrorListeners();
            parser.setErrorHandler(strategy);
            String tree = parser.s().toStringTree(parser);
            out.append(tree).append('\\n');
          }
        }
        System.out.print(out);
      }
    }`;
  const cwd = folderWith({ "T.g4": GRAMMAR, "Main.java": driver });
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  const path = [antlrJar(), "."].join(delimiter);
  run("java", "-jar", antlrJar(), "-no-listener", "T.g4");
  run("javac", "-nowarn", "-cp", path, "Main.java", "TLexer.java", "TParser.java");
  return run("java", "-cp", path, "Main", ...inputs).split("\n");
}

function transcript(parser, start, { notes, drops }) {
  let out = "";
  class Subclass extends DefaultErrorStrategy {}
  for (const name of notes) {
    Subclass.prototype[name] = function (...args) {
      out += `${name}@${parser.tokenStream.index}${this.nextTokensContext === null ? " " : "* "}`;
      if (!drops.includes(name)) return DefaultErrorStrategy.prototype[name].apply(this, args);
    };
  }
  parser.errorHandler = new Subclass();
  const tree = start(parser).toStringTree(parser);
  return out + tree;
}

testWith(
  "JDK",
  "a subclass of the default strategy gets the calls that it gets in ANTLR's Java",
  () => {
    const pieces = fc.constantFrom(..."abcdxy;,+()", "abyxx;", "cx+(x),;", "dxa;", "dxxx", "a;", "cx,");
    const inputs = fc.sample(fc.string({ unit: pieces, minLength: 1, maxLength: 7 }), { seed: 11, numRuns: 400 });
    const expected = runInJava(inputs);
    expect(Object.keys(STEPS).filter((name) => !expected.some((line) => line.includes(`${name}@`)))).toEqual([]);

    const [generated, interpreted] = [build(GRAMMAR), compileGrammar(GRAMMAR)];
    let line = 0;
    for (const input of inputs) {
      for (const subclass of SUBCLASSES) {
        const theirs = expected[line++];
        expect(
          transcript(generated.open(input).parser, (p) => p.s(), subclass),
          input,
        ).toBe(theirs);
        expect(
          transcript(open(input, interpreted).parser, (p) => p.parse(0), subclass),
          input,
        ).toBe(theirs);
      }
    }
  },
  120_000,
);

test("a method that is replaced on the parser's own strategy is called", () => {
  const { parser } = build(GRAMMAR).open("a;");
  const reportMatch = vi.spyOn(parser.errorHandler, "reportMatch");
  parser.s();
  expect(reportMatch).toHaveBeenCalledTimes(3);
});
