import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { decode } from "../../../src/library/files/decode.js";
import { callRule, classLoader, type LexerClass, type ParserClass, runtime } from "../../drivers/typescript/modules.js";
import type { Project, Result } from "../../support/corpus.js";
import type { Outcome, Target } from "./outcome.js";

export const target: Target = {
  async run(projects, options) {
    const outcomes = projects.map(run);
    if (!options.typecheck) return outcomes;
    const { typecheck } = await import("../../drivers/typescript/typecheck.js");
    const typeErrors = typecheck(projects.map(({ files }) => files));
    return outcomes.map((outcome, i) => ({ ...outcome, faults: [...outcome.faults, ...typeErrors[i]] }));
  },
};

function run({ folder, files, cases, lexer, parser, rule }: Project): Outcome {
  try {
    const load = classLoader(files);
    const [Lexer, Parser] = [load<LexerClass>(lexer), load<ParserClass>(parser)];
    const texts = cases.map(({ input }) => decode(readFileSync(join(folder, input))));
    return { results: texts.map((text) => parse(Lexer, Parser, rule, text)), faults: [] };
  } catch (thrown) {
    return { results: [], faults: [format(thrown).split("\n").slice(0, 4).join("\n  ")] };
  }
}

function parse(Lexer: LexerClass, Parser: ParserClass, rule: string, text: string): Result {
  const errors: string[] = [];
  const listener = new runtime.BaseErrorListener();
  listener.syntaxError = (_recognizer, _token, line, column, message) => {
    errors.push(`line ${line}:${column} ${message}`);
  };
  const lexer = new Lexer(runtime.CharStream.fromString(text));
  const stream = new runtime.CommonTokenStream(lexer);
  const parser = new Parser(stream);
  for (const recognizer of [lexer, parser]) {
    recognizer.removeErrorListeners();
    recognizer.addErrorListener(listener);
  }
  stream.fill();
  const tokens = stream.getTokens().map((token) => `${(token as runtime.CommonToken).toString(lexer)}\n`);
  return { tokens: tokens.join(""), tree: callRule(parser, rule).toStringTree(parser), errors };
}
