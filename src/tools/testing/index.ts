/** `brocket/test`: the checks of `brocket test`, for Vitest, `node:test` or any runner in which a failure is a throw. */
import { AssertionError } from "node:assert";
import { encodingNamed } from "../../library/files/decode.js";
import type { Grammar } from "../../library/grammar.js";
import { type FilePath, loadGrammar, type LoadOptions, toPath } from "../../library/files/load.js";
import { check, type CheckOptions, detailsOf } from "./check.js";
import type { Claim } from "./file.js";
import { grammarsOf, loadTestFile, walkerFilesOf, walkersOf } from "./load.js";
import { type Kind, quote, readItems } from "./notation.js";

export type { CheckOptions };

/** `expected` is written as in a test file. Throws an `AssertionError`, or a `SyntaxError` if it cannot be read. */
export type Assertion = (grammar: Grammar, input: string, expected: string, options?: CheckOptions) => void;

export const assertTree: Assertion = /* @__PURE__ */ assertion("tree");
export const assertAst: Assertion = /* @__PURE__ */ assertion("ast");
/** Runs only the lexer, unless the options name a rule. */
export const assertTokens: Assertion = /* @__PURE__ */ assertion("tokens");
/** Compares all spans of the rules that `expected` mentions. */
export const assertSpans: Assertion = /* @__PURE__ */ assertion("spans");
export const assertErrors: Assertion = /* @__PURE__ */ assertion("errors");

export function assertValid(grammar: Grammar, input: string, options: CheckOptions = {}): void {
  verify(grammar, { ...options, input, lexerOnly: false, expectations: [] }, options, assertValid);
}

export interface GrammarTest {
  readonly title: string;
  readonly line: number;
  readonly skip: boolean;
  /** Throws an `AssertionError` if the test fails. */
  readonly run: () => void;
}

export interface LoadTestsOptions extends LoadOptions, Omit<CheckOptions, "rule" | "allowTrailing" | "walkers"> {
  /** Instead of the one that the file names. It must have been loaded with the files that `:walk` names. */
  readonly grammar?: Grammar;
}

/** The tests of a test file. Rejects if the file is malformed, or its grammar cannot be loaded. */
export async function loadTests(testFile: FilePath, options: LoadTestsOptions = {}): Promise<GrammarTest[]> {
  const path = toPath(testFile);
  const file = loadTestFile(path, options.encoding && encodingNamed(options.encoding));
  const grammar = options.grammar ?? (await loadGrammar([...grammarsOf(file), ...walkerFilesOf(file)], options));
  return file.tests.map((test) => {
    const { title, line, skip } = test;
    const walkers = walkersOf(file, test, grammar);
    const run = (): void => verify(grammar, test, { ...options, walkers }, run, `${path}:${line}: ${title}`);
    return { title, line, skip, run };
  });
}

function assertion(kind: Kind): Assertion {
  return function assert(grammar, input, expected, options = {}) {
    const expectations = [{ kind, items: readItems(kind, expected.split(/\r?\n/)) }];
    const lexerOnly = kind === "tokens" && options.rule === undefined && !options.walkers?.length;
    verify(grammar, { ...options, input, lexerOnly, expectations }, options, assert);
  };
}

/** The error's stack starts at the caller of `entry`. */
function verify(
  grammar: Grammar,
  claim: Claim,
  options: CheckOptions,
  entry: (...values: never[]) => void,
  subject?: string,
): void {
  const faults = check(grammar, claim, options);
  if (faults.length === 0) return;
  const { input } = claim;
  const heading = subject ?? `input ${quote(input.slice(0, 60))}${input.length > 60 ? "…" : ""}`;
  const details = faults.flatMap((fault) => [fault.message, ...detailsOf(fault)]);
  throw new AssertionError({ message: `${heading}: ${details.join("\n")}`, stackStartFn: entry });
}
