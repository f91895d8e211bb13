import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { embeddings } from "../../scripts/build/embed.js";

test("the embedded support code is that in support/: `npm run embed-support` renews it", () => {
  const stale = embeddings().filter(({ path, text }) => readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text);
  expect(stale.map(({ target }) => target)).toEqual([]);
});
