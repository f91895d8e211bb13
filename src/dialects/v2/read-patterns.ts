/** Turns the rules of a lexer class into patterns. */
import { IntervalSet } from "../../runtime/interval-set.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { optionNamed, type Code } from "../../grammar/model.js";
import { textOf, type Span } from "../../syntax/source.js";
import {
  ANY_CHARACTER,
  codePointsOf,
  END_OF_INPUT,
  ignoringCase,
  pairsOf,
  setOf,
  vocabularyOf,
  withPairs,
} from "./characters.js";
import type { Grammar } from "./inheritance.js";
import { readCondition, readLexerAction } from "./lexer-idioms.js";
import { flag, isPython } from "./options.js";
import { choiceOf, type Choice, type Pattern, type PatternRule, type PatternRules } from "./patterns.js";
import { takenAlternatives } from "./predicates.js";
import { wordsOf } from "./statements.js";
import { descendants, type Alternative, type Element, type Rule, type Subrule } from "./syntax.js";
import type { TokenTypes } from "./token-types.js";

export function readPatterns(grammar: Grammar, types: TokenTypes, diagnostics: Diagnostics): PatternRules {
  const reader = new PatternReader(grammar, types, diagnostics);
  const rules = new Map<string, PatternRule>();
  for (const source of grammar.rules) {
    const { text, span } = source.name;
    const earlier = rules.get(text)?.source.name.span;
    if (earlier) diagnostics.report("RULE_REDEFINITION", span, text, earlier.source.position(earlier.start).line);
    else rules.set(text, { source, isToken: source.access === "public", body: reader.rule(source) });
  }
  return rules;
}

/** The input has one character where ANTLR 2 reads a high surrogate and then a low one. */
function joinSurrogates(sequence: readonly Pattern[]): Pattern[] {
  const joined: Pattern[] = [];
  for (const pattern of sequence) {
    const last = joined.at(-1);
    const set = last && pairsOf(unitsOf(last), unitsOf(pattern));
    if (set) joined[joined.length - 1] = { kind: "characters", span: { ...last.span, end: pattern.span.end }, set };
    else joined.push(pattern);
  }
  return joined;
}

/** Empty for a pattern that is not one character, with or without brackets. */
function unitsOf(pattern: Pattern): IntervalSet {
  const inner = pattern.kind === "choice" && !pattern.quantifier ? pattern.alternatives : [[pattern]];
  const only = inner.length === 1 && inner[0].length === 1 ? inner[0][0] : undefined;
  return only?.kind === "characters" ? only.set : new IntervalSet();
}

class PatternReader {
  private readonly vocabulary: IntervalSet;
  private readonly isCaseSensitive: boolean;
  private readonly folded = new Map<string, IntervalSet>();
  /** The rule that the option `ignore` lets follow each literal and call of the current rule, but for its last. */
  private ignored: Pattern | undefined;
  private lastElements: (Element | undefined)[] = [];
  /** The words in the current rule's actions. */
  private mentioned = new Set<string>();

  constructor(
    private readonly grammar: Grammar,
    private readonly types: TokenTypes,
    private readonly diagnostics: Diagnostics,
  ) {
    this.vocabulary = vocabularyOf(grammar);
    this.isCaseSensitive = flag(grammar.options, "caseSensitive", true);
  }

  rule({ body, silent }: Rule): Choice {
    const ignore = optionNamed(body.options, "ignore")?.value;
    this.ignored = ignore && this.call(ignore.text, ignore.span);
    this.lastElements = body.alternatives.map(({ elements }) => elements.at(-1));
    const words = descendants(body).flatMap((element) => (element.kind === "action" ? wordsOf(element.code.text) : []));
    this.mentioned = new Set(words.map(({ text }) => text));
    const choice = this.choice(body, silent);
    const init = this.init(body.init);
    return init.length > 0 ? choiceOf(body.span, [[...init, choice]]) : choice;
  }

  private choice(subrule: Subrule, silent: boolean): Choice {
    const { span, quantifier, options } = subrule;
    const alternatives = takenAlternatives(subrule);
    const isDecision = alternatives.length > 1 || (quantifier !== undefined && quantifier !== "=>");
    return {
      kind: "choice",
      span,
      alternatives: alternatives.map((alternative) => joinSurrogates(this.sequence(alternative, silent, isDecision))),
      quantifier: quantifier === "=>" ? undefined : quantifier,
      greedy: quantifier === "?" || flag(options, "greedy", true),
    };
  }

