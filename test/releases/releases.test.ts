// Each JSON file here holds what one release offered and generated, and is never changed. All must keep working.
// `FREEZE=0.2.0 npx vitest run test/releases` adds the file for a new release.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verbs } from "../../src/cli/verbs.js";
import { brocket, executable } from "../support/cli.js";
import { folderWith, root } from "../support/folders.js";
import { load } from "../targets/support.js";
import { SAMPLES } from "./samples.js";

const here = join(root, "test", "releases");

/** The exports of each of the package's entries, and the flags of each verb. */
function offered() {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.entries(exports).flatMap(([entry, { require }]) => {
    const module = require ? createRequire(executable())(require.default.replace("./dist/", "./")) : {};
    return Object.keys(module).map((name) => `${entry} ${name}`);
  });
  const flags = verbs.flatMap(({ name }) =>
    brocket([name, "--help"])
      .stdout.match(/(?<=^ {2}|^ {2}-\w, )--?[\w-]+/gm)
      .map((flag) => `${name} ${flag}`),
  );
  return [...names, ...flags].sort();
}

function generate({ files, flags = [] }) {
  const cwd = folderWith(files);
  const grammars = Object.keys(files).filter((name) => /\.g4?$/.test(name));
  expect(brocket(["generate", ...grammars, "-visitor", ...flags], { cwd })).toMatchObject({ status: 0 });
  const written = readdirSync(cwd).filter((name) => name.endsWith(".ts"));
  return Object.fromEntries(written.map((name) => [name, readFileSync(join(cwd, name), "utf8")]));
}

if (process.env.FREEZE) {
  const parsers = Object.entries(SAMPLES).map(([title, sample]) => {
    const code = generate(sample);
    return { title, results: sample.run(load(code)), code };
  });
  const text = `${JSON.stringify({ offered: offered(), parsers }, null, 2)}\n`;
  writeFileSync(join(here, `${process.env.FREEZE}.json`), text, { flag: "wx" });
}

describe.each(readdirSync(here).filter((name) => name.endsWith(".json")))("%s", (name) => {
  const release = JSON.parse(readFileSync(join(here, name), "utf8"));

  test("every export and flag is still there", () => {
    const now = new Set(offered());
    expect(release.offered.filter((name) => !now.has(name))).toEqual([]);
  });

  test.each(release.parsers)("its parser for $title runs on this runtime", ({ title, code, results }) => {
    expect(SAMPLES[title].run(load(code))).toEqual(results);
  });
});
