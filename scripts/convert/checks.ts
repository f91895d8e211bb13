/** What must hold of every conversion. */
import { basename } from "node:path";
import type { GrammarDiagnostic, GrammarSource } from "../../src/compiler.js";
import type { Conversion } from "../../src/convert/index.js";
import { catalogue } from "../../src/grammar/catalogue.js";
import type { Job } from "../antlr/run-tool.js";
import type { Result } from "./results.js";

const LITERALS_AND_COMMENTS = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g;

/** The messages that can account for a difference at each stage. */
const REASONS: Readonly<Record<keyof Result, RegExp>> = {
  tokens: /^the input |tokens may differ|token's text|action in a fragment/,
  tree: /syntactic predicate|backtracking/,
  ast: /syntactic predicate|backtracking|changes the tree|gives several roots/,
  walked: /changes the tree|pattern must now match/,
};

/** A wider vocabulary accounts only for input that the original rejected. */
export function unexplained(stage: keyof Result, original: Result, diagnostics: readonly GrammarDiagnostic[]): boolean {
  const mayBeWider = original.tokens === "error";
  return !diagnostics.some(
    ({ code, message }) => REASONS[stage].test(message) || (mayBeWider && code === catalogue.VOCABULARY_DROPPED.code),
  );
}

/** The lines of the sources' comments that no result has. */
export function lostComments(sources: readonly GrammarSource[], files: readonly GrammarSource[]): string[] {
  const squeeze = (text: string): string => text.replace(/[\s\\]+/g, "");
  const kept = squeeze(files.map(({ text }) => text).join(""));
  const comments = sources.flatMap(({ name, text }) =>
    name.endsWith(".g") ? (text.match(LITERALS_AND_COMMENTS) ?? []) : [],
  );
  return comments
    .flatMap((comment) => (comment.startsWith("/") ? comment.split("\n") : []))
    .filter((line) => !kept.includes(squeeze(line)));
}

/** The results for the ANTLR 4 jar, which is not given the grammars that others import. */
export function plainJob({ files }: Conversion): Job {
  const flat = files.map(({ name, text }) => ({ name: basename(name), text }));
  const imported = flat.flatMap(
    ({ text }) => /^import ([\w, =]+);/m.exec(text.split(/^@/m)[0])?.[1].match(/\w+/g) ?? [],
  );
  const isRoot = ({ name }: GrammarSource): boolean =>
    name.endsWith(".g4") && !imported.includes(basename(name, ".g4"));
  return { roots: flat.filter(isRoot), library: flat.filter((file) => !isRoot(file)) };
}
