/** The reader of ANTLR 3 grammars. `docs/guides/old-grammars.md` says what each construct comes to. */
import type { DiagnosticKind } from "../../syntax/diagnostics.js";
import type { DialectReader } from "../reader.js";
import { addTrials, backtracks } from "./backtracking.js";
import { lowerLexer } from "./lexer.js";
import { lowerEmptyRounds } from "../lowering/empty-rounds.js";
import { reportOutput } from "./options.js";
import { lowerParser } from "./parser.js";
import { readGrammar } from "./read.js";
import { lowerStrayPatterns } from "./stray-patterns.js";
import { numberTokens } from "./token-types.js";
import { ANTLR4_CONVENTIONS, type CodeConventions, type Rule } from "../../grammar/model.js";
import { checkAstSyntaxIsEnabled } from "../../grammar/checks/asts.js";
import { WAIVED_CHECKS } from "../lowering/waived-checks.js";
import { lowerAsts } from "./asts.js";
import { checkGeneration } from "./generation.js";
import { markLabels } from "./bare-labels.js";

/** ANTLR 4's complaints about what ANTLR 3 accepts, and that does no harm here. */
const ACCEPTED: readonly DiagnosticKind[] = [
  "ARG_CONFLICTS_WITH_RULE",
  "ARG_CONFLICTS_WITH_TOKEN",
  "ATTRIBUTE_IN_LEXER_ACTION",
  "CHARACTERS_COLLISION_IN_SET",
  "EPSILON_OPTIONAL",
  "LABEL_TYPE_CONFLICT",
  "RANGE_PROBABLY_CONTAINS_NOT_IMPLIED_CHARACTERS",
  "RESERVED_RULE_NAME",
  "RETVAL_CONFLICTS_WITH_RULE",
  "RETVAL_CONFLICTS_WITH_TOKEN",
];

const CONVENTIONS: CodeConventions = { ...ANTLR4_CONVENTIONS, isOld: true, ruleWideLabels: true };

export const version3: DialectReader = {
  read(file, diagnostics) {
    diagnostics.mute(file.source, ACCEPTED);
    return [readGrammar(file, diagnostics)];
  },

  link(merged, inherited, diagnostics) {
    reportOutput(merged, diagnostics);
    const { file, entries } = numberTokens(lowerStrayPatterns(merged, diagnostics), inherited, diagnostics);
    const types = new Map(entries);
    const lexerRules = lowerLexer(file, (name) => types.has(name) || name === "EOF", diagnostics);
    const parserRules = addTrials(lowerEmptyRounds(lowerParser(file, types, diagnostics), diagnostics), file, types);
    // Helper rules go last, so the author's keep their indexes.
    const isLast = ({ helper, fragment, kind }: Rule): number =>
      Number(helper === true && (fragment || kind === "parser"));
    const rules = [...parserRules.map(lowerAsts), ...lexerRules].sort((a, b) => isLast(a) - isLast(b));
    return {
      file: { ...file, rules, conventions: CONVENTIONS, ignoresCallers: backtracks(file, parserRules) },
      entries,
    };
  },

  waives: (check, { options }) =>
    WAIVED_CHECKS.has(check) ||
    // In an imported file, `-> {…}` may be a template of text.
    (check === checkAstSyntaxIsEnabled && options.get("output") === "template"),
  checkGeneration,
  markLabels,

  // The files still have the rules from before linking, which keeps a rule's `name`.
  writtenLexerRules({ file, imported, rules }) {
    const originals = new Map([file, ...imported].flatMap((part) => part.rules).map((rule) => [rule.name, rule]));
    return rules.flatMap((rule) => originals.get(rule.name) ?? []);
  },
};
