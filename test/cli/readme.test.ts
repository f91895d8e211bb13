import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { brocket } from "../support/cli.js";
import { root } from "../support/folders.js";

/** Each `$ [echo 'INPUT' |] brocket ARGS` in a page's console blocks, with the output that follows it. */
function sessions(page) {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/^```console\n(.*?)^```/gms);
  return [...blocks]
    .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
    .map((session) => {
      const [, input, args, output] = /^(?:echo '(.*)' \| )?brocket (.*)\n([^]*)/.exec(session);
      return { args, stdin: input === undefined ? "" : `${input}\n`, output: output.trimEnd() };
    });
}

test.each(["README.md", "docs/reference/cli.md"])("the examples in %s print what it shows", (page) => {
  expect(sessions(page).length).toBeGreaterThan(0);
  for (const { args, stdin, output } of sessions(page)) {
    const { stdout, stderr } = brocket(args, { stdin, cwd: root });
    expect((stdout + stderr).trimEnd()).toBe(output);
  }
});
