import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as brocket from "../../src/index.js";
import { root } from "../support/folders.js";

const AsyncFunction = (async () => {}).constructor;

test("the manual's examples give the values that it shows", async () => {
  const manual = readFileSync(join(root, "docs/library.md"), "utf8");
  const program = [...manual.matchAll(/^```js\r?\n(.*?)^```/gms)]
    .map(([, code]) => code)
    .join("\n")
    .replace(/^import (.*) from "brocket";/gm, "const $1 = brocket;")
    .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
  expect.assertions(manual.split("// =>").length - 1);
  await AsyncFunction("brocket", "expect", program)(brocket, expect);
});
