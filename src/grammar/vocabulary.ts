/** Gives tokens and channels the numbers that ANTLR gives them. */
import { Symbols } from "../runtime/symbols.js";
import { forEachElement, type Literal, type Name, type Rule, type Vocabulary } from "./model.js";
import { classifyAlternatives, isLeftRecursive } from "./operators.js";
import { isTokenName } from "../syntax/scanner.js";
import type { TokenEntries } from "./tokens-file.js";

export const IMPLICIT_TOKEN_PREFIX = "T__";
const STANDARD_CHANNELS = ["DEFAULT_TOKEN_CHANNEL", "HIDDEN"];

interface Declarations {
  readonly tokens: readonly Name[];
  readonly channels: readonly Name[];
  readonly rules: readonly Rule[];
}

/** Types go first to `inherited` entries, then to the `tokens` section, then to rules. */
export function lexerVocabulary({ tokens, channels, rules }: Declarations, inherited: TokenEntries): Vocabulary {
  const builder = new VocabularyBuilder(inherited);
  for (const { text } of tokens) if (isTokenName(text)) builder.define(text);
  for (const rule of rules) if (!rule.fragment && !yieldsOtherType(rule)) builder.define(rule.name.text);

  // A literal that two rules claim, in different modes for instance, names neither.
  const contested = [];
  for (const rule of rules) {
    const literal = aliasedLiteral(rule)?.text;
    if (literal === undefined) continue;
    if (builder.literals.has(literal)) contested.push(literal);
    else builder.literals.set(literal, builder.define(rule.name.text));
  }
  for (const literal of contested) builder.literals.delete(literal);
  return builder.finish(channels);
}

/** Types go first to `inherited` entries, then to the `tokens` section, then to names that rules mention. */
export function parserVocabulary({ tokens, rules }: Declarations, inherited: TokenEntries): Vocabulary {
  const builder = new VocabularyBuilder(inherited);
  for (const { text } of tokens) builder.define(text);
  for (const rule of rules) {
    const reordered = isLeftRecursive(rule) && classifyAlternatives(rule).map(({ alternative }) => alternative);
    forEachElement(reordered ? { ...rule.body, alternatives: reordered } : rule.body, (element) => {
      if (element.kind !== "token" || builder.names.has(element.name)) return;
      builder.implicit.add(element.name);
      builder.define(element.name);
    });
  }
  return builder.finish([]);
}

/** By channel number. */
export function channelNames({ channels }: Vocabulary): string[] {
  return [...STANDARD_CHANNELS, ...channels.keys()];
}

/**
 * The literal by which parser rules may refer to a lexer rule. ANTLR allows this for a rule that is one literal and then
 * either one action or predicate, or up to two commands, at most one of which has an argument.
 */
export function aliasedLiteral(rule: Rule): Literal | undefined {
  const { alternatives } = rule.body;
  if (rule.kind !== "lexer" || rule.fragment || rule.sections.length > 0 || alternatives.length > 1) return undefined;
  const { elements, commands } = alternatives[0];
  const { 0: literal, 1: code } = elements;
  if (literal?.kind !== "literal" || elements.length > 2 || elements.some(({ options }) => options.length > 0)) {
    return undefined;
  }
  const simple = code
    ? (code.kind === "action" || code.kind === "predicate") && commands.length === 0
    : commands.length <= 2 && commands.filter(({ argument }) => argument).length <= 1;
  return simple ? literal : undefined;
}

/** A rule whose first commands include `type(…)` or `more` needs no type of its own. */
function yieldsOtherType(rule: Rule): boolean {
  const commands = rule.body.alternatives.find((alternative) => alternative.commands.length > 0)?.commands ?? [];
  return commands.some(({ name, argument }) => name.text === (argument ? "type" : "more"));
}

class VocabularyBuilder {
  readonly names = new Map<string, number>([["EOF", Symbols.EOF]]);
  readonly literals = new Map<string, number>();
  readonly implicit = new Set<string>();
  private readonly inheritedLiterals = new Map<number, string>();
  private maxTokenType = 0;

  constructor(inherited: TokenEntries) {
    for (const { 0: key, 1: type } of inherited) {
      const types = key.startsWith("'") ? this.literals : this.names;
      if (types.has(key)) continue;
      types.set(key, type);
      if (types === this.literals) this.inheritedLiterals.set(type, key);
      this.maxTokenType = Math.max(this.maxTokenType, type);
    }
  }

  define(name: string): number {
    const type = this.names.get(name) ?? ++this.maxTokenType;
    this.names.set(name, type);
    return type;
  }

  finish(declaredChannels: readonly Name[]): Vocabulary {
    const { names, literals, implicit, maxTokenType } = this;
    const channels = new Map<string, number>();
    for (const { text } of declaredChannels) {
      if (!channels.has(text)) channels.set(text, STANDARD_CHANNELS.length + channels.size);
    }
    const literalNames = this.byType(literals);
    // Where two vocabularies give one type different literals, the later is shown.
    this.inheritedLiterals.forEach((literal, type) => literals.has(literal) && (literalNames[type] = literal));
    const symbolicNames = this.byType(names).map((name) => (name?.startsWith(IMPLICIT_TOKEN_PREFIX) ? null : name));
    return { names, literals, channels, maxTokenType, literalNames, symbolicNames, implicit };
  }

  private byType(types: ReadonlyMap<string, number>): (string | null)[] {
    const keys = new Array<string | null>(this.maxTokenType + 1).fill(null);
    types.forEach((type, key) => type !== Symbols.EOF && (keys[type] ??= key));
    return keys;
  }
}
