// Where `parse` puts its pictures: on standard output, in a folder, or before the user's eyes.
import { once } from "node:events";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { stdout } from "../output.js";
import { nameOf, noteRead, STANDARD_INPUT } from "../reads.js";
import { type Reporter, UsageError } from "../reporter.js";
import { namesFile, streamAt } from "../write/destination.js";
import { writeFiles } from "../write/writer.js";
import { drawDot } from "./dot.js";
import type { Picture } from "./picture.js";
import { drawSvg } from "./svg.js";

export { pictureOfAst, pictureOfTree } from "./picture.js";

const DRAW = { svg: drawSvg, dot: drawDot };
const ENDINGS = { svg: [".svg"], dot: [".dot", ".gv"] };
const OTHER_FORMATS = "the ending must fit --format; for PNG or PDF, pipe --format dot into Graphviz: dot -Tpng";
const MAX_WINDOWS = 10;
/** An opener that fails says so at once. One that is still running after this many milliseconds is the viewer itself. */
const OPENER_PATIENCE = 1500;

export interface GalleryOptions {
  /** The format of the results, if they are pictures. */
  readonly format: keyof typeof DRAW | undefined;
  readonly output?: string;
  readonly gui?: boolean;
}

export class Gallery {
  /** The deepest folder that has all the inputs. Their paths below it are those of their pictures. */
  private readonly base: string;
  /** Undefined for standard output. */
  private readonly output: string | undefined;
  /** Whether `output` names the picture itself, and not a folder. */
  private readonly toFile: boolean;

  constructor(
    paths: readonly string[],
    private readonly options: GalleryOptions,
    private readonly reporter: Reporter,
  ) {
    const { format } = options;
    const output = (this.output =
      options.output !== undefined && streamAt(options.output) === 1 ? undefined : options.output);
    this.toFile =
      !!format && output !== undefined && (isPipe(output) || namesFile(output, ENDINGS[format], OTHER_FORMATS));
    if (paths.length > 1 && (this.toFile || (format === "svg" && output === undefined))) {
      throw new UsageError("a picture holds the tree of one input", "name a folder for the pictures with --output");
    }
    if (options.gui && paths.length > MAX_WINDOWS) {
      const hint = "write the pictures to a folder with --format svg --output FOLDER";
      throw new UsageError(`-gui opens at most ${MAX_WINDOWS} pictures, and there are ${paths.length} inputs`, hint);
    }
    // A picture must not replace an input whose turn is yet to come, or that another thread reads.
    if (output !== undefined) paths.forEach(noteRead);
    this.base = commonFolder(paths.filter((path) => path !== STANDARD_INPUT));
  }

  async add(file: string, picture: Picture): Promise<void> {
    const { output } = this;
    const { format, gui } = this.options;
    if (picture.omitted > 0) {
      const message = `the picture leaves out the last ${picture.omitted} nodes`;
      this.reporter.report({ severity: "warning", file, message, hint: "raise the limit with --max-nodes" });
    }
    const name = file === nameOf(STANDARD_INPUT) ? "stdin" : this.nameBelowBase(file);
    if (format && output === undefined) DRAW[format](picture, (text) => stdout.write(text));
    else if (format) await this.save(picture, format, this.toFile ? output! : join(output!, `${name}.${format}`));
    if (!gui) return;
    const path = await this.saveInScratch(picture, `${basename(name)}.svg`);
    if (path === undefined || (await opens(path))) return;
    this.reporter.report({ severity: "warning", file, message: `nothing here can open the picture; it is in ${path}` });
  }

  /** Inputs on different drives have no folder in common. */
  private nameBelowBase(file: string): string {
    const path = relative(this.base, file);
    return path.slice(parse(path).root.length);
  }

  private save(picture: Picture, format: keyof typeof DRAW, path: string): Promise<boolean> {
    let text = "";
    DRAW[format](picture, (part) => (text += part));
    return writeFiles([{ path, text }], this.reporter);
  }

  /** The path, in a new folder that only this user can open; or undefined once it has been reported why there is none. */
  private async saveInScratch(picture: Picture, name: string): Promise<string | undefined> {
    let folder: string;
    try {
      folder = mkdtempSync(join(tmpdir(), "brocket-"));
    } catch (error) {
      this.reporter.failure({ file: tmpdir(), message: `cannot write the picture: ${(error as Error).message}` });
      return undefined;
    }
    const path = join(folder, name);
    return (await this.save(picture, "svg", path)) ? path : void rmSync(folder, { recursive: true });
  }
}

/** Its reader leaves after one picture. */
function isPipe(path: string): boolean {
  return streamAt(path) !== undefined && statSync(path, { throwIfNoEntry: false })?.isFIFO() === true;
}

function commonFolder(paths: readonly string[]): string {
  const [first = [], ...others] = paths.map((path) => dirname(resolve(path)).split(sep));
  const differs = first.findIndex((part, i) => others.some((other) => other[i] !== part));
  return first.slice(0, differs < 0 ? first.length : Math.max(differs, 1)).join(sep) + sep;
}

/** Whether the system's viewer took the file. */
async function opens(path: string): Promise<boolean> {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME, BROWSER } = process.env;
  const mayHaveScreen = process.platform !== "linux" || DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME || BROWSER;
  if (!mayHaveScreen) return false;
  try {
    const opener = await (await import("open")).default(path);
    if (opener.exitCode !== null) return opener.exitCode === 0;
    const ended = new AbortController();
    const [status] = await Promise.race([once(opener, "exit"), delay(OPENER_PATIENCE, [0], { signal: ended.signal })]);
    ended.abort();
    return status === 0;
  } catch {
    return false;
  }
}
