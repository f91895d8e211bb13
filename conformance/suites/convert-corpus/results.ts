/** What a grammar makes of an input, in terms that an old grammar and its conversion can be compared in. */
import type { Grammar } from "../../../src/library/grammar.js";
import { ParserRuleContext, Token, type CommonTree, type ParseTree } from "../../../src/runtime/index.js";

export interface Stages {
  readonly rule?: string;
  readonly walker?: string;
  readonly walkerRule?: string;
}

export interface Result {
  readonly tokens: string;
  readonly tree?: string;
  readonly ast?: string;
  readonly walked?: string;
}

/** Types are compared by name, since ANTLR 4 numbers them otherwise. The first stage to fail gives `error`. */
export function resultOf(grammar: Grammar, { rule, walker, walkerRule }: Stages, input: string): Result {
  // With a table of functions, an old grammar's skipped code gets no second guess, as its conversion's gets none.
  const predicates = {};
  const lexed = grammar.tokenize(input, { predicates });
  if (lexed.errors.length > 0) return { tokens: "error" };
  const nameOf = (type: number): string => {
    const name = type === Token.EOF ? "EOF" : grammar.vocabulary.getSymbolicName(type);
    // A literal may have gained a name, and a reserved name an underscore.
    return name === null || /^LITERAL_\d+$/.test(name) ? "literal" : name.replace(/_$/, "");
  };
  const tokens = lexed.tokens.map(({ type, text, channel }) => `${nameOf(type)}:${text}@${channel}`).join(" ");
  if (rule === undefined) return { tokens };

  const parsed = grammar.parse(input, { rule, predicates, allowTrailing: true });
  if (parsed.errors.some(({ kind }) => kind !== "rewrite")) return { tokens, tree: "error" };
  const treeOf = (node: ParseTree): string =>
    node instanceof ParserRuleContext
      ? `(${grammar.ruleNames[node.ruleIndex].replace(/_$/, "")} ${node.children.map(treeOf).join(" ")})`
      : node.getText();
  const astOf = (node: CommonTree | null): string =>
    node ? `(${node.isNil() ? "" : `${nameOf(node.type)}:${node.text}`} ${node.children.map(astOf).join(" ")})` : "";
  const result = { tokens, tree: treeOf(parsed.tree), ast: astOf(parsed.ast) };
  if (walker === undefined) return result;
  const walked = grammar.walk(parsed.ast, { walker, rule: walkerRule, allowTrailing: true });
  return { ...result, walked: walked.errors.length > 0 ? "error" : (walked.ast?.toStringTree() ?? "") };
}
