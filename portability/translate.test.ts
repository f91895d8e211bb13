// `brocket/translate` where Node's own loader does not run it: under Jest, and in a page that Vite builds or serves.
import { execFile, spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../test/support/folders.js";
import { testWith } from "../test/support/toolchains.js";
import { executableOf, node, NODES, projectWith, tool } from "./support.js";

const TRANSLATION = `async function translation() {
  const grammar = compileGrammar("grammar Sum; sum : N '+' N EOF ; N : [0-9]+ ;");
  const resolve = (name) => ({ name, text: 'N(text) ::= <%<text; format="%03d">%>' });
  const templates = await compileTemplates('import "n.stg" sum(N) ::= <%add(<N; separator=", ">)%>', { resolve });
  const mistake = await compileTemplates('sum() ::= "<no()>"').catch((error) => error.diagnostics[0].code);
  return new Translator(grammar, templates).translate("1+20").output + " " + mistake;
}`;
const RESULT = "add(001, 020) 1604";

test.each(NODES)("Jest with no settings, on Node %s", (release) => {
  const cwd = projectWith({
    "package.json": "{}",
    "sum.test.js": `
      const { compileGrammar } = require("brocket");
      const { compileTemplates, Translator } = require("brocket/translate");
      ${TRANSLATION}
      test("translates", async () => expect(await translation()).toBe("${RESULT}"));`,
  });
  const report = node(release, cwd, tool("jest/bin/jest.js"), "--json", "--cacheDirectory=cache");
  expect(JSON.parse(report).numPassedTests).toBe(1);
});

/** The page shows the result, and then the globals that are lent to the template library. */
function page(start = "") {
  return projectWith({
    "index.html": `<!doctype html><body><script type="module" src="./main.js"></script>`,
    "main.js": `
      import { compileGrammar } from "brocket";
      import { compileTemplates, Translator } from "brocket/translate";
      ${TRANSLATION}
      const globals = () => [window.require?.("path") ?? "require" in window, "process" in window];
      ${start}
      translation().catch(String).then((text) => document.body.replaceChildren([text, ...globals()].join(" ")));`,
  });
}

const [NODE, VITE] = [executableOf("22"), tool("vite/bin/vite.js")];

async function serve(cwd, verb) {
  const server = spawn(NODE, [VITE, verb, "--host", "127.0.0.1"], { cwd, env: { ...process.env, NO_COLOR: "1" } });
  onTestFinished(() => void server.kill());
  for await (const line of createInterface(server.stdout)) {
    const [url] = /http:\S+/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error(`vite ${verb} ended without an address`);
}

async function textAt(url) {
  const flags = ["--headless", "--no-sandbox", "--dump-dom", "--virtual-time-budget=60000"];
  const args = [...flags, `--user-data-dir=${folderWith()}`, url];
  const { stdout } = await promisify(execFile)("chromium", args);
  return /<body>(.*)<\/body>/s.exec(stdout)?.[1];
}

testWith("Chromium", "a page that Vite builds, with no warning about Node's modules", async () => {
  const cwd = page();
  const { status, stdout, stderr } = spawnSync(NODE, [VITE, "build"], { cwd, encoding: "utf8" });
  expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining("node:")]);
  expect(await textAt(await serve(cwd, "preview"))).toBe(`${RESULT} false false`);
});

testWith("Chromium", "a page that Vite serves, and that has made a `require` of its own", async () => {
  const cwd = page('window.require = (name) => "own " + name;');
  expect(await textAt(await serve(cwd, "dev"))).toBe(`${RESULT} own path false`);
});
