/** Checks ANTLR 3's `options {…}`. */
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { optionNamed, type GrammarFile, type Option } from "../../grammar/model.js";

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

export type OptionPlace = keyof typeof ALLOWED;

/** Any other is the same as none. */
const OUTPUTS = ["AST", "template"];

/** The targets that ANTLR 4 calls by another name. */
const LANGUAGES = new Map([["Python", "Python3"]]);

export function checkOption({ name, value }: Option, place: OptionPlace, diagnostics: Diagnostics): void {
  const { text, span } = value!;
  if (!ALLOWED[place].includes(name.text)) {
    diagnostics.report("ILLEGAL_OPTION", name.span, name.text).hint(didYouMean(name.text, ALLOWED[place]));
  } else if (name.text === "output" && !OUTPUTS.includes(text) && text !== "None") {
    diagnostics.report("ILLEGAL_OPTION_VALUE", span, "output", text).hint("write `AST`");
  }
}

/** A grammar's option as the model has it, if it has. */
export function lowerOption({ name, value }: Option): Option[] {
  if (name.text === "output" && !OUTPUTS.includes(value!.text)) return [];
  const language = name.text === "language" ? LANGUAGES.get(value!.text) : undefined;
  return [{ name, value: language ? { ...value!, text: language } : value }];
}

/** Only the option of the root grammar counts. */
export function reportOutput({ name, options }: GrammarFile, diagnostics: Diagnostics): void {
  const option = optionNamed(options, "output");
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
