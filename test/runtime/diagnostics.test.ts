import { describe, expect, test, vi } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { ATNDeserializer, ATNSerializer, DiagnosticErrorListener } from "../../src/runtime/index.js";
import { InterpreterDataReader, ParserInterpreter, PredictionMode } from "../../src/runtime/index.js";
import { language, open, openInPeer, PROGRAM } from "./support.js";

const WORDS = "ID : [a-z]+ ; INT : [0-9]+ ; SPACE : ' ' -> skip ;";
const ambiguous = compileGrammar(`grammar A; s : (a | b) EOF ; a : ID ID ; b : ID ID ; ${WORDS}`);
const sensitive = compileGrammar(
  `grammar S; s : ('$' a | '@' b)+ EOF ; a : e ID ; b : e INT ID ; e : INT | ; ${WORDS}`,
);

function printed(parser) {
  const lines = [];
  parser.printer = { println: (line) => lines.push(line), print: (text) => lines.push(text) };
  return lines;
}

describe("profiling", () => {
  function profile(text, grammar, start = open, code = {}) {
    const { parser, errors } = start(text, grammar, code);
    parser.setProfile(true);
    const tree = parser.parse(0).toStringTree(parser);
    return { parser, tree, errors, info: parser.getParseInfo() };
  }

  test.each([
    [PROGRAM, language],
    ["x y", ambiguous],
    ["$ 1 x @ 1 x", sensitive],
  ])("of %j counts what antlr4ng counts, however warm the cache", (text, grammar) => {
    const figures = ({ info }) =>
      info.getDecisionInfo().map((decision) => {
        const { invocations, sllTotalLook, sllMinLook, sllMaxLook, llFallback, llTotalLook, llMaxLook } = decision;
        const events = [decision.ambiguities, decision.contextSensitivities].map(({ length }) => length);
        return { invocations, sllTotalLook, sllMinLook, sllMaxLook, llFallback, llTotalLook, llMaxLook, events };
      });
    const expected = figures(profile(text, grammar, openInPeer));
    expect(figures(profile(text, grammar))).toEqual(expected);
    open(text, grammar).parser.parse(0);
    expect(figures(profile(text, grammar))).toEqual(expected);
  });

  test("changes no tree and no error", () => {
    const text = "x = 1 + ; { f(1 2); x y } = 3";
    const plain = open(text);
    const { tree, errors, info } = profile(text, language);
    expect([tree, errors]).toEqual([plain.parser.parse(0).toStringTree(language), plain.errors]);
    const [error] = info.getDecisionInfo().flatMap(({ errors }) => errors);
    expect(error.input.getTextFromInterval({ start: error.startIndex, stop: error.stopIndex })).toBe("x y");
  });

  test("tells what was ambiguous, and what was computed", () => {
    ambiguous.cache.clear();
    const { info, parser } = profile("x y", ambiguous);
    const [decision] = info.getDecisionInfo();
    expect(String(decision.ambiguities[0].ambigAlts)).toBe("{1, 2}");
    expect(decision.llMaxLookEvent).toMatchObject({ startIndex: 0, fullCtx: true, predictedAlt: 1 });
    expect([info.getLLDecisions(), parser.atn.getDecisionState(0).ruleIndex]).toEqual([[0], 0]);
    expect(info.getTotalATNLookaheadOps()).toBeGreaterThan(0);
    expect(info.getTotalTimeInPrediction()).toBeGreaterThan(0);
    expect(profile("x y", ambiguous).info.getTotalATNLookaheadOps()).toBe(0);
  });

  test("lists each predicate that prediction asks", () => {
    const grammar = compileGrammar(`grammar P; s : ({no}? ID | {yes}? ID) EOF ; ${WORDS}`);
    const { info } = profile("x", grammar, open, { predicates: { no: () => false } });
    expect(info.getDecisionInfo()[0].predicateEvals).toMatchObject([
      { semctx: { predIndex: 0 }, evalResult: false, predictedAlt: 2 },
      { semctx: { predIndex: 1 }, evalResult: true, predictedAlt: 2 },
    ]);
  });

  test("can be turned off, and keeps the prediction mode", () => {
    const { parser } = open("");
    parser.interpreter.predictionMode = PredictionMode.SLL;
    parser.setProfile(true);
    parser.setProfile(false);
    expect([parser.getParseInfo(), parser.interpreter.predictionMode]).toEqual([undefined, PredictionMode.SLL]);
  });
});

