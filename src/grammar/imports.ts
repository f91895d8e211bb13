/** Finds the grammars that a grammar imports, and merges them into it. */
import type { Diagnostics } from "./diagnostics.js";
import type { Library } from "./library.js";
import { DEFAULT_MODE, optionValue, type GrammarFile, type Name, type NamedAction, type Rule } from "./model.js";

/** The grammars that `root` imports, directly or not, depth first and each once. */
export function findImports(root: GrammarFile, library: Library, diagnostics: Diagnostics): GrammarFile[] {
  const found = new Set<GrammarFile>();
  const path = [{ file: root, next: 0 }];
  for (let step; (step = path.at(-1));) {
    const name = step.file.imports[step.next++]?.name;
    if (!name) {
      path.pop();
      continue;
    }
    const file = library.findGrammar(name.text, name.span.source);
    const loopStart = path.findIndex((earlier) => earlier.file === file);
    if (!file) {
      diagnostics
        .report("CANNOT_FIND_IMPORTED_GRAMMAR", name.span, name.text)
        .hint(`put ${name.text}.g4 beside this grammar, or name its folder with -lib`);
    } else if (loopStart >= 0) {
      const names = [...path.slice(loopStart).map((earlier) => earlier.file.name.text), name.text];
      diagnostics.report("IMPORT_CYCLE", name.span, names.join(" -> ")).hint("remove one of these imports");
    } else if (mayImport(step.file, file, name, diagnostics) && !found.has(file)) {
      found.add(file);
      path.push({ file, next: 0 });
    }
  }
  return [...found];
}

function mayImport(importer: GrammarFile, file: GrammarFile, name: Name, diagnostics: Diagnostics): boolean {
  const parties = [importer.kind, importer.name.text, file.kind, file.name.text];
  if (importer.kind !== "combined" && importer.kind !== file.kind) {
    diagnostics
      .report("INVALID_IMPORT", name.span, ...parties)
      .hint(file.kind === "lexer" ? `to use its tokens, write: options { tokenVocab = ${name.text}; }` : undefined);
    return false;
  }
  const generated = ["Lexer", "Parser"].map((suffix) => importer.name.text + suffix);
  if (importer.kind === "combined" && file.kind !== "combined" && generated.includes(file.name.text)) {
    diagnostics.report("IMPORT_NAME_CLASH", name.span, ...parties, file.name.text).hint("rename one of the grammars");
  }
  return true;
}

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
  for (const rule of imported.flatMap((file) => file.rules)) {
    if (defined.has(rule.name.text)) continue;
    defined.add(rule.name.text);
    (firstRuns.get(rule.mode) ?? startRun(rule.mode)).push(rule);
  }
  return runs.flat();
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
