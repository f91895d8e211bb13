import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Makes the folder in which the test files of one run share what is slow to make. See `once.ts`. */
export default function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "brocket-run-")));
  process.env.BROCKET_TEST_RUN = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
