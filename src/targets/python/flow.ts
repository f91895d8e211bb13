/**
 * Prints statements within Python's limits: no `switch` or `do`, 20 nested loops and `try` statements in a function, 100
 * levels of indentation, and a compiler that recurses once for each `elif`. Here any string is one logical line.
 */
import { ifThen, type Body, type Case, type If, type Loop, type Statement } from "../statements/form.js";
import type { Writer } from "../writer.js";
import { linesOf, snippetOf } from "./snippet.js";
import { comment } from "./syntax.js";

/** These leave room for the method, its `try`, and whatever the author's actions nest. */
const MOST_LOOPS = 10;
const MOST_LEVELS = 50;

/** The most cases that are tested one after another. */
export const LONGEST_CHAIN = 6;

/** Runs the body whose number is in `variable`, if there is one. Numbers ascend, and many are searched by halves. */
export function dispatch(variable: string, cases: readonly { number: number; body: Body }[]): If {
  if (cases.length <= LONGEST_CHAIN) {
    return { kind: "if", cases: cases.map(({ number, body }) => ({ test: `${variable} == ${number}`, body })) };
  }
  const half = cases.length >> 1;
  const [low, high] = [cases.slice(0, half), cases.slice(half)];
  return ifThen(`${variable} < ${high[0].number}`, [dispatch(variable, low)], [dispatch(variable, high)]);
}

export function titled({ title, body }: Case): Body {
  return [comment(title), ...body];
}

/** The kinds of statement that Python has. */
type Simple = Extract<Statement, string | { kind: "if" | "loop" | "compound" }>;

function simplify(body: Body, into: Simple[] = []): Simple[] {
  for (const statement of body) {
    if (typeof statement === "string") into.push(statement);
    else if (statement.kind === "group") simplify(statement.body, into);
    else if (statement.kind === "line") into.push(...statement.statements);
    else if (statement.kind === "comment") into.push(comment(statement.text));
    else if (statement.kind === "code") for (const line of linesOf(snippetOf(statement.text))) into.push(line);
    else if (statement.kind !== "switch") into.push(statement);
    else {
      const { subject, cases, otherwise } = statement;
      const bodies = cases.map((each) => ({ number: each.number, body: titled(each) }));
      if (otherwise) bodies.unshift({ number: 0, body: [otherwise] });
      into.push(`_alt = ${subject}`, dispatch("_alt", bodies));
    }
  }
  return into;
}

/** Writes a compound statement. `header` is without its colon. */
export function writeSuite(out: Writer, header: string, body: Body, levels = 0, loops = 0): void {
  const statements = simplify(body);
  if (statements.every((each) => typeof each === "string" && /^\s*(?:#|$)/.test(each))) statements.push("pass");
  out.line(`${header}:`);
  out.indented(() => writeStatements(out, statements, levels + 1, loops));
}

export function writeStatements(out: Writer, body: Body, levels = 0, loops = 0): void {
  for (const statement of simplify(body)) {
    if (typeof statement === "string") out.line(statement);
    else if (statement.kind === "compound") {
      for (const clause of statement.clauses) writeSuite(out, clause.head, clause.body, levels, loops);
    } else if (levels >= MOST_LEVELS || (loops >= MOST_LOOPS && statement.kind === "loop")) {
      writeStatements(out, flatten(statement));
    } else if (statement.kind === "if") {
      statement.cases.forEach(({ test, body }, i) => {
        writeSuite(out, `${i === 0 ? "if" : "elif"} ${test}`, body, levels, loops);
      });
      if (statement.otherwise) writeSuite(out, "else", statement.otherwise, levels, loops);
    } else if (statement.atLeastOnce) {
      const body = [...statement.body, ifThen(`not (${statement.test})`, ["break"])];
      writeSuite(out, "while True", body, levels, loops + 1);
    } else writeSuite(out, `while ${statement.test}`, statement.body, levels, loops + 1);
  }
}

/**
 * Turns any depth of nesting into one loop over numbered stretches of straight code, each of which ends by naming the
 * next. Unlike helper functions, this keeps the variables of the author's actions in one scope.
 */
function flatten(root: If | Loop): Body {
  const stretches: Statement[][] = [];
  /** Returns the number of the stretch that starts `statements`. After them, stretch `next` runs. */
  const add = (statements: Body, next: number): number => {
    let stretch: Statement[] = [];
    const start = stretches.push(stretch);
    for (const statement of simplify(statements)) {
      if (typeof statement === "string" || statement.kind === "compound") {
        stretch.push(statement);
        continue;
      }
      const rest: Statement[] = [];
      const after = stretches.push(rest);
      if (statement.kind === "if") {
        const jump = (body: Body | undefined): Body => [`_step = ${body ? add(body, after) : after}`];
        const cases = statement.cases.map(({ test, body }) => ({ test, body: jump(body) }));
        stretch.push({ kind: "if", cases, otherwise: jump(statement.otherwise) });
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
  const first = add([root], 0);
  const cases = stretches.map((body, i) => ({ number: i + 1, body }));
  return [
    "# Nested too deeply for Python, so laid out as numbered steps.",
    `_step = ${first}`,
    { kind: "loop", test: "_step", body: [dispatch("_step", cases)] },
  ];
}
