import { readFileSync } from "node:fs";
import { join } from "node:path";
import drafter from "drafter.js";
import { parseFragment } from "parse5";
import { describe, expect, test, vi } from "vitest";
import { parse as parseYaml } from "yaml";
import { readApi } from "../../examples/rest/api.js";
import { FORMATS, render } from "../../examples/rest/render.js";
import { validators } from "../../conformance/suites/rest-spec/validators.js";
import { folderWith, root } from "../support/folders.js";
import { exampleProject, expectReadmeToHold, shell } from "./project.js";

vi.mock("brocket", () => import("../../src/library/index.js"));
vi.mock("brocket/runtime", () => import("../../src/runtime/index.js"));
vi.mock("brocket/translate", () => import("../../src/tools/translate/index.js"));

const LIBRARY = readFileSync(join(root, "examples/rest/library.spec"), "utf8");

const spec = (operations, types = "") => `Bounded Context: A {\nResource: R\n${operations}\n}\nTypes: {\n${types}\n}`;

const HOSTILE = [
  `"quoted" 'too' \\ back\\`,
  "key: value # comment",
  "- item, [a], *b, &c, !d, %e, @f | >",
  "# Group Injected",
  "Group Injected",
  "Data Structures",
  "GET /injected",
  "+ Response 500 (text/plain)",
  "x [POST /injected] (number, required) - y",
  "``` `code` _em_ **strong**",
  "<script>alert(1)</script> &amp; <<trait>>",
  "!include /nowhere",
  "1. tab\there \u001b[0m \u0085 \u2028 \u007f 東京 😀 end",
  "null",
  "true",
  "12",
  '{"a": 1',
  "[1]",
  "---",
];

const hostileSpec = `Bounded Context: Group "x": # [y] (z) {
${HOSTILE.map(
  (text, i) => `Resource: R${i} // ${text}
    Operation: /p${i}/{id} - PUT, json, t${i} // ${text}
      parms:
        id $$${text} // ${text}
        q - string[] $$${text} // ${text}
      return: xml, t${i} // ${text}`,
).join("\n")}
}
Types: {
${HOSTILE.map((text, i) => `t${i} { // ${text}\n f - required $$${text} // ${text}\n}`).join("\n")}
}`;

const cornersSpec = spec(
  `Operation: / - GET
  Operation: /a_b_c/{x_y}.{z}/ - OPTIONS
    parms:
      z - enum{on, 1}
      Default - enum{no, yes}[] $$no
      Members - required, datetime $$2030-01-02T03:04:05Z
      required - number $$-1.25
    httpStatus: 299, 599
    return: json, enum{a, b}
  Resource: Twö 2
  Resource: R
  Operation: / - post, json, int[]
    return: json, Items[]`,
  `empty {}
  Items { self - required, Items
    Properties - empty[]
    type - enum{true, null, 0, Größe} $$null
    enum - boolean $$false
    Include - int(15) $$0
    constructor - date[] $$2032-02-29
  }`,
);

describe.each(FORMATS)("the validator of %s", (format) => {
  test.each([
    ["the sample", LIBRARY],
    ["hostile text", hostileSpec],
    ["awkward names and types", cornersSpec],
    ["an empty API", "Bounded Context: {}"],
  ])("accepts %s", async (_, text) => {
    expect(await validators[format](await render(readApi(text), format))).toEqual([]);
  });

  test("refuses a damaged document", async () => {
    const text = await render(readApi(LIBRARY), format);
    const damaged = text.replace(/responses(?="?:)/, "answers").replace("(`book`)", "(`nothing`)");
    expect(await validators[format](damaged)).not.toEqual([]);
  });
});

test("OpenAPI says what the specification says, alike in YAML and JSON", async () => {
  const read = async (text) => {
    const document = JSON.parse(await render(readApi(text), "openapi-json"));
    expect(parseYaml(await render(readApi(text), "openapi"))).toEqual(document);
    return document;
  };
  await read(cornersSpec);
  const { paths, components } = await read(LIBRARY);
  const isbn = { type: "string", maxLength: 13, examples: ["9780000000002"] };
  expect(Object.keys(components.schemas)).toEqual(["book", "loan"]);
  expect(components.schemas.book).toMatchObject({
    required: ["isbn", "title"],
    properties: {
      isbn,
      note: { type: "string" },
      binding: { enum: ["hardback", "paperback"] },
      subjects: { type: "array", items: { type: "string" } },
      cover: { examples: ["https://example.com/covers/1.png"], description: "Where its picture is" },
    },
  });
  expect(components.schemas.loan.properties.book).toEqual({ $ref: "#/components/schemas/book" });
  expect(paths["/books"].post.responses).toEqual({
    201: { description: "The new book's number", content: { "application/json": { schema: isbn } } },
    400: { description: "Bad Request" },
    409: { description: "Conflict" },
  });
  expect(paths["/books"].get.parameters[1]).toMatchObject({ name: "limit", in: "query", schema: { maximum: 999 } });
  expect(paths["/books/{isbn}"].parameters).toMatchObject([{ name: "isbn", in: "path", required: true, schema: isbn }]);
});

test("hostile text arrives as it was written", async () => {
  const api = readApi(hostileSpec);
  const { schemas } = parseYaml(await render(api, "openapi")).components;
  const { types } = parseYaml(await render(api, "raml"));
  const groups = drafter.parseSync(await render(api, "blueprint"), {}).content[0].content;
  const plain = (markdown) => parseFragment(markdown).childNodes[0].value;
  expect(groups).toHaveLength(HOSTILE.length + 1);
  HOSTILE.forEach((text, i) => {
    expect(schemas[`t${i}`].properties.f).toMatchObject({ description: text, examples: [text] });
    expect(types[`t${i}`].properties.f).toMatchObject({ description: text, example: text });
    // In HTML, the number of U+0085 stands for an ellipsis.
    if (text.includes("\u0085")) return;
    const [description, { content: actions }] = groups[i].content;
    const [field] = groups.at(-1).content[i].content.content;
    const written = [description, ...actions.map(({ content }) => content[0]), field.meta.description];
    expect(written.map(({ content }) => plain(content))).toEqual([text, text, text]);
    expect(field.content.value.content).toBe(text.replaceAll("\\", "\\u005c").replaceAll("`", "\\u0060"));
  });
});

