// The one way in which a verb writes files. docs/reference/cli.md gives its rules.
import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { OutputError, stderr, stdout, writeBytes } from "../output.js";
import { identityOf, nameWhenRead, noteRead } from "../reads.js";
import type { Reporter } from "../reporter.js";
import { type Change, commit } from "./commit.js";
import { type Destination, locate, STANDARD_OUTPUT, type Stream } from "./destination.js";
import { attempt, Refusal, refusalFor } from "./refusal.js";
import { uninterrupted } from "./signals.js";
import { inMainThread } from "./threads.js";
import { orElse } from "../../library/or-else.js";

export interface FileToWrite {
  readonly path: string;
  readonly text: string | Uint8Array;
  /** What it is made from, in case something else makes the same file. */
  readonly source?: string;
  /** Files that the run read, and that this one is meant to replace if it is among them. */
  readonly rewrites?: readonly string[];
  /** Text without which an old file is somebody else's, and what a file with it is: "a playground's page". */
  readonly signature?: { readonly text: string; readonly of: string };
}

/** What `generate` writes. */
export interface OutputFile extends FileToWrite {
  readonly text: string;
  /** The path of the grammar that it comes from. */
  readonly source: string;
}

interface Job {
  readonly files: readonly FileToWrite[];
  readonly skipUnchanged: boolean;
}

type Placed = FileToWrite & Destination & Pick<Change, "bytes" | "isPrecious">;

/** Only the main thread hears signals and knows all that the run reads. The others can be stopped at any moment. */
const write = inMainThread("brocket writer", async (job: Job) => {
  try {
    return void (await carryOut(job));
  } catch (error) {
    const { file, message, hint } = error as Refusal;
    return { file, message, hint };
  }
});

/** Writes all the files, or reports why it has changed none. Returns whether they were written. */
export async function writeFiles(
  files: readonly FileToWrite[],
  reporter: Reporter,
  { skipUnchanged = false } = {},
): Promise<boolean> {
  const refusal = await write({ files, skipUnchanged });
  if (refusal) reporter.failure(refusal);
  return !refusal;
}

async function carryOut({ files, skipUnchanged }: Job): Promise<void> {
  const placed = files.map((file) => attempt(file.path, () => place(file)));
  // A pipe can keep us waiting, so it is served while Ctrl+C still has its effect.
  for (const stream of new Set(placed.flatMap((file) => ("stream" in file ? file.stream : [])))) {
    const parts = placed.filter((file) => "stream" in file && file.stream === stream);
    await send(parts[0].path, stream, Buffer.concat(parts.map(({ bytes }) => bytes)));
  }
  const changes = changesOf(placed).filter((change) => !(skipUnchanged && isUnchanged(change)));
  if (changes.length === 0) return;
  await uninterrupted(() => commit(changes));
  // What has taken the place of a file that was read is a new file, which other output must not replace either.
  for (const { target, isPrecious } of changes) if (isPrecious) noteRead(target);
}

function place(file: FileToWrite): Placed {
  const { path, text, rewrites = [], signature } = file;
  const destination = locate(path);
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  // A descriptor can stand for a regular file too.
  const identity =
    path === STANDARD_OUTPUT ? undefined : identityOf("target" in destination ? destination.target : path);
  const name = identity && nameWhenRead(identity);
  const isRewrite = identity !== undefined && rewrites.some((other) => identityOf(other) === identity);
  if (name && !isRewrite) {
    const reason = name === path ? "this run reads it" : `it is ${name}, which this run reads`;
    throw new Refusal(path, `cannot write the file: ${reason}`, "name another file or folder for the output");
  }
  const old = signature && "target" in destination && destination.old?.size && readFileSync(destination.target);
  if (old && !old.includes(signature.text)) {
    throw new Refusal(undefined, `${path} exists, and is not ${signature.of}`, "remove it, or name another folder");
  }
  return { ...file, ...destination, bytes, isPrecious: isRewrite };
}

/** One for each regular file, however many paths lead to it. */
function changesOf(placed: readonly Placed[]): Change[] {
  const byFile = new Map<string, Change & Placed>();
  for (const file of placed) {
    if ("stream" in file) continue;
    const key = (file.old && file.old.nlink > 1 && identityOf(file.target)) || file.target;
    const earlier = byFile.get(key);
    if (!earlier) byFile.set(key, file);
    else if (Buffer.compare(earlier.bytes, file.bytes) !== 0) {
      const reason =
        earlier.source === file.source
          ? `it is the same file as ${earlier.path}`
          : `both ${earlier.source} and ${file.source} generate it`;
      throw new Refusal(file.path, `cannot write the file: ${reason}`);
    }
  }
  return [...byFile.values()];
}

function isUnchanged({ target, old, bytes }: Change): boolean {
  return orElse(() => old?.size === bytes.length && readFileSync(target).equals(bytes), false);
}

/** Opening a descriptor's path again would empty the file that `>>` appends to, and fail for a socket. */
async function send(path: string, stream: Stream, bytes: Uint8Array): Promise<void> {
  if (stream === 1 || stream === 2) (stream === 1 ? stdout : stderr).flush();
  try {
    if (typeof stream === "string") await writeFile(stream, bytes);
    else writeBytes(stream === 2 ? stderr.fd : stream, bytes);
  } catch (error) {
    if (!new OutputError(error as NodeJS.ErrnoException).readerLeft) throw refusalFor(path, error);
  }
}
