import { type Command, Option } from "commander";
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Grammar } from "../../interpret/grammar.js";
import type { ParseResult, PrefixResult } from "../../results.js";
import type { Vocabulary } from "../../runtime/vocabulary.js";
import { findFiles } from "../files.js";
import { acceptWarnings, openGrammar } from "../grammars.js";
import { eachInput, type Input, printHeading } from "../inputs.js";
import { addInputOptions, examples, type InputOptions, toCount } from "../options.js";
import { type Colors, stdout } from "../output.js";
import { printAstIndented, printAstJson, printAstLisp } from "../print-ast.js";
import { JSON_VERSION } from "../print-tokens.js";
import { printIndented, printTreeJson } from "../print-tree.js";
import { type Reporter, UsageError } from "../reporter.js";
import { toJson } from "../text.js";
import { findWalkers, walkAll, warnOfSkippedCode, withWalkers } from "../walk.js";

const FORMATS = ["tree", "lisp", "json"] as const;
const MODES = ["sll", "ll", "exact"] as const;

interface ParseOptions extends InputOptions {
  readonly rule?: string;
  readonly format: (typeof FORMATS)[number];
  readonly ast?: boolean;
  readonly walk?: readonly string[];
  readonly quiet?: boolean;
  readonly allowTrailing?: boolean;
  readonly prefix?: boolean;
  readonly mode: (typeof MODES)[number];
  readonly maxDepth: number;
}

type Result = ParseResult & Partial<Pick<PrefixResult, "end">> & { readonly vocabulary?: Vocabulary };

export function define(command: Command, reporter: Reporter): void {
  command
    .description("Parses each input, and prints the trees in the order of the inputs.")
    .option("-r, --rule <name>", "the start rule (default: the first that ends in EOF, else the first)")
    .addOption(new Option("-f, --format <format>", "how to print the trees").choices(FORMATS).default("tree"))
    .option("--ast", "print the AST of a grammar with output = AST, instead of the parse tree")
    .addOption(
      new Option("--walk <grammar>", "run a tree grammar on the AST and print the resulting tree; repeatable")
        .argParser((path, earlier: string[] = []) => [...earlier, path])
        .implies({ ast: true }),
    )
    .option("-q, --quiet", "print no trees, only errors")
    .option("--allow-trailing", "stop where the start rule stops, as ANTLR does")
    .option("--prefix", "parse the longest prefix that the rule matches, and say where it ends")
    .addOption(new Option("--mode <mode>", "the prediction mode").choices(MODES).default("ll"))
    .option("--max-depth <levels>", "the deepest nesting of rules to accept", toCount, 1_000_000)
    .addHelpText(
      "after",
      examples(
        "brocket parse Calc.g4 trip.calc",
        "echo '1 + 2 * 3' | brocket parse Calc.g4 --rule expression --format lisp",
        "brocket parse JavaLexer.g4 JavaParser.g4 'src/**/*.java' --quiet",
        "brocket parse ANTLRv4Lexer.g4 ANTLRv4Parser.g4 --input Calc.g4",
      ),
    )
    .action((operands: string[], options: ParseOptions) => parseAll(operands, options, reporter));
  addInputOptions(command);
}

async function parseAll(operands: readonly string[], options: ParseOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs } = await findFiles(operands, reporter);
  const grammar = openGrammar(withWalkers(grammars, options.walk ?? []), "parser", options, reporter);
  if (!grammar) return;
  if (options.rule !== undefined) requireRule(options.rule, grammar.ruleNames);
  if (options.ast && !grammar.buildsAst) {
    throw new UsageError("the grammar builds no AST", "give it: options { output = AST; }");
  }
  const walkers = findWalkers(options.walk ?? [], grammar);
  if (!options.ignoreCode) warnOfSkippedCode(walkers, reporter);
  if (!acceptWarnings(options, reporter)) return;
  const colors = await stdout.colors();

  for await (const input of eachInput(inputs, options, reporter)) {
    let result = parse(input, grammar, options, reporter);
    if (walkers.length > 0 && result?.errors.length === 0) {
      const { allowTrailing, maxDepth } = options;
      const { ast, errors, vocabulary } = walkAll(result.ast, walkers, grammar, { allowTrailing, maxDepth });
      reporter.inputErrors(input.file, input.text!, errors);
      result = Object.assign(result, { ast, vocabulary });
    }
    if (options.quiet) continue;
    if (result) print(result, input, grammar, options, colors);
    // Line n stays the tree of input n.
    else if (options.format === "lisp" && input.oneOfMany) stdout.write("\n");
  }
}

function requireRule(rule: string, ruleNames: readonly string[]): void {
  if (ruleNames.includes(rule)) return;
  const some = `the rules are ${ruleNames.slice(0, 10).join(", ")}${ruleNames.length > 10 ? ", …" : ""}`;
  throw new UsageError(`the grammar has no parser rule '${rule}'`, didYouMean(rule, ruleNames) ?? some);
}

function parse({ file, text }: Input, grammar: Grammar, options: ParseOptions, reporter: Reporter): Result | undefined {
  if (text === undefined) return undefined;
  const { rule = grammar.defaultRule, allowTrailing, mode, maxDepth, maxSize: maxLength } = options;
  const settings = { rule, allowTrailing, mode, maxDepth, maxLength };
  const result: Result | undefined = options.prefix
    ? grammar.parsePrefix(text, settings)
    : grammar.parse(text, settings);

  if (!result) {
    const message = `no prefix of the input matches rule '${rule}'`;
    reporter.inputErrors(file, text, [{ kind: "syntax", message, line: 1, column: 0, span: { start: 0, end: 0 } }]);
    return undefined;
  }
  // The size of the input has been checked by now, so a limit can only be that of the depth.
  const hint = "raise the limit with --max-depth";
  reporter.inputErrors(
    file,
    text,
    result.errors.map((error) => (error.kind === "limit" ? { ...error, hint } : error)),
  );
  if (result.end && !options.quiet && options.format === "lisp") {
    const { line, column, offset } = result.end;
    const excerpt = { text, start: offset, end: offset };
    reporter.report({ severity: "note", file, line, column, excerpt, message: "the prefix ends here" });
  }
  return result;
}

function print(result: Result, input: Input, grammar: Grammar, options: ParseOptions, colors: Colors): void {
  const { tree, ast, end, vocabulary = grammar.vocabulary } = result;
  switch (options.format) {
    case "tree":
      printHeading(input, colors);
      if (options.ast) printAstIndented(ast, vocabulary, colors);
      else printIndented(tree, grammar, colors);
      if (end) stdout.write(`${colors.dim(`the prefix ends at ${end.line}:${end.column}`)}\n`);
      break;
    case "lisp":
      if (options.ast) printAstLisp(ast);
      else stdout.writeExactLine(tree.toStringTree(grammar.ruleNames));
      break;
    case "json":
      stdout.write(`{"version":${JSON_VERSION},"file":${toJson(input.file)},`);
      stdout.write(`${end ? `"end":${toJson(end)},` : ""}"${options.ast ? "ast" : "tree"}":`);
      if (options.ast) printAstJson(ast, vocabulary);
      else printTreeJson(tree, grammar);
      stdout.write("}\n");
  }
}
