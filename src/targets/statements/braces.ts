/** Prints statements in a language of braces and semicolons. */
import type { Writer } from "../writer.js";
import type { Body, Clause, If, Statement, Switch } from "./form.js";

export interface BraceWriter extends Writer {
  /** Spells any text as a comment of one line. */
  comment(text: string): string;
  /** Writes the author's statements. */
  statements(code: string): void;
}

export function writeBody(out: BraceWriter, body: Body): void {
  for (const statement of body) write(out, statement);
}

function write(out: BraceWriter, statement: Statement): void {
  if (typeof statement === "string") return out.line(`${statement};`);
  switch (statement.kind) {
    case "line":
      return out.line(`${statement.statements.join("; ")};${statement.note ? ` ${out.comment(statement.note)}` : ""}`);
    case "comment":
      return out.line(out.comment(statement.text));
    case "code":
      return out.statements(statement.text);
    case "compound":
      return writeClauses(out, statement.clauses);
    case "group":
      return statement.scoped ? out.block("{", () => writeBody(out, statement.body)) : writeBody(out, statement.body);
    case "if":
      return writeIf(out, statement);
    case "switch":
      return writeSwitch(out, statement);
    case "loop": {
      const { test, atLeastOnce, body } = statement;
      if (atLeastOnce) return writeClauses(out, [{ head: "do", body }], `} while (${test});`);
      return writeClauses(out, [{ head: `while (${test})`, body }]);
    }
  }
}

function writeClauses(out: BraceWriter, clauses: readonly Clause[], close: string = "}"): void {
  clauses.forEach(({ head, body }, i) => {
    out.line(`${i === 0 ? "" : "} "}${head} {`);
    out.indented(() => writeBody(out, body));
  });
  out.line(close);
}

function writeIf(out: BraceWriter, { cases, otherwise }: If): void {
  const clauses = cases.map(({ test, body }, i) => ({ head: `${i === 0 ? "if" : "else if"} (${test})`, body }));
  if (otherwise) clauses.push({ head: "else", body: otherwise });
  const [{ head, body }] = clauses;
  if (clauses.length === 1 && body.length === 1 && typeof body[0] === "string") out.line(`${head} ${body[0]};`);
  else writeClauses(out, clauses);
}

function writeSwitch(out: BraceWriter, { subject, cases, otherwise }: Switch): void {
  out.block(`switch (${subject}) {`, () => {
    for (const { number, values = [number], title, body, scoped } of cases) {
      out.line(`${values.map((value) => `case ${value}: `).join("")}${scoped ? "{ " : ""}${out.comment(title)}`);
      out.indented(() => writeBody(out, [...body, "break"]));
      if (scoped) out.line("}");
    }
    if (otherwise) out.line(`default: ${otherwise};`);
  });
}

/** Code that a closing parenthesis can follow. */
export function asExpression(code: string): string {
  return mayEndInComment(code) ? `${code.trim()}\n` : code.trim();
}

export function mayEndInComment(code: string): boolean {
  return /\/\/.*$/.test(code.trimEnd());
}
