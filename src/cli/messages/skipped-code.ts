// Names the code that the printed results may depend on, and that was not run, and the choices that ANTLR 3 makes otherwise.
import type { GrammarDiagnostic } from "../../compiler/index.js";
import { catalogue } from "../../syntax/catalogue.js";
import { isAboutAst } from "../../library/code/skipped.js";
import type { Reporter } from "../reporter.js";

/** A real grammar can have hundreds. After this many, a run gives only their lines. */
const MAX_SHOWN = 3;

/** Makes a function that reports each place once, however many inputs come to it. */
export function skippedCodeReporter(
  { ignoreCode, ast }: { readonly ignoreCode?: boolean; readonly ast?: boolean },
  reporter: Reporter,
): (warnings: readonly GrammarDiagnostic[] | undefined) => void {
  const named = new Set<string>();
  const choices = new Set<string>();
  return (warnings = []) => {
    const others = new Map<string, GrammarDiagnostic[]>();
    // Code that can explain an error comes first.
    const ordered = warnings.toSorted((a, b) => Number(isAboutAst(a)) - Number(isAboutAst(b)));
    for (const warning of ordered) {
      const { file, line } = warning;
      if (warning.code === catalogue.ANTLR3_CHOOSES_OTHERWISE.code) {
        if (!choices.has(`${line} ${file}`)) reporter.grammarDiagnostics([warning]);
        choices.add(`${line} ${file}`);
        continue;
      }
      if (ignoreCode || named.has(`${line} ${file}`) || (isAboutAst(warning) && !ast)) continue;
      named.add(`${line} ${file}`);
      if (named.size <= MAX_SHOWN) reporter.grammarDiagnostics([warning]);
      else others.set(file, [...(others.get(file) ?? []), warning]);
    }
    for (const [first, ...rest] of others.values()) {
      const lines = rest.map(({ line }) => line).join(", ");
      const more = rest.length > 0 ? `, nor was that on line${rest.length > 1 ? "s" : ""} ${lines}` : "";
      reporter.grammarDiagnostics([{ ...first, message: first.message + more }]);
    }
  };
}
