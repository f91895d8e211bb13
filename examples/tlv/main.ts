import { isUtf8 } from "node:buffer";
import { once } from "node:events";
import { closeSync, openSync, readSync } from "node:fs";
import { printable, runCommand, userPath } from "../common/command.js";
import { readRecords } from "./records.js";

/** A chunk is done with when the next is asked for, so one buffer serves for all. */
function* chunksOf(path: string): Generator<Uint8Array> {
  const fd = path === "-" ? 0 : openSync(userPath(path), "r");
  try {
    const buffer = Buffer.alloc(1 << 16);
    for (let count; (count = readSync(fd, buffer)) > 0;) yield buffer.subarray(0, count);
  } finally {
    closeSync(fd);
  }
}

/** Text if it can be, else hexadecimal. */
function show(value: Buffer): string {
  const text = value.toString();
  return isUtf8(value) && !/(?![\t\r\n])\p{Cc}/u.test(text)
    ? printable(JSON.stringify(text))
    : `0x${value.toString("hex")}`;
}

await runCommand("npm run example:tlv -- FILE   (or - for standard input)", [], async (path) => {
  for (const { offset, type, value } of readRecords(chunksOf(path))) {
    const hasRoom = process.stdout.write(`byte ${offset}: type ${type}, length ${value.length}, ${show(value)}\n`);
    // Otherwise the lines would pile up in memory behind a slow reader.
    if (!hasRoom) await once(process.stdout, "drain");
  }
});
