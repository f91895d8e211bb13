/** What ANTLR 3 means by a grammar, where ANTLR 4 would mean something else by the same model. */
import { checkAstSyntaxIsEnabled } from "../../grammar/checks/asts.js";
import { ANTLR4_CONVENTIONS, type CodeConventions, type Rule } from "../../grammar/model.js";
import { WAIVED_CHECKS } from "../lowering/waived-checks.js";
import type { DialectReader } from "../reader.js";
import { lowerAsts } from "./asts.js";
import { backtracks } from "./backtracking.js";
import { markLabels } from "./bare-labels.js";
import { checkGeneration } from "./generation.js";
import { antlr3 } from "./index.js";

const CONVENTIONS: CodeConventions = { ...ANTLR4_CONVENTIONS, isOld: true, ruleWideLabels: true };

export const version3: DialectReader = {
  read: antlr3.read,

  link(merged, inherited, diagnostics) {
    const { file, entries } = antlr3.link!(merged, inherited, diagnostics);
    const isParsers = ({ kind }: Rule): boolean => kind === "parser";
    // Helper rules go last, so the author's keep their indexes.
    const isLast = (rule: Rule): number => Number(rule.helper === true && (rule.fragment || isParsers(rule)));
    const rules = file.rules.map((rule) => (isParsers(rule) ? lowerAsts(rule) : rule));
    rules.sort((a, b) => isLast(a) - isLast(b));
    const ignoresCallers = backtracks(file, rules.filter(isParsers));
    return { file: { ...file, rules, conventions: CONVENTIONS, ignoresCallers }, entries };
  },

  waives: (check, { options }) =>
    WAIVED_CHECKS.has(check) ||
    // In an imported file, `-> {…}` may be a template of text.
    (check === checkAstSyntaxIsEnabled && options.get("output") === "template"),
  checkGeneration,
  markLabels,
};
