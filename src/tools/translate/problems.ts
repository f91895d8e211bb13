import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Diagnostics, GrammarDiagnostic } from "../../syntax/diagnostics.js";

/** Templates have errors, or one failed while it was being rendered. Each diagnostic has a place in a template file. */
export class TemplateError extends Error {
  override readonly name: string = "TemplateError";

  constructor(readonly diagnostics: readonly GrammarDiagnostic[]) {
    super(diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`).join("\n"));
  }
}

/** @internal */
export function throwIfAny(diagnostics: Diagnostics): void {
  if (diagnostics.hasErrors) throw new TemplateError(diagnostics.list());
}

const MAX_LISTED = 12;

/** @internal The name that was probably meant, or else the first few that there are. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  const names = [...new Set(candidates)];
  if (names.length === 0) return undefined;
  const some = `${names.slice(0, MAX_LISTED).join(", ")}${names.length > MAX_LISTED ? ", …" : ""}`;
  return didYouMean(name, names) ?? `there ${names.length === 1 ? "is" : "are"}: ${some}`;
}
