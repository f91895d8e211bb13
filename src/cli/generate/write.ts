import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { OutputFile } from "./plan.js";

export class WriteError extends Error {
  constructor(
    readonly file: string,
    reason: string,
  ) {
    super(`cannot write the file: ${reason}`);
  }
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EEXIST: "a file is in the place of its folder",
  ENOTDIR: "a file is in the place of its folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/**
 * Writes every file under a temporary name, and only then renames them all. So a reader never sees half a file, and a
 * full disk or a forbidden folder leaves the earlier output as it was.
 */
export function writeAll(files: readonly OutputFile[], { skipUnchanged = false } = {}): void {
  const staged = distinct(files)
    .filter((file) => !(skipUnchanged && isUnchanged(file)))
    .map((file) => ({ ...file, draft: join(dirname(file.path), `.${basename(file.path)}.${process.pid}.tmp`) }));
  const drafts = new Set<string>();
  try {
    for (const { path, text, draft } of staged) {
      attempt(path, () => {
        mkdirSync(dirname(path), { recursive: true });
        if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
        drafts.add(draft);
        writeFileSync(draft, text);
      });
    }
    for (const { path, draft } of staged) {
      attempt(path, () => renameSync(draft, path));
      drafts.delete(draft);
    }
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

function distinct(files: readonly OutputFile[]): OutputFile[] {
  const byPath = new Map<string, OutputFile>();
  for (const file of files) {
    const earlier = byPath.get(resolve(file.path));
    if (!earlier) byPath.set(resolve(file.path), file);
    else if (earlier.text !== file.text) {
      throw new WriteError(file.path, `both ${earlier.source} and ${file.source} generate it`);
    }
  }
  return [...byPath.values()];
}

function isUnchanged({ path, text }: OutputFile): boolean {
  try {
    return readFileSync(path, "utf8") === text;
  } catch {
    return false;
  }
}

function attempt(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new WriteError(path, SYSTEM_ERRORS[code] ?? message);
  }
}
