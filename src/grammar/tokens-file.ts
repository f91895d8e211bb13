/** `.tokens` files: one `NAME=type` or `'literal'=type` a line. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import type { Vocabulary } from "./model.js";
import type { SourceFile } from "../syntax/source.js";

/** Token names and quoted literals, with their types. */
export type TokenEntries = readonly (readonly [string, number])[];

/** Types index arrays, so a slip of the finger must not ask for a huge one. */
const MAX_TOKEN_TYPE = 1_000_000;

export function tokenEntries({ names, literals }: Vocabulary): TokenEntries {
  return [...names, ...literals].filter(([, type]) => type > 0);
}

export function writeTokensFile(vocabulary: Vocabulary): string {
  return tokenEntries(vocabulary)
    .map(([key, type]) => `${key}=${type}\n`)
    .join("");
}

export function readTokensFile(source: SourceFile, diagnostics: Diagnostics): TokenEntries {
  const entries: [string, number][] = [];
  for (const { 0: line, index } of source.text.matchAll(/[^\s][^\r\n]*/g)) {
    const equals = line.lastIndexOf("=");
    const digits = line.slice(equals + 1).trim();
    if (equals > 0 && /^\d+$/.test(digits) && Number(digits) <= MAX_TOKEN_TYPE) {
      entries.push([line.slice(0, equals).trimEnd(), Number(digits)]);
    } else {
      diagnostics
        .report(
          "TOKENS_FILE_SYNTAX_ERROR",
          source.span(index, index + line.length),
          source.name,
          ` bad token def: ${line}`,
        )
        .hint(`each line is NAME=type or 'literal'=type, with a type up to ${MAX_TOKEN_TYPE}`);
    }
  }
  return entries;
}
