import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { root } from "../support/folders.js";

const AsyncFunction = (async () => {}).constructor;
const manual = readFileSync(join(root, "docs/reference/asts.md"), "utf8").replaceAll("\r\n", "\n");
const example = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "ms").exec(manual)[1];

test("the manual's examples give the trees that it shows", async () => {
  const grammar = compileGrammar(example("antlr"));
  const [, input, tree] = /echo '(.*)'.*\n(.*)/.exec(example("console"));
  expect.assertions(example("js").split("// =>").length);
  expect(grammar.parse(input).ast.toStringTree()).toBe(tree);
  const program = example("js")
    .replace(/^import .*/m, "")
    .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
  await AsyncFunction("loadGrammar", "expect", program)(() => grammar, expect);
});
