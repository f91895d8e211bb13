// The installed package under each release of Node: the command, the entries, and a generated parser.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../test/support/folders.js";
import { brocket, node, NODES, projectWith } from "./support.js";

const { version, engines, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const TREE = "(program (statement print (expression 1) ;) <EOF>)";

const FILES = {
  "one.calc": "print 1;",
  "n.stg": 'NUMBER(text) ::= "<text>n"',
  "Old.g": "grammar Old;\nword : W ;\nW : 'a'..'z'+ ;\n",
};

/** For each verb: its arguments, and what it prints, or else a file that it writes and what that holds. */
const VERBS = {
  check: ["Calc.g4", /^$/],
  tokens: ["Calc.g4 one.calc", /1:6 +NUMBER +"1"/],
  parse: ["Calc.g4 one.calc one.calc --jobs 2 -f lisp", `${TREE}\n${TREE}`],
  profile: ["Calc.g4 one.calc", /decision/i],
  generate: ["Calc.g4 -Dlanguage=Java -o java", "class CalcParser", "java/CalcParser.java"],
  translate: ["Calc.g4 --templates n.stg one.calc", "print 1n;"],
  test: [".", /\d+ passed/],
  doc: ["Calc.g4 -o reference", "statement", "reference/index.html"],
  playground: ["Calc.g4 one.calc -o site", "<script", "site/index.html"],
  convert: ["Old.g -o new", "grammar Old;", "new/Old.g4"],
};

/** For each entry: statements that use `entry`, and what they print. */
const ENTRIES = {
  ".": [`console.log(grammar.parse("print 1;").tree.toStringTree(grammar.ruleNames))`, TREE],
  "./runtime": [`console.log(grammar.parse("").tree instanceof entry.ParserRuleContext)`, "true"],
  "./test": [`for (const test of await entry.loadTests("Calc.test.txt")) test.run(); console.log("done")`, "done"],
  "./translate": [
    `console.log(new entry.Translator(grammar, await entry.loadTemplates("n.stg")).translate("print 1;").output)`,
    "print 1n;",
  ],
};

const program = (runtime: string) => `
  import { CharStream, CommonTokenStream } from "${runtime}";
  import { CalcLexer } from "./CalcLexer.js";
  import { CalcParser } from "./CalcParser.js";
  const parser = new CalcParser(new CommonTokenStream(new CalcLexer(CharStream.fromString("print 1;"))));
  console.log(parser.program().toStringTree(parser));`;

function calcProject() {
  const cwd = projectWith(FILES);
  for (const name of ["Calc.g4", "Calc.test.txt"]) cpSync(join(root, "examples", name), join(cwd, name));
  return cwd;
}

test("the cases cover the oldest Node that the package names, and each verb and entry", () => {
  const cwd = calcProject();
  expect(node(NODES[0], cwd, "-p", "process.versions.node")).toBe(`${engines.node.replace(">=", "")}.0.0`);
  const [, listed] = brocket(NODES[0], cwd, "--help").split(/^Verbs:|^Commands:/m);
  const verbs = listed.split("\n\n")[0].match(/(?<=^ {2})\w+/gm);
  expect(Object.keys(VERBS)).toEqual(verbs.filter((verb) => verb !== "help"));
  expect([...Object.keys(ENTRIES), "./package.json"]).toEqual(Object.keys(exports));
});

describe.each(NODES)("Node %s", (release) => {
  let cwd: string;
  beforeAll(() => void (cwd = calcProject()));

  test("is that release, and runs the command", () => {
    expect(node(release, cwd, "--version")).toContain(`v${release}.`);
    expect(brocket(release, cwd, "--version")).toContain(version);
    expect(brocket(release, cwd, "parse Calc.g4 one.calc -f lisp")).toBe(TREE);
  });

  test.each(Object.keys(VERBS))("%s", (verb) => {
    const [args, expected, file] = VERBS[verb];
    const output = brocket(release, cwd, `${verb} ${args}`);
    expect(file ? readFileSync(join(cwd, file), "utf8") : output).toMatch(expected);
  });

  describe.each(["import", "require"])("%s", (load) => {
    test.each(Object.keys(ENTRIES))("%s", (entry) => {
      const [statements, expected] = ENTRIES[entry];
      const script = `(async () => {
        const entry = await ${load}("brocket${entry.slice(1)}");
        const grammar = await (await ${load}("brocket")).loadGrammar("Calc.g4");
        ${statements};
      })()`;
      expect(node(release, cwd, "-e", script)).toBe(expected);
    });
  });

  test.each([
    ["on the package", "js", "brocket/runtime", ""],
    ["trained", "trained", "brocket/runtime", " --train one.calc"],
    ["standalone", "alone", "./brocket-runtime/index.js", " --standalone"],
  ])("a generated parser runs, %s", (_name, folder, runtime, flags) => {
    brocket(release, cwd, `generate Calc.g4 -Dlanguage=JavaScript -o ${folder}${flags}`);
    writeFileSync(join(cwd, folder, "main.js"), program(runtime));
    expect(node(release, cwd, `${folder}/main.js`)).toBe(TREE);
  });
});

test("each release generates the same files", () => {
  const cwd = calcProject();
  const [first, ...others] = NODES.map((release) => {
    brocket(release, cwd, `generate Calc.g4 --standalone -visitor -o ${release}`);
    const entries = readdirSync(join(cwd, release), { recursive: true, encoding: "utf8" }).sort();
    return entries.map((name) => (name.includes(".") ? [name, readFileSync(join(cwd, release, name), "utf8")] : name));
  });
  for (const other of others) expect(other).toEqual(first);
});
