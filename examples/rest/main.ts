import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { printable, userPath } from "../common/command.js";
import { readApi } from "./api.js";
import { FORMATS, render } from "./render.js";

function fail(status: number, ...messages: string[]): void {
  for (const message of messages) console.error(printable(message));
  process.exitCode = status;
}

/** UTF-8, or UTF-16 with a byte order mark. Other bytes are an error. */
function readText(path: string): string {
  const bytes = readFileSync(userPath(path));
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

const { values, positionals } = parseArgs({ options: { to: { type: "string", default: "openapi" } }, strict: false });
const [file] = positionals;
const format = FORMATS.find((name) => name === values.to);

if (!format || positionals.length !== 1 || Object.keys(values).length !== 1) {
  fail(2, `usage: npm run example:rest -- FILE --to ${FORMATS.join("|")}`);
} else {
  try {
    process.stdout.write(await render(readApi(readText(file)), format));
  } catch (error) {
    if (error instanceof AggregateError)
      fail(1, ...error.errors.map(({ message }: Error) => `error: ${file}:${message}`));
    else if (error instanceof Error && "code" in error) fail(2, `error: ${file}: ${error.message}`);
    else throw error;
  }
}
