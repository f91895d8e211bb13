/** What came of one input, in terms that ANTLR 3, the interpreter and generated code can be compared in. */
import type { Grammar } from "../../../src/library/index.js";
import { astOf, BaseErrorListener, CharStream, CommonTokenStream } from "../../../src/runtime/index.js";
import type { Lexer, Parser, ParserRuleContext, TokenStream } from "../../../src/runtime/index.js";
import type { Antlr3Run } from "./run-antlr3.js";

/** The two versions recover from errors differently, so of a rejected input only that is recorded. */
export type Outcome = "rejected" | { tokens: string; ast?: string; output?: string };

export interface Recognizers {
  lexer(input: CharStream): Lexer;
  /** Absent for a lexer alone. */
  parser?(tokens: TokenStream): { parser: Parser; run(): ParserRuleContext };
}

const ANTLR3_HIDDEN = 99;

/** `type:text`, with the channel after it unless that is the default. */
function describe({ type, text, channel }: { type: number; text?: string; channel: number }): string {
  return `${type}:${text}${channel === 0 ? "" : `@${channel === ANTLR3_HIDDEN ? 1 : channel}`}`;
}

function outcome(tokens: Parameters<typeof describe>[0][], ast: string | null | undefined, output: string): Outcome {
  return { tokens: tokens.slice(0, -1).map(describe).join(" "), ...(ast && { ast }), ...(output && { output }) };
}

export function outcomeOfAntlr3({ tokens, ast, output, errors, thrown }: Antlr3Run): Outcome {
  return errors || thrown ? "rejected" : outcome(tokens, ast, output);
}

/** `printed` gives what the grammar's code has printed. */
export function outcomeOf(recognizers: Recognizers, input: string, printed: () => string = () => ""): Outcome {
  let isRejected = false;
  const listener = new BaseErrorListener();
  listener.syntaxError = () => (isRejected = true);
  const listen = (recognizer: Lexer | Parser): void => {
    recognizer.removeErrorListeners();
    recognizer.addErrorListener(listener);
  };
  const lexer = recognizers.lexer(CharStream.fromString(input));
  listen(lexer);
  const tokens = new CommonTokenStream(lexer);
  tokens.fill();
  const parse = recognizers.parser?.(tokens);
  if (parse) listen(parse.parser);
  let ast;
  try {
    ast = parse && astOf(parse.run())?.toStringTree();
  } catch (error) {
    if (!(error instanceof Error) || !error.name.startsWith("Rewrite")) throw error;
    isRejected = true;
  }
  const output = printed();
  return isRejected ? "rejected" : outcome(tokens.getTokens(), ast, output);
}

export function interpreterOf(grammar: Grammar, rule: string | undefined): Recognizers {
  const lexer = (input: CharStream): Lexer => grammar.createLexer(input);
  if (rule === undefined) return { lexer };
  return {
    lexer,
    parser(tokens) {
      const parser = grammar.createParser(tokens);
      return { parser, run: () => parser.parse(grammar.ruleNames.indexOf(rule)) };
    },
  };
}
