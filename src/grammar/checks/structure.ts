/** Checks that each section, rule and action stands where its kind of grammar allows it. */
import type { Block } from "../model.js";
import type { Check } from "./context.js";

export const MAX_CHOICE_NESTING = 350;

export const checkHasRules: Check = ({ unit, complete, diagnostics }) => {
  const { kind, name } = unit.file;
  if (unit.rules.length > 0 || !complete || (kind === "combined" && unit.kind === "lexer")) return;
  const onlyTokens = kind === "combined" && unit.file.rules.length > 0;
  diagnostics
    .report("NO_RULES", name.span, name.text)
    .hint(onlyTokens ? `for tokens alone, write \`lexer grammar ${name.text};\`` : undefined);
};

export const checkRuleKinds: Check = ({ unit, diagnostics }) => {
  for (const { kind, name } of unit.rules) {
    if (kind === unit.kind) continue;
    diagnostics
      .report(kind === "lexer" ? "LEXER_RULES_NOT_ALLOWED" : "PARSER_RULES_NOT_ALLOWED", name.span, name.text)
      .hint(`its first letter makes this a ${kind} rule; rename it, or move it to a ${kind} grammar`);
  }
};

export const checkSections: Check = ({ unit, diagnostics }) => {
  const seen = new Set<string>();
  for (const { kind, span } of unit.file.sections) {
    if (seen.has(kind) && kind !== "channels") {
      diagnostics.report("REPEATED_PREQUEL", span).hint(`move its contents into the first \`${kind}\``);
    }
    seen.add(kind);
  }
};

export const checkLexerOnlyFeatures: Check = ({ unit, diagnostics }) => {
  if (unit.file.kind === "lexer") return;
  const combined = unit.file.kind === "combined";
  const hint = combined ? "split the grammar into a `lexer grammar` and a `parser grammar`" : "move it to the lexer";
  for (const mode of unit.modes) diagnostics.report("MODE_NOT_IN_LEXER", mode.span).hint(hint);
  for (const file of [unit.file, ...unit.imported]) {
    for (const { kind, span } of file.sections) {
      if (kind !== "channels") continue;
      diagnostics
        .report(combined ? "CHANNELS_BLOCK_IN_COMBINED_GRAMMAR" : "CHANNELS_BLOCK_IN_PARSER_GRAMMAR", span)
        .hint(hint);
    }
  }
};

/** In a combined grammar an action without a scope goes to both recognizers, so it can clash in either. */
export const checkNamedActions: Check = ({ unit, diagnostics }) => {
  if (unit.rules.length === 0) return;
  for (const file of [unit.file, ...unit.imported]) {
    const seen = new Set<string>();
    for (const { scope, name } of file.actions) {
      const key = `${scope?.text ?? unit.kind}::${name.text}`;
      if (seen.has(key)) {
        diagnostics
          .report("ACTION_REDEFINITION", (scope ?? name).span, name.text)
          .hint(`merge the two, or give each its own scope: \`@lexer::${name.text}\`, \`@parser::${name.text}\``);
      }
      seen.add(key);
    }
  }
};

/** The targets need much more stack for a subrule that offers a choice than the compiler does. */
export const checkChoiceNesting: Check = (context) => {
  const { unit, rules, diagnostics } = context;
  const visit = (block: Block, depth: number): void => {
    if (depth > MAX_CHOICE_NESTING) {
      diagnostics.report("NESTING_TOO_DEEP", block.span, MAX_CHOICE_NESTING).hint("move the inner part into a rule");
      return;
    }
    for (const { elements } of block.alternatives) {
      for (const inner of elements) {
        if (inner.kind === "block") visit(inner, depth + Number(!!inner.quantifier || inner.alternatives.length > 1));
      }
    }
  };
  if (unit.kind !== "parser") return;
  for (const rule of rules) if (context.elementsOf(rule).length > MAX_CHOICE_NESTING) visit(rule.body, 0);
};

export const checkRangesInParser: Check = (context) => {
  if (context.unit.kind !== "parser") return;
  // ANTLR lets a range pass after `~`, where it excludes nothing.
  const negated = new Set<unknown>();
  context.forEach("set", ({ members }) => members.forEach((member) => negated.add(member)));
  context.forEach("range", (element) => {
    if (negated.has(element)) return;
    context.diagnostics
      .report("TOKEN_RANGE_IN_PARSER", element.span, element.from.text, element.to.text)
      .hint("put the range in a lexer rule, and use that token here");
  });
};
