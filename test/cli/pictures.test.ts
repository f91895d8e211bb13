import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { drawDot } from "../../src/cli/pictures/dot.js";
import { pictureOfAst, pictureOfTree } from "../../src/cli/pictures/picture.js";
import { drawSvg } from "../../src/cli/pictures/svg.js";
import { compileGrammar } from "../../src/library/index.js";
import { brocket, projectWith } from "../support/cli.js";
import { root } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";

const calc = compileGrammar(readFileSync(join(root, "examples", "Calc.g4"), "utf8"));
const pieces = compileGrammar("grammar G; top : TEXT* EOF ; TEXT : ~[|]+ ; BAR : '|' -> skip ;");

const NASTY = ["</text><script>", '"&amp;', "]]>", "\\N\\", "\x00\x1b\n", "\uffff\ud800", " 日本😀 "];
const SHOWN = ["</text><script>", '"&amp;', "]]>", "\\N\\", "\\u0000\\u001b\\n", "\\uffff\\ud800", "␣日本😀␣"];

function drawn(draw, grammar, text, { maxNodes = 5000, file = "input", ast = false } = {}) {
  const result = grammar.parse(text);
  const subject = { file, errors: result.errors, maxNodes };
  const picture = ast
    ? pictureOfAst(result.ast, grammar.vocabulary, subject)
    : pictureOfTree(result.tree, grammar, subject);
  let output = "";
  draw(picture, (part) => (output += part));
  return output;
}

/** Throws unless the text is well-formed XML. A box is a group with a class. */
function read(svg) {
  const [boxes, texts] = [[], []];
  let size, open, box;
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    open = name;
    if (name === "svg") size = attributes;
    if (name === "g" && attributes.class) boxes.push((box = { kind: attributes.class, lines: [] }));
    if (name === "rect" && box) for (const key of ["x", "y", "width", "height"]) box[key] = Number(attributes[key]);
  });
  parser.on("closetag", ({ name }) => ([open, box] = [undefined, name === "g" ? undefined : box]));
  parser.on("text", (text) => open === "text" && (texts.push(text), box?.lines.push(text)));
  parser.write(svg).close();
  return { size, boxes, texts, summary: boxes.map(({ kind, lines }) => `${kind}: ${lines.join(" ")}`) };
}

test("errors are marked in the tree and listed under it", () => {
  const { summary, texts } = read(drawn(drawSvg, calc, "let a 1; print 2 $ 3; print -;"));
  expect(summary.slice(0, 4)).toEqual(["rule: program", "rule: statement #Let", "token: let", "token: a NAME"]);
  expect(summary.filter((line) => !/^(rule|token)/.test(line))).toEqual([
    "missing: '=' missing",
    "error: 3 NUMBER",
    "failed: expression",
  ]);
  expect(texts).toContain("1:17 token recognition error at: '$'");
});

test("hundreds of boxes lie within the picture, hold their text, and never overlap", () => {
  const { size, boxes } = read(
    drawn(drawSvg, calc, "let total = (a + 12) * -somethingLong / (3 - 日本語);".repeat(15)),
  );
  expect(boxes.length).toBeGreaterThan(400);
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  expect(
    boxes.filter(({ x, y, width, height }) => x < 0 || x + width > size.width || y + height > size.height),
  ).toEqual([]);
  expect(boxes.filter(({ lines, width }) => lines[0].length * 13 * 0.6 > width)).toEqual([]);
});

test("markup and control characters stay text in SVG", () => {
  const { boxes, texts } = read(drawn(drawSvg, pieces, NASTY.join("|"), { file: "<a>&\x07" }));
  expect(boxes.slice(1, -1).map(({ lines }) => lines[0])).toEqual(SHOWN);
  expect(texts[0]).toBe("<a>&\\u0007");
});

