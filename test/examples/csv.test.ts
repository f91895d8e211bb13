import { join } from "node:path";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { loadGrammar } from "../../src/library/index.js";
import { loadTemplates, Translator } from "../../src/tools/translate/index.js";
import { root } from "../support/folders.js";

const file = (name) => join(root, "examples", "csv", name);
const translator = new Translator(await loadGrammar(file("Csv.g4")), await loadTemplates(file("sql.stg")));

test.each([
  ["plain", "city,size\nOslo,7\n"],
  ["quoted", '"city","size"\n"Oslo","7"'],
  ["spaced", " city , size \n Oslo,\t7 \n"],
  ["quoted and spaced", '"city" , "size" \n"Oslo", "7"\n'],
  ["with empty lines and CRLF", "\r\ncity,size\r\n\r\n  \r\nOslo,7\r\n\r\n"],
  ["with CR", "city,size\rOslo,7\r"],
])("a file may be %s", (_, csv) => {
  expect(translator.translate(csv).output).toBe("insert into guests (city, size) values\n  ('Oslo', '7');\n");
});

test("SQLite reads back each name and value", async () => {
  const database = new (await initSqlJs()).Database();
  database.run('create table guests ("first name", "order", "größe", "a"");--", "2nd, b")');
  const csv = `first name,order,größe,"a"");--","2nd, b"\n'q',5" nail," x\r\n y ",a;b,\n`;
  database.run(translator.translate(csv).output);
  expect(database.exec("select * from guests")[0]).toMatchObject({
    columns: ["first name", "order", "größe", 'a");--', "2nd, b"],
    values: [["'q'", '5" nail', " x\r\n y ", "a;b", ""]],
  });
});

test("a header alone inserts nothing", () => {
  expect(translator.translate("city,size\n").output).toBe("");
});

const NO_COMMAS = expect.stringMatching(/^1:0 .* a comma as the separator, not ; or a tab$/);

test.each([
  ["city;size\nOslo;7,5\n", [NO_COMMAS]],
  ['"city";"size"\n"Oslo, N";"7"\n', [NO_COMMAS]],
  ['"city"\t"size"\nOslo\t7', [NO_COMMAS]],
  ["city|size", [NO_COMMAS]],
  ["city,size,\nOslo,7,\n", ["1:10 the first line must name every column"]],
  [
    "city,size\nOslo\nBern,1\nRome,2,,\n",
    ["2:0 the header has 2 fields, but this row has 1", "4:0 the header has 2 fields, but this row has 4"],
  ],
])("%j is refused with its cause", (csv, expected) => {
  const { output, errors } = translator.translate(csv);
  expect(errors.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual(expected);
  expect(output).toBeUndefined();
});
