import { join } from "node:path";
import { globSync } from "tinyglobby";
import { describe, test } from "vitest";
import { loadTests } from "../../src/tools/testing/index.js";
import { root } from "../support/folders.js";

for (const file of globSync("examples/**/*.test.txt", { cwd: root }).sort()) {
  describe(file, async () => {
    for (const { title, skip, run } of await loadTests(join(root, file))) test(title, { skip }, run);
  });
}
