/**
 * Rewrites ANTLR 2 and 3 grammars as `.g4`. It touches no files.
 *
 *     text --read--> draft --heading, parser, lexer--> draft --repairs, comparison of lexers--> draft --lay out--> text
 *
 * The passes write what a person would, and ask the readers' model what the old text means. Then the result is checked
 * instead of trusted: it is compiled, and its lexer is compared with the old one.
 */
import type { CompileOptions, GrammarDiagnostic, GrammarSource } from "../../compiler/index.js";
import { Diagnostics } from "../../syntax/diagnostics.js";
import { optionValue, type GrammarFile, type Unit } from "../../grammar/model.js";
import { baseName } from "../../syntax/source.js";
import { listCode } from "./code.js";
import { note, type Draft } from "./draft/draft.js";
import { layOut } from "./draft/layout.js";
import { portEmptyRounds } from "./empty-rounds.js";
import { portHeading } from "./heading.js";
import { listDifferences } from "./lexer/differences.js";
import { portLexer } from "./lexer/rules.js";
import { mergeForAntlr4 } from "./merge.js";
import { portParser } from "./parser/rules.js";
import { Port } from "./port.js";
import { openProject, vocabularySource } from "./project.js";
import { repair } from "./repairs.js";
import { classOf } from "../../dialects/v2/lower.js";

export interface ConvertOptions extends Pick<CompileOptions, "resolve" | "browse"> {
  /** Whether the result is for ANTLR 4 itself, which has no ASTs or tree grammars. */
  readonly plain?: boolean;
}

export interface ConvertedFile extends GrammarSource {
  /** The name of the source that it was made from. Its own `name` is a path beside that one. */
  readonly source: string;
}

export interface Conversion {
  /** The results, and the files that they need as they are. Empty if there is any error. */
  readonly files: readonly ConvertedFile[];
  /** Errors in the sources, or else a warning for each thing that needs a person. */
  readonly diagnostics: readonly GrammarDiagnostic[];
}

/** Converts the grammars, and those that they import or take their tokens from. */
export function convert(sources: readonly GrammarSource[], options: ConvertOptions = {}): Conversion {
  const { units, others, errors } = openProject(sources, options);
  if (errors.length > 0) return { files: [], diagnostics: errors };

  const diagnostics = new Diagnostics();
  const ports: Port[] = [];
  const drafts = new Map<string, Draft>();
  for (const file of new Set(units.map((unit) => unit.file))) {
    if (options.plain && file.tree) {
      diagnostics
        .report("TREE_GRAMMAR_NOT_PLAIN", file.name.span, file.name.text)
        .hint("write a listener or a visitor, or leave out --plain");
      continue;
    }
    const port = portGrammar(file, units, options.plain ?? false);
    ports.push(port);
    for (const draft of mergeForAntlr4(port)) {
      const earlier = drafts.get(pathOf(draft));
      if (!earlier) drafts.set(pathOf(draft), draft);
      else if (earlier.source !== draft.source) {
        diagnostics
          .report("CLASS_REDEFINITION", draft.declaration.span, draft.name)
          .hint(`${earlier.source.name} gives ${draft.name}.g4 too; convert them one at a time, each with its own -o`);
      }
    }
  }
  if (diagnostics.hasErrors) return { files: [], diagnostics: diagnostics.list() };

  const { recognizers } = repair(drafts, others, { resolve: options.resolve });
  for (const port of ports) {
    const path = pathOf(port.drafts[0]);
    const result = recognizers.find(({ kind, unit }) => kind === "lexer" && unit.file.name.span.source.name === path);
    if (port.lexer && result) listDifferences(port, port.lexer, result.automaton);
    else if (port.lexer) note(port.drafts[0].declaration, "TOKENS_NOT_COMPARED", "the result does not compile yet");
    for (const draft of port.drafts) if (drafts.get(pathOf(draft)) === draft) listCode(draft, port.dialect);
  }

  const files = Array.from(drafts, ([name, draft]) => {
    const { text, notes } = layOut(draft);
    for (const { kind, span, args, hint } of notes) diagnostics.report(kind, span, ...args).hint(hint);
    return { name, text, source: draft.source.name };
  });
  const copies = others.map(({ name, text }) => ({ name, text, source: name }));
  return { files: [...files, ...copies], diagnostics: diagnostics.list() };
}

function portGrammar(file: GrammarFile, units: readonly Unit[], plain: boolean): Port {
  const [lexer, parser] = ["lexer", "parser"].map((kind) =>
    units.find((unit) => unit.file === file && unit.kind === kind),
  );
  const port = new Port(file, lexer, parser, plain);
  const vocabulary = vocabularySource(file, units)?.name.text;
  for (const draft of port.drafts) portHeading(port, draft, vocabulary);
  if (parser) portParser(port, parser);
  if (lexer) portLexer(port, lexer);
  portEmptyRounds(port.drafts);

  const imported = optionValue(classOf(file)?.grammar.options ?? [], "importVocab");
  const isExported = units.some((unit) => unit.file !== file && classOf(unit.file)?.types.name === imported);
  if (file.linkage && !vocabulary && (!lexer || (imported && !isExported))) {
    note(
      port.drafts[0].declaration,
      "DROPPED",
      `the numbering of vocabulary ${imported ?? classOf(file)!.types.name}`,
    ).hint = "whatever else makes or reads these tokens must use the numbers in the new .tokens file";
  }
  return port;
}

/** ANTLR 4 wants a file named after its grammar. */
function pathOf({ source, name }: Draft): string {
  return `${source.name.slice(0, source.name.length - baseName(source.name).length)}${name}.g4`;
}
