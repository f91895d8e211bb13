/**
 * In ANTLR 2's code, labels, parameters and results are plain variables. This spells them as the model does, with `$`.
 * `#(a, b)` and `#[T, text]` become the calls `#tree(a, b)` and `#node(4, text)`, which each target spells for itself.
 */
import type { Code, CodeConventions } from "../../grammar/model.js";
import { isTokenName } from "../../syntax/scanner.js";
import { verbatim } from "./elements.js";
import type { RuleScope, Tree, Viewpoint } from "./scope.js";
import { wordsOf, type Word } from "./statements.js";
import type { TokenTypes } from "./token-types.js";

export const CONVENTIONS: CodeConventions = {
  isOld: true,
  ruleWideLabels: false,
  // The translation gives a label to all that the code names.
  namesElements: false,
  steering:
    /\b(?:consume|consumeUntil|match|rewind)\s*\(|\b(?:_t|_retTree)\s*=(?!=)|^(?![^]*\b(?:switch|for|foreach|while|new)\b)[^]*\b(?:break|continue|return)\b/,
  nodeRequest: /#/,
  makerCall: /#(tree|node)(?=\()/,
};

/** What a bracket opens. */
type Bracket = "tree" | "node" | "other";

/** @param hasTrees Whether `#name` is a tree that the rule builds, rather than the node that a tree parser matched. */
export function translateCode(code: Code, view: Viewpoint, types: TokenTypes, hasTrees: boolean): Code {
  const { scope, labelled, tree } = view;
  const open: Bracket[] = [];

  const spell = (target: Tree | undefined, isBuilt: boolean, hasField: boolean): string | undefined => {
    if (target === "rule") return isBuilt ? "$tree" : "$start";
    if (typeof target !== "object") return undefined;
    const label = `$${scope.label(target)}`;
    if (isBuilt) return `${label}.tree`;
    if (target.kind === "reference" && !isTokenName(target.name)) return `${label}.start`;
    // Without the brackets, a field would be taken for one of ANTLR 4's attributes.
    return hasField ? `(${label})` : label;
  };

  return replaceWords(code, (word, i, words) => {
    const [before, after, , call] = [-1, 1, 2, 3].map((distance) => words[i + distance]?.text);
    const startsMember = open.at(-1) === "tree" && (before === "(" || before === ",");
    // Within `#(…)` the `#` may be left out.
    const isMarked = before === "#" || startsMember;
    if (word === "(" || word === "[") {
      const bracket = !isMarked || !hasTrees ? "other" : word === "(" ? "tree" : "node";
      open.push(bracket);
      return bracket === "other" ? undefined : `#${bracket}(`;
    }
    if (word === ")" || word === "]") return open.pop() === "node" ? ")" : undefined;
    if (open.at(-1) === "node" && before === "[" && types.byName.has(word)) return String(types.byName.get(word)!.type);
    if (word === "##") return hasTrees ? "$tree" : undefined;
    if (before === "." || before === "->" || before === "::" || after === "(") return undefined;
    const value = scope.values.get(word);
    if (value !== undefined && !(isMarked && tree(word))) return `$${value}`;

    // `x_AST` is the variable behind `#x`, and `#x_in` what a tree parser matched.
    const [, name, suffix] = /^(\w*?)(_AST|_AST_in|_in|)$/.exec(word) ?? [];
    const isDerived = suffix !== "" && !tree(word) && (isMarked || suffix !== "_in");
    const target = isDerived ? tree(name) : isMarked ? tree(word) : labelled(word);
    if (after === "=" && target !== "rule") return undefined;
    return spell(target, hasTrees && (isDerived ? suffix === "_AST" : isMarked), after === "." && call !== "(");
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
