/** Finds the grammars to compare, in folders or in a file of ANTLR's runtime test descriptors. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { GrammarSource } from "../../../src/syntax/source.js";
import type { Job } from "./run-tool.js";

export interface NamedJob {
  readonly name: string;
  readonly job: Job;
}

/** One job for each folder, at any depth, that holds grammars. */
export function jobsInFolder(folder: string): NamedJob[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const sources = entries
    .filter(({ name }) => /\.(g4|tokens)$/.test(name))
    .map(({ name }) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
  const nested = entries.filter((entry) => entry.isDirectory()).flatMap(({ name }) => jobsInFolder(join(folder, name)));
  return sources.length > 0 ? [{ name: folder, job: jobOf(sources) }, ...nested] : nested;
}

export function jobsInDescriptors(file: string): NamedJob[] {
  const descriptors: { name: string; grammar: string; imports: string[] }[] = JSON.parse(readFileSync(file, "utf8"));
  return descriptors.map(({ name, grammar, imports }) => ({
    name,
    job: jobOf([grammar, ...imports].map((template) => sourceOf(withoutPlaceholders(template)))),
  }));
}

/** Names a grammar's file after its header. */
export function sourceOf(text: string): GrammarSource {
  return { name: `${/grammar\s+(\w+)/.exec(text)?.[1]}.g4`, text };
}

/** The roots are the grammars that no other imports. */
export function jobOf(sources: readonly GrammarSource[]): Job {
  const imports = sources.flatMap(({ text }) => text.match(/(?<=(?:^|[;}])\s*import\s)[\w\s,=]+(?=;)/gm) ?? []);
  const imported = new Set(imports.flatMap((list) => list.split(/\W+/)));
  const isRoot = ({ name }: GrammarSource): boolean => name.endsWith(".g4") && !imported.has(name.slice(0, -3));
  return { roots: sources.filter(isRoot), library: sources.filter((source) => !isRoot(source)) };
}

/** Descriptors are templates whose placeholders stand for target code, which has no bearing on the automaton. */
function withoutPlaceholders(template: string): string {
  const piece = /\\([\\<>])|<!.*?!>|<(?:"(?:\\.|[^"\\])*"|\{[^}]*\}|[^>"{])*>/gs;
  return template.replace(piece, (_, escaped: string | undefined) => escaped ?? "");
}
