/**
 * ANTLR 4.13 takes `@init` or `@after` in two rules of a grammar that imports others for one action defined twice. So for
 * that tool, such a grammar gets the contents of its imports instead.
 */
import { setCode } from "./code.js";
import { BLANK_LINE, note, sectionOf, type Clause, type Draft } from "./draft/draft.js";
import type { Port } from "./port.js";

/** The drafts to write. The others' rules follow the root's, as they do when they are imported. */
export function mergeForAntlr4({ drafts, unit, plain }: Port): readonly Draft[] {
  const [root, ...imported] = drafts;
  const titles = root.rules.flatMap(({ actions }) => actions.filter(({ text }) => text).map(titleOf));
  if (!plain || root.imports.length === 0 || new Set(titles).size === titles.length) return drafts;
  if (imported.length < unit.imported.length) {
    note(
      root.imports[0],
      "RESULT_HAS_ERROR",
      "ANTLR 4 allows @init and @after in only one rule each beside an import",
    ).hint = "copy the imported rules into this grammar";
    return drafts;
  }
  root.imports.length = 0;
  for (const draft of imported) absorb(root, draft);
  return [root];
}

function absorb(root: Draft, { name, tokens, actions, rules, comments, declaration }: Draft): void {
  const { entries } = (root.tokens ??= sectionOf("tokens", declaration.span));
  entries.push(...(tokens?.entries ?? []).filter((entry) => !entries.some(({ text }) => text === entry.text)));
  for (const action of actions) {
    const earlier = action.text && root.actions.find((other) => titleOf(other) === titleOf(action));
    if (earlier) setCode(earlier, `${earlier.value}\n${action.value}`);
    else root.actions.push(action);
  }
  const added = rules.filter((rule) => !root.rules.some((other) => other.name.text === rule.name.text));
  const [first] = added;
  if (first) {
    const text = `${BLANK_LINE.text}// Imported from ${name}.${BLANK_LINE.text}${first.lead.text.trimStart()}`;
    first.lead = { ...first.lead, text };
  }
  root.rules.push(...added);
  root.comments.push(...comments);
}

function titleOf({ text }: Clause): string {
  return text.split("{")[0].replace(/\s/g, "");
}