test.each([
  ["Operation: /a - POST, json, bok", "", "3:28: unknown type 'bok'"],
  ["", "t { f - bok[] }", "6:8: unknown type 'bok'"],
  ["Operation: /a - GET\nreturn: json, bok", "", "4:14: unknown type 'bok'"],
  ["Operation: /a - GET\nOperation: /a - get", "", "4:0: duplicate operation 'GET /a'; the first is on line 3"],
  ["Operation: /{a} - GET\nOperation: /{b} - GET", "", "4:11: duplicate path: '/{b}' is the same as '/{a}'"],
  ["Operation: /{a}/{a} - GET", "", "3:11: the path has two variables of one name"],
  ["Operation: /a - FETCH", "", "3:16: unknown method 'FETCH'"],
  ["Operation: /a - PUT, csv, int", "", "3:21: unknown format 'csv'; it is json or xml"],
  ["Operation: /a - GET\nhttpStatus: 20", "", "4:12: '20' is not an HTTP status"],
  ["Operation: /a - GET\nhttpStatus: 204\nreturn: json, int", "", "5:0: no response of this operation can have a body"],
  ["Operation: /a - GET\nparms:\np - t", "t {}", "5:0: a parameter cannot be a structure"],
  ["Operation: /a - GET\nreturn: json, f", "t { f }\nu { f - int }", /^4:0: fields of different types/],
  ["", "t {}\nt {}", "7:0: duplicate type 't'; the first is on line 6"],
  ["", "t { f\nf }", "7:0: duplicate field 'f'; the first is on line 6"],
  ["", "t { f - date(2) }", "6:13: only a string or an int has a length"],
  ["", "t { f - int(2) $$123\n}", "6:15: the example '123' does not fit the type"],
  ["", "t { f - date $$2031-02-30\n}", "6:13: the example '2031-02-30' does not fit the type"],
  ["Operation: /a GET", "", `3:14: unexpected "GET"; expected '-'`],
])("a fault has its place: %j %j", (operations, types, message) => {
  const messages = [
    expect.objectContaining({ message: typeof message === "string" ? message : expect.stringMatching(message) }),
  ];
  expect(() => readApi(spec(operations, types))).toThrow(expect.objectContaining({ errors: messages }));
});

test("a type that cannot keep its name in a format is refused there", async () => {
  const api = readApi(spec("", "file { name }"));
  await expect(render(api, "raml")).rejects.toMatchObject({
    errors: [{ message: "6:0: in raml, no type can be called 'file'" }],
  });
  expect(await render(api, "openapi")).toContain('"file":');
});

test("the command reads a file from where it was called, in UTF-16 with CRLF too", async () => {
  const folder = folderWith({ "my api.spec": Buffer.from(`\uFEFF${LIBRARY.replaceAll("\n", "\r\n")}`, "utf16le") });
  const run = (args) =>
    shell(`cd "${folder}" && npm --prefix "${exampleProject()}" run --silent example:rest -- ${args}`);
  expect(run('"my api.spec" --to raml')).toEqual({
    status: 0,
    stdout: await render(readApi(LIBRARY), "raml"),
    stderr: "",
  });
  expect(run('"my api.spec" --to wsdl')).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^usage/),
  });
});

test("the README's commands print what it shows", () => expectReadmeToHold("rest"));
