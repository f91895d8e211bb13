/** Checks what only tree grammars have. */
import { buildsAst } from "../ast/model.js";
import { optionNamed } from "../model.js";
import { textOf } from "../../syntax/source.js";
import { canBeRoot, FILTER_RULES, isFilter } from "../tree-patterns.js";
import type { Check } from "./context.js";

export const TREE_OPTIONS = ["filter", "rewrite"];

export const checkPatterns: Check = (context) => {
  const { unit, diagnostics } = context;
  context.forEach("block", ({ pattern, span, alternatives }, rule) => {
    if (!pattern || rule.helper) return;
    const [root] = alternatives[0].elements;
    if (!unit.file.tree) {
      diagnostics
        .report("PATTERN_OUTSIDE_TREE_GRAMMAR", span.source.span(span.start, span.start + 2), rule.name.text)
        .hint("to match trees, start the file with `tree grammar`; to build one, put `->` before it");
    } else if (!canBeRoot(root)) {
      diagnostics
        .report("INVALID_PATTERN_ROOT", root.span, textOf(root.span))
        .hint("a root is a token, a literal, `.`, `~A`, or a call or a subrule that matches one node");
    }
  });
};

export const checkTreeOptions: Check = ({ unit, complete, diagnostics }) => {
  if (!unit.file.tree) return;
  const filter = optionNamed(unit.file.options, "filter");
  const rewrite = optionNamed(unit.file.options, "rewrite");
  for (const option of [filter, rewrite]) {
    if (!option?.value || ["true", "false"].includes(option.value.text)) continue;
    diagnostics
      .report("ILLEGAL_OPTION_VALUE", option.value.span, option.name.text, option.value.text)
      .hint("write `true` or `false`");
  }
  if (rewrite?.value?.text === "true" && !buildsAst(unit.options)) {
    diagnostics.report("REWRITE_WITHOUT_OUTPUT", rewrite.name.span).hint("add `output = AST;`");
  }
  if (!filter || !isFilter(unit)) return;
  if (rewrite?.value?.text === "false" && buildsAst(unit.options)) {
    diagnostics.report("FILTER_MUST_REWRITE", rewrite.name.span).hint("remove this option");
  }
  if (complete && !FILTER_RULES.some((name) => unit.ruleByName.has(name))) {
    diagnostics
      .report("FILTER_WITHOUT_RULES", filter.name.span, unit.name)
      .hint("list the patterns to look for in a rule of one of these names");
  }
};
