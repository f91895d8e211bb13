/** Lowers a lexer class: patterns, then guards, then keywords, then the rules of the model. */
import { Symbols } from "../../runtime/symbols.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import {
  DEFAULT_MODE,
  optionNamed,
  type Alternative,
  type Name,
  type Rule,
  type Vocabulary,
} from "../../grammar/model.js";
import { alternativeOf, NONE, ruleOf } from "../../grammar/build.js";
import { IMPLICIT_TOKEN_PREFIX } from "../../grammar/vocabulary.js";
import { guardDecisions } from "./decisions.js";
import { matchEndOfInput, reads } from "./end-of-input.js";
import type { Grammar } from "./inheritance.js";
import { planKeywords, type Keywords } from "./keywords.js";
import { action, NO_EFFECTS, PatternLowering } from "./lower-patterns.js";
import { lookaheadDepth } from "./options.js";
import {
  changesText,
  forEachPattern,
  reaches,
  type Pattern,
  type PatternRule,
  type PatternRules,
  type Sequence,
} from "./patterns.js";
import { readPatterns } from "./read-patterns.js";
import type { TokenTypes } from "./token-types.js";
import { commandOf } from "../lowering/built-ins.js";

const FILTER_MODE = "FILTER_MODE";

export interface LoweredLexer {
  readonly rules: Rule[];
  readonly modes: Name[];
  readonly vocabulary: Vocabulary;
}

export function lowerLexer(grammar: Grammar, types: TokenTypes, diagnostics: Diagnostics): LoweredLexer {
  const written = matchEndOfInput(readPatterns(grammar, types, diagnostics), diagnostics);
  const patterns = guardDecisions(written, lookaheadDepth(grammar));
  return new LexerLowering(grammar, types, patterns, diagnostics).run();
}

class LexerLowering {
  private readonly keywords: Keywords;
  private readonly lowering: PatternLowering;
  /** The types of the rules that are not named after a token. */
  private readonly aliases = new Map<string, number>();
  private readonly called = new Set<string>();

  constructor(
    private readonly grammar: Grammar,
    private readonly types: TokenTypes,
    private readonly patterns: PatternRules,
    private readonly diagnostics: Diagnostics,
  ) {
    this.keywords = planKeywords(grammar, types, patterns);
    this.lowering = new PatternLowering(patterns, grammar.name.text, types, diagnostics);
    for (const { body } of patterns.values()) {
      forEachPattern([body], (pattern) => pattern.kind === "call" && this.called.add(pattern.name));
    }
  }

  run(): LoweredLexer {
    const keywords = this.keywordRules();
    const written = [...this.patterns.values()].flatMap((rule) => this.rulesFor(rule));
    const filter = this.filterRules();
    return {
      rules: [...keywords, ...written, ...filter, ...this.lowering.helpers.values()],
      modes: filter.some(({ mode }) => mode === FILTER_MODE) ? [{ text: FILTER_MODE, span: filter[0].span }] : [],
      vocabulary: this.types.toVocabulary(this.aliases),
    };
  }

  private keywordRules(): Rule[] {
    return this.keywords.rules.map(({ token: { name, type }, spelling }) => {
      const { span } = this.grammar.name;
      const isFree = name !== undefined && /^[A-Z]/.test(name) && !this.patterns.has(name);
      const characters = spelling.map((set) => ({ kind: "characters", span, set }) as const);
      const elements = this.lowering.sequence(characters, NO_EFFECTS, true);
      const rule = ruleOf({ text: isFree ? name : this.alias(type), span }, [alternativeOf(span, elements)]);
      return { ...rule, implicit: true };
    });
  }

  /** A rule that is both a token with a guard, and called, is two rules: the guard is not for its callers. */
  private rulesFor(pattern: PatternRule): Rule[] {
    const { name, span, doc } = pattern.source;
    const fragment = (): Rule => ({
      ...ruleOf(name, this.lowering.alternatives(pattern.body, NO_EFFECTS), span),
      doc,
      fragment: true,
    });
    if (!pattern.isToken) return [fragment()];
    const { type } = this.types.byName.get(name.text)!;
    const alternatives = this.tokenAlternatives(pattern, type);
    if (!pattern.guard || !this.called.has(name.text)) return [{ ...ruleOf(name, alternatives, span), doc }];
    return [{ ...ruleOf({ ...name, text: this.alias(type) }, alternatives, span), helper: true }, fragment()];
  }

