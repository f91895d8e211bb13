// Decides which files a run writes, and where. Nothing is written here.
import { dirname, isAbsolute, join, resolve } from "node:path";
import { type Compilation, compile, type CompileOptions, type GrammarSource } from "../../compiler.js";
import { isFile, readGrammar } from "../../load.js";
import { generate, type GeneratedFile } from "../../targets/index.js";
import { isPackageName } from "../../targets/java/syntax.js";
import type { ImportExtension } from "../../targets/target.js";
import { acceptWarnings, readGrammars, reportingFaults, toCompileOptions } from "../grammars.js";
import type { GrammarOptions } from "../options.js";
import { type Reporter, UsageError } from "../reporter.js";
import { diagramsOf } from "./diagrams.js";
import { standaloneRuntime, standaloneSpecifier } from "./standalone.js";
import { train, type TrainingOptions } from "./train.js";

export interface GenerateOptions extends GrammarOptions, TrainingOptions {
  readonly output?: string;
  readonly exactOutputDir?: boolean;
  readonly listener?: boolean;
  readonly visitor?: boolean;
  readonly package?: string;
  readonly runtime?: string;
  readonly standalone?: boolean;
  readonly importExtension?: ImportExtension;
  readonly forceAtn?: boolean;
  readonly atn?: boolean;
  readonly depend?: boolean;
  readonly watch?: boolean;
}

export interface OutputFile {
  readonly path: string;
  readonly text: string;
  /** The path of the grammar that it comes from. */
  readonly source: string;
}

export interface Plan {
  readonly files: readonly OutputFile[];
  /** By grammar: the other grammars and the vocabularies that it needs. */
  readonly needs: ReadonlyMap<string, ReadonlySet<string>>;
}

/** The plan, or undefined once it has been reported why there is none. */
export function planOutput(
  paths: readonly string[],
  options: GenerateOptions,
  reporter: Reporter,
  consulted: Set<string>,
): Plan | undefined {
  for (const path of paths) consulted.add(resolve(path));
  const sources = readGrammars(paths, options, reporter);
  if (sources.length < paths.length) return undefined;

  const needs = new Map(paths.map((path) => [path, new Set<string>()]));
  const compileOptions: CompileOptions = {
    defines: options.define,
    browse(from) {
      const found = toCompileOptions(options).browse!(from);
      for (const { name } of found) consulted.add(resolve(name));
      return found;
    },
    resolve(fileName, from) {
      const candidates = searchPath(fileName, from.name, options).map((folder) => join(folder, fileName));
      for (const candidate of candidates) consulted.add(resolve(candidate));
      const path = candidates.find(isFile);
      if (path === undefined) return undefined;
      needs.get(from.name)?.add(path);
      return readGrammar(path, options.encoding);
    },
  };
  const compilation = reportingFaults(reporter, () => compile(sources, compileOptions));
  if (!compilation) return undefined;
  reporter.grammarDiagnostics(compilation.diagnostics);
  if (compilation.recognizers.length === 0) return undefined;

  const caches = options.train && train(compilation, options, reporter);
  if (options.train && !caches) return undefined;
  const { files, diagnostics } = render(compilation, options, caches);
  reporter.grammarDiagnostics(diagnostics);
  if (files.length === 0 || !acceptWarnings(options, reporter)) return undefined;
  if (caches && !files.some(({ path }) => /\.[jt]s$/.test(path))) {
    throw new UsageError("--train is for TypeScript and JavaScript", "ANTLR's runtimes cannot load a cache");
  }
  if ((options.importExtension ?? "js") !== "js" && files.some(({ path }) => path.endsWith(".js"))) {
    throw new UsageError("--import-extension is only for TypeScript", "JavaScript imports its files by their names");
  }
  if (options.package && !isPackageName(options.package) && files.some(({ path }) => path.endsWith(".java"))) {
    throw new UsageError(
      `'${options.package}' cannot be the name of a Java package`,
      "join names that are not keywords with dots, as in com.example.calc",
    );
  }

  for (const alone of compileImported(sources, compilation, compileOptions)) {
    files.push(...render(alone, options).files);
  }
  if (options.standalone) files.push(...standaloneRuntime(files, options.importExtension));
  addGrammarNeeds(compilation, needs);
  return { files, needs };
}

/**
 * ANTLR's rule. Without `-o`, files go beside their grammar. With it, a grammar's relative folder is repeated under the
 * output folder, unless `-Xexact-output-dir` is given. `-package` has no say.
 */
function outputFolder(grammar: string, { output, exactOutputDir }: GenerateOptions): string {
  if (output === undefined) return dirname(grammar);
  return exactOutputDir || isAbsolute(grammar) ? output : join(output, dirname(grammar));
}

/** A vocabulary may also be where an earlier run wrote it. */
function searchPath(fileName: string, from: string, options: GenerateOptions): string[] {
  const { lib = [], output } = options;
  if (!/(?:\.tokens|TokenTypes\.txt)$/.test(fileName)) return [dirname(from), ...lib, "."];
  return [...lib, ...(output === undefined ? [] : [output]), outputFolder(from, options), dirname(from), "."];
}

function render(compilation: Compilation, options: GenerateOptions, caches?: ReadonlyMap<string, string>) {
  const { files, diagnostics } = generate(compilation, {
    language: options.define?.language,
    listener: options.listener,
    visitor: options.visitor,
    packageName: options.package,
    runtime: options.standalone ? standaloneSpecifier(options.importExtension) : options.runtime,
    importExtension: options.importExtension,
    forceAtn: options.forceAtn,
    caches,
  });
  const drawn = options.atn && files.length > 0 ? compilation.recognizers.filter(({ dependency }) => !dependency) : [];
  const place = ({ name, text, source }: GeneratedFile): OutputFile => ({
    path: join(outputFolder(source, options), name),
    text,
    source,
  });
  return { files: [...files, ...drawn.flatMap(diagramsOf)].map(place), diagnostics };
}

/**
 * ANTLR writes a recognizer for each grammar that is named, even for one that another imports. Such a grammar may lean
 * on its importer's rules. It is then no fault that it cannot stand alone, and its compilation has no recognizers.
 */
function compileImported(sources: readonly GrammarSource[], all: Compilation, options: CompileOptions): Compilation[] {
  const roots = new Set(all.recognizers.map(({ unit }) => unit.file.name.span.source.name));
  const resolve: CompileOptions["resolve"] = (fileName, from) =>
    sources.find(({ name }) => name === join(dirname(name), fileName)) ?? options.resolve?.(fileName, from);
  return sources.filter(({ name }) => !roots.has(name)).map((source) => compile([source], { ...options, resolve }));
}

/** The resolver hears neither of grammars that were given, nor on whose behalf an import imports. */
function addGrammarNeeds({ recognizers }: Compilation, needs: ReadonlyMap<string, Set<string>>): void {
  for (const { unit, lexer } of recognizers) {
    const vocabulary = lexer ? [lexer.unit.file, ...lexer.unit.imported] : [];
    for (const file of [...unit.imported, ...vocabulary]) {
      if (file !== unit.file) needs.get(unit.file.name.span.source.name)?.add(file.name.span.source.name);
    }
  }
}
