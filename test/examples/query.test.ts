import fc from "fast-check";
import initSqlJs from "sql.js";
import { describe, expect, test, vi } from "vitest";
import { toSql } from "../../examples/query/sql.js";
import { expectReadmeToHold, shell } from "./project.js";

vi.mock("brocket", () => import("../../src/library/index.js"));
vi.mock("brocket/runtime", () => import("../../src/runtime/index.js"));

const USERS = { name: "USERS", columns: ["id", "name", "age", "city"] };
const AWKWARD = [
  "O'Brien",
  'say "hi"',
  "'; drop table USERS; --",
  "x' or '1'='1",
  "?",
  "back\\",
  "two\nlines\u001b[0m",
  "",
  "東京 😀",
];
const ROWS = [
  [1, "Ann", 30, "Oslo"],
  [2, "Bob", 17, "Lima"],
  [3, "Amy", 45, null],
  [4, "A", "B", "Oslo"],
  ...AWKWARD.map((name, i) => [10 + i, name, null, null]),
];

const database = new (await initSqlJs()).Database();
database.run("create table USERS (id integer, name text, age integer, city text, password text)");
for (const row of ROWS) database.run("insert into USERS values (?, ?, ?, ?, 'secret')", row);

const quote = (text) => `'${text.replaceAll("'", "''")}'`;

describe.each([false, true])("on SQLite, with inline: %s", (inline) => {
  // `exec` runs every statement in its text, so one that a value smuggled in would take effect.
  function idsOf(filter) {
    const { sql, parameters } = toSql(filter, USERS, { inline });
    expect(parameters.length > 0 && inline).toBe(false);
    return database.exec(sql, parameters)[0]?.values.map(([id]) => id) ?? [];
  }

  test.each([
    ["name = A and age = B", [4]],
    ["age >= 30 and age < 45.5", [1, 3]],
    ["age <= 17 or age = -1", [2]],
    ["city != Oslo", [2]],
    ["CITY <> Lima AND Id > 1", [4]],
    ["name = Bob or name = Ann and age = 30", [1, 2]],
    ["(name = Bob or name = Ann) and age = 30", [1]],
    ["not age = 30 and id < 4", [2, 3]],
    ["not (age = 30 and id < 4) and id < 5", [2, 3, 4]],
    ["age in (17, 45, 99)", [2, 3]],
    ["city not in (Lima, 'Rome')", [1, 4]],
    ["name like 'A_y'", [3]],
    ["name not like 'A%' and id < 10", [2]],
    ["city is null and age is not null", [3]],
    // On the right, a column's name is a value like any other.
    ["name = name or name = password", []],
  ])("%s", (filter, ids) => expect(idsOf(filter)).toEqual(ids));

  test("quotes and SQL in a value find the row that has them, and do nothing else", () => {
    AWKWARD.forEach((name, i) => {
      expect(idsOf(`name = ${quote(name)}`)).toEqual([10 + i]);
      expect(idsOf(`name in ("${name.replaceAll('"', '""')}")`)).toEqual([10 + i]);
    });
    expect(idsOf("id > 0")).toHaveLength(ROWS.length);
  });

  test("any text reaches the database as it is", () => {
    const unit = fc.constantFrom(..."'\"\\;-?:$%|() a\n\t\x1b\x85\u202e😀");
    const arrives = (name) => {
      database.run("insert into USERS (id, name) values (99, ?)", [`-${name}`]);
      expect(idsOf(`name = ${quote(`-${name}`)}`)).toEqual([99]);
      database.run("delete from USERS where id = 99");
    };
    fc.assert(fc.property(fc.string({ unit }), arrives), { seed: 1, numRuns: 200 });
  });
});

test("a literal has no control characters", () => {
  expect(toSql("name = 'a\u001b\n'", USERS, { inline: true }).sql).not.toMatch(/\p{Cc}/u);
});

test.each([
  ["password = x", "1:0: there is no column 'password'"],
  ["age = 1 and\n  name", "2:6: unexpected end"],
  ["", "1:0: unexpected end"],
  ["age = 1; drop table USERS", "1:7: token recognition error at: ';'"],
  ["name = 'open", "1:7: token recognition error"],
  ["id = 9007199254740993", "1:5: a number can have 15 digits"],
  ["name = 'a\0b'", "1:7: a value cannot hold"],
  [`${"(".repeat(5000)}id = 1${")".repeat(5000)}`, /^1:\d+: .*200/],
])("bad filter %# is refused at its place", (filter, message) => expect(() => toSql(filter, USERS)).toThrow(message));

test("the commands in its README", () => expectReadmeToHold("query"));

test("a filter that is not one argument is wrong usage", () => {
  expect(shell("npm run --silent example:query -- name = A")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^usage/),
    stdout: "",
  });
});
