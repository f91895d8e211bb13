import { writeSync } from "node:fs";
import { isatty, WriteStream } from "node:tty";
import type pc from "picocolors";
import { MESSAGE_DESCRIPTOR } from "./memory/elsewhere.js";
import { printable } from "./text.js";

export type Colors = Pick<typeof pc, "bold" | "dim" | "red" | "yellow" | "green" | "cyan">;

const NO_COLORS: Colors = { bold: String, dim: String, red: String, yellow: String, green: String, cyan: String };
const BUFFER_LENGTH = 1 << 16;

/** Results could not be written, so there is no point in making more. */
export class OutputError extends Error {
  /** The pipe was closed, as by `head`, which is no fault. */
  readonly readerLeft: boolean;

  constructor(cause: NodeJS.ErrnoException) {
    super(`cannot write the output: ${cause.message}`);
    this.readerLeft = cause.code === "EPIPE" || cause.code === "ECONNRESET" || cause.code === "EOF";
  }
}

/**
 * Standard output or standard error, buffered and synchronous. Node's streams would queue a whole large tree in memory
 * behind a slow reader, and tell of a closed pipe only after the work is done.
 */
export class Output {
  readonly isTerminal: boolean;
  /** If set, gets the text instead. */
  divert: ((text: string) => void) | undefined;
  /** How much text has been given to it. */
  length = 0;
  private pending = "";
  private terminal: WriteStream | undefined;

  constructor(readonly fd: number) {
    this.isTerminal = isatty(fd);
  }

  write(text: string): void {
    this.length += text.length;
    this.pending += text;
    if (this.pending.length >= BUFFER_LENGTH) this.flush();
  }

  /** Writes a line of the user's text: exactly into a file or a pipe, with control characters escaped on a terminal. */
  writeExactLine(text: string): void {
    this.write(`${this.isTerminal ? printable(text) : text}\n`);
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text === "") return;
    if (this.divert) return this.divert(text);
    // Only the stream knows how to show Unicode on a Windows console.
    if (!this.isTerminal) return this.writeBytes(Buffer.from(text));
    this.terminal ??= this.fd === 1 ? process.stdout : this.fd === 2 ? process.stderr : new WriteStream(this.fd);
    this.terminal.write(text);
  }

  /** Writes at once, after the text so far. */
  writeBytes(bytes: Uint8Array): void {
    this.flush();
    try {
      writeBytes(this.fd, bytes);
    } catch (error) {
      throw new OutputError(error as NodeJS.ErrnoException);
    }
  }

  async colors(): Promise<Colors> {
    if (!this.isTerminal || process.env.NO_COLOR || process.env.TERM === "dumb") return NO_COLORS;
    return (await import("picocolors")).default.createColors(true);
  }
}

export const stdout = new Output(1);
export const stderr = new Output(MESSAGE_DESCRIPTOR);

export function writeBytes(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(fd, bytes, at));
}

/** Repeats a read or a write until it goes through: another process may have left a shared pipe non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
