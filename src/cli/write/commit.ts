// Changes a set of regular files, all or none.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { orElse } from "../../library/or-else.js";
import { attempt } from "./refusal.js";

export interface Change {
  /** As the user knows it. */
  readonly path: string;
  readonly target: string;
  readonly old?: fs.Stats;
  readonly bytes: Uint8Array;
  /** Whether the old content could not be made again, so that even a power cut must not leave an empty file. */
  readonly isPrecious: boolean;
}

/** What takes back each step so far, the latest last. */
type Undo = (() => void)[];

/**
 * First takes every step that needs room on the disk, each of which can be undone. What is left then is to rename
 * drafts over old files, so that no reader sees half of one.
 */
export function commit(changes: readonly Change[]): void {
  const undo: Undo = [];
  try {
    const rest = changes.map((change) => attempt(change.path, () => prepare(change, undo)));
    changes.forEach(({ path }, i) => attempt(path, rest[i]));
  } catch (error) {
    // The first error is the one to report, and after a step that fails the others may still work.
    for (const step of undo.reverse()) orElse(step, undefined);
    throw error;
  }
}

/** Returns the step that completes the change. */
function prepare(change: Change, undo: Undo): () => void {
  const { target, old } = change;
  if (!old) {
    makeFolder(dirname(target), undo);
    fs.renameSync(writeDraft(change, undo), target);
    undo.push(() => fs.unlinkSync(target));
    return () => {};
  }
  fs.accessSync(target, fs.constants.W_OK);
  // A new file in its place would not have its other names.
  if (old.nlink > 1) return overwrite(change, undo);
  const mark = undo.length;
  try {
    const draft = writeDraft(change, undo);
    return () => replace(draft, change, undo);
  } catch (error) {
    // The folder takes no new files, or the draft cannot be given to the file's owner.
    if (!hasCode(error, "EACCES", "EPERM", "EROFS", "EINVAL")) throw error;
    for (const step of undo.splice(mark)) step();
    return overwrite(change, undo);
  }
}

function makeFolder(folder: string, undo: Undo): void {
  if (fs.existsSync(folder)) return;
  makeFolder(dirname(folder), undo);
  // Another process may be making it too.
  if (fs.mkdirSync(folder, { recursive: true }) !== undefined) undo.push(() => fs.rmdirSync(folder));
}

function writeDraft({ target, old, bytes, isPrecious }: Change, undo: Undo): string {
  const draft = join(dirname(target), `.brocket-${Math.random().toString(36).slice(2)}.tmp`);
  const fd = fs.openSync(draft, "wx", old ? 0o600 : 0o666);
  undo.push(() => fs.rmSync(draft, { force: true }));
  try {
    fs.writeFileSync(fd, bytes);
    if (old) {
      const { uid, gid } = fs.fstatSync(fd);
      if (uid !== old.uid || gid !== old.gid) fs.fchownSync(fd, old.uid, old.gid);
      fs.fchmodSync(fd, old.mode);
    }
    if (isPrecious) fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
  return draft;
}

function replace(draft: string, change: Change, undo: Undo): void {
  try {
    fs.renameSync(draft, change.target);
  } catch (error) {
    // The file is mounted on its own, as into a container, or Windows has it open in another program.
    if (!hasCode(error, "EBUSY", "EPERM")) throw error;
    fs.unlinkSync(draft);
    overwrite(change, undo)();
  }
}

/** The file keeps at least its length until the last step, so the old content always has room to come back. */
function overwrite({ target, bytes }: Change, undo: Undo): () => void {
  const before = fs.readFileSync(target);
  const { atime, mtime } = fs.statSync(target);
  undo.push(
    // Else `make` would take the file for up to date.
    () => fs.utimesSync(target, atime, mtime),
    () => fs.writeFileSync(target, before, { flag: "r+" }),
    () => fs.truncateSync(target, before.length),
  );
  fs.writeFileSync(target, bytes, { flag: "r+" });
  return () => fs.truncateSync(target, bytes.length);
}

function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}
