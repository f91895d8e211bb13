/** Writes down all that a run shows, in the form that RunParsers.java uses, and compares the two. */
import { compileGrammar, type Grammar, GrammarError } from "../../../src/library/index.js";
import { type ANTLRErrorListener, CharStream, CommonTokenStream, type Token } from "../../../src/runtime/index.js";
import type { Trial } from "./run-parsers.js";

/** Lexer errors, the tokens, the parser's errors and reports, and the tree, each on a line. */
export function transcribe(grammar: Grammar, text: string, rule?: string, mode: number = 1): string {
  const lines: string[] = [];
  const log: ANTLRErrorListener = {
    syntaxError: (_recognizer, _token, line, column, message) => lines.push(`error ${line}:${column} ${message}`),
    reportAttemptingFullContext: (_parser, { decision }, start, stop, alts) =>
      lines.push(`full d${decision} ${start}..${stop} ${alts}`),
    reportContextSensitivity: (_parser, { decision }, start, stop, alt) =>
      lines.push(`sensitive d${decision} ${start}..${stop} ${alt}`),
    reportAmbiguity: (_parser, { decision }, start, stop, exact, alts) =>
      lines.push(`ambiguous d${decision} ${start}..${stop} ${exact} ${alts}`),
  };
  const code = { predicates: { false: (): boolean => false } };
  const lexer = grammar.createLexer(CharStream.fromString(text), code);
  lexer.removeErrorListeners();
  lexer.addErrorListener(log);
  const tokens = new CommonTokenStream(lexer);
  tokens.fill();
  lines.push(tokens.getTokens().map(describe).join(" "));
  if (rule !== undefined) {
    const parser = grammar.createParser(tokens, code);
    parser.interpreter.predictionMode = mode;
    parser.maxDepth = 5000;
    parser.removeErrorListeners();
    parser.addErrorListener(log);
    lines.push(parser.parse(grammar.ruleNames.indexOf(rule)).toStringTree(parser));
  }
  return lines.join("\n");
}

function describe({ tokenIndex, start, stop, text, type, channel, line, column }: Token): string {
  const shown = text?.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t");
  return `[@${tokenIndex},${start}:${stop}='${shown}',<${type}>${channel > 0 ? `,channel=${channel}` : ""},${line}:${column}]`;
}

export interface Comparison {
  /** How many runs were compared. Those in which ANTLR crashes or never ends are not. */
  readonly runs: number;
  /** For each run that differs: the input, the mode, and the first line that differs. Shortest inputs first. */
  readonly differences: string[];
}

export function compareTrial({ job, rule, modes, inputs }: Trial, expected: readonly string[]): Comparison {
  let grammar: Grammar;
  try {
    grammar = compileGrammar([...job.roots, ...job.library]);
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return { runs: 0, differences: expected.length > 0 ? [`only Brocket rejects the grammar: ${error.message}`] : [] };
  }
  if (expected.length === 0) return { runs: 0, differences: ["only ANTLR rejects the grammar"] };

  const runs = inputs
    .flatMap((input, i) => modes.map((mode, j) => ({ input, mode, theirs: expected[i * modes.length + j] })))
    .filter(({ theirs }) => theirs !== "crash")
    .sort((a, b) => a.input.length - b.input.length);
  const differences = runs.flatMap(({ input, mode, theirs }) => {
    const ours = transcribe(grammar, input, rule, mode);
    if (ours === theirs) return [];
    const [a, b] = [theirs.split("\n"), ours.split("\n")];
    const line = a.findIndex((text, i) => text !== b[i] || i === a.length - 1);
    const from = Math.max(0, a[line].split("").findIndex((char, i) => char !== b[line]?.[i]) - 100);
    const show = (lines: string[]): string =>
      lines
        .slice(line, line + 2)
        .join(" / ")
        .slice(from, from + 240);
    return `${JSON.stringify(input.slice(0, 100))} in mode ${mode}\n  ANTLR:   ${show(a)}\n  Brocket: ${show(b)}`;
  });
  return { runs: runs.length, differences };
}
