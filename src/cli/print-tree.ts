import type { Grammar } from "../library/grammar.js";
import { ErrorNode, type ParserRuleContext, TerminalNode } from "../runtime/index.js";
import { type Colors, stdout } from "./output.js";
import { spanField, tokenFields, typeName } from "./print-tokens.js";
import { printable, toJson } from "./text.js";

/** Deeper nodes show their depth as a number, or the output would grow with the square of it. */
const MAX_INDENT = 50;

interface Visitor {
  enter(node: ParserRuleContext, depth: number, index: number): void;
  leaf(node: TerminalNode, depth: number, index: number): void;
  exit?(): void;
}

/** Goes through a tree of any depth. `index` is a node's place among its siblings. */
function traverse(root: ParserRuleContext, visitor: Visitor): void {
  const path = [root];
  const nextChild = [0];
  visitor.enter(root, 0, 0);
  while (path.length > 0) {
    const depth = path.length;
    const index = nextChild[depth - 1]++;
    const child = path[depth - 1].children[index];
    if (child === undefined) {
      visitor.exit?.();
      path.pop();
      nextChild.pop();
    } else if (child instanceof TerminalNode) {
      visitor.leaf(child, depth, index);
    } else {
      visitor.enter(child as ParserRuleContext, depth, index);
      path.push(child as ParserRuleContext);
      nextChild.push(0);
    }
  }
}

export function writeIndented(depth: number, text: string, colors: Colors): void {
  const number = depth > MAX_INDENT ? colors.dim(`[${depth}] `) : "";
  stdout.write(`${"  ".repeat(Math.min(depth, MAX_INDENT))}${number}${text}\n`);
}

/** One node a line: a rule with the label of its alternative, or a token with its text. */
export function printIndented(tree: ParserRuleContext, { ruleNames, vocabulary }: Grammar, colors: Colors): void {
  const line = (depth: number, text: string): void => writeIndented(depth, text, colors);
  traverse(tree, {
    enter({ ruleIndex, altLabel }, depth) {
      const label = altLabel ? colors.dim(` #${printable(altLabel)}`) : "";
      line(depth, colors.cyan(printable(ruleNames[ruleIndex])) + label);
    },
    leaf(node, depth) {
      const { type, text } = node.symbol;
      const name = printable(typeName(type, vocabulary));
      if (node instanceof ErrorNode) line(depth, colors.red(`error: ${name} ${toJson(text)}`));
      else if (name === `'${text}'`) line(depth, colors.green(name));
      else line(depth, name === "EOF" ? name : `${name} ${colors.green(toJson(text))}`);
    },
  });
}

/** Writes the tree as one JSON value, without a line break. */
export function printTreeJson(tree: ParserRuleContext, { ruleNames, vocabulary }: Grammar): void {
  const rules = ruleNames.map(toJson);
  traverse(tree, {
    enter({ ruleIndex, altLabel, span }, _depth, index) {
      const label = altLabel ? `"label":${toJson(altLabel)},` : "";
      stdout.write(`${index > 0 ? "," : ""}{"rule":${rules[ruleIndex]},${label}${spanField(span)},"children":[`);
    },
    leaf(node, _depth, index) {
      const error = node instanceof ErrorNode ? ',"error":true' : "";
      stdout.write(`${index > 0 ? "," : ""}{${tokenFields(node.symbol, node.span, vocabulary)}${error}}`);
    },
    exit: () => stdout.write("]}"),
  });
}
