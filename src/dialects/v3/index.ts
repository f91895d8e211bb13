/** The reader of ANTLR 3 grammars. `docs/guides/antlr3.md` says what each construct comes to. */
import type { DiagnosticKind } from "../../syntax/diagnostics.js";
import type { DialectReader } from "../reader.js";
import { addTrials } from "./backtracking.js";
import { lowerLexer } from "./lexer.js";
import { lowerEmptyRounds } from "../lowering/empty-rounds.js";
import { reportOutput } from "./options.js";
import { lowerParser } from "./parser.js";
import { readGrammar } from "./read.js";
import { lowerStrayPatterns } from "./stray-patterns.js";
import { numberTokens } from "./token-types.js";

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

export const antlr3: DialectReader = {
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
    return { file: { ...file, rules: [...parserRules, ...lexerRules] }, entries };
  },
};
