// Measures a generated parser on any runtime that has ANTLR's JavaScript API.
import type { Job } from "../job.js";
import { type Checksum, measure } from "./measure.js";

export interface GeneratedJob extends Job {
  /** Specifiers of the runtime, and of a module that exports `Lexer` and `Parser`. */
  readonly runtime: string;
  readonly parser: string;
}

interface Recognizer {
  removeErrorListeners(): void;
}

interface Runtime {
  /** The antlr4 package has the factory on `CharStreams`, the others on `CharStream`. */
  CharStreams?: Runtime["CharStream"];
  CharStream: { fromString(text: string): unknown };
  CommonTokenStream: new (lexer: Recognizer) => unknown;
  ParseTreeWalker: { DEFAULT: { walk(listener: Checksum, tree: unknown): void } };
}

interface Generated {
  Lexer: new (input: unknown) => Recognizer;
  Parser: new (tokens: unknown) => Recognizer & Record<string, () => unknown>;
}

await measure(async (job: GeneratedJob) => {
  const runtime = (await import(job.runtime)) as Runtime;
  const { Lexer, Parser } = (await import(job.parser)) as Generated;
  const streams = runtime.CharStreams ?? runtime.CharStream;
  return (text, listener) => {
    const lexer = new Lexer(streams.fromString(text));
    const parser = new Parser(new runtime.CommonTokenStream(lexer));
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    runtime.ParseTreeWalker.DEFAULT.walk(listener, parser[job.rule]());
  };
});
