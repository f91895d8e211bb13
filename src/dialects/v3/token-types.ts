/**
 * Numbers tokens as ANTLR 3.5 does. Types start at 4, after those of `tokenVocab`. Names come first, in alphabetical order
 * and with fragments among them, and then a combined grammar's unnamed literals, which get rules called `T__type`.
 */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { LinkedFile } from "../reader.js";
import { implicitRule } from "../../grammar/build.js";
import { forEachElement, type GrammarFile, type Literal, type Name, type Rule } from "../../grammar/model.js";
import type { TokenEntries } from "../../grammar/tokens-file.js";
import { IMPLICIT_TOKEN_PREFIX } from "../../grammar/vocabulary.js";

/** The types of the nodes that flatten a tree, which are the last of the reserved ones. */
const NAVIGATION = new Map([
  ["DOWN", 2],
  ["UP", 3],
]);
const LAST_RESERVED = 3;

export function numberTokens(file: GrammarFile, inherited: TokenEntries, diagnostics: Diagnostics): LinkedFile {
  const lexerRules = file.rules.filter(({ kind, helper }) => kind === "lexer" && !helper);
  const declared = new Set([...file.tokens, ...lexerRules.map((rule) => rule.name)].map(({ text }) => text));
  // The rule that ANTLR 3 adds to an imported lexer takes up a type.
  if (file.kind === "lexer" && file.imports.length > 0) declared.add("Tokens");
  const { names, literals } = symbolsInParser(file);

  const types = new Map(inherited);
  let last = inherited.reduce((max, [, type]) => Math.max(max, type), LAST_RESERVED);
  for (const name of [...new Set([...declared, ...names.keys()])].sort()) {
    if (types.has(name) || name === "EOF") continue;
    types.set(name, NAVIGATION.get(name) ?? ++last);
    if (declared.has(name) || file.kind !== "combined") continue;
    diagnostics
      .report("IMPLICIT_TOKEN_DEFINITION", names.get(name)!.span, name)
      .hint("no lexer rule makes this token; add one, or list it in `tokens {…}`");
  }
  for (const rule of lexerRules) {
    const literal = soleLiteral(rule)?.text;
    if (literal !== undefined && !types.has(literal)) types.set(literal, types.get(rule.name.text)!);
  }

  const unknown = [...literals.keys()].filter((text) => !types.has(text)).sort();
  for (const text of file.tree ? unknown : []) {
    types.set(text, ++last);
    diagnostics
      .report("IMPLICIT_TOKEN_DEFINITION", literals.get(text)!.span, text)
      .hint("the grammar that builds the tree has no such token");
  }
  const unnamed = file.kind === "combined" ? unknown : [];
  const literalRules = unnamed.map((text): Rule => {
    const name = IMPLICIT_TOKEN_PREFIX + ++last;
    types.set(name, last).set(text, last);
    return implicitRule(name, literals.get(text)!);
  });
  const aliases = file.kind === "parser" ? [] : file.rules.filter(({ alias }) => alias);
  const rules = [...aliases, ...literalRules, ...file.rules.filter(({ alias }) => !alias)];
  return { file: { ...file, rules }, entries: [...types] };
}

/** `NAME = 'text';` gives way to an equal one before it, and to a rule `NAME : 'text' {…} ;`. */
export function withoutRepeatedAliases(rules: readonly Rule[]): Rule[] {
  const keyOf = (rule: Rule): string => `${rule.name.text} ${soleLiteral(rule)?.value}`;
  const defined = new Set(rules.filter(({ alias }) => !alias).map(keyOf));
  return rules.filter((rule) => !rule.alias || (!defined.has(keyOf(rule)) && defined.add(keyOf(rule))));
}

/** The first mention of each token name and each literal in the parser's rules. */
function symbolsInParser({ rules }: GrammarFile): {
  names: Map<string, Pick<Name, "span">>;
  literals: Map<string, Literal>;
} {
  const names = new Map<string, Pick<Name, "span">>();
  const literals = new Map<string, Literal>();
  for (const rule of rules.filter(({ kind }) => kind === "parser")) {
    forEachElement(rule.body, (element) => {
      if (element.kind === "token" && !names.has(element.name)) names.set(element.name, element);
      if (element.kind === "literal" && !literals.has(element.text)) literals.set(element.text, element);
    });
  }
  return { names, literals };
}

/** The literal that names a rule's token too: all that the rule has, apart from one action. */
function soleLiteral({ body: { alternatives } }: Rule): Literal | undefined {
  const [literal, ...rest] = alternatives[0].elements;
  const isAlone = alternatives.length === 1 && rest.length <= 1 && rest.every(({ kind }) => kind === "action");
  return isAlone && literal?.kind === "literal" && !literal.label ? literal : undefined;
}
