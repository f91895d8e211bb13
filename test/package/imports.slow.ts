// The linter's rules on imports need a resolver, and pass everything in silence if that finds nothing.
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { root } from "../support/folders.js";

const eslint = new ESLint({ cwd: root });

test.each([
  ["src/runtime/version.ts", "./symbols.js", []],
  ["src/runtime/version.ts", "node:fs", ["import-x/no-nodejs-modules"]],
  ["src/runtime/version.ts", "picocolors", ["import-x/no-restricted-paths"]],
  ["src/runtime/version.ts", "../syntax/source.js", ["import-x/no-restricted-paths"]],
  ["src/runtime/symbols.ts", "./vocabulary.js", ["import-x/no-cycle"]],
  ["src/tools/testing/junit.ts", "../doc/html.js", ["import-x/no-restricted-paths"]],
  ["playground/main.ts", "../src/runtime/symbols.js", ["import-x/no-restricted-paths"]],
])("%s importing %s", async (filePath, module, rules) => {
  const [{ messages }] = await eslint.lintText(`import * as all from "${module}";\nexport { all };\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
