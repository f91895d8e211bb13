import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/library/index.js";
import * as translate from "../../src/tools/translate/index.js";
import { brocket, projectWith } from "../support/cli.js";
import { root } from "../support/folders.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, "gms"))].map(([, text]) => text);

test("the manual's commands print what it shows", () => {
  // A group's first line is a comment with its name.
  const cwd = projectWith(
    Object.fromEntries(blocks("docs/guides/translate.md", "stg").map((text) => [/\S+\.stg/.exec(text)[0], text])),
  );
  const sessions = blocks("docs/guides/translate.md", "console");
  expect(sessions.length).toBeGreaterThan(0);
  for (const session of sessions) {
    const [, input, args, output] = /^\$ (?:echo '(.*)' \| )?brocket (.*)\n([^]*)/.exec(session);
    const { stdout, stderr } = brocket(args, { stdin: `${input}\n`, cwd });
    expect((stdout + stderr).trimEnd()).toBe(output.trimEnd());
  }
});

test("the manual's code gives the values that it shows", async () => {
  const [code] = blocks("docs/guides/translate.md", "js");
  const program = code
    .replace(/^import (.*) from (".*");/gm, "const $1 = entries[$2];")
    .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
  expect.assertions(code.split("// =>").length - 1);
  await (async () => {}).constructor(
    "entries",
    "expect",
    program,
  )({ brocket: library, "brocket/translate": translate }, expect);
});

test.each([
  ["antlr", "Csv.g4"],
  ["stg", "sql.stg"],
  ["csv", "guests.csv"],
])("the README's first %s block is %s", (language, file) => {
  expect(blocks("README.md", language)[0]).toBe(read(`examples/csv/${file}`));
});
