import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as brocket from "../../src/library/index.js";
import * as runtime from "../../src/runtime/index.js";
import { root } from "../support/folders.js";

const AsyncFunction = (async () => {}).constructor;

test.each(["reference/library.md", "guides/shipping.md"])(
  "the examples of %s give the values that it shows",
  async (page) => {
    const manual = readFileSync(join(root, "docs", page), "utf8");
    const program = [...manual.matchAll(/^```js\r?\n(.*?)^```/gms)]
      .map(([, code]) => code)
      .join("\n")
      .replace(/^import (.*) from "brocket";/gm, "const $1 = brocket;")
      .replace(/^import (.*) from "brocket\/runtime";/gm, "const $1 = runtime;")
      .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
    expect.assertions(manual.split("// =>").length - 1);
    await AsyncFunction("brocket", "runtime", "expect", program)(brocket, runtime, expect);
  },
);
