/** Warns of embedded code that was written for another target. Otherwise the first sign is a compiler's error in it. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { type Code, forEachElement, optionValue, type Rule, type Unit } from "../grammar/model.js";

/** Points to the first code in each file. An imported file that names no language has that of the root. */
export function checkCodeLanguage(unit: Unit, target: string, diagnostics: Diagnostics): void {
  const rootLanguage = optionValue(unit.file.options, "language");
  for (const file of [unit.file, ...unit.imported]) {
    const language = optionValue(file.options, "language") ?? rootLanguage;
    if (language === undefined || language === target) continue;
    // Both halves of a combined grammar find the same place, which is then reported once.
    const rules =
      file === unit.file && file.dialect !== 3
        ? file.rules
        : unit.rules.filter(({ span }) => span.source === file.name.span.source);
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

export function codeIn(rule: Rule): Code[] {
  const pieces = [rule.parameters, rule.returns, rule.locals, rule.finally];
  for (const { code } of [...rule.actions, ...rule.catches]) pieces.push(code);
  forEachElement(rule.body, (element) => {
    if (element.kind === "action" || element.kind === "predicate") pieces.push(element.code);
    else if (element.kind === "rule") pieces.push(element.arguments);
  });
  return pieces.filter((piece) => piece !== undefined);
}
