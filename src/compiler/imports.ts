/** Finds the grammars that a grammar imports. */
import type { GrammarFile, Name } from "../grammar/model.js";
import { Diagnostics } from "../syntax/diagnostics.js";
import type { Library } from "./library.js";

/**
 * The given grammars that make recognizers: those that no other imports and, of a ring that is imported only from within,
 * the first combined grammar or else the first.
 */
export function findRoots(library: Library): GrammarFile[] {
  const { given } = library;
  // Linking a root reports what is wrong with its imports.
  const imports = new Map(given.map((file) => [file, findImports(file, library, new Diagnostics())]));
  const reaches = (from: GrammarFile, to: GrammarFile): boolean => from === to || imports.get(from)!.includes(to);
  return given.filter((file) => {
    const importers = given.filter((other) => reaches(other, file));
    if (!importers.every((other) => reaches(file, other))) return false;
    return file === (importers.find(({ kind }) => kind === "combined") ?? importers[0]);
  });
}

/** The other grammars that `root` imports, directly or not, depth first and each once. */
export function findImports(root: GrammarFile, library: Library, diagnostics: Diagnostics): GrammarFile[] {
  const found = new Set([root]);
  const path = [{ file: root, next: 0 }];
  for (let step; (step = path.at(-1));) {
    const name = step.file.imports[step.next++]?.name;
    if (!name) {
      path.pop();
      continue;
    }
    const file = library.findGrammar(name.text, name.span.source);
    if (!file) {
      diagnostics
        .report("CANNOT_FIND_IMPORTED_GRAMMAR", name.span, name.text)
        .hint(`put ${name.text}.g4 beside this grammar, or name its folder with -lib`);
    } else if ((step.file !== root || mayImport(root, file, name, diagnostics)) && !found.has(file)) {
      found.add(file);
      path.push({ file, next: 0 });
    }
  }
  return [...found].slice(1);
}

/** ANTLR asks this only of the root's own imports. Further down, all that counts is that each rule fits the root. */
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
