// Retakes docs/pictures/playground.png, with the files that the tutorial has by then: `npm run build && npm run tutorial-picture`.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./build/common.js";
import { launchChromium, settled, startPlayground } from "../test/support/playground.js";
import { PLAYGROUND_COMMAND, playgroundArguments, readTutorial, saveFile } from "../test/playground/tutorial.js";

const cli = process.argv[2] ?? join(root, "dist", "cli.js");

async function photograph(args: readonly string[], folder: string): Promise<void> {
  const [server, browser] = [await startPlayground(process.execPath, [cli, ...args], folder), await launchChromium()];
  try {
    const page = await browser.newPage({ viewport: { width: 1080, height: 600 } });
    await page.goto(server.url);
    await settled(page);
    await page.getByRole("treeitem", { name: "ingredient" }).first().click();
    await page.screenshot({ path: join(root, "docs", "pictures", "playground.png") });
  } finally {
    server.stop();
    await browser.close();
  }
}

const folder = mkdtempSync(join(tmpdir(), "brocket-"));
try {
  for (const step of readTutorial()) {
    if ("file" in step) saveFile(step, folder);
    else if (step.command.startsWith(PLAYGROUND_COMMAND)) await photograph(playgroundArguments(step), folder);
  }
} finally {
  rmSync(folder, { recursive: true });
}
