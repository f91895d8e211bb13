import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PATIENCE_MS = 600_000;
const POLL_MS = 100;

/** A folder that is filled once in a run. Test files run in processes of their own: the first fills it, others wait. */
export function once(name: string, fill: (folder: string) => void) {
  const folder = join(process.env.BROCKET_TEST_RUN, name);
  const outcome = `${folder}.outcome`;
  if (claim(folder)) {
    let failure = "";
    try {
      fill(folder);
    } catch (error) {
      failure = `making the shared ${name} failed: ${error.stack}`;
    }
    writeFileSync(`${outcome}.part`, failure);
    renameSync(`${outcome}.part`, outcome);
  }
  for (let waited = 0; !existsSync(outcome); waited += POLL_MS) {
    if (waited > PATIENCE_MS) throw new Error(`the shared ${name} was never finished`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  const failure = readFileSync(outcome, "utf8");
  if (failure) throw new Error(failure);
  return folder;
}

function claim(folder: string) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    return false;
  }
}
