/**
 * What a grammar makes of an input, in the form that `RunAntlr2.java` writes: the tokens, the parser's tree and the tree
 * parser's, a line each. The first stage to fail ends in `error`, since the two tools recover differently.
 */
import type { Grammar } from "../../../src/library/grammar.js";
import { Token, type CommonTree } from "../../../src/runtime/index.js";
import type { Trial } from "./run-antlr2.js";

const ANTLR2_EOF = 1;

export type Stages = Pick<Trial, "rule" | "walker" | "walkerRule">;

export function describeToken({ type, text }: { type: number; text?: string }): string {
  return type === Token.EOF ? `${ANTLR2_EOF}: ` : `${type}:${String(text).replaceAll("\n", "\\n")} `;
}

export function describeTree(tree: CommonTree | null): string {
  if (!tree) return "";
  const children = tree.children.map(describeTree).join("");
  return tree.isNil() ? children : children ? `( ${describeToken(tree)}${children}) ` : describeToken(tree);
}

export function firstDifference(expected: string, actual: string): string {
  let at = 0;
  while (at < expected.length && expected[at] === actual[at]) at++;
  const near = (text: string): string => JSON.stringify(text.slice(Math.max(0, at - 12), at + 28));
  return `ANTLR has ${near(expected)}, Brocket ${near(actual)}`;
}

export function transcriptOf(grammar: Grammar, { rule, walker, walkerRule }: Stages, input: string): string {
  const { tokens, errors } = grammar.tokenize(input);
  const end = errors.at(0)?.span.start ?? Infinity;
  const before = tokens.filter(({ type, start }) => type !== Token.EOF && start < end);
  const lexed = before.map(describeToken).join("");
  if (errors.length > 0) return `${lexed}error`;
  if (rule === undefined) return lexed;

  const parsed = grammar.parse(input, { rule, allowTrailing: true });
  if (parsed.errors.length > 0) return `${lexed}\nerror`;
  const lines = [lexed, describeTree(parsed.ast)];
  if (walker !== undefined) {
    const walked = grammar.walk(parsed.ast, { walker, rule: walkerRule, allowTrailing: true });
    lines.push(walked.errors.length > 0 ? "error" : describeTree(walked.ast));
  }
  return lines.join("\n");
}
