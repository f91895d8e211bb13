// Decides which files a run writes, and where. Nothing is written here.
import { basename, dirname, isAbsolute, join } from "node:path";
import { type Compilation, compile, type CompileOptions, type GrammarSource } from "../../compiler/index.js";
import { FIRST_OWN_CODE } from "../../syntax/diagnostics.js";
import { findIn, readGrammar } from "../../library/files/load.js";
import { generate, type GeneratedFile } from "../../targets/index.js";
import { isPackageName } from "../../targets/java/syntax.js";
import type { ImportExtension } from "../../targets/target.js";
import { acceptWarnings, compileFiles, toCompileOptions } from "../grammars.js";
import type { GrammarOptions } from "../options.js";
import { type Reporter, UsageError } from "../reporter.js";
import { streamAt } from "../write/destination.js";
import type { OutputFile } from "../write/writer.js";
import { Dependencies } from "./depend.js";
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

export interface Plan {
  readonly files: readonly OutputFile[];
  readonly dependencies: Dependencies;
}

/** The plan, or undefined once it has been reported why there is none. */
export function planOutput(paths: readonly string[], options: GenerateOptions, reporter: Reporter): Plan | undefined {
  const dependencies = new Dependencies(paths, options.train ?? []);
  const resolved: string[] = [];
  const compileOptions: CompileOptions = {
    defines: options.define,
    browse(from) {
      const found = toCompileOptions(options).browse!(from);
      for (const { name } of found) dependencies.neighbours.add(from.name, name);
      return found;
    },
    resolve(fileName, from) {
      const path = findIn(searchPath(fileName, from.name, options), fileName);
      if (path === undefined) return undefined;
      resolved.push(path);
      dependencies.needs.add(from.name, path);
      return readGrammar(path, options.encoding);
    },
  };
  const compilation = compileFiles(paths, options, reporter, compileOptions);
  if (!compilation?.recognizers.length) return undefined;

  const caches = options.train && train(compilation, options, reporter);
  if (options.train && !caches) return undefined;
  const { files, diagnostics } = render(compilation, options, caches);
  reporter.grammarDiagnostics(diagnostics);
  if (files.length === 0) return undefined;
  // A build that passes ANTLR's -Werror passes here too.
  const antlrWarns = [...compilation.diagnostics, ...diagnostics].some(({ code }) => code < FIRST_OWN_CODE);
  if (antlrWarns && !acceptWarnings(options, reporter)) return undefined;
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

  for (const alone of compileImported(compilation.sources, compilation, compileOptions)) {
    files.push(...render(alone, options).files);
  }
  if (options.standalone) files.push(...standaloneRuntime(files, options.importExtension));
  dependencies.addCompilation(compilation);
  // A vocabulary that one grammar reads may be what another generates. No other source has the name of an output.
  const rewrites = (path: string): string[] => resolved.filter((read) => basename(read) === basename(path));
  return { files: files.map((file) => ({ ...file, rewrites: rewrites(file.path) })), dependencies };
}

/**
 * ANTLR's rule. Without `-o`, files go beside their grammar. With it, a grammar's relative folder is repeated under the
 * output folder, unless `-Xexact-output-dir` is given. `-package` has no say.
 */
function outputFolder(grammar: string, { output, exactOutputDir }: GenerateOptions): string {
  if (output === undefined) return dirname(grammar);
  return exactOutputDir || isAbsolute(grammar) || streamAt(output) !== undefined
    ? output
    : join(output, dirname(grammar));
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
