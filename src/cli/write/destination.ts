// What an output path leads to.
import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, sep } from "node:path";
import { UsageError } from "../reporter.js";
import { orElse } from "../../library/or-else.js";
import { isFolder } from "../../library/files/load.js";

export const STANDARD_OUTPUT = "-";

/** The path of a device or a pipe, or a descriptor that the process was started with. */
export type Stream = string | number;

/** A regular file has a `target`: its absolute path, without links. */
export type Destination = { readonly stream: Stream } | { readonly target: string; readonly old?: Stats };

/** Where the links `/dev/stdout` and `/dev/fd/N` lead, on Linux and on other systems. */
const DESCRIPTOR = /^(?:\/proc\/(\d+)|\/dev)\/fd\/(\d+)$/;

/** With one of these, a name that is not yet a folder's is surely meant for a file. */
const FILE_ENDING = /^\.(?:bmp|dot|eps|g4?|gif|gv|html?|jpe?g|json|md|pdf|png|ps|svgz?|tiff?|txt|webp|xml|zip)$/i;

/** A stream in the place of a folder stands for each file in it, so that `-o /dev/null` suits every verb. */
export function locate(path: string): Destination {
  if (path === STANDARD_OUTPUT) return { stream: 1 };
  if (process.platform === "win32" && /^(?:nul$|\\\\\.\\)/i.test(path)) return { stream: path };
  const found = follow(path);
  if ("target" in found && (found.old?.isDirectory() || endsInSlash(path))) throw new Error("it is a folder");
  return found;
}

/** Goes from link to link, since the last may lead to a file that is yet to be made, or to a descriptor. */
function follow(path: string): Destination {
  const outer = folderAt(dirname(path));
  if (typeof outer !== "string") return outer;
  const target = join(outer, basename(path));
  const [isDescriptor, owner = process.pid, descriptor] = DESCRIPTOR.exec(target) ?? [];
  if (isDescriptor) return { stream: Number(owner) === process.pid ? Number(descriptor) : target };
  // This also fails for a circle of links.
  const old = statSync(target, { throwIfNoEntry: false });
  if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    return !old || old.isFile() || old.isDirectory() ? { target, old } : { stream: target };
  }
  const next = readlinkSync(target);
  // `join` would cancel a `..` against a link.
  return follow(isAbsolute(next) ? next : outer + sep + next);
}

/** The real path that the folder has, or will have once it is made. */
function folderAt(path: string): string | { readonly stream: Stream } {
  if (isFolder(path) || dirname(path) === path) return realpathSync.native(path);
  const found = follow(path);
  if ("stream" in found) return found;
  if (found.old?.isFile()) throw new Error("a file is in the place of its folder");
  return found.target;
}

/** Whatever is wrong with the path is left for the writer to report. */
export function streamAt(path: string): Stream | undefined {
  const destination = orElse(() => locate(path), undefined);
  return destination && "stream" in destination ? destination.stream : undefined;
}

/**
 * For an `--output` that can be a folder: whether it has one of the `endings` of the verb's own kind of file instead.
 * The name of any other kind of file is refused with `hint`, where it would quietly become a folder's.
 */
export function namesFile(output: string, endings: readonly string[], hint: string): boolean {
  const ending = endsInSlash(output) ? "" : extname(output).toLowerCase();
  if (!FILE_ENDING.test(ending) || isFolder(output)) return false;
  if (endings.includes(ending)) return true;
  const takes = endings.length > 0 ? `a folder or a ${endings[0]} file` : "a folder";
  throw new UsageError(`cannot write the file ${output}: --output takes ${takes}`, hint);
}

function endsInSlash(path: string): boolean {
  return path.endsWith("/") || path.endsWith(sep);
}
