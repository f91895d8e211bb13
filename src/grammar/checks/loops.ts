/** Checks for loops, options and tokens that can match nothing, or everything. */
import type { Block, Element } from "../model.js";
import type { Check } from "./context.js";
import { operatorsOf } from "./recursion.js";

export const checkEmptyTokens: Check = (context) => {
  const { rules, diagnostics } = context;
  for (const { kind, fragment, name, body } of rules) {
    if (kind !== "lexer" || fragment || !context.canBeEmpty([body])) continue;
    diagnostics
      .report("EPSILON_TOKEN", name.span, name.text)
      .hint("make it match at least one character (`+` for `*`), and make it optional where it is used");
  }
};

/** ANTLR reports these at the rule's name, so the hint says which subrule is meant. */
export const checkEmptySubrules: Check = (context) => {
  const { diagnostics } = context;
  context.forEach("block", (block, rule) => {
    const { kind, name } = rule;
    if (!block.quantifier) return;
    const empty = block.alternatives.some(({ elements }) => context.canBeEmpty(elements));
    if (block.quantifier === "?") {
      if (!empty || kind === "lexer") return;
      diagnostics
        .report("EPSILON_OPTIONAL", name.span, name.text)
        .hint(`${describe(block)} can match nothing even without its \`?\``);
      return;
    }
    if (empty) {
      // ANTLR takes any such loop in a left-recursive rule for the loop over its operators.
      diagnostics
        .report(operatorsOf(rule).length > 0 ? "EPSILON_LR_FOLLOW" : "EPSILON_CLOSURE", name.span, name.text)
        .hint(`${describe(block)} would never end; make each round match something`);
    }
    if (block.alternatives.some(({ elements }) => context.canStartWithEof(elements))) {
      diagnostics
        .report("EOF_CLOSURE", name.span, name.text)
        .hint(`${describe(block)} would never end; move \`EOF\` after the loop`);
    }
  });
};

export const checkGreedyWildcards: Check = (context) => {
  // In a tree, the list of children ends the loop.
  if (context.unit.file.tree) return;
  context.forEach("block", (block) => {
    if (!block.greedy || (block.quantifier !== "*" && block.quantifier !== "+")) return;
    const isWildcard = ({ kind, label }: Element): boolean => kind === "wildcard" && !label;
    if (!block.alternatives.some(({ elements }) => elements.length === 1 && isWildcard(elements[0]))) return;
    const { source, end } = block.span;
    context.diagnostics
      .report("EXPECTED_NON_GREEDY_WILDCARD_BLOCK", source.span(end - 1, end), block.quantifier)
      .hint(`this takes as much of the input as it can; write \`${block.quantifier}?\` to stop at what follows`);
  });
};

function describe({ span: { source, start, end } }: Block): string {
  const text = source.text.slice(start, end).replace(/\s+/g, " ");
  return `${text.length <= 40 ? `\`${text}\`` : "the subrule"} on line ${source.position(start).line}`;
}
