/** Reads and checks ANTLR 3's `options {…}`. */
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { GrammarFile, Option, OptionValue } from "../../grammar/model.js";
import type { Tokens } from "./tokens.js";

/**
 * `k`, `backtrack` and `memoize` say how hard ANTLR 3 should look for the first alternative that fits. Prediction here
 * always finds it, so they are kept in the model and only `backtracking.ts` has a use for one.
 */
const LOOKAHEAD = ["k", "backtrack", "memoize"];
const ALLOWED = {
  grammar: [
    ...LOOKAHEAD,
    ...["language", "tokenVocab", "output", "rewrite", "filter", "superClass", "TokenLabelType", "ASTLabelType"],
  ],
  block: [...LOOKAHEAD, "greedy"],
};

/** Any other is the same as none. */
const OUTPUTS = ["AST", "template"];

/** The targets that ANTLR 4 calls by another name. */
const LANGUAGES = new Map([["Python", "Python3"]]);

export function readOptions(input: Tokens, place: keyof typeof ALLOWED): Option[] {
  const options: Option[] = [];
  input.expect("options {");
  while (!input.take("}")) {
    const name = input.name("an option or '}'");
    input.expect("=");
    let value = readValue(input);
    input.expect(";");
    if (name.text === "language") value = { ...value, text: LANGUAGES.get(value.text) ?? value.text };
    if (!ALLOWED[place].includes(name.text)) {
      input.problems.report("ILLEGAL_OPTION", name.span, name.text).hint(didYouMean(name.text, ALLOWED[place]));
    } else if (name.text === "output" && !OUTPUTS.includes(value.text)) {
      if (value.text !== "None") {
        input.problems.report("ILLEGAL_OPTION_VALUE", value.span, "output", value.text).hint("write `AST`");
      }
      continue;
    }
    options.push({ name, value });
  }
  return options;
}

/** Only the option of the root grammar counts. */
export function reportOutput({ name, options }: GrammarFile, diagnostics: Diagnostics): void {
  const option = options.findLast((candidate) => candidate.name.text === "output");
  if (option?.value?.text === "template") {
    diagnostics
      .report("TEMPLATES_NOT_RENDERED", option.value.span, name.text)
      .hint("render the parse tree with `brocket translate`, a listener or a visitor");
  } else if (option && isImplied(option)) {
    diagnostics.report("OUTPUT_IMPLIED", option.name.span).hint("write: options { output = AST; }");
  }
}

/** An option that an operator has set is all in that operator's place. */
export function isImplied({ name, value }: Option): boolean {
  return name.span === value?.span;
}

function readValue(input: Tokens): OptionValue {
  if (input.at("literal")) return { kind: "string", ...input.takeValue() };
  if (input.at("integer")) return { kind: "integer", ...input.takeValue() };
  if (input.at("*")) return { kind: "name", text: "*", span: input.takeValue().span };
  return { kind: "name", ...input.qualifiedName("the option's value") };
}
