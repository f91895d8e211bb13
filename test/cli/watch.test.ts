import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { executable } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const lexer = (token) => `lexer grammar L; ${token} : 'a' ;`;

/** Starts the command in the folder `from` of a new project, and waits for its first run. */
async function watching(args, files, { from = ".", links = {} } = {}) {
  const root = folderWith(files);
  const at = (name) => join(root, name);
  for (const [name, target] of Object.entries<string>(links)) symlinkSync(target, at(name));
  const child = spawn(process.execPath, [executable(), ...args.split(" "), "--watch"], { cwd: at(from) });
  onTestFinished(() => void child.kill("SIGKILL"));
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));

  const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
  async function hears(text) {
    await eventually(() => expect(messages).toContain(text));
    messages = "";
  }
  await hears("watching");
  return {
    at,
    hears,
    remove: (name) => rmSync(at(name), { recursive: true }),
    write(name, text) {
      mkdirSync(dirname(at(name)), { recursive: true });
      writeFileSync(at(name), text);
    },
    generates: (token) => eventually(() => expect(readFileSync(at("out/L.tokens"), "utf8")).toContain(`${token}=1`)),
  };
}

test.each([
  ["the grammar's folder", "a/b", ".", "a/b/L.g4 -o out"],
  ["a folder above it", "a", ".", "a/b/L.g4 -o out"],
  ["the current folder", "a", "a/b", "L.g4 -o ../../out"],
])("generate goes on when %s is back", async (_name, folder, from, args) => {
  const files = { "a/b/L.g4": lexer("FIRST") };
  const { remove, write, hears, generates } = await watching(`generate -Xexact-output-dir ${args}`, files, { from });
  remove(folder);
  await hears("nothing was written");
  for (const token of ["BACK", "EDITED"]) {
    write("a/b/L.g4", lexer(token));
    await generates(token);
  }
});

test("generate follows a folder of imports that is exchanged for another", async () => {
  const files = { "L.g4": "lexer grammar L; import M;", "lib/M.g4": "lexer grammar M; FIRST : 'a' ;" };
  const { at, write, generates } = await watching("generate L.g4 -lib lib -o out", files);
  write("next/M.g4", "lexer grammar M; SECOND : 'a' ;");
  renameSync(at("lib"), at("earlier"));
  renameSync(at("next"), at("lib"));
  await generates("SECOND");
});

test.skipIf(process.platform === "win32")("generate follows a link, and where it leads", async () => {
  const files = { "one/L.g4": lexer("FIRST"), "two/L.g4": lexer("SECOND") };
  const links = { "L.g4": "current/L.g4", current: "one" };
  const { at, write, generates } = await watching("generate L.g4 -o out", files, { links });
  write("one/L.g4", lexer("EDITED"));
  await generates("EDITED");
  rmSync(at("current"));
  symlinkSync("two", at("current"));
  await generates("SECOND");
});

test("generate follows its samples, and outlives the loss of their start rule", async () => {
  const grammar = (rule) => `grammar G; ${rule} : 'a' EOF ;`;
  const { write, hears } = await watching("generate G.g4 -r top --train sample", {
    "G.g4": grammar("top"),
    sample: "a",
  });
  write("G.g4", grammar("renamed"));
  await hears("no parser rule 'top'");
  write("G.g4", grammar("top"));
  await hears("generated; watching");
  write("sample", "aa");
  await hears("this sample does not fit");
});

test("test goes on when its folder is back, and finds tests in a new folder", async () => {
  const [grammar, passing] = ["grammar G; top : 'a' EOF ;", '===\ntitle\n===\na\n--- tree\n(top "a" EOF)\n'];
  const { remove, write, hears } = await watching("test g", { "g/G.g4": grammar, "g/G.test.txt": passing });
  remove("g");
  await hears("cannot search g");
  write("g/G.g4", grammar);
  write("g/G.test.txt", passing);
  await hears("1 passed; watching");
  write("g/new/deeper/More.test.txt", `:grammar ../../G.g4\n${passing}`);
  await hears("2 passed; watching");
});
