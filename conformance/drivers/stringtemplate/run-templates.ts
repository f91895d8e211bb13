/** Runs the StringTemplate 4 that is inside ANTLR's jar. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { antlrJar } from "../antlr4/run-tool.js";

export type Value = string | number | boolean | null | readonly Value[] | ReadonlyMap<string, Value>;

export interface Rendering {
  /** Of a group file. */
  readonly path: string;
  readonly template: string;
  readonly attributes: Readonly<Record<string, Value>>;
}

export type Outcome = { readonly text: string } | { readonly error: string };

/** A rendering goes to Java as a line of URL-encoded words, and comes back as one word: `=text` or `!error`. */
export function runTemplates(renderings: readonly Rendering[]): Outcome[] {
  const lines = renderings.map(({ path, template, attributes }) =>
    [path, template, ...Object.entries(attributes).flatMap(([name, value]) => [name, ...wordsOf(value)])]
      .map(encodeURIComponent)
      .join(" "),
  );
  const driver = fileURLToPath(new URL("RunTemplates.java", import.meta.url));
  const output = execFileSync("java", ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", antlrJar(), driver], {
    input: lines.join("\n"),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return output.split(/\r?\n/, lines.length).map((word) => {
    const text = decodeURIComponent(word.replaceAll("+", " "));
    return text.startsWith("=") ? { text: text.slice(1) } : { error: text.slice(1) };
  });
}

/** Its type, its text or size, and its items. */
function wordsOf(value: Value): string[] {
  if (Array.isArray(value)) return ["list", String(value.length), ...value.flatMap(wordsOf)];
  if (value instanceof Map) return ["map", String(value.size), ...[...value].flat().flatMap(wordsOf)];
  return [typeof value, String(value)];
}
