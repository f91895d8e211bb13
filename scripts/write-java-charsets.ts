// Writes src/library/files/java-charsets.generated.ts: what `-encoding` takes in ANTLR, as far as the runtime's decoder lacks it.
// Usage: npx tsx scripts/write-java-charsets.ts, with a JDK installed.
import { writeFileSync } from "node:fs";
import { standardName } from "../src/runtime/streams/encodings/names.js";
import { type JavaCharset, javaCharsets } from "../conformance/drivers/java/charsets.js";

/** In the form that `codePage` takes, as a string literal in which only letters and ASCII's signs are not escaped. */
function tableOf({ codes }: JavaCharset): string {
  const table = Array.from({ length: 256 }, (_, byte) => codes.get(byte.toString(16).padStart(2, "0")) ?? "\ufffd");
  const own = table.slice(table.findIndex((character, byte) => character.charCodeAt(0) !== byte));
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(own.join("")).replace(/[^ -~\p{Lu}\p{Ll}]/gu, escape);
}

const rows = javaCharsets().flatMap((charset) => {
  const names = [charset.name, ...charset.aliases].map((name) => name.toLowerCase());
  const known = standardName(charset.name);
  const aliases = [...new Set(names)].filter((name) => standardName(name) === undefined).join(" ");
  if (known !== undefined) return aliases === "" ? [] : [`  ["${known}", "${aliases}"],\n`];
  return charset.isSingleByte ? [`  ["${names[0]}", "${aliases}", ${tableOf(charset)}],\n`] : [];
});

writeFileSync(
  new URL("../src/library/files/java-charsets.generated.ts", import.meta.url),
  `// Written by scripts/write-java-charsets.ts, from the results of Java's decoders.
export const JAVA_CHARSETS: readonly (readonly [name: string, aliases: string, table?: string])[] = [
${rows.join("")}];
`,
);
