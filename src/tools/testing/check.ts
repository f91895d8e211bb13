/** Runs one test. The command and the assertions differ only in how they tell the faults that it finds. */
import { diffArrays, structuredPatch } from "diff";
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Grammar, ParseOptions } from "../../library/grammar.js";
import { walkAll } from "../../library/ast/walk-all.js";
import type { WalkOptions } from "../../library/ast/walker.js";
import type { InputError, ParseResult, TokenizeResult } from "../../library/results.js";
import type { Vocabulary } from "../../runtime/vocabulary.js";
import type { Claim, Expectation } from "./file.js";
import { type Item, showInvisible, writeItems } from "./notation.js";
import {
  ERROR_NODE,
  observeAst,
  type Observed,
  observeErrors,
  observeSpans,
  observeTokens,
  observeTree,
} from "./observe.js";

export interface CheckOptions extends ParseOptions {
  /** The names of tree grammars to run in turn, each on the tree of the one before. The AST is then the last one's. */
  readonly walkers?: readonly string[];
  /** For those tree grammars. */
  readonly walkOptions?: Pick<WalkOptions, "predicates" | "actions" | "maxRewrites">;
}

interface Result extends TokenizeResult {
  /** Of a tree grammar that has tokens of its own. */
  readonly vocabulary?: Vocabulary;
}

export interface Fault {
  readonly message: string;
  /** Errors in the input that the test does not expect. */
  readonly errors?: readonly InputError[];
  readonly difference?: Difference;
}

/** Both sides have one layout and leave out the same details, so their lines differ only where the results do. */
export interface Difference {
  readonly expectation: Expectation;
  readonly expected: readonly string[];
  readonly actual: readonly string[];
}

/** Finding the least difference takes time in proportion to its square. Past this many edits, all counts as changed. */
const MAX_EDITS = 2000;

/**
 * No faults is a pass. Differences are only looked for if the input is valid or invalid as the test says, so accepting
 * them never turns one kind of test into the other.
 */
export function check(
  grammar: Grammar,
  claim: Claim,
  options: CheckOptions = {},
  onResult?: (result: TokenizeResult) => void,
): Fault[] {
  const misfit = findMisfit(grammar, claim) ?? findWalkerMisfit(grammar, options.walkers ?? []);
  if (misfit) return [{ message: misfit }];
  const { input, expectations } = claim;
  const result = run(grammar, claim, options);
  onResult?.(result);

  const { errors } = result;
  if (errors.some(({ limit }) => limit === "timeout")) return [{ message: "the test ran out of time", errors }];
  const expectsErrors = expectations.some(({ kind }) => kind === "errors");
  if (errors.length > 0 && !expectsErrors) return [{ message: "the input has errors, and none are expected", errors }];
  if (errors.length === 0 && expectsErrors) return [{ message: "errors are expected, and the input has none" }];
  return expectations.flatMap((expectation) => compare(expectation, observe(expectation, result, input, grammar)));
}

/** A tree that does not fit is an error even if skipped code may be the cause, or the test could not fail. */
function run(grammar: Grammar, { input, rule, allowTrailing, lexerOnly }: Claim, options: CheckOptions): Result {
  if (lexerOnly || !grammar.hasParser) return grammar.tokenize(input, options);
  const parsed = grammar.parse(input, { ...options, rule, allowTrailing });
  const { walkers = [], walkOptions, adaptor, nodeClasses, maxDepth, timeout } = options;
  if (walkers.length === 0 || parsed.errors.length > 0) return parsed;
  const chosen = walkers.map((wanted) => grammar.walkers.find(({ name }) => name === wanted)!);
  const settings = { ...walkOptions, adaptor, nodeClasses, maxDepth, timeout, allowTrailing };
  const walked = walkAll(parsed, chosen, grammar, settings);
  return Object.assign(parsed, walked, { errors: [...walked.errors, ...walked.doubts] });
}

function findWalkerMisfit({ walkers, buildsAst }: Grammar, names: readonly string[]): string | undefined {
  for (const wanted of names) {
    const walker = walkers.find(({ name }) => name === wanted);
    if (!walker) return `no tree grammar ${wanted} was loaded with the grammar`;
    if (!buildsAst) return `the grammar builds no AST for ${wanted} to walk`;
    if (walker.clash) return `${wanted} and the parser give token ${walker.clash} different types`;
  }
  return undefined;
}

