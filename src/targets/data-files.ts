/** The `.tokens` and `.interp` files, which are ANTLR's and the same for every target. */
import type { Recognizer } from "../compiler/index.js";
import { writeTokensFile } from "../grammar/tokens-file.js";
import type { TargetFile } from "./target.js";

export function dataFiles(recognizer: Recognizer): TargetFile[] {
  const { unit } = recognizer;
  const stem = unit.kind === "lexer" ? unit.name : unit.file.name.text;
  return [
    { name: `${stem}.tokens`, text: writeTokensFile(unit.vocabulary) },
    { name: `${stem}.interp`, text: writeInterpFile(recognizer) },
    ...(unit.file.linkage ? [unit.file.linkage.exported] : []),
  ];
}

function writeInterpFile({ unit, tables }: Recognizer): string {
  const { literalNames, symbolicNames, maxTokenType, channels } = unit.vocabulary;
  const section = (title: string, names: readonly (string | null)[]): string =>
    `${title}:\n${names.map((name) => `${name}\n`).join("")}\n`;
  const byType = (names: readonly (string | null)[]): (string | null)[] =>
    Array.from({ length: maxTokenType + 1 }, (_, type) => names[type] ?? null);
  // ANTLR lists the predefined channels, and then a table of the declared ones in which those two are blank.
  const declared = channels.size > 0 ? [null, null, ...channels.keys()] : [];
  return [
    section("token literal names", byType(literalNames)),
    section("token symbolic names", byType(symbolicNames)),
    section("rule names", tables.ruleNames),
    unit.kind === "lexer"
      ? section("channel names", [...tables.channelNames.slice(0, 2), ...declared]) +
        section("mode names", tables.modeNames)
      : "\n",
    `atn:\n[${tables.atn.join(", ")}]`,
  ].join("");
}
