import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { SaxesParser } from "saxes";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { compileTemplates, TemplateError } from "../../src/tools/translate/index.js";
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
async function lines(line, format, values = VALUES) {
  const text = `delimiters "«", "»"\nall(values) ::= <<\n  «values:one(); separator="\\n"»\n>>\none(v) ::= <<${line} >>`;
  const templates = await compileTemplates(text.replaceAll("@", `«v; format="${format}"»`));
  return templates.render("all", { values });
}

test("sql, read by SQLite", async () => {
  const database = new (await initSqlJs()).Database();
  const results = database.exec(await lines("select hex(@);", "sql"));
  expect(results.map(({ values }) => Buffer.from(values[0][0], "hex").toString())).toEqual(VALUES);
});

test("sql-name, read by SQLite", async () => {
  const names = ["plain_1", "Order", "select", "to", ...VALUES.filter(Boolean)];
  const database = new (await initSqlJs()).Database();
  const query = "create table t (@); select hex(name) from pragma_table_info('t'); drop table t;";
  const results = database.exec(await lines(query, "sql-name", names));
  expect(results.map(({ values }) => Buffer.from(values[0][0], "hex").toString())).toEqual(names);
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

test.each(["1.0", "1.1"])("xml-encode, in text and in attributes of XML %s", async (version) => {
  const values = VALUES.filter((value) => ![..."\x01\x1b\uFFFF"].some((character) => value.includes(character)));
  const [parser, read] = [new SaxesParser(), []];
  parser.on("opentag", ({ attributes }) => read.push([attributes.a, attributes.b, ""]));
  parser.on("text", (text) => text.endsWith("|") && (read.at(-1)[2] = text.slice(0, -1)));
  parser.write(`<?xml version="${version}"?><r>${await lines(`<p a="@" b='@'>@|</p>`, "xml-encode", values)}</r>`);
  expect(read.slice(1)).toEqual(values.map((value) => [value, value, value]));
});

test.skipIf(process.platform === "win32")("shell, read by sh", async () => {
  const printed = execFileSync("sh", { input: await lines("printf '%s\\0' @", "shell"), encoding: "utf8" });
  expect(printed.split("\0")).toEqual([...VALUES, ""]);
});

test.each([
  ...["sql", "sql-name", "shell", "html", "xml-encode"].map((format) => [format, "0000"]),
  ...["sql", "sql-name", "shell", "html", "xml-encode", "url-encode"].map((format) => [format, "DC00"]),
  ...["0008", "000B", "001F", "FFFE"].map((code) => ["xml-encode", code]),
])("%s refuses U+%s", async (format, code) => {
  const attempt = lines("@", format, [`😀${String.fromCharCode(parseInt(code, 16))}`]);
  await expect(attempt).rejects.toThrow(TemplateError);
  await expect(attempt).rejects.toThrow(`cannot hold the character U+${code}`);
});

test("an escaped value stays free of indentation after a further format", async () => {
  expect(await lines("@", "sql, [%s]", ["a\nb"])).toBe("  ['a\nb'] ");
});

test("a number needs quotes once a format has changed it", async () => {
  expect(await lines("@", "%03d, json", [7, 700])).toBe('  "007" \n  700 ');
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
