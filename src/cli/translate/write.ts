// A translation on standard output.
import { writeSync } from "node:fs";
import { OutputError, stdout, whenReady } from "../output.js";
import { printable } from "../text.js";

/** On a terminal, control characters other than tabs and line breaks are shown as escapes. */
export function printText(text: string): void {
  stdout.write(text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable));
}

export function printBytes(bytes: Uint8Array): void {
  stdout.flush();
  try {
    for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(1, bytes, at));
  } catch (error) {
    throw new OutputError(error as NodeJS.ErrnoException);
  }
}
