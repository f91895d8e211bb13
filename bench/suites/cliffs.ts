// Pairs of small workloads that differ in one thing, which should cost little.
import { join } from "node:path";
import { buildFolder } from "../cache.js";
import { calcProgram } from "../calc-programs.js";
import { type Figures, number, table } from "../report.js";
import type { Findings, Session, Suite } from "../suite.js";
import { CALC, layOut, type Workload } from "../workloads.js";

const BUDGET = { minPasses: 5, maxPasses: 200, seconds: 1, maxSeconds: 4 };

const workload = (name: string, grammar: string, input: string): Workload =>
  layOut(join(buildFolder, "cliffs", name), grammar, [input]);

/** Every token is hidden, so that the parser has nothing to do. */
const words = (predicate: string): string => `grammar Words;
  program : EOF ;
  HEADING : ${predicate} '#' ~[\\n]* -> channel(HIDDEN) ;
  WORD : [\\p{Letter}]+ -> channel(HIDDEN) ;
  SPACE : [ \\n]+ -> channel(HIDDEN) ;`;

// Both have the same tokens, of the same lengths.
const ASCII = "# a title\nthe quick brown fox jumps over a dog\n".repeat(20_000);
const OTHER = "# ą tïtlé\nтри γάτες прямо 日本語 śpiąc über 犬 הכל\n".repeat(20_000);

/** Leaves one character out of every tenth statement: its `;`, or else its first `(` or operator. */
function withSlips(program: string): string {
  const slip = (line: string, i: number): string => (i % 10 > 0 ? line : line.replace(i % 20 ? /[(+*]/ : ";", ""));
  return program.split("\n").map(slip).join("\n");
}

export const cliffs: Suite = {
  name: "cliffs",
  async run(session) {
    const parts = [await variations(session), await scaling(session)];
    return { markdown: parts.map(({ markdown }) => markdown).join("\n"), data: parts.map(({ data }) => data) };
  },
};

async function variations(session: Session): Promise<Findings> {
  const entrants = session.entrants.filter(({ name }) => name === "generated" || name === "antlr4ng");
  const measure = (...args: Parameters<typeof workload>): ReturnType<Session["measure"]> =>
    session.measure(entrants, workload(...args), BUDGET);
  const program = calcProgram(1, 10_000);
  const ascii = await measure("ascii", words(""), ASCII);
  const rows = [
    { title: "Lexing other scripts, against ASCII", base: ascii, varied: await measure("other", words(""), OTHER) },
    {
      title: "A leading lexer predicate, against none",
      base: ascii,
      varied: await measure("predicate", words("{this.column === 0}?"), ASCII),
    },
    {
      title: "A slip in every tenth statement, against none",
      base: await measure("clean", CALC, program),
      varied: await measure("errors", CALC, withSlips(program)),
    },
  ];
  const markdown = table([
    ["Times the warm time", ...entrants.map(({ name }) => name)],
    ...rows.map(({ title, base, varied }) => [
      title,
      ...entrants.map(({ name }) => number((varied[name]?.warm ?? NaN) / (base[name]?.warm ?? NaN))),
    ]),
  ]);
  return { markdown, data: rows };
}

const SHAPES: [name: string, title: string, make: (scale: number) => string][] = [
  ["statements", "Many statements", (scale) => calcProgram(1, 15_000 * scale)],
  ["expression", "One long expression", (scale) => `print 1${" + a * 2".repeat(60_000 * scale)};`],
  ["list", "One long list", (scale) => `print f(1${", a, 2".repeat(75_000 * scale)});`],
];

/** Brocket alone: the peers' walkers overflow their stacks on the long expression. */
async function scaling(session: Session): Promise<Findings> {
  const entrants = session.entrants.filter(({ name }) => name === "generated");
  const measure = async (name: string, input: string): Promise<Figures | undefined> =>
    (await session.measure(entrants, workload(name, CALC, input), { ...BUDGET, maxPasses: 5 })).generated;
  const idle = (await measure("empty", ""))?.peakBytes ?? NaN;
  const rows = [];
  for (const [name, title, make] of SHAPES) {
    rows.push({ title, small: await measure(`${name}-1`, make(1)), large: await measure(`${name}-10`, make(10)) });
  }
  const markdown = table([
    ["Ten times the input", "Times the cold time", "Times the warm time", "Times the memory"],
    ...rows.map(({ title, small, large }) => [
      title,
      ...[
        (of?: Figures) => of?.cold ?? NaN,
        (of?: Figures) => of?.warm ?? NaN,
        (of?: Figures) => (of?.peakBytes ?? NaN) - idle,
      ].map((measure) => number(measure(large) / measure(small))),
    ]),
  ]);
  return { markdown, data: rows };
}