test.each([
  [
    "x y",
    ambiguous,
    [
      "1:2 reportAttemptingFullContext d=0 (s), input='xy'",
      "1:2 reportAmbiguity d=0 (s): ambigAlts={1, 2}, input='xy'",
    ],
  ],
  [
    "@ 1 x",
    sensitive,
    ["1:4 reportAttemptingFullContext d=2 (e), input='1x'", "1:4 reportContextSensitivity d=2 (e), input='1x'"],
  ],
])("the diagnostic listener reports on %j", (text, grammar, expected) => {
  const { parser, errors } = open(text, grammar);
  parser.interpreter.predictionMode = PredictionMode.LL_EXACT_AMBIG_DETECTION;
  parser.addErrorListener(new DiagnosticErrorListener());
  parser.parse(0);
  expect(errors).toEqual(expected);
});

test("a trace has a line for each step, until it is turned off", () => {
  const { parser } = open("1");
  const lines = printed(parser);
  parser.setTrace(true);
  parser.setTrace(true);
  parser.parse(3);
  parser.setTrace(false);
  parser.reset();
  parser.parse(3);
  const token = `[@0,0:0='1',<${parser.getTokenType("INT")}>,1:0]`;
  expect(lines).toEqual(["enter   primary, LT(1)=1", `consume ${token} rule primary`, "exit    primary, LT(1)=<EOF>"]);
});

test("dumpDFA prints what has been learned", () => {
  const { parser } = open("x 1 x x", compileGrammar(`grammar D; s : a a ; a : ID INT | ID ID ; ${WORDS}`));
  const lines = printed(parser);
  parser.dumpDFA();
  parser.parse(0);
  parser.dumpDFA();
  expect(lines).toEqual(["Decision 0:\ns0-ID->s1\ns1-ID->:s2=>2\ns1-INT->:s3=>1"]);
});

test("another version of ANTLR gets a warning", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const version of ["4.13.1", "4.13-SNAPSHOT", "4.9.3"]) open("").parser.checkVersion(version);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("4.9.3")]]);
  warn.mockRestore();
});

describe("interpreter data", () => {
  const { vocabulary, ruleNames, atn } = open("").parser;
  const lines = (names) => names.map(String).join("\r\n");
  const source = [
    `token literal names:\r\n${lines(vocabulary.getLiteralNames())}`,
    `token symbolic names:\r\n${lines(vocabulary.getSymbolicNames())}`,
    `rule names:\r\n${lines(ruleNames)}\r\n`,
    `atn:\r\n[${ATNSerializer.getSerialized(atn).join(", ")}]`,
  ].join("\r\n\r\n");

  test("makes a parser", () => {
    const data = InterpreterDataReader.parseInterpreterData(source);
    const parser = new ParserInterpreter("", data.vocabulary, data.ruleNames, data.atn, open(PROGRAM).tokens);
    expect(parser.parse(0).toStringTree(parser)).toBe(language.parse(PROGRAM).tree.toStringTree(language));
    expect(data.vocabulary.getSymbolicNames()).toEqual(vocabulary.getSymbolicNames());
  });

  test("that is damaged is refused", () => {
    const read = InterpreterDataReader.parseInterpreterData;
    expect(() => read(source.replace("rule names", "rules"))).toThrow('no section "rule names:"');
    expect(() => read(source.replace("[4,", "[four,"))).toThrow('"four" in place of a number');
    expect(() => new ATNDeserializer().deserialize([3, 1, 1])).toThrow("version 3");
  });
});
