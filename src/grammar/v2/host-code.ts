/** In ANTLR 2's code, labels, parameters and results are plain variables. This spells them as the model does, with `$`. */
import type { Code } from "../model.js";
import { isTokenName } from "../scanner.js";
import { verbatim } from "./elements.js";
import type { RuleScope, Viewpoint } from "./scope.js";
import { wordsOf, type Word } from "./statements.js";

/** @param hasTrees Whether `#name` is a tree that the rule builds, rather than the node that a tree parser matched. */
export function translateCode(code: Code, { scope, labelled, tree }: Viewpoint, hasTrees: boolean): Code {
  return replaceWords(code, (word, i, words) => {
    const [before, after, , call] = [-1, 1, 2, 3].map((distance) => words[i + distance]?.text);
    if (word === "##") return hasTrees ? "$tree" : undefined;
    if (before === "#" && tree(word) === "rule") return hasTrees ? "$tree" : "$start";
    if (before === "." || before === "->" || before === "::" || after === "(") return undefined;
    if (before !== "#" && scope.values.has(word)) return `$${scope.values.get(word)}`;

    const element = before === "#" ? tree(word) : labelled(word);
    if (typeof element !== "object" || after === "=") return undefined;
    if (before === "#" && hasTrees) return `$${scope.label(element)}.tree`;
    if (element.kind === "reference" && !isTokenName(element.name)) return `$${scope.label(element)}.start`;
    // Without the brackets, a field would be taken for one of ANTLR 4's attributes.
    return after === "." && call !== "(" ? `($${scope.label(element)})` : `$${scope.label(element)}`;
  });
}

/** A list of parameters or results, with the names that the scope gave them. */
export function translateDeclarations(list: Code, { values }: RuleScope): Code {
  return replaceWords(list, (word) => values.get(word));
}

/** A `#` right before a word that is replaced goes with it. */
function replaceWords(
  code: Code,
  replace: (word: string, i: number, words: readonly Word[]) => string | undefined,
): Code {
  const source = verbatim(code).text;
  let text = "";
  let done = 0;
  wordsOf(source).forEach(({ text: word, start }, i, words) => {
    const replacement = replace(word, i, words);
    if (replacement === undefined) return;
    text += source.slice(done, words[i - 1]?.text === "#" ? words[i - 1].start : start) + replacement;
    done = start + word.length;
  });
  return { ...code, text: text + source.slice(done) };
}
