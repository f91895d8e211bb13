// Parses one stream in a process of its own: `subject RUNTIME PARSER BLOCK TIMES`. Prints a `StreamSample`.
import { readFileSync } from "node:fs";
import type * as Runtime from "../../src/runtime/index.js";

export interface StreamSample {
  readonly seconds: number;
  /** Of the whole process, on all its threads. */
  readonly cpuSeconds: number;
  readonly peakBytes: number;
  readonly records: number;
  /** The length of all tokens' text, which makes each runtime produce that text. */
  readonly characters: number;
  readonly errors: number;
}

interface Generated {
  Lexer: new (input: Runtime.CharStream) => Runtime.Lexer;
  Parser: new (input: Runtime.TokenStream) => Runtime.Parser & { file(): unknown };
}

const CHUNK = 64 * 1024;
const [runtimeUrl, parserUrl, path, times] = process.argv.slice(2);
const { UnbufferedCharStream, UnbufferedTokenStream } = (await import(runtimeUrl)) as typeof Runtime;
const { Lexer, Parser } = (await import(parserUrl)) as Generated;

function* chunks(block: Uint8Array): Generator<Uint8Array> {
  for (let left = Number(times); left > 0; left--) {
    for (let at = 0; at < block.length; at += CHUNK) yield block.subarray(at, at + CHUNK);
  }
}

const began = performance.now();
const lexer = new Lexer(new UnbufferedCharStream(chunks(readFileSync(path))));
const parser = new Parser(new UnbufferedTokenStream(lexer));
const record = parser.getRuleIndex("record");
let records = 0;
let characters = 0;
parser.buildParseTrees = false;
parser.addParseListener({
  enterEveryRule() {},
  exitEveryRule({ ruleIndex }) {
    if (ruleIndex === record) records++;
  },
  visitTerminal({ symbol }) {
    if (symbol.type > 0) characters += symbol.text!.length;
  },
  visitErrorNode() {},
});
parser.file();

const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const sample: StreamSample = {
  seconds: (performance.now() - began) / 1000,
  cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
  peakBytes: maxRSS * 1024,
  records,
  characters,
  errors: parser.numberOfSyntaxErrors,
};
console.log(JSON.stringify(sample));