  private sequence({ elements, silent }: Alternative, isInSilence: boolean, isDecision: boolean): Pattern[] {
    return elements.flatMap((element): Pattern[] => {
      const { span } = element;
      if (element.kind === "action") return readLexerAction(element.code, this.types, isPython(this.grammar));
      if (element.kind === "predicate") {
        const condition = readCondition(element.code, (set) => this.seen(set));
        return [condition ? { kind: "check", span, condition } : { kind: "predicate", span, code: element.code }];
      }
      if (element.kind === "subrule") {
        const pattern = this.choice(element, isInSilence || silent);
        if (element.quantifier !== "=>") return [...this.init(element.init), pattern];
        return isDecision ? [{ kind: "check", span, condition: { kind: "ahead", pattern } }] : [];
      }
      const drop = (body: Pattern[], isDropped: boolean): Pattern[] =>
        isDropped || isInSilence || silent ? [{ kind: "dropped", span, body }] : body;
      const atom = this.labelled(element, drop(this.atom(element), element.suffix === "!"));
      const { ignored } = this;
      if (!ignored || this.lastElements.includes(element)) return atom;
      return [...atom, choiceOf(span, [drop([ignored], false)], "?")];
    });
  }

  private labelled(element: Element, body: Pattern[]): Pattern[] {
    const { span, label } = element;
    if (!label || !this.mentioned.has(label.text)) return body;
    const type = element.kind === "reference" ? this.types.byName.get(element.name)?.type : undefined;
    const edge = { kind: "label", span, name: label.text, type } as const;
    return [{ ...edge, isEnd: false }, ...body, { ...edge, isEnd: true }];
  }

  private init(code: Code | undefined): Pattern[] {
    return code ? readLexerAction(code, this.types, isPython(this.grammar)) : [];
  }

  private atom(element: Element): Pattern[] {
    const { span } = element;
    const characters = (set: IntervalSet): Pattern => ({ kind: "characters", span, set });
    switch (element.kind) {
      case "reference":
        return [this.call(element.name, span)];
      case "character":
      case "string":
        return codePointsOf(element.value).map((codePoint) => ({
          kind: "characters",
          span,
          set: this.seen(IntervalSet.of(codePoint)),
          // The lexer makes the token EOF by itself.
          orEnd: codePoint === END_OF_INPUT ? !this.mentioned.has("EOF_TYPE") : undefined,
        }));
      case "wildcard":
        return [{ kind: "characters", span, set: this.seen(this.vocabulary), unchecked: ANY_CHARACTER }];
      case "not": {
        const excluded = this.members(element.operand);
        const set = this.seen(this.vocabulary.subtract(excluded));
        if (element.operand.kind !== "character") return [characters(set)];
        return [{ kind: "characters", span, set, unchecked: this.seen(ANY_CHARACTER.subtract(excluded)) }];
      }
      default:
        return [characters(this.seen(this.members(element)))];
    }
  }

  private members(element: Element): IntervalSet {
    if (element.kind === "subrule" && element.alternatives.every(({ elements }) => elements.length === 1)) {
      return IntervalSet.or(element.alternatives.map(({ elements }) => this.members(elements[0])));
    }
    if (element.kind === "not") return this.vocabulary.subtract(this.members(element.operand));
    const isSet = element.kind === "range" || element.kind === "character";
    const set = isSet || (element.kind === "string" && element.value.length === 1) ? setOf(element) : new IntervalSet();
    if (set.length === 0) this.diagnostics.report("NOT_A_SET", element.span, textOf(element.span), "characters");
    return set;
  }

  private call(name: string, span: Span): Pattern {
    if (!this.grammar.rules.some((rule) => rule.name.text === name)) {
      this.diagnostics.report("UNDEFINED_RULE_REF", span, name);
    }
    return { kind: "call", span, name };
  }

  /** The characters that the lexer sees as members of the set. */
  private seen(set: IntervalSet): IntervalSet {
    if (this.isCaseSensitive) return withPairs(set);
    const key = set.toString();
    if (!this.folded.has(key)) this.folded.set(key, withPairs(ignoringCase(set)));
    return this.folded.get(key)!;
  }
}
