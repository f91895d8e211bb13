import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { parseFragment } from "parse5";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { compileTemplates, TemplateError } from "../../src/translate/index.js";
import { translate } from "./support.js";

const HOSTILE = [
  ..."'\"\\`$&<>#:-!%*{}[]; \t\r\n\x01\x1b\x7f\x85\xa0\u2028\uFEFF\uFFFF😀é",
  "--",
  "&amp;",
  "$(id)",
  "</p>",
];
const VALUES = [
  ...["", "null", "no", "1.0", "~", "'); drop table t; --"],
  ...fc.sample(fc.string({ unit: fc.constantFrom(...HOSTILE), maxLength: 8 }), { seed: 8, numRuns: 300 }),
];

/** Each value on an indented line of its own, so that indentation would show if it got inside one. */
async function lines(line, format) {
  const text = `delimiters "«", "»"\nall(values) ::= <<\n  «values:one(); separator="\\n"»\n>>\none(v) ::= <<${line} >>`;
  const templates = await compileTemplates(text.replaceAll("@", `«v; format="${format}"»`));
  return templates.render("all", { values: VALUES });
}

test("sql, read by SQLite", async () => {
  const database = new (await initSqlJs()).Database();
  const results = database.exec(await lines("select hex(@);", "sql"));
  expect(results.map(({ values }) => Buffer.from(values[0][0], "hex").toString())).toEqual(VALUES);
});

test("json", async () => {
  expect(JSON.parse(`[${await lines("@,", "json")} 0]`)).toEqual([...VALUES, 0]);
});

test.each(["1.1", "1.2"])("yaml %s, as keys and as values", async (version) => {
  expect(parseYaml(await lines("- @: @", "yaml"), { version })).toEqual(VALUES.map((value) => ({ [value]: value })));
});

test("html, in text and in attributes", async () => {
  const { childNodes } = parseFragment(await lines(`<p a="@" b='@'>@</p>`, "html"));
  const read = childNodes
    .filter(({ tagName }) => tagName)
    .map(({ attrs, childNodes }) => [...attrs.map(({ value }) => value), childNodes[0]?.value ?? ""]);
  expect(read).toEqual(VALUES.map((value) => [value, value, value]));
});

test.skipIf(process.platform === "win32")("shell, read by sh", async () => {
  const printed = execFileSync("sh", { input: await lines("printf '%s\\0' @", "shell"), encoding: "utf8" });
  expect(printed.split("\0")).toEqual([...VALUES, ""]);
});

test.each(["sql", "shell", "html"])("%s refuses a NUL", async (format) => {
  const templates = await compileTemplates(`t(v) ::= "<v; format=\\"${format}\\">"`);
  expect(() => templates.render("t", { v: "a\0" })).toThrow(TemplateError);
});

test.each([
  ['<args; format="unquote, sql", separator=", ">', 'f("a""b\'", 1)', `'a"b''', '1'`],
  ['<args; format="unescape, json">', 'f("\\u0041\\n\\\\n\\q")', '"A\\n\\\\n\\\\q"'],
  ['<args:{a | <a>\'s}; format="sql">', "f(x)", "'x''s'"],
  ['<args; format="sql", null="NULL">', "f()", "NULL"],
  ['<args; format="cap"><callee; format="upper">', "fn(éa)", "ÉaFN"],
  ['<args; format="unquote, url-encode">', 'f("a b&é")', "a+b%26%C3%A9"],
  ['<callee; format="%-3s">|', "f()", "f  |"],
])("%s", async (body, input, output) => {
  expect(await translate(`call() ::= <%${body}%>`, input, { rule: "expr" })).toBe(output);
});

test("a format of one's own joins the others", async () => {
  const formats = { twice: (text) => text + text };
  const templates = await compileTemplates('t(v) ::= <%<v; format="twice, json">%>', { formats });
  expect(templates.render("t", { v: "a" })).toBe('"aa"');
});