  private tokenAlternatives(rule: PatternRule, ownType: number): Alternative[] {
    const { body, guard, source } = rule;
    const { span } = source.name;
    const outcomes = typesAfter([body], new Set([ownType]));
    const hasActions = reaches([body], this.patterns, ({ kind }) => kind === "action");
    // A type that is the same on every path is set once, so that a loop does not repeat the command.
    const fixed = outcomes.size === 1 && !hasActions ? [...outcomes][0] : undefined;
    const text = fixed !== Symbols.SKIP && reaches([body], this.patterns, changesText);
    const looksUp = fixed !== Symbols.SKIP && this.keywords.lookingUp.has(rule);
    const scope = {
      types: fixed === undefined,
      text,
      end: fixed !== Symbols.SKIP,
      actions: true,
      calls: [source.name.text],
    };
    const setsType = fixed !== undefined && fixed !== ownType ? [this.lowering.typeCommand(span, fixed)] : [];
    if (!guard && !text && !looksUp && setsType.length === 0) return this.lowering.alternatives(body, scope);

    const patterns = body.alternatives.length === 1 ? body.alternatives[0] : [body];
    const checks = guard ? [{ kind: "check", span, condition: guard } as const] : [];
    const elements = this.lowering.sequence([...checks, ...patterns], scope, true);
    if (text) elements.push(action(span, "finishText"));
    if (!looksUp) return [{ ...alternativeOf(body.span, elements), commands: setsType.map(({ command }) => command!) }];
    const { table, ignoresCase } = this.keywords;
    return [alternativeOf(body.span, [...elements, ...setsType, action(span, "testLiterals", table, ignoresCase)])];
  }

  /**
   * What no token matches is skipped: a character, or a match of the filter's rule. That rule must not compete with the
   * tokens for length, so it has a mode, which a rule enters that matches nothing and therefore loses to every other.
   */
  private filterRules(): Rule[] {
    const filter = optionNamed(this.grammar.options, "filter")?.value;
    if (!filter || filter.text === "false") return [];
    const { span } = filter;
    const skipping = (role: string, elements: Alternative["elements"], mode: string, next?: string): Rule => {
      const commands = [commandOf(span, "skip"), ...(next === undefined ? [] : [commandOf(span, "mode", next)])];
      const name = { text: `${IMPLICIT_TOKEN_PREFIX}${role}`, span };
      this.aliases.set(name.text, Symbols.INVALID);
      return { ...ruleOf(name, [{ ...alternativeOf(span, elements), commands }]), mode, helper: true, implicit: true };
    };
    const anything = [{ kind: "wildcard", span, options: NONE } as const];
    if (filter.text === "true") {
      const canFail = (one: Pattern): boolean =>
        one.kind === "choice" && one.alternatives.some((way) => way.slice(1).some(reads));
      if ([...this.patterns.values()].some(({ isToken, body }) => isToken && reaches([body], this.patterns, canFail))) {
        this.diagnostics
          .report("ANTLR2_DIFFERS", span, "its filter passes over the tokens that begin within a false start")
          .hint("to have it find them too, name a rule as the filter");
      }
      return [skipping("filter", anything, DEFAULT_MODE)];
    }

    const body = this.patterns.get(filter.text)?.body;
    if (!body) {
      this.diagnostics.report("UNDEFINED_RULE_REF", span, filter.text).hint("filter is true, false or a lexer rule");
      return [];
    }
    const elements = this.lowering.sequence([body], { ...NO_EFFECTS, actions: true, calls: [filter.text] }, true);
    return [
      skipping("noToken", [], DEFAULT_MODE, FILTER_MODE),
      skipping("filter", elements, FILTER_MODE, DEFAULT_MODE),
    ];
  }

  private alias(type: number): string {
    let name = IMPLICIT_TOKEN_PREFIX + type;
    while (this.aliases.has(name) || this.patterns.has(name)) name += "_";
    this.aliases.set(name, type);
    return name;
  }
}

/** The types that a rule can have after a sequence. A rule that it calls sets only its own. */
function typesAfter(sequence: Sequence, before: ReadonlySet<number>): ReadonlySet<number> {
  return sequence.reduce((types, pattern) => {
    if (pattern.kind === "type") return new Set([pattern.type]);
    if (pattern.kind !== "choice") return types;
    const after = pattern.alternatives.flatMap((alternative) => [...typesAfter(alternative, types)]);
    return new Set(pattern.quantifier === "?" || pattern.quantifier === "*" ? [...types, ...after] : after);
  }, before);
}
