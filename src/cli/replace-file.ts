import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";

/** At any moment the file is whole, either old or new. It keeps its permissions, and a link to it stays a link. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new Error("it is a folder");
  if (old && !old.isFile()) return fs.writeFileSync(path, bytes);
  if (old) fs.accessSync(path, fs.constants.W_OK);
  else fs.mkdirSync(dirname(path), { recursive: true });

  const target = old ? fs.realpathSync(path) : path;
  const folder = fs.mkdtempSync(join(dirname(target), ".brocket-"));
  try {
    const draft = join(folder, basename(target));
    fs.writeFileSync(draft, bytes, { flush: true });
    if (old) fs.chmodSync(draft, old.mode);
    if (old && process.getuid?.() === 0) fs.chownSync(draft, old.uid, old.gid);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
