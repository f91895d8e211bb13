// Compiles and runs Java programs on ANTLR's runtime, all in one JVM.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { antlrJar } from "../antlr4/run-tool.js";
import type { GeneratedFile } from "../typescript/modules.js";

export interface Program {
  /** Without a `package` line: each program is given one of its own. Files other than Java are ignored. */
  readonly files: readonly GeneratedFile[];
  /** A class with the method `public static List<String> run(List<String> args)`. */
  readonly main: string;
  readonly args: readonly string[];
}

export interface Answer {
  /** What `run` returned. */
  readonly values: readonly string[];
  readonly output: string;
  readonly errors: string;
  /** Compiler errors, exceptions and time-outs. */
  readonly faults: readonly string[];
}

/** These runs are short, and are mostly the compiler's start. */
export const QUICK_JVM: readonly string[] = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss64m", "-Xms256m"];

export function javaFile(url: URL): GeneratedFile {
  return { name: basename(url.pathname), text: readFileSync(url, "utf8") };
}

/** The answers are in the order of the programs. */
export function runJava(programs: readonly Program[]): Answer[] {
  const lists = programs.flatMap(({ files, main, args }) => [
    [main, ...args],
    files.filter(({ name }) => name.endsWith(".java")).flatMap(({ name, text }) => [name, text]),
  ]);
  const runner = fileURLToPath(new URL("Runner.java", import.meta.url));
  const bytes = execFileSync("java", [...QUICK_JVM, "-cp", antlrJar(), runner], {
    input: Buffer.concat([...lists, []].flatMap(encode)),
    stdio: ["pipe", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
  let at = 0;
  const readLength = (): number => bytes.readInt32BE((at += 4) - 4);
  const readString = (): string => {
    const size = 2 * readLength();
    return bytes
      .subarray(at, (at += size))
      .swap16()
      .toString("utf16le");
  };
  const readList = (): string[] => Array.from({ length: readLength() }, readString);
  return programs.map(() => {
    const [faults, [output, errors], values] = [readList(), readList(), readList()];
    return { values, output, errors, faults };
  });
}

function encode(strings: readonly string[]): Buffer[] {
  const lengthOf = ({ length }: { length: number }): Buffer => {
    const bytes = Buffer.alloc(4);
    bytes.writeInt32BE(length);
    return bytes;
  };
  return [lengthOf(strings), ...strings.flatMap((text) => [lengthOf(text), Buffer.from(text, "utf16le").swap16()])];
}
