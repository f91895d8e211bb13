/**
 * The statement form: the control flow of a rule's method, as data. Its expressions are text of the target's language,
 * which the lowering has put together from what that language's `RuleSyntax` and `CodeSyntax` give it.
 *
 *     RuleModel --rules.ts--> Statement[] --the language's passes--> Statement[] --its printer--> lines
 */
import type { AlternativeModel, Step } from "../model/types.js";

/** A string is a simple statement, without a terminator. */
export type Statement =
  | string
  /** Simple statements that belong on one line, and a remark on them. */
  | { readonly kind: "line"; readonly statements: readonly string[]; readonly note?: string }
  | { readonly kind: "comment"; readonly text: string }
  /** The author's statements, with the grammar's margins. */
  | { readonly kind: "code"; readonly text: string }
  /** `try`, the language's handlers and `finally`; or a construct whose head the language has spelled. */
  | { readonly kind: "compound"; readonly clauses: readonly Clause[] }
  | If
  | Loop
  | Switch
  | Group;

export type Body = readonly Statement[];

export interface Clause {
  readonly head: string;
  readonly body: Body;
}

export interface If {
  readonly kind: "if";
  readonly cases: readonly { readonly test: string; readonly body: Body }[];
  readonly otherwise?: Body;
}

export interface Loop {
  readonly kind: "loop";
  readonly test: string;
  /** Whether the body runs once before the first test. */
  readonly atLeastOnce?: boolean;
  readonly body: Body;
}

/** Runs the case whose number `subject` has, or else `otherwise`. Numbers ascend. */
export interface Switch {
  readonly kind: "switch";
  readonly decision: number;
  readonly subject: string;
  readonly cases: readonly Case[];
  readonly otherwise?: string;
}

export interface Case {
  readonly number: number;
  /** Constants to compare the subject with, in place of `number`. */
  readonly values?: readonly string[];
  readonly alternative: AlternativeModel;
  /** The text of a comment on the case. */
  readonly title: string;
  readonly body: Body;
  /** Whether it may declare variables, which must then be kept from the other cases. */
  readonly scoped: boolean;
}

export interface Group {
  readonly kind: "group";
  readonly body: Body;
  readonly scoped?: boolean;
  /** The step that it was lowered from. A pass may move such a group, but not take it apart. */
  readonly step?: Step;
}

export function ifThen(test: string, body: Body, otherwise?: Body): If {
  return { kind: "if", cases: [{ test, body }], otherwise };
}

export function line(statements: readonly string[], note?: string): Statement {
  return { kind: "line", statements, note };
}

export function compound(head: string, body: Body, ...more: Clause[]): Statement {
  return { kind: "compound", clauses: [{ head, body }, ...more] };
}

/** A copy of `statement` in which each body that it holds directly has been through `change`. */
export function mapBodies(statement: Statement, change: (body: Body) => Body): Statement {
  const within = <Part extends { body: Body }>(part: Part): Part => ({ ...part, body: change(part.body) });
  if (typeof statement === "string") return statement;
  if ("body" in statement) return within(statement);
  if (statement.kind === "compound") return { ...statement, clauses: statement.clauses.map(within) };
  if (statement.kind === "switch") return { ...statement, cases: statement.cases.map(within) };
  if (statement.kind !== "if") return statement;
  return {
    ...statement,
    cases: statement.cases.map(within),
    otherwise: statement.otherwise && change(statement.otherwise),
  };
}
