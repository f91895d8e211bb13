/** Merges into a grammar those that it imports. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { DEFAULT_MODE, optionValue, type GrammarFile, type Name, type NamedAction, type Rule } from "./model.js";

/** `root` with the declarations of `imported` added. Of two rules with one name, the earlier file's wins. */
export function mergeImports(
  root: GrammarFile,
  imported: readonly GrammarFile[],
  diagnostics: Diagnostics,
): GrammarFile {
  if (imported.length === 0) return root;
  for (const file of imported) reportIgnoredOptions(root, file, diagnostics);
  const rules = mergeRules(root, imported);
  const usedModes = new Set(rules.map((rule) => rule.mode));
  const importedModes = imported.flatMap((file) => file.modes).filter((mode) => usedModes.has(mode.text));
  return {
    ...root,
    tokens: [root, ...imported].flatMap((file) => file.tokens),
    channels: addNew(
      root.channels,
      imported.flatMap((file) => file.channels),
    ),
    modes: addNew(root.modes, importedModes),
    actions: mergeActions(root, imported),
    rules,
  };
}

function reportIgnoredOptions(root: GrammarFile, file: GrammarFile, diagnostics: Diagnostics): void {
  const section = file.sections.find(({ kind }) => kind === "options");
  const differs = file.options.some(({ name, value }) => value?.text !== optionValue(root.options, name.text));
  if (section && differs) {
    diagnostics.report("OPTIONS_IN_DELEGATE", section.span, file.name.text).hint(`set them in ${root.name.text}`);
  }
}

function addNew(names: readonly Name[], more: readonly Name[]): Name[] {
  const all = [...names];
  for (const name of more) if (!all.some(({ text }) => text === name.text)) all.push(name);
  return all;
}

/** An imported rule goes to the end of the first run of rules in its mode; a new mode goes to the end of the grammar. */
function mergeRules(root: GrammarFile, imported: readonly GrammarFile[]): Rule[] {
  const runs: Rule[][] = [[]];
  const firstRuns = new Map([[DEFAULT_MODE, runs[0]]]);
  const startRun = (mode: string): Rule[] => {
    const run: Rule[] = [];
    runs.push(run);
    if (!firstRuns.has(mode)) firstRuns.set(mode, run);
    return run;
  };

  let modesBegun = 0;
  for (const rule of root.rules) {
    while (root.modes[modesBegun]?.span.start < rule.span.start) startRun(root.modes[modesBegun++].text);
    runs[modesBegun].push(rule);
  }
  for (const mode of root.modes.slice(modesBegun)) startRun(mode.text);

  const defined = new Set(root.rules.map((rule) => rule.name.text));
  for (const rule of imported.flatMap(inMergingOrder)) {
    if (defined.has(rule.name.text)) continue;
    defined.add(rule.name.text);
    (firstRuns.get(rule.mode) ?? startRun(rule.mode)).push(rule);
  }
  return runs.flat();
}

/** Of two rules with one name in an imported file, ANTLR keeps the first in this order. */
export function inMergingOrder({ rules }: GrammarFile): Rule[] {
  return rules.toSorted((a, b) => Number(a.mode === DEFAULT_MODE) - Number(b.mode === DEFAULT_MODE));
}

/** Actions of one name from different files are joined. Within a file both are kept, to be reported. */
function mergeActions(root: GrammarFile, imported: readonly GrammarFile[]): NamedAction[] {
  const keyOf = ({ scope, name }: NamedAction): string =>
    `${scope?.text ?? (root.kind === "lexer" ? "lexer" : "parser")}::${name.text}`;
  const actions = [...root.actions];
  for (const action of imported.flatMap((file) => file.actions)) {
    const index = actions.findIndex((earlier) => keyOf(earlier) === keyOf(action));
    const earlier = actions[index];
    if (!earlier || earlier.name.span.source === action.name.span.source) actions.push(action);
    else actions[index] = { ...earlier, code: { ...earlier.code, text: `${earlier.code.text}\n${action.code.text}` } };
  }
  return actions;
}
