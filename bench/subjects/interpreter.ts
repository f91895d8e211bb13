// Measures Brocket's interpreter through its ANTLR-style API.
import type * as Library from "../../src/library/index.js";
import type * as Runtime from "../../src/runtime/index.js";
import type { Job } from "../job.js";
import { measure } from "./measure.js";

export interface InterpreterJob extends Job {
  /** URLs of the built `brocket` and `brocket/runtime`. */
  readonly library: string;
  readonly runtime: string;
  readonly grammars: readonly string[];
}

await measure(async (job: InterpreterJob) => {
  const { loadGrammar } = (await import(job.library)) as typeof Library;
  const { CharStream, CommonTokenStream, ParseTreeWalker } = (await import(job.runtime)) as typeof Runtime;
  const grammar = await loadGrammar(job.grammars);
  const rule = grammar.ruleNames.indexOf(job.rule);
  return (text, listener) => {
    const lexer = grammar.createLexer(CharStream.fromString(text));
    const parser = grammar.createParser(new CommonTokenStream(lexer));
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    ParseTreeWalker.DEFAULT.walk(listener, parser.parse(rule));
  };
});
