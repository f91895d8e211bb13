import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeToken, describeTree, transcriptOf } from "../../conformance/drivers/antlr2/transcript.js";
import { compile } from "../../src/compiler/index.js";
import { Grammar } from "../../src/library/grammar.js";
import * as runtime from "../../src/runtime/index.js";
import { generate } from "../../src/targets/index.js";
import { load } from "../targets/support.js";
import { cases } from "./cases.js";

const recorded = JSON.parse(readFileSync(new URL("recorded.json", import.meta.url), "utf8"));

function generatedTranscript(classes, trial, input) {
  let failed = false;
  const listener = Object.assign(new runtime.BaseErrorListener(), { syntaxError: () => (failed = true) });
  const open = (name, stream) => {
    const recognizer = new classes[name](stream);
    recognizer.removeErrorListeners();
    recognizer.addErrorListener(listener);
    return recognizer;
  };
  const lexer = () => open(trial.lexer, runtime.CharStream.fromString(input));
  let text = "";
  for (const token of lexer()) if (!failed) text += describeToken(token);
  const finish = (context) => (failed ? "error" : describeTree(runtime.astOf(context)));
  if (failed || !trial.parser) return text + (failed ? "error" : "");

  const context = open(trial.parser, new runtime.CommonTokenStream(lexer()))[trial.rule]();
  text += `\n${finish(context)}`;
  if (failed || !trial.walker) return text;
  const nodes = new runtime.CommonTreeNodeStream(runtime.astOf(context));
  return `${text}\n${finish(open(trial.walker, nodes)[trial.walkerRule]())}`;
}

describe.each(Object.entries(cases))("%s", (title, trial) => {
  const { tokenTypes, transcripts } = recorded[title];
  const warnings = title === "a filter" ? [1409] : [];
  const compiled = () =>
    compile(
      Object.entries(trial.files).map(([name, text]) => ({ name, text })),
      { lint: true },
    );

  test("in the interpreter", () => {
    const { recognizers, diagnostics } = compiled();
    expect(diagnostics.map(({ code }) => code)).toEqual(warnings);
    expect(recognizers.filter(({ hasCode }) => hasCode)).toEqual([]);
    const grammar = new Grammar(recognizers, diagnostics);
    expect(trial.inputs.map((input) => transcriptOf(grammar, trial, input))).toEqual(transcripts);
  });

  test("in generated TypeScript", () => {
    const { files, diagnostics } = generate(compiled());
    expect(diagnostics).toEqual([]);
    const texts = Object.fromEntries(files.map(({ name, text }) => [name, text]));
    for (const name of Object.keys(tokenTypes)) if (!trial.files[name]) expect(texts[name]).toBe(tokenTypes[name]);
    const classes = load(texts);
    expect(trial.inputs.map((input) => generatedTranscript(classes, trial, input))).toEqual(transcripts);
  });
});
