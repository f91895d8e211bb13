import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const buildFolder = join(root, "build", "bench");

/** Returns the folder `name` under `build/bench`, which `make` fills anew whenever the `ingredients` have changed. */
export async function cached(
  name: string,
  ingredients: readonly (string | Uint8Array)[],
  make: (folder: string) => void | Promise<void>,
): Promise<string> {
  const folder = join(buildFolder, name);
  const stamp = join(folder, ".ingredients");
  const digest = ingredients.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await make(folder);
  writeFileSync(stamp, digest);
  return folder;
}
