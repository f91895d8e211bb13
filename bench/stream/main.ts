// `npm run bench:stream`: records through the unbuffered streams, with no tree. See "Streaming" in docs/reference/performance.md.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { buildSync } from "esbuild";
import { toCount } from "../../src/cli/options.js";
import { buildFolder, root } from "../cache.js";
import { antlrJar, bundleParser, runTool } from "../contender.js";
import { buildBrocket, runBrocket } from "../contenders/interpreter.js";
import type { StreamSample } from "./subject.js";

const MEGABYTE = 2 ** 20;
const MEMORY_LIMIT = 150 * MEGABYTE;
const here = join(root, "bench", "stream");
const out = join(buildFolder, "stream");

const program = new Command("npm run bench:stream --")
  .argument("[megabytes]", "the size of the stream", toCount, 1024)
  .option("--no-jvm", "leave out ANTLR's Java runtime")
  .parse();
const [megabytes] = program.processedArgs as [number];

/** One megabyte of whole records, which the subjects read over and over. Returns how many there are. */
function writeBlock(path: string): number {
  const block = Buffer.alloc(MEGABYTE, " ");
  for (let count = 0, at = 0; ; count++) {
    const note = count % 16 === 0 ? "déjà vu ✓" : `request ${count} served from the cache`;
    const fields = `id = ${count}, level = info, took = ms(${count / 8}), tags = [web, eu_west], note = "${note}"`;
    const record = `event { ${fields} }\n`;
    if (at + Buffer.byteLength(record) > MEGABYTE) {
      writeFileSync(path, block);
      return count;
    }
    at += block.write(record, at);
  }
}

/** Each contender prepares a parser, and returns the command that runs it. */
function brocket(): string[] {
  const runtime = pathToFileURL(join(buildBrocket(), "runtime.js")).href;
  const options = ["-Xexact-output-dir", "-o", out, "--runtime", runtime, "Records.g4"];
  runBrocket(["generate", ...options], here);
  bundleParser(out, { lexer: "RecordsLexer", parser: "RecordsParser" });
  const outfile = join(out, "subject.mjs");
  buildSync({ entryPoints: [join(here, "subject.ts")], outfile, format: "esm", target: "node20" });
  return [process.execPath, outfile, runtime, pathToFileURL(join(out, "parser.mjs")).href];
}

function jvm(): string[] {
  const jar = antlrJar();
  runTool("java", ["-jar", jar, "-o", out, "Records.g4"], here);
  const sources = readdirSync(out).filter((file) => file.endsWith(".java"));
  runTool("javac", ["-cp", jar, "-d", ".", join(here, "StreamSubject.java"), ...sources], out);
  // Left to itself, the JVM would take a share of the machine's memory, whatever it needs.
  return ["java", "-Xmx64m", "-cp", `${out}${delimiter}${jar}`, "StreamSubject"];
}

function hasJdk(): boolean {
  try {
    runTool("javac", ["--version"]);
    return true;
  } catch {
    console.error("Leaving out ANTLR's Java runtime: there is no JDK.");
    return false;
  }
}

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
const block = join(out, "block.txt");
const records = writeBlock(block) * megabytes;
const contenders = new Map([["Brocket", brocket]]);
if (program.opts().jvm && hasJdk()) contenders.set("ANTLR on the JVM", jvm);

console.log(`${megabytes} MB, ${records} records\n`);
console.log("| Runtime | Time | CPU time | Peak memory |\n| --- | ---: | ---: | ---: |");
const samples = Array.from(contenders, ([name, prepare]) => {
  const [command, ...args] = prepare();
  const sample = JSON.parse(runTool(command, [...args, block, `${megabytes}`])) as StreamSample;
  const memory = sample.peakBytes > 0 ? `${Math.round(sample.peakBytes / MEGABYTE)} MB` : "unknown";
  console.log(`| ${name} | ${sample.seconds.toFixed(1)} s | ${sample.cpuSeconds.toFixed(1)} s | ${memory} |`);
  return sample;
});

const failures = [
  samples.some((sample) => sample.errors > 0) && "There were syntax errors.",
  samples.some((sample) => sample.records !== records) && "Records were lost.",
  samples.some((sample) => sample.characters !== samples[0].characters) && "The runtimes read different tokens.",
  samples[0].peakBytes >= MEMORY_LIMIT && `Brocket took more than ${MEMORY_LIMIT / MEGABYTE} MB.`,
].filter((failure) => failure !== false);
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
