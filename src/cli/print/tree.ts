import type { Grammar } from "../../library/grammar.js";
import { ErrorNode, ParserRuleContext, type ParseTree, type TerminalNode } from "../../runtime/index.js";
import { type Colors, stdout } from "../output.js";
import { spanField, tokenFields, typeName } from "./tokens.js";
import { printable, toJson } from "../text.js";
import { traverse } from "../../library/traverse.js";

/** Deeper nodes show their depth as a number, or the output would grow with the square of it. */
const MAX_INDENT = 50;

export function writeIndented(depth: number, text: string, colors: Colors): void {
  const number = depth > MAX_INDENT ? colors.dim(`[${depth}] `) : "";
  stdout.write(`${"  ".repeat(Math.min(depth, MAX_INDENT))}${number}${text}\n`);
}

/** One node a line: a rule with the label of its alternative, or a token with its text. */
export function printIndented(tree: ParserRuleContext, { ruleNames, vocabulary }: Grammar, colors: Colors): void {
  const line = (depth: number, text: string): void => writeIndented(depth, text, colors);
  traverse<ParseTree>([tree], (node, depth) => {
    if (node instanceof ParserRuleContext) {
      const label = node.altLabel ? colors.dim(` #${printable(node.altLabel)}`) : "";
      line(depth, colors.cyan(printable(ruleNames[node.ruleIndex])) + label);
      return node.children;
    }
    const { type, text } = (node as TerminalNode).symbol;
    const name = printable(typeName(type, vocabulary));
    if (node instanceof ErrorNode) line(depth, colors.red(`error: ${name} ${toJson(text)}`));
    else if (name === `'${text}'`) line(depth, colors.green(name));
    else line(depth, name === "EOF" ? name : `${name} ${colors.green(toJson(text))}`);
  });
}

/** Writes the tree as one JSON value, without a line break. */
export function printTreeJson(tree: ParserRuleContext, { ruleNames, vocabulary }: Grammar): void {
  const rules = ruleNames.map(toJson);
  const enter = (node: ParseTree, _depth: number, index: number): readonly ParseTree[] | undefined => {
    const start = index > 0 ? ",{" : "{";
    if (node instanceof ParserRuleContext) {
      const label = node.altLabel ? `"label":${toJson(node.altLabel)},` : "";
      stdout.write(`${start}"rule":${rules[node.ruleIndex]},${label}${spanField(node.span)},"children":[`);
      return node.children;
    }
    const { symbol, span } = node as TerminalNode;
    stdout.write(
      `${start}${tokenFields(symbol, span, vocabulary)}${node instanceof ErrorNode ? ',"error":true' : ""}}`,
    );
  };
  traverse<ParseTree>([tree], enter, () => stdout.write("]}"));
}
