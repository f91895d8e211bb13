/** Makes a unit of a grammar whose imports have been merged, or of one half of it. */
import { ANTLR4_CONVENTIONS, forEachElement, type GrammarFile, type Literal, type Rule, type Unit } from "./model.js";
import { implicitRule, NONE } from "./build.js";
import type { TokenEntries } from "./tokens-file.js";
import { aliasedLiteral, IMPLICIT_TOKEN_PREFIX, lexerVocabulary, parserVocabulary } from "./vocabulary.js";

/** @param isNumbered Whether a lexer's tokens are all among `inherited`. */
export function makeUnit(
  origin: Pick<Unit, "file" | "imported" | "options">,
  part: GrammarFile,
  inherited: TokenEntries,
  isNumbered: boolean,
): Unit {
  const { name, tokens, channels, actions, modes, rules, conventions = ANTLR4_CONVENTIONS, ignoresCallers } = part;
  const kind = part.kind === "lexer" ? "lexer" : "parser";
  const ruleByName = new Map<string, Rule>();
  for (const rule of rules) if (!ruleByName.has(rule.name.text)) ruleByName.set(rule.name.text, rule);
  const number = kind === "parser" ? parserVocabulary : lexerVocabulary;
  const unnumbered = kind === "lexer" && isNumbered ? { channels, tokens: NONE, rules: NONE } : part;
  const vocabulary = part.linkage?.vocabulary ?? number(unnumbered, inherited);
  const declarations = { tokens, channels, actions, modes, rules, ruleByName };
  return { kind, name: name.text, ...origin, ...declarations, vocabulary, conventions, ignoresCallers };
}

/**
 * The lexer and parser grammars that a combined grammar stands for.
 * @param isNumbered Whether its literals have their rules already.
 */
export function split(grammar: GrammarFile, isNumbered: boolean): { lexer: GrammarFile; parser: GrammarFile } {
  const { name, rules, actions } = grammar;
  const lexerRules = rules.filter((rule) => rule.kind === "lexer");
  const parserRules = rules.filter((rule) => rule.kind === "parser");

  const named = new Set(lexerRules.map((rule) => aliasedLiteral(rule)?.text));
  const literalRules: Rule[] = [];
  const define = (literal: Literal): void => {
    if (named.has(literal.text)) return;
    named.add(literal.text);
    literalRules.push(implicitRule(IMPLICIT_TOKEN_PREFIX + literalRules.length, literal));
  };
  for (const rule of isNumbered ? [] : parserRules) {
    forEachElement(rule.body, (element) => {
      if (element.kind === "literal") define(element);
      else if (element.kind === "range") [element.from, element.to].forEach(define);
    });
  }
  return {
    lexer: {
      ...grammar,
      kind: "lexer",
      name: { ...name, text: `${name.text}Lexer` },
      tokens: NONE,
      actions: actions.filter(({ scope }) => scope?.text !== "parser"),
      rules: [...literalRules, ...lexerRules],
    },
    parser: {
      ...grammar,
      kind: "parser",
      name: { ...name, text: `${name.text}Parser` },
      actions: actions.filter(({ scope }) => scope?.text !== "lexer"),
      rules: parserRules,
    },
  };
}