/** What the test asks of the grammar that the grammar does not have. */
function findMisfit(grammar: Grammar, { rule, lexerOnly, expectations }: Claim): string | undefined {
  if (!grammar.hasLexer) {
    return `the grammar has no lexer${grammar.walkers.length > 0 ? "; name the parser with :grammar, and a tree grammar with :walk" : ""}`;
  }
  if (lexerOnly) return undefined;
  const kinds = expectations.map(({ kind }) => kind);
  if (!grammar.hasParser && kinds.some((kind) => kind !== "tokens" && kind !== "errors")) {
    return "the grammar has no parser rules, so only tokens and errors can be tested";
  }
  if (kinds.includes("ast") && !grammar.buildsAst) return "the grammar builds no AST";
  const unknown = [rule ?? [], ...expectations.map(rulesOf)].flat().find((name) => !grammar.ruleNames.includes(name));
  if (unknown === undefined) return undefined;
  const hint = didYouMean(unknown, grammar.ruleNames);
  return `the grammar has no parser rule '${unknown}'${hint ? `; ${hint}` : ""}`;
}

/** The rules whose spans are compared. */
function rulesOf({ kind, rules = [], items = [] }: Expectation): readonly string[] {
  return kind !== "spans" || rules.length > 0 ? rules : [...new Set(items.map(({ name }) => name!))];
}

function observe(expectation: Expectation, result: Result, input: string, grammar: Grammar): Observed[] {
  switch (expectation.kind) {
    case "tree":
      return observeTree((result as ParseResult).tree, grammar);
    case "ast":
      return observeAst((result as ParseResult).ast, { vocabulary: result.vocabulary ?? grammar.vocabulary });
    case "tokens":
      return observeTokens(result.tokens, grammar);
    case "spans": {
      const { tree } = result as ParseResult;
      const spans = observeSpans(tree, grammar, input, rulesOf(expectation));
      // With no line left to mention a rule, an updated expectation would be about all rules.
      return spans.length > 0 || expectation.rules?.length ? spans : observeSpans(tree, grammar, input, []);
    }
    case "errors":
      return observeErrors(result.errors);
  }
}

function compare(expectation: Expectation, observed: readonly Observed[]): Fault[] {
  const { kind, items } = expectation;
  if (items?.length === observed.length && items.every((item, i) => fits(item, observed[i]))) return [];
  const expected = items ? writeItems(kind, items) : [];
  const actual = writeItems(kind, inStyleOf(items ?? [], observed));
  const message = items ? `unexpected ${kind === "ast" ? "AST" : kind}` : `nothing is written under '${kind}' yet`;
  return [{ message, difference: { expectation, expected, actual } }];
}

function fits(expected: Item, actual: Item): boolean {
  return (
    expected.bracket === actual.bracket &&
    expected.channel === actual.channel &&
    (actual.name !== ERROR_NODE || expected.name === ERROR_NODE) &&
    (expected.name ?? actual.name) === actual.name &&
    (expected.label ?? actual.label) === actual.label &&
    (expected.place ?? actual.place) === actual.place &&
    (expected.text ?? actual.text) === actual.text
  );
}

/** The observed items, with those that were expected spelt as their author spelt them. */
function inStyleOf(expected: readonly Item[], observed: readonly Observed[]): Item[] {
  const items = observed.map((item) => item.brief ?? item);
  const changes = diffArrays([...expected], [...observed], { comparator: fits, maxEditLength: MAX_EDITS }) ?? [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (!added && !removed) for (let i = 0; i < count; i++) items[to + i] = expected[from + i];
    if (!added) from += count;
    if (!removed) to += count;
  }
  return items;
}

/** What there is to say below a fault's message: the errors, or a diff whose lines start with `-`, `+` or a space. */
export function detailsOf({ errors = [], difference }: Fault): string[] {
  if (!difference) return errors.map(({ line, column, message }) => `${line}:${column} ${showInvisible(message)}`);
  const { expected, actual } = difference;
  const [before, after] = [expected, actual].map((lines) => lines.map((line) => `${line}\n`).join(""));
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MAX_EDITS });
  const hunks = patch?.hunks.map(({ lines }) => lines) ?? [
    [...expected.map((line) => `-${line}`), ...actual.map((line) => `+${line}`)],
  ];
  return hunks.flatMap((lines, i) => (i > 0 ? [" …", ...lines] : lines)).map((line) => `${line[0]} ${line.slice(1)}`);
}
