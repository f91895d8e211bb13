/** Checks of modes, channels, and tokens that repeat another's text. */
import { DEFAULT_MODE, type Alternative, type Rule } from "../model.js";
import type { Check } from "./context.js";
import { RESERVED_NAMES } from "./symbols.js";
import { asSet } from "../block-sets.js";

export const checkModeNames: Check = ({ unit, diagnostics }) => {
  if (unit.file.kind !== "lexer") return;
  for (const { text, span: name } of unit.modes) {
    if (text === DEFAULT_MODE) continue;
    // ANTLR points at the keyword.
    const span = { ...name, start: name.source.text.lastIndexOf("mode", name.start - 1) };
    const hint = `rename the mode, say to \`${text}_MODE\``;
    if (RESERVED_NAMES.has(text)) diagnostics.report("MODE_CONFLICTS_WITH_COMMON_CONSTANTS", span, text).hint(hint);
    if (unit.vocabulary.names.has(text)) diagnostics.report("MODE_CONFLICTS_WITH_TOKEN", span, text).hint(hint);
  }
};

/** A mode may be declared several times, and each declaration needs a token, of its own or from an import. */
export const checkModesHaveTokens: Check = (context) => {
  const { file, modes, rules } = context.unit;
  if (file.kind !== "lexer" || !context.complete) return;
  const imported = modes.filter(
    ({ text, span }) => span.source !== file.name.span.source && rules.some(({ mode }) => mode === text),
  );
  [...file.modes, ...imported].forEach(({ text, span }, index) => {
    const start = file.modes[index]?.span.start ?? 0;
    const end = file.modes[index + 1]?.span.start ?? Infinity;
    const belongs = (rule: Rule): boolean =>
      rule.mode === text && (!context.isOwn(rule) || (start < rule.span.start && rule.span.start < end));
    if (rules.some((rule) => !rule.fragment && belongs(rule))) return;
    context.diagnostics.report("MODE_WITHOUT_RULES", span, text).hint("add a token after it, or remove the mode");
  });
};

export const checkChannelNames: Check = ({ unit, diagnostics }) => {
  if (unit.file.kind !== "lexer") return;
  const modes = new Set([DEFAULT_MODE, ...unit.modes.map((mode) => mode.text)]);
  for (const { text, span } of unit.channels) {
    const hint = `rename the channel, say to \`${text}_CHANNEL\``;
    if (unit.vocabulary.names.has(text)) diagnostics.report("CHANNEL_CONFLICTS_WITH_TOKEN", span, text).hint(hint);
    if (RESERVED_NAMES.has(text)) diagnostics.report("CHANNEL_CONFLICTS_WITH_COMMON_CONSTANTS", span, text).hint(hint);
    if (modes.has(text)) diagnostics.report("CHANNEL_CONFLICTS_WITH_MODE", span, text).hint(hint);
  }
};

/** ANTLR's test, which compares only alternatives made of literals, as they are spelt. Linting finds the other cases. */
export const checkRepeatedLiterals: Check = ({ unit, rules, diagnostics }) => {
  if (unit.kind !== "lexer") return;
  const owners = new Map<string, Rule>();
  for (const rule of rules) {
    const { name, body } = rule;
    // A rule of single characters has become a set by the time ANTLR compares literals.
    if (asSet(body, true) || rule.implicit || unit.ruleByName.get(name.text) !== rule) continue;
    for (const text of body.alternatives.map(literalText)) {
      if (!text) continue;
      // A fragment competes with nothing but itself.
      const key = `${rule.fragment ? `fragment ${name.text}` : rule.mode}:${text}`;
      const owner = owners.get(key);
      if (owner) {
        diagnostics
          .report("TOKEN_UNREACHABLE", name.span, name.text, text, owner.name.text)
          .hint(owner === rule ? `remove the second '${text}'` : `the earlier rule wins; keep '${text}' in only one`);
      } else owners.set(key, rule);
    }
  }
};

/** ANTLR passes over an alternative with several commands. */
function literalText({ elements, commands }: Alternative): string | undefined {
  if (commands.length > 1 || !elements.every((element) => element.kind === "literal")) return undefined;
  return elements.map((literal) => literal.text.slice(1, -1)).join("");
}
