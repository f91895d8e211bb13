import { execFileSync } from "node:child_process";
import type { Contender, Launch } from "./contender.js";
import type { Budget, Sample } from "./job.js";
import { type Figures, number, summarize } from "./report.js";
import type { Workload } from "./workloads.js";

/** One question that the benchmark answers. To add one, write a file in `suites/` and list it in `main.ts`. */
export interface Suite {
  readonly name: string;
  run(session: Session): Promise<Findings>;
}

export interface Findings {
  readonly markdown: string;
  /** Every measurement behind it. */
  readonly data: unknown;
  /** SVG by file name, for the manual. */
  readonly charts?: Readonly<Record<string, string>>;
}

/** A contender that has run this long on a workload gets no further process. Long times vary little. */
const ENOUGH_MILLISECONDS = 15_000;

/** What the suites of one run share. */
export class Session {
  readonly failures: string[] = [];

  constructor(
    readonly workloads: readonly Workload[],
    readonly entrants: readonly Contender[],
    /** The most fresh processes for each figure. */
    readonly runs: number,
    readonly budget: Budget,
  ) {}

  /**
   * The figures of each contender on one workload, by name. One that fails has none, and fails the run. The processes
   * take turns, so that a slow spell of the machine falls on all alike.
   */
  async measure(
    contenders: readonly Contender[],
    workload: Workload,
    budget: Budget = this.budget,
  ): Promise<Record<string, Figures | undefined>> {
    const runners = new Map<string, { launch: Launch; samples: Sample[] }>();
    const attempt = async (name: string, step: () => unknown): Promise<void> => {
      try {
        await step();
      } catch (error) {
        runners.delete(name);
        this.failures.push(`${workload.name}, ${name}: ${(error as Error).message}`);
      }
    };
    const job = { inputs: workload.inputs, rule: workload.rule, budget };
    for (const contender of contenders) {
      const { name } = contender;
      await attempt(name, async () =>
        runners.set(name, { launch: await contender.prepare(workload, job), samples: [] }),
      );
    }
    for (let run = 0; run < this.runs; run++) {
      for (const [name, { launch, samples }] of runners) {
        const spent = samples.flatMap(({ passes }) => passes).reduce((sum, pass) => sum + pass, 0);
        if (spent < ENOUGH_MILLISECONDS) await attempt(name, () => samples.push(sample(launch)));
      }
    }
    const figures: Record<string, Figures> = {};
    for (const [name, { samples }] of runners) {
      await attempt(name, () => {
        const { cold, warm } = (figures[name] = summarize(samples));
        console.error(`${workload.name}, ${name}: ${number(cold)} / ${number(warm)} ms`);
      });
    }
    return figures;
  }
}

function sample({ command, args, input }: Launch): Sample {
  return JSON.parse(execFileSync(command, args, { input, encoding: "utf8", stdio: "pipe" })) as Sample;
}
