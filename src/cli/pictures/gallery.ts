// Where `parse` puts its pictures: on standard output, in a folder, or before the user's eyes.
import { once } from "node:events";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { STANDARD_INPUT } from "../files.js";
import { nameOf } from "../inputs.js";
import { stdout } from "../output.js";
import { type Reporter, UsageError } from "../reporter.js";
import { drawDot } from "./dot.js";
import type { Picture } from "./picture.js";
import { drawSvg } from "./svg.js";

export { pictureOfAst, pictureOfTree } from "./picture.js";

const DRAW = { svg: drawSvg, dot: drawDot };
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
  /** Whether `output` names the picture itself, and not a folder. */
  private readonly toFile: boolean;

  constructor(
    paths: readonly string[],
    private readonly options: GalleryOptions,
    private readonly reporter: Reporter,
  ) {
    this.toFile = options.output?.endsWith(`.${options.format}`) ?? false;
    if (paths.length > 1 && (this.toFile || (options.format === "svg" && options.output === undefined))) {
      throw new UsageError("a picture holds the tree of one input", "name a folder for the pictures with --output");
    }
    if (options.gui && paths.length > MAX_WINDOWS) {
      const hint = "write the pictures to a folder with --format svg --output FOLDER";
      throw new UsageError(`-gui opens at most ${MAX_WINDOWS} pictures, and there are ${paths.length} inputs`, hint);
    }
    this.base = commonFolder(paths.filter((path) => path !== STANDARD_INPUT));
  }

  async add(file: string, picture: Picture): Promise<void> {
    const { format, output, gui } = this.options;
    if (picture.omitted > 0) {
      const message = `the picture leaves out the last ${picture.omitted} nodes`;
      this.reporter.report({ severity: "warning", file, message, hint: "raise the limit with --max-nodes" });
    }
    const name = file === nameOf(STANDARD_INPUT) ? "stdin" : this.nameBelowBase(file);
    if (format && output === undefined) DRAW[format](picture, (text) => stdout.write(text));
    else if (format)
      this.save(picture, format, output!, () => (this.toFile ? output! : join(output!, `${name}.${format}`)));
    if (!gui) return;
    const inScratch = (): string => join(mkdtempSync(join(tmpdir(), "brocket-")), `${basename(name)}.svg`);
    const path = this.save(picture, "svg", tmpdir(), inScratch);
    if (path === undefined || (await opens(path))) return;
    this.reporter.report({ severity: "warning", file, message: `nothing here can open the picture; it is in ${path}` });
  }

  /** Inputs on different drives have no folder in common. */
  private nameBelowBase(file: string): string {
    const path = relative(this.base, file);
    return path.slice(parse(path).root.length);
  }

  /** The path that was written, or undefined once it has been reported why none was. */
  private save(picture: Picture, format: keyof typeof DRAW, folder: string, pathOf: () => string): string | undefined {
    let text = "";
    DRAW[format](picture, (part) => (text += part));
    let path = folder;
    try {
      path = pathOf();
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      return path;
    } catch (error) {
      this.reporter.failure({ file: path, message: `cannot write the picture: ${(error as Error).message}` });
      return undefined;
    }
  }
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
