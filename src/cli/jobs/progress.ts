import { basename } from "node:path";
import { stderr } from "../output.js";
import type { Reporter } from "../reporter.js";
import { printable } from "../text.js";

const ERASE_LINE = "\r\x1b[K";
/** Without wrapping, a line that is too long for the terminal can still be erased. */
const [NO_WRAP, WRAP] = ["\x1b[?7l", "\x1b[?7h"];
const BAR_CELLS = 20;

/** A line on standard error that counts the inputs. Anything else for the terminal must `hide` it first. */
export class Progress {
  private readonly isWanted: boolean;
  private isShown = false;

  constructor(
    private readonly total: number,
    reporter: Reporter,
  ) {
    this.isWanted = stderr.isTerminal && process.env.TERM !== "dumb" && reporter.isForPeople;
  }

  show(done: number, path: string): void {
    if (!this.isWanted) return;
    const bar = "#".repeat(Math.floor((BAR_CELLS * done) / this.total)).padEnd(BAR_CELLS, "-");
    this.draw(`${NO_WRAP}[${bar}] ${done}/${this.total} ${printable(basename(path))}${WRAP}`);
  }

  hide(): void {
    if (this.isShown) this.draw("");
  }

  private draw(line: string): void {
    this.isShown = line !== "";
    stderr.write(ERASE_LINE + line);
    stderr.flush();
  }
}
