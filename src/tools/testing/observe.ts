/** Turns what a grammar made of an input into items. */
import { SourceFile } from "../../syntax/source.js";
import type { Grammar } from "../../library/grammar.js";
import type { InputError } from "../../library/results.js";
import { CommonErrorNode } from "../../runtime/ast/errors.js";
import type { CommonTree } from "../../runtime/ast/common-tree.js";
import { CharStream } from "../../runtime/streams/char-stream.js";
import { Token } from "../../runtime/streams/token.js";
import { ErrorNode, ParserRuleContext, type ParseTree, type TerminalNode } from "../../runtime/tree/nodes.js";
import { type Item, unescape } from "./notation.js";
import { rootsOf, traverse } from "../../library/traverse.js";

/** An item with all its details. */
export interface Observed extends Item {
  /** What to write for it, if some details go without saying. */
  readonly brief?: Item;
}

/** Whatever has the names of tokens. */
type Named = Pick<Grammar, "vocabulary">;

export const ERROR_NODE = "error";
/** Spans nest, so quoting the text of all would repeat the input once for each level. */
const MAX_SPAN_TEXT = 40;

export function observeTree(tree: ParseTree, grammar: Grammar): Observed[] {
  return flatten([tree], (node) => {
    if (node instanceof ParserRuleContext) {
      return [{ name: grammar.ruleNames[node.ruleIndex], label: node.altLabel }, node.children];
    }
    const { type, text = "" } = (node as TerminalNode).symbol;
    return [node instanceof ErrorNode ? { name: ERROR_NODE, text } : symbol(type, text, grammar)];
  });
}

export function observeAst(ast: CommonTree | null, grammar: Named): Observed[] {
  return flatten(rootsOf(ast), (node) => {
    const { type, text = "", children } = node;
    const item = node instanceof CommonErrorNode ? { name: ERROR_NODE, text } : symbol(type, text, grammar);
    return [item, children.length > 0 ? children : undefined];
  });
}

/** All but the EOF that ends every input. */
export function observeTokens(tokens: readonly Token[], grammar: Grammar): Observed[] {
  const { channelNames } = grammar.createLexer(CharStream.fromString(""));
  return tokens.slice(0, -1).map(({ type, text = "", channel }) => ({
    name: nameOf(type, grammar),
    text,
    channel: channel === Token.DEFAULT_CHANNEL ? undefined : (channelNames[channel] ?? String(channel)),
  }));
}

/** The nodes of these rules, or of all if none is named, each before those inside it. */
export function observeSpans(tree: ParseTree, grammar: Grammar, input: string, rules: readonly string[]): Observed[] {
  // The line break shifts the text by one line, so that a byte order mark in it counts as a column, as for tokens.
  const source = new SourceFile({ name: "", text: `\n${input}` });
  const placeOf = (offset: number): string => {
    const { line, column } = source.position(offset + 1);
    return `${line - 1}:${column}`;
  };
  const items = flatten([tree], (node) => {
    if (!(node instanceof ParserRuleContext)) return [{}];
    const name = grammar.ruleNames[node.ruleIndex];
    if (rules.length > 0 && !rules.includes(name)) return [{}, node.children];
    const { start, end } = node.span;
    const brief = { name, place: `${placeOf(start)}-${placeOf(end)}` };
    const item = { ...brief, text: input.slice(start, end) };
    return [end - start > MAX_SPAN_TEXT ? { ...item, brief } : item, node.children];
  });
  return items.filter(({ place }) => place !== undefined).map((item) => bracketed(item, undefined));
}

/** A message has no quotes of its own, so it gets the treatment that reading it back from a file will give it. */
export function observeErrors(errors: readonly InputError[]): Observed[] {
  return errors.map(({ line, column, message }) => ({ place: `${line}:${column}`, text: unescape(message.trim()) }));
}

/** A keyword or an operator needs only its text, and EOF or an imaginary token only its name. */
function symbol(type: number, text: string, grammar: Named): Observed {
  const name = nameOf(type, grammar);
  if (grammar.vocabulary.getLiteralName(type) === `'${text}'`) return { name, text, brief: { text } };
  return type === Token.EOF || name === text ? { name, text, brief: { name } } : { name, text };
}

function nameOf(type: number, { vocabulary }: Named): string | undefined {
  const name = type === Token.EOF ? "EOF" : vocabulary.getSymbolicName(type);
  return name && /^\p{ID_Continue}+$/u.test(name) ? name : undefined;
}

/** Lists trees of any depth. A node for which `describe` gives children, even none, is put in brackets. */
function flatten<Node extends object>(
  roots: readonly Node[],
  describe: (node: Node) => [item: Observed, children?: readonly Node[]],
): Observed[] {
  const items: Observed[] = [];
  const enter = (node: Node): readonly Node[] | undefined => {
    const [item, children] = describe(node);
    items.push(children ? bracketed(item, "(") : item);
    return children;
  };
  traverse(roots, enter, () => items.push({ bracket: ")" }));
  return items;
}

function bracketed(item: Observed, bracket: Item["bracket"]): Observed {
  return { ...item, bracket, brief: item.brief && { ...item.brief, bracket } };
}
