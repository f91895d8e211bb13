// Reading and compiling grammars on behalf of a verb, with all problems going to the reporter.
import { type Compilation, compile, type CompileOptions, type GrammarSource } from "../compiler/index.js";
import { didYouMean } from "../grammar/checks/suggest.js";
import { Grammar, GrammarError } from "../library/grammar.js";
import { compileOptions, FileError, readGrammar } from "../library/files/load.js";
import type { GrammarOptions, InputOptions } from "./options.js";
import { type Reporter, UsageError } from "./reporter.js";

/** ANTLR's number for "warning treated as error". */
const WARNING_TREATED_AS_ERROR = 10;

export function toCompileOptions({ lib, glib, encoding, define }: GrammarOptions): CompileOptions {
  return compileOptions({ lib, glib, encoding, defines: define });
}

/** The grammars that can be read. */
export function readGrammars(paths: readonly string[], options: GrammarOptions, reporter: Reporter): GrammarSource[] {
  return paths.flatMap((path) => reportingFaults(reporter, () => readGrammar(path, options.encoding)) ?? []);
}

/** The result of a step that reads or compiles grammars, or undefined once its faults have been reported. */
export function reportingFaults<T>(reporter: Reporter, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof FileError) reporter.unreadable(error);
    else if (error instanceof GrammarError) reporter.grammarDiagnostics(error.diagnostics);
    else throw error;
    return undefined;
  }
}

/** Undefined once it has been reported that a grammar is missing, cannot be read or has errors. */
export function compileFiles(
  paths: readonly string[],
  options: GrammarOptions,
  reporter: Reporter,
  settings = toCompileOptions(options),
): (Compilation & { readonly sources: readonly GrammarSource[] }) | undefined {
  const sources = readGrammars(paths, options, reporter);
  if (sources.length === 0 || sources.length < paths.length) return undefined;
  const compilation = reportingFaults(reporter, () => compile(sources, settings));
  if (!compilation) return undefined;
  reporter.grammarDiagnostics(compilation.diagnostics);
  return compilation.diagnostics.some(({ severity }) => severity === "error") ? undefined : { ...compilation, sources };
}

/** `waiver` is how the user accepts that. */
export function warnThatCodeIsNotRun(reporter: Reporter, file: string | undefined, waiver: string, kind = ""): void {
  const message = `the ${kind}grammar's code is not run: predicates are taken as true and actions are skipped`;
  const hint = `the results can differ from a generated ${kind}parser's; ${waiver} accepts that`;
  reporter.report({ severity: "warning", file, message, hint });
}

/** Applies `--warnings-as-errors` to the warnings so far. Returns whether the verb may go on. */
export function acceptWarnings(options: GrammarOptions, reporter: Reporter): boolean {
  if (!options.warningsAsErrors || reporter.warnings === 0) return true;
  reporter.report({ severity: "error", code: WARNING_TREATED_AS_ERROR, message: "warning treated as error" });
  return false;
}

/** For `--rule`. */
export function requireRule(rule: string, ruleNames: readonly string[]): void {
  if (ruleNames.includes(rule)) return;
  const some = `the rules are ${ruleNames.slice(0, 10).join(", ")}${ruleNames.length > 10 ? ", …" : ""}`;
  throw new UsageError(`the grammar has no parser rule '${rule}'`, didYouMean(rule, ruleNames) ?? some);
}

/** For `--ast`. */
export function requireAst({ buildsAst }: Grammar): void {
  if (!buildsAst) throw new UsageError("the grammar builds no AST", "give it: options { output = AST; }");
}

/** A grammar that is ready to tokenize, or also to parse; or undefined once it has been reported why there is none. */
export function openGrammar(
  paths: readonly string[],
  needs: "lexer" | "parser",
  options: InputOptions,
  reporter: Reporter,
): Grammar | undefined {
  const compilation = compileFiles(paths, options, reporter);
  if (!compilation) return undefined;
  const grammar = new Grammar(compilation.recognizers, compilation.diagnostics);
  if (!grammar.hasLexer) throw new UsageError("there is no lexer", "name the lexer grammar as well");
  if (needs === "parser" && !grammar.hasParser) {
    throw new UsageError("there are no parser rules", "name the parser grammar as well, or use 'brocket tokens'");
  }
  const { lexer, parser } = grammar.embeddedCode;
  if (!options.ignoreCode && (lexer || (parser && needs === "parser"))) {
    warnThatCodeIsNotRun(reporter, paths.length === 1 ? paths[0] : undefined, "--ignore-code");
  }
  return acceptWarnings(options, reporter) ? grammar : undefined;
}
