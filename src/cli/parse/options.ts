// The options of `parse`, and those that `profile` shares with it.
import { type Command, Option } from "commander";
import type { Grammar, ParseOptions } from "../../library/grammar.js";
import { collect, type InputOptions, predicatesFor, toCount, wholeNumber } from "../options.js";
import { requireRule } from "../grammars.js";
import { UsageError } from "../reporter.js";

const FORMATS = ["tree", "lisp", "json", "svg", "dot"] as const;
const MODES = ["sll", "ll", "exact"] as const;
const toJobs = wholeNumber(/^(auto|[1-9]\d{0,14})$/, "a whole number above 0, or auto");

export type Format = (typeof FORMATS)[number];

/** How the parser runs. */
export interface RunOptions extends InputOptions {
  readonly rule?: string;
  readonly allowTrailing?: boolean;
  readonly mode: (typeof MODES)[number];
  readonly maxDepth: number;
}

export interface GrunOptions {
  readonly tree?: boolean;
  readonly tokens?: boolean;
  readonly trace?: boolean;
  readonly diagnostics?: boolean;
  readonly gui?: boolean;
}

export interface ParseVerbOptions extends RunOptions, GrunOptions {
  /** Undefined if no trees are to be printed. */
  readonly format: Format | undefined;
  readonly ast?: boolean;
  readonly walk?: readonly string[];
  readonly quiet?: boolean;
  readonly prefix?: boolean;
  readonly output?: string;
  readonly maxNodes: number;
  readonly jobs?: number;
}

export function addRunOptions(command: Command): void {
  command
    .option("-r, --rule <name>", "the start rule (default: the first that ends in EOF, else the first)")
    .option("--allow-trailing", "stop where the start rule stops, as ANTLR does")
    .addOption(new Option("--mode <mode>", "the prediction mode; -SLL means sll").choices(MODES).default("ll"))
    .option("--max-depth <levels>", "the deepest nesting of rules to accept", toCount, 1_000_000);
}

export function addParseOptions(command: Command): void {
  command
    .addOption(new Option("-f, --format <format>", "how to print the trees").choices(FORMATS).default("tree"))
    .option("--ast", "print the AST of a grammar with output = AST, instead of the parse tree")
    .addOption(
      new Option("--walk <grammar>", "run a tree grammar on the AST and print the resulting tree; repeatable")
        .argParser(collect)
        .implies({ ast: true }),
    )
    .option("-q, --quiet", "print no trees, only errors")
    .option("--prefix", "parse the longest prefix that the rule matches, and say where it ends")
    .option("-j, --jobs <count>", "parse several inputs at once, in this many threads; auto: one a core", toJobs)
    .option("-o, --output <path>", "for svg and dot: a folder for the pictures, or one picture's .svg or .dot file")
    .option("--max-nodes <count>", "the most nodes to draw in a picture", toCount, 5000)
    .addOption(new Option("--tree", "print each tree on a line (or grun's -tree)").conflicts("format"))
    .addOption(new Option("--tokens", "print the tokens (or grun's -tokens)").conflicts("prefix"))
    .addOption(new Option("--trace", "print each rule and token in passing (or grun's -trace)").conflicts("prefix"))
    .addOption(new Option("--diagnostics", "report ambiguities (or grun's -diagnostics)").conflicts("prefix"))
    .option("--gui", "open a picture of each tree (or grun's -gui)");
}

/** Applies the defaults that depend on other options. With grun's, as in grun, a tree is printed only on request. */
export function settle(command: Command): ParseVerbOptions {
  const options = command.opts<ParseVerbOptions>();
  const isDefault = (name: string): boolean => command.getOptionValueSource(name) === "default";
  const { tree, tokens, trace, diagnostics, gui, quiet, output } = options;
  const format = tree
    ? "lisp"
    : isDefault("format") && (tokens || trace || diagnostics || gui)
      ? undefined
      : options.format;
  if (output !== undefined && !isPicture(format)) {
    throw new UsageError("--output is for pictures", "add --format svg or --format dot, or redirect the output");
  }
  const mode = diagnostics && isDefault("mode") ? "exact" : options.mode;
  return { ...options, format: quiet ? undefined : format, mode };
}

export function isPicture(format: Format | undefined): format is "svg" | "dot" {
  return format === "svg" || format === "dot";
}

/** The same options, as the library takes them. */
export function settingsFor(grammar: Grammar, options: RunOptions): ParseOptions {
  const { rule = grammar.defaultRule!, allowTrailing, mode, maxDepth, maxSize: maxLength, timeout } = options;
  requireRule(rule, grammar.ruleNames);
  return { rule, allowTrailing, mode, maxDepth, maxLength, timeout, predicates: predicatesFor(options.ignoreCode) };
}
