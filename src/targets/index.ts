/** Generates the files of compiled grammars. It touches no file system, so it also runs in a browser. */
import { checkGeneration } from "../compiler/generation.js";
import type { Compilation } from "../compiler/index.js";
import { Diagnostics, type GrammarDiagnostic } from "../syntax/diagnostics.js";
import { dataFiles } from "./data-files.js";
import { reportFaults } from "./faults.js";
import { checkCodeLanguage } from "./foreign-code.js";
import { java } from "./java/index.js";
import { modelOf } from "./model/recognizer.js";
import { python } from "./python/index.js";
import type { GenerateOptions, Target, TargetFile } from "./target.js";
import { javaScript, typeScript } from "./typescript/index.js";

const TARGETS: ReadonlyMap<string, Target> = new Map([
  ["TypeScript", typeScript],
  ["JavaScript", javaScript],
  ["Java", java],
  ["Python3", python],
]);

export type { GenerateOptions };

export interface GeneratedFile extends TargetFile {
  /** The grammar file that it comes from. */
  readonly source: string;
}

export interface Generation {
  /** Empty if there is any error, other than in embedded code. */
  readonly files: GeneratedFile[];
  /** Those of generation alone, without the compilation's. */
  readonly diagnostics: GrammarDiagnostic[];
}

/** A recognizer that was only found through another's `tokenVocab` gets no files. */
export function generate(compilation: Compilation, options: GenerateOptions = {}): Generation {
  const { listener = true, runtime = "brocket/runtime", importExtension = "js" } = options;
  const diagnostics = new Diagnostics();
  const files: GeneratedFile[] = [];
  let errorsInCode = 0;
  for (const recognizer of compilation.recognizers) {
    if (recognizer.dependency) continue;
    const { file } = recognizer.unit;
    const written = file.options.findLast(({ name }) => name.text === "language")?.value;
    const language = options.language ?? recognizer.unit.options.get("language") ?? written?.text ?? "TypeScript";
    const target = TARGETS.get(language);
    if (!target) {
      diagnostics
        .report("CANNOT_CREATE_TARGET_GENERATOR", written?.text === language ? written.span : file.name.span, language)
        .hint(`choose one of ${[...TARGETS.keys()].join(", ")} with \`-Dlanguage=…\``);
      continue;
    }
    const halves = compilation.recognizers.flatMap(({ unit }) => (unit.file === file ? unit : []));
    checkCodeLanguage(halves, language, diagnostics);
    checkGeneration(recognizer.unit, diagnostics);
    const errorsBefore = diagnostics.errorCount;
    const model = modelOf(recognizer, diagnostics);
    const code = target(model, { ...options, listener, runtime, importExtension });
    // An error that the model found would only be repeated in other words.
    if (diagnostics.errorCount === errorsBefore) reportFaults(code, recognizer.unit, language, diagnostics);
    errorsInCode += diagnostics.errorCount - errorsBefore;
    const source = file.name.span.source.name;
    files.push(...[...code, ...dataFiles(recognizer)].map(({ name, text }) => ({ name, text, source })));
  }
  return { files: diagnostics.errorCount > errorsInCode ? [] : files, diagnostics: diagnostics.list() };
}
