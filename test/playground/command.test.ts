import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request, type RequestOptions } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type RunningPlayground, startPlayground } from "../support/playground.js";
import { readWithDependencies } from "../../src/cli/playground/given.js";
import { brocket, executable, projectWith } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const givenIn = (html: string) => JSON.parse(/<script id="given"[^>]*>([^]*?)<\/script>/.exec(html)[1]);

describe("the server", () => {
  let cwd: string;
  let server: RunningPlayground;

  beforeAll(async () => {
    cwd = projectWith({ "trip.calc": "print 1;", "private.txt": "secret" });
    const args = [executable(), "playground", "Calc.g4", "trip.calc", "--port", "0"];
    server = await startPlayground(process.execPath, args, cwd);
  }, 300_000);
  afterAll(() => server.stop());

  /** Unlike `fetch`, this sends the path and the Host header as they are. */
  const ask = (options: RequestOptions = {}) =>
    new Promise<{ status: number; body: string }>((resolve, reject) => {
      const asking = request(server.url, options, async (response) => {
        resolve({ status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() });
      });
      asking.on("error", reject).end();
    });

  test("prints the loopback address that it listens on", () => {
    expect(server.output).toMatch(/^The playground is at http:\/\/127\.0\.0\.1:[1-9]\d*\/\n$/);
  });

  test("serves its own files and no others", async () => {
    for (const path of ["/", "/?a=b", "/playground.js", "/playground.css", "/playground.LICENSE.txt"]) {
      expect((await ask({ path })).status, path).toBe(200);
    }
    for (const path of ["/private.txt", "/../cli.js", "/%2e%2e/cli.js", `/${cwd}/private.txt`, "/%", "/constructor"]) {
      expect((await ask({ path })).status, path).toBe(404);
    }
    expect((await ask({ method: "PUT" })).status).toBe(405);
  });

  test("answers only to the names of this computer", async () => {
    for (const host of ["localhost:1234", "127.0.0.1"]) expect((await ask({ headers: { host } })).status).toBe(200);
    for (const host of ["other.test", "localhost.other.test", "127.0.0.1.other.test:80"]) {
      expect(await ask({ headers: { host } })).toEqual({ status: 403, body: "Open the playground at 127.0.0.1.\n" });
    }
  });

  test("says when its port is in use", () => {
    const { port } = new URL(server.url);
    const { status, stderr } = brocket(`playground --port ${port}`);
    expect(status).toBe(2);
    expect(stderr).toContain(`port ${port} is already in use`);
    expect(stderr).toContain("--port 0");
  });

  test("reads its files at each visit, and outlives their removal", async () => {
    rmSync(join(cwd, "trip.calc"));
    expect(await ask()).toEqual({ status: 500, body: "trip.calc: cannot read the file: no such file\n" });
    writeFileSync(join(cwd, "trip.calc"), "print 2;");
    expect(givenIn((await ask()).body)).toMatchObject({ files: [{ name: "Calc.g4" }], input: "print 2;" });
  });
});

describe("--output", () => {
  test("writes a site with the decoded files, the options and the licences, and writes over its own", () => {
    const input = "print é; # </script><!-- $& \r\n";
    const cwd = projectWith({ "my input.txt": Buffer.from(`\ufeff${input}`, "utf16le") });
    const read = (name: string) => readFileSync(join(cwd, "my site", name), "utf8");
    const args = ["playground", "Calc.g4", "-o", "my site"];

    expect(brocket([...args, "-"], { cwd, stdin: "piped" })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(givenIn(read("index.html")).input).toBe("piped");
    expect(brocket([...args, "my input.txt", "-r", "statement", "-DcaseInsensitive=true"], { cwd }).status).toBe(0);
    expect(givenIn(read("index.html"))).toEqual({
      files: [{ name: "Calc.g4", text: readFileSync(join(cwd, "Calc.g4"), "utf8") }],
      input,
      rule: "statement",
      defines: { caseInsensitive: "true" },
    });
    expect(read("playground.LICENSE.txt")).toContain("# @codemirror/view\n\nMIT License");
  });

  test("leaves somebody else's page alone", () => {
    const cwd = folderWith({ "index.html": "mine" });
    const { status, stderr } = brocket("playground -o .", { cwd });
    expect([status, readdirSync(cwd), readFileSync(join(cwd, "index.html"), "utf8")]).toEqual([
      2,
      ["index.html"],
      "mine",
    ]);
    expect(stderr).toContain("index.html exists, and is not a playground's page");
  });
});

test.each([
  ["Missing.g4", 2, "no such file"],
  ["Calc.g4 a.txt b.txt", 2, "takes one input"],
  ["Calc.g4 latin.txt", 2, "--encoding"],
  ["Calc.g4 --rule statment", 2, "did you mean `statement`?"],
  ["Calc.g4 --walk Warns.g4", 2, "Warns.g4 holds no tree grammar"],
  ["--port 65536", 2, "Expected 0 to 65535"],
  ["Calc.g4 -o latin.txt", 2, "cannot write the file"],
  ["Warns.g4 -Werror -o site", 1, "warning treated as error"],
])("playground %s is refused", (args, status, message) => {
  const files = { "latin.txt": Buffer.from("café;", "latin1"), "Warns.g4": "grammar Warns; w : UNDEFINED 'a' ;" };
  const result = brocket(`playground ${args}`, { files });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

describe("the page gets the files that a grammar needs, and no others", () => {
  function namesFor(files: Record<string, string>, ...paths: string[]) {
    const folder = folderWith(files);
    const given = paths.map((path) => join(folder, path));
    return readWithDependencies(given, { lib: [join(folder, "lib")] }).map(({ name }) => name);
  }

  test("imports and vocabularies", () => {
    const files = {
      "P.g4": "parser grammar P; options { tokenVocab = L; } p : A undefined ;",
      "L.g4": "lexer grammar L; import Base; B : 'b' ;",
      "lib/Base.g4": "lexer grammar Base; A : 'a' ;",
      "Other.g4": "grammar Other; o : 'o' ;",
    };
    expect(namesFor(files, "P.g4")).toEqual(["P.g4", "L.g4", "Base.g4"]);
  });

  test("the neighbours of an ANTLR 2 grammar", () => {
    const files = {
      "heir.g": "class Heir extends Base; options { importVocab = Words; } more : WORD WORD ;",
      "base.g": "class Base extends Parser; options { importVocab = Words; } one : WORD ;",
      "words.g": "class Words extends Lexer; WORD : 'w' ;",
      "other.g": "class Other extends Lexer; SECRET : 's' ;",
    };
    expect(namesFor(files, "heir.g")).toEqual(["heir.g", "base.g", "words.g"]);
  });

  test("under as much of their paths as tells them apart", () => {
    const files = { "a/G.g4": "grammar G; g : 'a' ;", "b/G.g4": "grammar G; g : 'b' ;" };
    expect(namesFor(files, "a/G.g4", "b/G.g4")).toEqual(["a/G.g4", "b/G.g4"]);
  });
});
