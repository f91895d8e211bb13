/** Finds the old grammars that a conversion concerns, and checks them as any other verb would. */
import { analyse, type CompileOptions, type GrammarSource } from "../../compiler/index.js";
import { catalogue, type DiagnosticKind } from "../../syntax/catalogue.js";
import { apparentDialect, syntaxOf } from "../../dialects/detect.js";
import { Diagnostics, type GrammarDiagnostic } from "../../syntax/diagnostics.js";
import { optionValue, type GrammarFile, type Unit } from "../../grammar/model.js";
import { SourceFile } from "../../syntax/source.js";
import { readFile } from "../../dialects/v2/read.js";
import type { Class } from "../../dialects/v2/syntax.js";
import { classOf } from "../../dialects/v2/lower.js";
import type { TokenTypes } from "../../dialects/v2/token-types.js";

export interface Project {
  /** Each comes after those whose tokens it uses. */
  readonly units: readonly Unit[];
  /** The files that these need and that stay as they are: `.tokens` files, and grammars in version 4. */
  readonly others: readonly GrammarSource[];
  readonly errors: readonly GrammarDiagnostic[];
}

/** What Brocket cannot run, and what is wrong only with host code. The conversion drops and lists it. */
const CONVERTIBLE: readonly DiagnosticKind[] = [
  "UNSUPPORTED_IN_ANTLR3",
  "TEXT_EDIT_IN_RECURSION",
  "UNKNOWN_SIMPLE_ATTRIBUTE",
  "UNKNOWN_RULE_ATTRIBUTE",
  "UNKNOWN_ATTRIBUTE_IN_SCOPE",
  "ISOLATED_RULE_REF",
  "FILE_AND_GRAMMAR_NAME_DIFFER",
];

export function openProject(sources: readonly GrammarSource[], { resolve, browse }: CompileOptions): Project {
  const diagnostics = new Diagnostics();
  const given = sources.map(SourceFile.of);
  for (const source of given.filter((one) => isVersion4(one))) {
    const start = Math.max(source.text.search(/^\W*(?:(?:lexer|parser|tree)\s+)?grammar\b/m), 0);
    diagnostics.report("ALREADY_VERSION_4", source.span(start, start)).hint("every other verb takes it as it is");
  }
  if (diagnostics.hasErrors) return { units: [], others: [], errors: diagnostics.list() };

  const others = new Map(given.filter(({ name }) => name.endsWith(".tokens")).map((source) => [source.name, source]));
  const find: CompileOptions["resolve"] = (fileName, from) => {
    // A `.g4` beside a `.g` is the result of an earlier run.
    const isResult = (ending: string): boolean => resolve?.(fileName.slice(0, -1) + ending, from) !== undefined;
    if (fileName.endsWith(".g4") && ["", "3"].some(isResult)) return undefined;
    const found = resolve?.(fileName, from);
    const source = found && SourceFile.of(found);
    if (source && (fileName.endsWith(".tokens") || isVersion4(source, fileName))) others.set(source.name, source);
    return source;
  };
  const { linked } = analyse([...given, ...exporters(given, browse)], { resolve: find, browse }, diagnostics);
  const units = linked.map(({ unit }) => unit);
  const tolerated = CONVERTIBLE.map((kind) => catalogue[kind].code);
  const errors = diagnostics.list().filter(({ code, severity }) => severity === "error" && !tolerated.includes(code));
  return { units: units.filter(({ file }) => (file.dialect ?? 4) !== 4), others: [...others.values()], errors };
}

function isVersion4(source: SourceFile, fileName = source.name): boolean {
  return /\.g4?$/i.test(fileName) && syntaxOf(source).version === 4;
}

/** The ANTLR 2 files nearby that export what the given ones import. A `tokenVocab` will have to name their results. */
function exporters(given: readonly SourceFile[], browse: CompileOptions["browse"]): SourceFile[] {
  const classesIn = (source: SourceFile): readonly Class[] =>
    /\.g$/i.test(source.name) && apparentDialect(source) === 2 ? readFile(syntaxOf(source).root).classes : [];
  const exports = (source: SourceFile, vocabulary: string): boolean =>
    classesIn(source).some(({ name, options }) => (optionValue(options, "exportVocab") ?? name.text) === vocabulary);
  const sources = [...given];
  for (const source of sources) {
    for (const { options, base } of classesIn(source)) {
      const wanted = optionValue(options, "importVocab");
      if (!wanted || base.text !== "TreeParser" || sources.some((other) => exports(other, wanted))) continue;
      const exporter = (browse?.(source) ?? []).map(SourceFile.of).find((other) => exports(other, wanted));
      if (exporter) sources.push(exporter);
    }
  }
  return sources.slice(given.length);
}

/** The grammar whose token types an ANTLR 2 class must share: a parser's lexer, or the parser that builds a tree. */
export function vocabularySource(file: GrammarFile, units: readonly Unit[]): GrammarFile | undefined {
  const own = classOf(file);
  if (!own || !file.tree) return own?.lexer;
  const typesOf = (other: GrammarFile): TokenTypes => classOf(other)!.types;
  const related = units
    .map((unit) => unit.file)
    .filter((other) => other.linkage && !other.tree && own.types.descendsFrom(typesOf(other)));
  const merit = (other: GrammarFile): number => (other.kind === "parser" ? 1e6 : 0) + typesOf(other).all.length;
  return related.sort((a, b) => merit(b) - merit(a)).at(0);
}
