// `-tokens`, `-trace` and `-diagnostics`: what ANTLR's test rig prints while it parses.
import type { Grammar, ParseOptions } from "../../library/grammar.js";
import type { InputError, ParseResult } from "../../library/results.js";
import { DiagnosticErrorListener } from "../../runtime/extras/diagnostics/diagnostic-listener.js";
import type { Parser } from "../../runtime/recognizers/parser.js";
import type { BufferedTokenStream } from "../../runtime/streams/token-stream.js";
import { spanOf } from "../../runtime/streams/token.js";
import { stdout } from "../output.js";
import type { Reporter } from "../reporter.js";
import type { GrunOptions } from "./options.js";

/** Keeps the reports apart from the syntax errors, since they say nothing against the input. */
class Remarks extends DiagnosticErrorListener {
  /** `errorsBefore` counts the parser's errors alone. */
  readonly list: (Pick<InputError, "line" | "column" | "span" | "message"> & { errorsBefore: number })[] = [];

  protected override $notify(parser: Parser, message: string): void {
    const token = parser.getCurrentToken();
    const { line, column } = token;
    this.list.push({ line, column, span: spanOf(token), message, errorsBefore: parser.numberOfSyntaxErrors });
  }
}

export function isGrun({ tree, tokens, trace, diagnostics }: GrunOptions): boolean {
  return Boolean(tree || tokens || trace || diagnostics);
}

/** Messages come as grun's do: all of the lexer's, and then the parser's as they arose. */
export function parseAsGrun(
  { file, text }: { readonly file: string; readonly text: string },
  grammar: Grammar,
  settings: ParseOptions,
  { tokens, trace, diagnostics }: GrunOptions,
  reporter: Reporter,
): ParseResult {
  const remarks = new Remarks();
  const prepare = (parser: Parser): void => {
    if (tokens) {
      const { vocabulary } = grammar;
      for (const token of (parser.tokenStream as BufferedTokenStream).getTokens()) {
        stdout.writeExactLine(token.toString(vocabulary));
      }
    }
    if (diagnostics) parser.addErrorListener(remarks);
    parser.printer = { println: (line) => stdout.writeExactLine(line), print: (part) => stdout.write(part) };
    parser.setTrace(trace === true);
  };
  const result = grammar.parseWith(text, settings, { prepare });

  const report = (errors: readonly InputError[]): void => reporter.inputErrors(file, text, errors);
  const isFromParser = ({ kind }: InputError): boolean => kind === "syntax" || kind === "limit";
  const parserErrors = result.errors.filter(isFromParser);
  report(result.errors.filter(({ kind }) => kind === "lexer"));
  let reported = 0;
  for (const { errorsBefore, span, ...remark } of remarks.list) {
    report(parserErrors.slice(reported, errorsBefore));
    reported = errorsBefore;

    reporter.report({ ...remark, severity: "warning", kind: "prediction", file, excerpt: { text, ...span } });
  }
  report(parserErrors.slice(reported));
  report(result.errors.filter((error) => error.kind !== "lexer" && !isFromParser(error)));
  return result;
}
