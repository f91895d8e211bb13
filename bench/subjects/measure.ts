// The part of a measured Node process that all contenders share. `Subject.java` does the same on the JVM.
import { existsSync, readFileSync } from "node:fs";
import type { Job, Sample } from "../job.js";

interface Leaf {
  readonly symbol: { readonly type: number; readonly line: number };
}

/** A parse tree listener that reads what every application reads: the tree's shape, and each token's type and line. */
export class Checksum {
  value = 0;

  enterEveryRule(): void {
    this.add(-2);
  }

  exitEveryRule(): void {
    this.add(-3);
  }

  visitTerminal({ symbol }: Leaf): void {
    this.add(symbol.type);
    this.add(symbol.line);
  }

  visitErrorNode(node: Leaf): void {
    this.add(-4);
    this.visitTerminal(node);
  }

  private add(number: number): void {
    this.value = (Math.imul(this.value, 31) + number) | 0;
  }
}

/** Parses one input, builds its tree, and walks it. */
export type Parse = (text: string, listener: Checksum) => void;

/** Reads a job from standard input, times its passes, and prints the sample. The first pass includes `load`. */
export async function measure<J extends Job>(load: (job: J) => Promise<Parse>): Promise<void> {
  const job = JSON.parse(readFileSync(0, "utf8")) as J;
  const texts = job.inputs.map((path) => readFileSync(path, "utf8"));
  const { minPasses, maxPasses, seconds, maxSeconds } = job.budget;

  let start = performance.now();
  const parse = await load(job);
  const pass = (): number => {
    const listener = new Checksum();
    for (const text of texts) parse(text, listener);
    return listener.value;
  };
  const checksum = pass();
  const passes = [performance.now() - start];

  for (let warm = 0, spent = 0; warm < maxPasses && spent < (warm < minPasses ? maxSeconds : seconds); warm++) {
    start = performance.now();
    if (pass() !== checksum) throw new Error(`pass ${warm + 2} gave another checksum than the first`);
    passes.push(performance.now() - start);
    spent += passes[warm + 1] / 1000;
  }
  console.log(JSON.stringify({ passes, checksum, peakBytes: peakBytes() } satisfies Sample));
}

/** On Linux `maxRSS` is no good: a process inherits it from its parent. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
