/**
 * Control flow as data, and its layout within Python's limits: 20 nested loops and `try` statements in a function, 100
 * levels of indentation, and a compiler that recurses once for each `elif`.
 */
import type { Writer } from "../writer.js";

/** A string is one logical line. */
export type Statement = string | Branch | Loop;

export interface Branch {
  readonly cases: readonly Case[];
  readonly otherwise?: readonly Statement[];
}

export interface Case {
  readonly test: string;
  readonly body: readonly Statement[];
}

export interface Loop {
  readonly test: string;
  /** Whether the body runs once before the first test. */
  readonly atLeastOnce: boolean;
  readonly body: readonly Statement[];
}

/** These leave room for the method, its `try`, and whatever the author's actions nest. */
const MOST_LOOPS = 10;
const MOST_LEVELS = 50;

/** The most cases that are tested one after another. */
export const LONGEST_CHAIN = 6;

export type Numbered = readonly (readonly [number, readonly Statement[]])[];

export function numbered(bodies: readonly (readonly Statement[])[], first: number = 1): Numbered {
  return bodies.map((body, i) => [first + i, body]);
}

/** Runs the body whose number is in `variable`, if there is one. Numbers ascend, and many are searched by halves. */
export function dispatch(variable: string, bodies: Numbered): Branch {
  if (bodies.length <= LONGEST_CHAIN) {
    return { cases: bodies.map(([number, body]) => ({ test: `${variable} == ${number}`, body })) };
  }
  const half = bodies.length >> 1;
  return {
    cases: [{ test: `${variable} < ${bodies[half][0]}`, body: [dispatch(variable, bodies.slice(0, half))] }],
    otherwise: [dispatch(variable, bodies.slice(half))],
  };
}

/** Writes a compound statement. `header` is without its colon. */
export function writeSuite(out: Writer, header: string, body: readonly Statement[], levels = 0, loops = 0): void {
  out.line(`${header}:`);
  out.indented(() => {
    writeStatements(out, body, levels + 1, loops);
    if (body.every((statement) => typeof statement === "string" && /^\s*(?:#|$)/.test(statement))) out.line("pass");
  });
}

export function writeStatements(out: Writer, statements: readonly Statement[], levels = 0, loops = 0): void {
  for (const statement of statements) {
    if (typeof statement === "string") out.line(statement);
    else if (levels >= MOST_LEVELS || (loops >= MOST_LOOPS && "test" in statement)) {
      writeStatements(out, flatten(statement));
    } else if ("cases" in statement) {
      statement.cases.forEach(({ test, body }, i) => {
        writeSuite(out, `${i === 0 ? "if" : "elif"} ${test}`, body, levels, loops);
      });
      if (statement.otherwise) writeSuite(out, "else", statement.otherwise, levels, loops);
    } else if (statement.atLeastOnce) {
      const exit = { cases: [{ test: `not (${statement.test})`, body: ["break"] }] };
      writeSuite(out, "while True", [...statement.body, exit], levels, loops + 1);
    } else writeSuite(out, `while ${statement.test}`, statement.body, levels, loops + 1);
  }
}

/**
 * Turns any depth of nesting into one loop over numbered stretches of straight code, each of which ends by naming the
 * next. Unlike helper functions, this keeps the variables of the author's actions in one scope.
 */
function flatten(root: Statement): Statement[] {
  const stretches: Statement[][] = [];
  /** Returns the number of the stretch that starts `statements`. After them, stretch `next` runs. */
  const add = (statements: readonly Statement[], next: number): number => {
    let stretch: Statement[] = [];
    const start = stretches.push(stretch);
    for (const statement of statements) {
      if (typeof statement === "string") {
        stretch.push(statement);
        continue;
      }
      const rest: Statement[] = [];
      const after = stretches.push(rest);
      if ("cases" in statement) {
        const jump = (body: readonly Statement[] | undefined): string[] => [
          `_step = ${body ? add(body, after) : after}`,
        ];
        const cases = statement.cases.map(({ test, body }) => ({ test, body: jump(body) }));
        stretch.push({ cases, otherwise: jump(statement.otherwise) });
      } else {
        const check: Statement[] = [];
        const test = stretches.push(check);
        const body = add(statement.body, test);
        check.push(`_step = ${body} if ${statement.test} else ${after}`);
        stretch.push(`_step = ${statement.atLeastOnce ? body : test}`);
      }
      stretch = rest;
    }
    stretch.push(`_step = ${next}`);
    return start;
  };
  return [
    "# Nested too deeply for Python, so laid out as numbered steps.",
    `_step = ${add([root], 0)}`,
    { test: "_step", atLeastOnce: false, body: [dispatch("_step", numbered(stretches))] },
  ];
}
