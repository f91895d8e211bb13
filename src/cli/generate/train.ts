// `--train`: runs the grammar on sample inputs, and saves what its lexer and its parser have learned.
import { readFileSync } from "node:fs";
import type { Compilation } from "../../compiler/index.js";
import { decode } from "../../library/files/decode.js";
import { Grammar } from "../../library/grammar.js";
import { FileError } from "../../library/files/load.js";
import { CharStream } from "../../runtime/streams/char-stream.js";
import { saveCache } from "../../runtime/extras/saved/saved-cache.js";
import { CommonTokenStream } from "../../runtime/streams/token-stream.js";
import { STANDARD_INPUT } from "../files.js";
import { requireRule } from "../grammars.js";
import { noteRead } from "../reads.js";
import { type Reporter, UsageError } from "../reporter.js";

export interface TrainingOptions {
  readonly train?: readonly string[];
  readonly rule?: string;
  readonly encoding?: string;
}

/** Saved caches in base 64, by the name of their recognizer. Undefined once an unreadable sample has been reported. */
export function train(
  { recognizers }: Compilation,
  { train: samples = [], rule, encoding }: TrainingOptions,
  reporter: Reporter,
): Map<string, string> | undefined {
  const grammar = new Grammar(recognizers, []);
  if (!grammar.hasLexer) throw new UsageError("--train needs a lexer", "name the lexer grammar as well");
  if (rule !== undefined && grammar.hasParser) requireRule(rule, grammar.ruleNames);

  for (const file of samples) {
    noteRead(file);
    let text: string;
    try {
      text = decode(readFileSync(file === STANDARD_INPUT ? 0 : file), encoding);
    } catch (cause) {
      return void reporter.unreadable(new FileError(file, cause));
    }
    const [error] = (grammar.hasParser ? grammar.parse(text, { rule }) : grammar.tokenize(text)).errors;
    if (!error) continue;
    const message = `this sample does not fit the grammar: ${error.message}`;
    const hint = "it still trains the parser, but less; --rule sets the start rule";
    reporter.report({ severity: "warning", file, line: error.line, column: error.column, message, hint });
  }

  const lexer = grammar.createLexer(CharStream.fromString(""));
  const trained = grammar.hasParser ? [lexer, grammar.createParser(new CommonTokenStream(lexer))] : [lexer];
  return new Map(
    trained.map((recognizer) => [
      recognizer.grammarFileName.replace(/\.g4$/, ""),
      Buffer.from(saveCache(recognizer)).toString("base64").replace(/=+$/, ""),
    ]),
  );
}
