// One run of the selected tests.
import { join, relative, resolve } from "node:path";
import { Grammar } from "../../library/grammar.js";
import { distinctFiles, FileError } from "../../library/files/load.js";
import { check, type Fault } from "../../tools/testing/check.js";
import { Coverage } from "../../tools/testing/coverage.js";
import { type Test, type TestFile, TestFileError } from "../../tools/testing/file.js";
import { type FileOutcome, type Outcome, toJunit } from "../../tools/testing/junit.js";
import { toLcov } from "../../tools/testing/lcov.js";
import { grammarsOf, loadTestFile, TEST_FILE_ENDING, walkerFilesOf, walkersOf } from "../../tools/testing/load.js";
import { acceptWarnings, compileFiles, warnThatCodeIsNotRun } from "../grammars.js";
import { type GrammarOptions, predicatesFor } from "../options.js";
import { type Colors, stdout } from "../output.js";
import { type Reporter, Status } from "../reporter.js";
import { skippedCodeReporter } from "../messages/skipped-code.js";
import { type FileToWrite, writeFiles } from "../write/writer.js";
import { findTestFiles, picksByGrammar, type Selection } from "./find.js";
import { printCoverage, printFile, summarize } from "./print.js";
import { acceptResults } from "./save.js";
import { orElse } from "../../library/or-else.js";

export interface TestOptions extends GrammarOptions {
  readonly update?: boolean;
  readonly filter?: string;
  readonly watch?: boolean;
  readonly junit?: string;
  readonly coverage?: boolean;
  readonly lcov?: string;
  readonly ignoreCode?: boolean;
  readonly timeout?: number;
}

const DEFAULT_LCOV = join("coverage", "lcov.info");

export class Run {
  /** By their paths. Undefined for those whose errors have been reported. */
  private readonly grammars = new Map<string, Grammar | undefined>();
  private readonly coverage: Coverage | undefined;

  constructor(
    private readonly selection: Selection,
    private readonly options: TestOptions,
    private readonly reporter: Reporter,
    private readonly colors: Colors,
  ) {
    if (options.coverage) this.coverage = new Coverage((path) => relative(".", path));
  }

  /** Returns the outcome in a few words. */
  async all(): Promise<string> {
    const { options, reporter, colors } = this;
    const files: FileOutcome[] = [];
    for (const path of findTestFiles(this.selection, options.encoding)) {
      const outcome = await this.file(path);
      reporter.flush();
      printFile(outcome, colors);
      stdout.flush();
      files.push(outcome);
    }
    const outcomes = files.flatMap(({ outcomes }) => outcomes);
    const broken = files.filter(({ error }) => error !== undefined).length;
    const summary = summarize(outcomes) + (broken > 0 ? `; ${broken} of ${files.length} files could not run` : "");
    if (files.length > 1) stdout.write(`${colors.bold(`total: ${summary}`)}\n`);
    if (outcomes.some(({ status }) => status === "failed")) reporter.status ||= Status.Errors;

    const anyRan = outcomes.some(({ status }) => status !== "skipped");
    if (!anyRan && broken === 0) {
      const reason = this.whyNoneRan(files.length, outcomes.length);
      reporter.failure(reason);
      files.push({ file: "brocket test", outcomes: [], error: reason.message });
    }
    const reports: FileToWrite[] = [];
    if (options.junit !== undefined) reports.push({ path: options.junit, text: toJunit(files), source: "--junit" });
    if (this.coverage && anyRan) {
      const points = this.coverage.files();
      printCoverage(points, colors);
      reports.push({ path: options.lcov ?? DEFAULT_LCOV, text: toLcov(points), source: "--lcov" });
    }
    stdout.flush();
    await writeFiles(reports, reporter);
    return summary;
  }

  private whyNoneRan(fileCount: number, testCount: number): { message: string; hint?: string } {
    if (testCount > 0) return { message: "every test was skipped" };
    if (fileCount > 0) return { message: `no test's title matches '${this.options.filter}'` };
    return { message: "found no tests", hint: `the tests of NAME.g4 go in NAME${TEST_FILE_ENDING}, beside it` };
  }

  private async file(path: string): Promise<FileOutcome> {
    const { options, reporter } = this;
    try {
      const file = loadTestFile(path, options.encoding);
      const tests = file.tests.filter(({ title }) => matches(title, options.filter ?? ""));
      if (tests.length === 0) return { file: path, outcomes: [] };
      const grammar = this.grammarFor(file);
      if (!grammar) return { file: path, outcomes: [], error: "the grammar cannot be loaded" };
      const ast = tests.some(
        ({ walk, expectations }) => walk.length > 0 || expectations.some(({ kind }) => kind === "ast"),
      );
      const ignoreCode = options.ignoreCode || file.ignoreCode;
      const warn = skippedCodeReporter({ ignoreCode, ast }, reporter);
      const common = { timeout: options.timeout, predicates: predicatesFor(ignoreCode) };
      const outcomes = tests.map((test) =>
        runTest(test, () => {
          const settings = { ...common, walkers: walkersOf(file, test, grammar) };
          return check(grammar, test, settings, ({ warnings }) => warn(warnings));
        }),
      );
      return {
        file: path,
        outcomes: options.update ? await acceptResults(file, outcomes, options.encoding, reporter) : outcomes,
      };
    } catch (error) {
      if (error instanceof FileError) reporter.unreadable(error);
      else if (error instanceof TestFileError) {
        const { line, reason: message, hint } = error;
        reporter.report({ severity: "error", file: path, line, column: 0, message, hint });
      } else throw error;
      return { file: path, outcomes: [], error: error.message };
    }
  }

  private grammarFor(file: TestFile): Grammar | undefined {
    const { selection, options, reporter } = this;
    const isGiven = selection.grammars.length > 0 && !picksByGrammar(selection);
    const paths = distinctFiles([...(isGiven ? selection.grammars : grammarsOf(file)), ...walkerFilesOf(file)]);
    const key = JSON.stringify(paths.map((path) => resolve(path)));
    if (!this.grammars.has(key)) this.grammars.set(key, this.load(paths));
    const grammar = this.grammars.get(key);
    if (!grammar) return undefined;

    const { lexer, parser } = grammar.embeddedCode;
    const runsCode = (test: Test): boolean => {
      const names = walkersOf(file, test, grammar);
      return (
        !test.lexerOnly && (parser || grammar.walkers.some(({ name, hasCode }) => hasCode && names.includes(name)))
      );
    };
    if (!options.ignoreCode && !file.ignoreCode && (lexer || file.tests.some(runsCode))) {
      warnThatCodeIsNotRun(reporter, file.name, ":ignore-code before the first test");
    }
    return acceptWarnings(options, reporter) ? grammar : undefined;
  }

  private load(paths: readonly string[]): Grammar | undefined {
    const compilation = compileFiles(paths, this.options, this.reporter);
    if (!compilation) return undefined;
    return this.coverage?.measure(compilation) ?? new Grammar(compilation.recognizers, compilation.diagnostics);
  }
}

function runTest(test: Test, findFaults: () => Fault[]): Outcome {
  if (test.skip) return { test, status: "skipped", faults: [], seconds: 0 };
  const start = performance.now();
  const faults = findFaults();
  return { test, status: faults.length > 0 ? "failed" : "passed", faults, seconds: (performance.now() - start) / 1000 };
}

/** Titles of grammar tests are full of operators, so a pattern is also tried as plain text. */
function matches(title: string, pattern: string): boolean {
  return (
    orElse(() => new RegExp(pattern, "i").test(title), false) || title.toLowerCase().includes(pattern.toLowerCase())
  );
}