testWith("Graphviz", "markup and control characters stay text in DOT", () => {
  const input = drawn(drawDot, pieces, NASTY.join("|"), { file: "<a>&\\G" });
  const { status, stdout, stderr } = spawnSync("dot", ["-Tsvg"], { input, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(read(stdout).texts.filter((text) => text !== "TEXT")).toEqual(["<a>&\\G", "top", ...SHOWN, "<EOF>"]);
});

test("an AST is drawn, also if it is a list or empty", () => {
  const grammar = compileGrammar(`grammar G; options { output = AST; }
    top : sum* EOF! ; sum : N (PLUS^ N)* ';'! ; PLUS : '+' ; N : [0-9] ;`);
  const summaryOf = (text) => read(drawn(drawSvg, grammar, text, { ast: true })).summary;
  expect(summaryOf("1+2;3;")).toEqual(["omitted: nil", "rule: +", "token: 1 N", "token: 2 N", "token: 3 N"]);
  expect(summaryOf("")).toEqual([]);
  expect(summaryOf("1+;").join()).toMatch(/error|missing/);
});

test("a very deep tree is drawn, and the nodes past the limit are counted", () => {
  const text = `print ${"-".repeat(12_000)}1;`;
  expect(drawn(drawSvg, calc, text, { maxNodes: 1e6 }).split("<g class=").length - 1).toBe(24_007);
  expect(drawn(drawDot, calc, text, { maxNodes: 1e6 }).split(" -> ").length - 1).toBe(24_006);
  expect(read(drawn(drawSvg, calc, text, { maxNodes: 5 })).summary.slice(-3)).toEqual([
    "omitted: 24000 more",
    "omitted: 1 more",
    "omitted: 1 more",
  ]);
});

test("several SVG pictures need a folder, where they keep their inputs' paths", () => {
  const cwd = projectWith({ "in/a b": "print 1;", "in/more/a b": "print 22;" });
  const args = ["parse", "Calc.g4", "in/a b", "in/more/a b", "-f", "svg"];
  expect(brocket(args, { cwd })).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("--output") });
  const { status, stderr } = brocket([...args, "-o", "out", "--max-nodes", "5"], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("leaves out the last 2 nodes") });
  expect(read(readFileSync(join(cwd, "out", "a b.svg"), "utf8")).texts).toContain("1");
  expect(read(readFileSync(join(cwd, "out", "more", "a b.svg"), "utf8")).texts).toContain("22");
  expect(brocket([...args, "-o", "Calc.g4"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot write"),
  });
});

test("an output with the format's ending is the picture of one input", () => {
  const cwd = projectWith({ a: "print 7;", b: "print 8;" });
  expect(brocket("parse Calc.g4 a -f svg -o out/tree.svg", { cwd }).status).toBe(0);
  expect(read(readFileSync(join(cwd, "out", "tree.svg"), "utf8")).texts).toContain("7");
  const several = brocket("parse Calc.g4 a b -f dot -o tree.dot", { cwd });
  expect(several).toMatchObject({ status: 2, stderr: expect.stringContaining("name a folder") });
});

test.runIf(process.platform === "linux")("-gui opens the picture, or else says where it is", () => {
  const cwd = projectWith({ "bin/xdg-open": '#!/bin/sh\n[ "$DISPLAY" = works ] && cp "$1" opened.svg' });
  chmodSync(join(cwd, "bin", "xdg-open"), 0o755);
  const none = { WAYLAND_DISPLAY: "", WSL_DISTRO_NAME: "", BROWSER: "" };
  const env = { ...none, TMPDIR: cwd, PATH: `${join(cwd, "bin")}:${process.env.PATH}` };
  const gui = (DISPLAY) => brocket("parse Calc.g4 -gui", { cwd, stdin: "print 42;", env: { ...env, DISPLAY } });

  expect(gui("works")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(read(readFileSync(join(cwd, "opened.svg"), "utf8")).texts).toContain("42");
  for (const { status, stderr } of [gui("broken"), gui("")]) {
    expect(status).toBe(0);
    expect(read(readFileSync(/it is in (.*)/.exec(stderr)[1], "utf8")).texts).toContain("42");
  }
});

test("the manual's picture is what the command draws", () => {
  const { stdout } = brocket("parse Calc.g4 -f svg", { stdin: "let night 85; print (2 + ) 3;\n" });
  expect(stdout).toBe(readFileSync(join(root, "docs", "pictures", "errors.svg"), "utf8"));
});
