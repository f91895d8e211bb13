/** Compares what Brocket makes of some grammars with what the ANTLR jar made of them. */
import { compile, type Recognizer } from "../../../src/compiler/index.js";
import { FIRST_OWN_CODE } from "../../../src/syntax/diagnostics.js";
import { writeTokensFile } from "../../../src/grammar/tokens-file.js";
import type { Job, ToolOutput } from "./run-tool.js";

/** The differences in errors and ANTLR's warnings and, if there is no error, in names, token types and automata. */
export function differences({ roots, library }: Job, expected: ToolOutput): string[] {
  const resolve = (fileName: string) => library.find(({ name }) => name === fileName);
  const { diagnostics, recognizers } = compile(roots, { resolve });
  const found: string[] = [];
  const compare = (what: string, ours: readonly unknown[], theirs: readonly unknown[]): void => {
    let at = 0;
    while (at < theirs.length && String(ours[at]) === String(theirs[at])) at++;
    if (at === theirs.length && at === ours.length) return;
    const near = (items: readonly unknown[]): string => items.slice(Math.max(0, at - 6), at + 10).join(" ");
    found.push(`${what} at ${at}\n  ANTLR   ${near(theirs)}\n  Brocket ${near(ours)}`);
  };

  const codes = (list: string[]): string[] => [...new Set(list)].sort();
  const theirCodes = codes(expected.log.match(/^(error|warning)\(\d+\)/gm) ?? []);
  const shared = diagnostics.filter(({ severity, code }) => severity === "error" || code < FIRST_OWN_CODE);
  compare("diagnostics", codes(shared.map(({ severity, code }) => `${severity}(${code})`)), theirCodes);
  if (found.length > 0 && recognizers.length === 0) return found;
  if (theirCodes.some((code) => code.startsWith("error"))) return found;

  const interpFiles = [...expected.files.keys()].filter((name) => name.endsWith(".interp"));
  compare("recognizers", recognizers.map((recognizer) => `${stemOf(recognizer)}.interp`).sort(), interpFiles.sort());
  for (const recognizer of recognizers) {
    const stem = stemOf(recognizer);
    const { tables, unit } = recognizer;
    const interp = expected.files.get(`${stem}.interp`) ?? "";
    const section = (title: string): string[] =>
      new RegExp(`^${title}:\\n((?:.+\\n?)*)`, "m").exec(interp)?.[1].trimEnd().split("\n") ?? [];
    compare(`${stem} literal names`, unit.vocabulary.literalNames, section("token literal names"));
    compare(`${stem} symbolic names`, tables.symbolicNames, section("token symbolic names"));
    compare(`${stem} rule names`, tables.ruleNames, section("rule names"));
    compare(`${stem} mode names`, tables.modeNames, section("mode names"));
    const channels = section("channel names").filter((name) => name !== "null");
    compare(`${stem} channel names`, tables.channelNames, channels);
    compare(`${stem} automaton`, [...tables.atn], JSON.parse(section("atn")[0] ?? "[]"));
    const tokens = expected.files.get(`${stem}.tokens`) ?? "";
    compare(`${stem}.tokens`, writeTokensFile(unit.vocabulary).split("\n"), tokens.split(/\r?\n/));
  }
  return found;
}

/** ANTLR names a combined grammar's parser files after the grammar. */
function stemOf({ kind, unit }: Recognizer): string {
  return kind === "parser" ? unit.file.name.text : unit.name;
}
