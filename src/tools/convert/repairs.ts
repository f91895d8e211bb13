/** Compiles the results, and mends or marks what the checks of ANTLR 4 find, so that none of them is repeated here. */
import {
  compile,
  type Compilation,
  type CompileOptions,
  type GrammarDiagnostic,
  type GrammarSource,
} from "../../compiler/index.js";
import { catalogue, type DiagnosticKind } from "../../syntax/catalogue.js";
import { addEntry, drop, note, sectionOf, type Draft, type Word } from "./draft/draft.js";
import { layOut } from "./draft/layout.js";
import { dropAndList } from "./port.js";

/** One repair can bring the next fault to light: a literal becomes a name, which must then be declared. */
const MAX_ROUNDS = 6;

/** @param drafts By the paths that they will have. */
export function repair(
  drafts: ReadonlyMap<string, Draft>,
  others: readonly GrammarSource[],
  options: CompileOptions,
): Compilation {
  for (let round = 1; ; round++) {
    const layouts = new Map(Array.from(drafts, ([path, draft]) => [path, layOut(draft)]));
    const compilation = compile([...Array.from(layouts, ([name, { text }]) => ({ name, text })), ...others], options);
    const faults = compilation.diagnostics.flatMap((diagnostic) => {
      const word = layouts.get(diagnostic.file)?.wordAt(diagnostic.span.start);
      return word ? { diagnostic, word, draft: drafts.get(diagnostic.file)! } : [];
    });
    const mended =
      round < MAX_ROUNDS ? faults.filter(({ diagnostic, word, draft }) => mend(diagnostic, word, draft)) : [];
    if (mended.length > 0) continue;
    for (const { diagnostic, word } of faults) {
      if (diagnostic.severity === "error") note(word, "RESULT_HAS_ERROR", diagnostic.message).hint = diagnostic.hint;
    }
    return compilation;
  }
}

function mend(
  { code, severity, message, hint, sourceLine, column, span }: GrammarDiagnostic,
  word: Word,
  draft: Draft,
): boolean {
  const is = (...kinds: DiagnosticKind[]): boolean => kinds.some((kind) => catalogue[kind].code === code);
  if (!word.text) return false;
  if (is("IMPLICIT_STRING_DEFINITION") && word.token) {
    word.text = word.token;
  } else if (is("IMPLICIT_TOKEN_DEFINITION", "UNDEFINED_TOKEN_IN_REWRITE")) {
    const name = [...sourceLine]
      .slice(column)
      .join("")
      .slice(0, span.end - span.start);
    const tokens = (draft.tokens ??= sectionOf("tokens", draft.declaration.span));
    if (name.startsWith("'") && word.token) word.text = word.token;
    else if (name.startsWith("'")) return false;
    else if (!tokens.entries.some(({ text }) => text === name)) addEntry(tokens, name);
  } else if (is("TOKEN_NAME_REASSIGNMENT") && !word.text.includes("<")) {
    drop(word);
  } else if (severity === "error" && word.code === "statement") {
    dropAndList(word, `code that ANTLR 4 rejects (${message})`, hint);
  } else if (severity === "error" && word.code === "list" && /(?<!\\)\$/.test(word.text)) {
    word.text = word.text.replace(/(?<!\\)\$/g, "\\$");
    note(word, "DROPPED", `the meaning of '$' in code that ANTLR 4 rejects (${message})`).hint = hint;
  } else return false;
  return true;
}
