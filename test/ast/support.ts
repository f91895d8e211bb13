import { compileGrammar } from "../../src/library/index.js";
import { astOf, CharStream, CommonTokenStream } from "../../src/runtime/index.js";
import { build } from "../targets/support.js";

/** `start:stop` token indexes of each node, in preorder. */
export function boundariesOf(tree) {
  return [`${tree.getTokenStartIndex()}:${tree.getTokenStopIndex()}`, ...tree.children.map(boundariesOf)].join(" ");
}

/** What came of a parse, in the terms of the ANTLR 3 harness. */
function outcomeOf(parse) {
  try {
    const tree = astOf(parse());
    return { ast: tree?.toStringTree() ?? null, boundaries: tree && boundariesOf(tree) };
  } catch (error) {
    return { thrown: error.name };
  }
}

export function interpreted(source) {
  const grammar = compileGrammar(source);
  return (input: string) => {
    const parser = grammar.createParser(new CommonTokenStream(grammar.createLexer(CharStream.fromString(input))));
    parser.removeErrorListeners();
    return outcomeOf(() => parser.parse(0));
  };
}

export function generated(text: string, language: string) {
  const { open } = build(text, { language });
  return (input: string) => outcomeOf(() => open(input).parser.s());
}
