/** Checks that rules and tokens are defined once, and that every reference finds its definition. */
import { inMergingOrder } from "../imports.js";
import type { Name } from "../model.js";
import type { Check } from "./context.js";
import { didYouMean } from "./suggest.js";

/** Constants of every generated lexer. */
export const RESERVED_NAMES: ReadonlySet<string> = new Set([
  "EOF",
  "SKIP",
  "MORE",
  "HIDDEN",
  "DEFAULT_MODE",
  "DEFAULT_TOKEN_CHANNEL",
  "MIN_CHAR_VALUE",
  "MAX_CHAR_VALUE",
]);

export const checkRuleNames: Check = (context) => {
  const { unit, diagnostics } = context;
  for (const rule of context.rules) {
    const { text, span } = rule.name;
    const first = unit.ruleByName.get(text) ?? rule;
    if (first !== rule && context.isOwn(rule)) {
      const { source, start } = first.name.span;
      diagnostics
        .report("RULE_REDEFINITION", span, text, source.position(start).line)
        .hint("rename one of them, or join them with `|`");
    }
    if (RESERVED_NAMES.has(text))
      diagnostics.report("RESERVED_RULE_NAME", span, text).hint(`rename it, say to \`${text}_\``);
  }
};

/** ANTLR says nothing when it is an imported file that has two rules of one name. */
export const lintRepeatedImportedRules: Check = ({ unit, diagnostics }) => {
  for (const file of unit.imported) {
    const kept = new Map<string, Name>();
    for (const { name } of inMergingOrder(file).filter(({ helper, alias }) => !helper && !alias)) {
      const other = kept.get(name.text)?.span;
      if (!other) kept.set(name.text, name);
      else {
        diagnostics
          .report("RULE_REPEATED_IN_IMPORT", name.span, name.text, other.source.position(other.start).line)
          .hint("rename one of them, or join them with `|`");
      }
    }
  }
};

export const checkTokenNames: Check = ({ unit, diagnostics }) => {
  for (const { text, span } of [...unit.file.tokens, ...unit.tokens]) {
    if (/^\p{Uppercase}/u.test(text)) continue;
    diagnostics.report("TOKEN_NAMES_MUST_START_UPPER", span, text).hint(`write \`${text.toUpperCase()}\``);
  }
};

export const checkRepeatedTokenNames: Check = ({ unit, tokenSource, diagnostics }) => {
  if (unit.kind !== "parser") return;
  const { names, implicit, maxTokenType } = unit.vocabulary;
  const tokens = [unit.file, ...unit.imported].flatMap((file) => file.tokens);
  const defined = new Set(tokenSource?.vocabulary.names.keys()).add("EOF");
  // New names take the highest types, in order. Any other name came from a `.tokens` file.
  let type = maxTokenType - implicit.size;
  for (const text of [...new Set(tokens.map((token) => token.text))].reverse()) {
    if (names.get(text) === type) type--;
    else defined.add(text);
  }
  for (const { text, span } of tokens) {
    if (defined.has(text))
      diagnostics.report("TOKEN_NAME_REASSIGNMENT", span, text).hint("remove it from `tokens {…}`");
    defined.add(text);
  }
};

export const checkRuleReferences: Check = (context) => {
  const { unit, diagnostics } = context;
  if (!context.complete) return;
  context.forEach(unit.kind === "lexer" ? "token" : "rule", ({ name, span }) => {
    if (name === "EOF" || unit.ruleByName.has(name)) return;
    diagnostics
      .report("UNDEFINED_RULE_REF", span, name)
      .hint(didYouMean(name, unit.ruleByName.keys()) ?? didYouMean(name, unit.vocabulary.names.keys()));
  });
};

export const checkParserRulesInLexer: Check = (context) => {
  const { unit, diagnostics } = context;
  if (unit.kind !== "lexer") return;
  context.forEach("rule", ({ name, span }, rule) => {
    diagnostics
      .report("PARSER_RULE_REF_IN_LEXER_RULE", span, name, rule.name.text)
      .hint(didYouMean(name, unit.ruleByName.keys()) ?? "a lexer rule can only use other lexer rules");
  });
};

export const checkCallArguments: Check = (context) => {
  const { diagnostics } = context;
  context.forEach("rule", (element, rule) => {
    const callee = context.callee(element);
    if (!callee || rule.helper) return;
    if (element.arguments && !callee.parameters) {
      diagnostics
        .report("RULE_HAS_NO_ARGS", element.span, element.name)
        .hint(`remove the arguments, or declare parameters: \`${element.name}[…] : …\``);
    } else if (!element.arguments && callee.parameters) {
      // Left recursion with parameters is an error of its own, which arguments would not cure.
      if (callee === rule && rule.body.alternatives.some(({ elements }) => elements[0] === element)) return;
      diagnostics
        .report("MISSING_RULE_ARGS", element.span, element.name)
        .hint(`it is declared as \`${element.name}[${callee.parameters.text}]\``);
    }
  });
};

export const checkTokenReferences: Check = (context) => {
  const { unit, diagnostics } = context;
  const { names, implicit } = unit.vocabulary;
  if (implicit.size === 0 || !context.complete) return;
  const defined = [...names.keys()].filter((name) => !implicit.has(name));
  const fragments = new Set(context.tokenSource?.rules.filter((rule) => rule.fragment).map((rule) => rule.name.text));
  const unreported = new Set(implicit);
  context.forEach("token", ({ name, span }) => {
    if (!unreported.delete(name) || unit.ruleByName.has(name)) return;
    const hint = fragments.has(name)
      ? `a fragment never becomes a token; remove \`fragment\` from ${name}`
      : didYouMean(name, defined);
    diagnostics
      .report("IMPLICIT_TOKEN_DEFINITION", span, name)
      .hint(hint ?? "no lexer rule makes this token; add one, or list it in `tokens {…}`");
  });
};

export const checkLiteralReferences: Check = (context) => {
  const { unit, diagnostics } = context;
  if (unit.kind !== "parser" || !context.complete) return;
  context.forEach("literal", ({ text, value, span }) => {
    if (value === "" || unit.vocabulary.literals.has(text)) return;
    diagnostics
      .report("IMPLICIT_STRING_DEFINITION", span, text)
      .hint(`exactly one lexer rule must have the form \`NAME : ${text} ;\``);
  });
};
