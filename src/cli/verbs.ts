import type { Command } from "commander";
import type { Reporter } from "./reporter.js";

/** What a file in `verbs/` exports. */
export interface Verb {
  /** The closing section of its help. */
  readonly examples: readonly string[];
  /** Gives the command its description, its arguments, and the options that not every verb has. */
  define(command: Command): void;
  /** What it reports decides the exit status. */
  run(operands: readonly string[], options: object, reporter: Reporter, command: Command): Promise<void>;
}

/** To add a verb, add a line here and a file in `verbs/`. A run loads only the verb that it needs. */
export const verbs: readonly { name: string; summary: string; load(): Promise<Verb> }[] = [
  { name: "check", summary: "report a grammar's errors and warnings", load: () => import("./verbs/check.js") },
  { name: "tokens", summary: "list the tokens of each input", load: () => import("./verbs/tokens.js") },
  { name: "parse", summary: "print the parse tree of each input", load: () => import("./verbs/parse.js") },
  { name: "profile", summary: "find slow and ambiguous decisions", load: () => import("./verbs/profile.js") },
  { name: "generate", summary: "write a parser as source code", load: () => import("./verbs/generate.js") },
  {
    name: "translate",
    summary: "turn each input into other text, by templates",
    load: () => import("./verbs/translate.js"),
  },
  { name: "test", summary: "run a grammar's test files", load: () => import("./verbs/test.js") },
  { name: "doc", summary: "write an HTML reference of a grammar", load: () => import("./verbs/doc.js") },
  { name: "playground", summary: "try a grammar in a browser", load: () => import("./verbs/playground.js") },
  { name: "convert", summary: "rewrite an ANTLR 2 or 3 grammar as .g4", load: () => import("./verbs/convert.js") },
];
