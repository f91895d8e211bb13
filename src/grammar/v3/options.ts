/** Reads and checks ANTLR 3's `options {…}`. */
import { didYouMean } from "../checks/suggest.js";
import type { Option, OptionValue } from "../model.js";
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
    } else if (name.text === "output" && value.text !== "AST") {
      input.problems
        .report("UNSUPPORTED_IN_ANTLR3", input.file.span(name.span.start, value.span.end), `output=${value.text}`)
        .hint("build an AST with `output = AST`, or walk the parse tree, and render the text from that");
    }
    options.push({ name, value });
  }
  return options;
}

function readValue(input: Tokens): OptionValue {
  if (input.at("literal")) return { kind: "string", ...input.takeValue() };
  if (input.at("integer")) return { kind: "integer", ...input.takeValue() };
  if (input.at("*")) return { kind: "name", text: "*", span: input.takeValue().span };
  return { kind: "name", ...input.qualifiedName("the option's value") };
}
