/** Warns of ANTLR 2's own notation that is left in host code. It matters only where code is generated. */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { codeIn, type Unit } from "../../grammar/model.js";
import { wordsOf } from "./statements.js";

/** A name counts where it is used as a value, which tells it from a directive or a comment. */
const TREE_NOTATION = /^#(?:[[(]|[A-Za-z]\w*(?=[ \t]*[=!.,;)]))/;
const MACRO = /^\$(?:[gs]etText|setType|setToken|append|skip|nl|newline|FIRST|FOLLOW)$/;

export function reportUntranslated({ file }: Unit, diagnostics: Diagnostics): void {
  for (const { text, span } of [...file.actions.map(({ code }) => code), ...file.rules.flatMap(codeIn)]) {
    const found = wordsOf(text).flatMap(({ text: word, start }) => {
      if (word === "#") return TREE_NOTATION.exec(text.slice(start))?.[0] ?? [];
      return word === "##" || MACRO.test(word) ? word : [];
    });
    for (const notation of new Set(found)) {
      diagnostics
        .report("CODE_NOT_TRANSLATED", span, `'${notation}'`)
        .hint("make it a statement of its own at the start or the end of the action, or use the runtime's API");
    }
  }
}
