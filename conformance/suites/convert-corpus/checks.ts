/** What must hold of every conversion. */
import { basename } from "node:path";
import type { GrammarDiagnostic, GrammarSource } from "../../../src/compiler/index.js";
import type { Conversion } from "../../../src/tools/convert/index.js";
import type { Job } from "../../drivers/antlr4/run-tool.js";
import type { Result } from "./results.js";

const LITERALS_AND_COMMENTS = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g;

/** A difference between a grammar and its conversion that is known, and of which the user is told. */
export interface Exception {
  /** The first stage that differs. */
  readonly stage: keyof Result;
  readonly reason: string;
  /** The warning that the conversion must give. */
  readonly listed: RegExp;
}

/** The first stage at which two results differ. A plain result has no ASTs to compare. */
export function differingStage(expected: Result, actual: Result, isPlain: boolean): keyof Result | undefined {
  const stages = isPlain ? (["tokens", "tree"] as const) : (["tokens", "tree", "ast", "walked"] as const);
  return stages.find((stage) => expected[stage] !== actual[stage]);
}

/** What is wrong with a difference. Nothing, if it is the known one and its warning was given. */
export function faultsOf(
  stage: keyof Result,
  known: Exception | undefined,
  diagnostics: readonly GrammarDiagnostic[],
): string[] {
  if (known?.stage !== stage) return [`the ${stage} differ, and that is no known exception`];
  return diagnostics.some(({ message }) => known.listed.test(message)) ? [] : [`no warning matches ${known.listed}`];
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
    ({ text }) => /(?:^|;) *import ([\w, =]+);/m.exec(text.split(/^@/m)[0])?.[1].match(/\w+/g) ?? [],
  );
  const isRoot = ({ name }: GrammarSource): boolean =>
    name.endsWith(".g4") && !imported.includes(basename(name, ".g4"));
  return { roots: flat.filter(isRoot), library: flat.filter((file) => !isRoot(file)) };
}
