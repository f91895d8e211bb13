/** Warns of embedded code that was written for another target. Otherwise the first sign is a compiler's error in it. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { codeIn, optionValue, type Rule, type Unit } from "../grammar/model.js";

/**
 * Points to the first code in each file. An imported file that names no language has that of the root.
 * @param halves The units of one grammar.
 */
export function checkCodeLanguage(halves: readonly Unit[], target: string, diagnostics: Diagnostics): void {
  const [{ file: root, imported }] = halves;
  const rootLanguage = optionValue(root.options, "language");
  for (const file of [root, ...imported]) {
    const language = optionValue(file.options, "language") ?? rootLanguage;
    if (language === undefined || language === target) continue;
    const isOwn = ({ span }: Rule): boolean =>
      (imported.find(({ name }) => name.span.source === span.source) ?? root) === file;
    const rules = halves.flatMap((unit) => unit.rules.filter(isOwn));
    const pieces = [...file.actions.map(({ code }) => code), ...rules.flatMap(codeIn)]
      .filter(({ text }) => text.trim())
      .sort((a, b) => a.span.start - b.span.start);
    if (pieces.length === 0) continue;
    const which = pieces.length > 1 ? `the ${pieces.length} pieces of code in this file` : "it";
    diagnostics
      .report("CODE_IN_OTHER_LANGUAGE", pieces[0].span, language, target)
      .hint(`rewrite ${which} in ${target}; if the code suits both languages, remove the \`language\` option`);
  }
}
