/**
 * Makes a lexer that takes the longest match choose as ANTLR 3 does. A way that ANTLR 3 drops after some text, and that
 * could make a longer token than the way it keeps, fails where such a text is ahead. So `('px' | NAME)` takes only the `px`
 * of `pxy`, and in `'"' ('\\' . | ~'"')* '"'` the second of two backslashes does not escape the closing quote.
 */
import { IntervalSet } from "../../runtime/interval-set.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { intrinsicPredicate } from "../lowering/built-ins.js";
import { bare, lookahead, type SyntacticPredicates } from "../lowering/lookahead.js";
import { alternativesIn, isAuthored, optionValue } from "../../grammar/model.js";
import type { Alternative, Block, Element, Rule } from "../../grammar/model.js";
import { blockOf, NONE, oneOf, sequenceOf } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";
import { setOf, type Characters } from "./characters.js";
import { charactersAt, Choices, isBounded, type Reading } from "./choices.js";
import { DIFFER_SOONER, doubtAbout } from "./doubts.js";

export function guardChoices(
  rules: readonly Rule[],
  characters: Characters,
  synpreds: SyntacticPredicates,
  diagnostics: Diagnostics,
): Rule[] {
  const written = rules.filter(({ helper }) => !helper);
  const guards = new Guards(new Choices(written, characters), characters, synpreds, diagnostics);
  const triers = written.filter(({ fragment, body }) => !fragment && alternativesIn(body).some(backtracks));
  return rules.map((rule) => {
    if (rule.helper) return rule;
    const rivals = triers.filter((other) => written.indexOf(other) > written.indexOf(rule));
    const [body, ...exit] = [...guards.block(rule.body), ...guards.yielding(rule, rivals)];
    return { ...rule, body: exit.length > 0 ? sequenceOf(rule.body.span, [body, ...exit]) : (body as Block) };
  });
}

class Guards {
  constructor(
    private readonly choices: Choices,
    private readonly characters: Characters,
    private readonly synpreds: SyntacticPredicates,
    private readonly diagnostics: Diagnostics,
  ) {}

  /**
   * The block with its guards, and after it any that the way out of a loop needs.
   * @param isRivalled Whether it is in a way that begins like another. ANTLR 3 stays with that way when a guard cuts it short.
   */
  block(block: Block, isRivalled = false): Element[] {
    const { span, quantifier } = block;
    const readings = this.read(block);
    const losses = this.losses(block, readings);
    if (isRivalled && losses.flat().length > 0) this.warn(span, "let the ways of the choice around it differ sooner");
    const alternatives = block.alternatives.map((alternative, way): Alternative => {
      const predicate = this.characters.bodyOf(predicateOf(alternative) ?? "");
      const doubt = predicate && doubtAbout(predicate, way, block, readings, this.choices);
      if (doubt) this.warn(predicate.span, doubt);
      const hasRival = isRivalled || readings.slice(1).some(({ ways }) => ways[way].length > 0);
      const elements = alternative.elements.flatMap((inner) =>
        inner.kind === "block" ? this.block(inner, hasRival) : inner,
      );
      const gated = backtracks(alternative) ? this.gate(block, way, elements, readings) : elements;
      return { ...alternative, options: NONE, elements: this.guarded(alternative.span, gated, losses.at(way)) };
    });
    const exit = this.guarded(span, [], quantifier && losses.at(-1));
    if (exit.length === 0 || quantifier !== "?") return [{ ...block, alternatives }, ...exit];
    const past = sequenceOf(span, exit).alternatives;
    return [{ ...block, quantifier: undefined, alternatives: [...alternatives, ...past] }];
  }

  /**
   * ANTLR 3 gives a token to the last rule that can read on, though a syntactic predicate then ends it sooner. So beside
   * `ID : (WORD '::')=> WORD '::' ID | WORD`, a keyword before a colon is an `ID`.
   */
  yielding({ name, fragment, body }: Rule, rivals: readonly Rule[]): Element[] {
    const { choices } = this;
    if (fragment || choices.returns.has(name.text)) return [];
    const further = rivals.map((rival) => {
      const starts = [body, rival.body].map((one) => choices.entry(one));
      const ends = choices.read(starts, () => true)?.filter(({ ways }) => ways[0].includes(choices.end)) ?? [];
      const sets = ends.map(({ ways: [own, other] }) => {
        const open = other.filter((place) => !choices.reach(place.next()).includes(choices.end));
        return other.includes(choices.end) ? charactersAt(open).subtract(charactersAt(own)) : new IntervalSet();
      });
      return sets.reduce((a, b) => a.and(b), sets.at(0) ?? new IntervalSet());
    });
    const next = IntervalSet.or(further);
    return this.guarded(body.span, [], next.length > 0 ? [[setOf(body.span, next)]] : []);
  }

  /** None where there is nothing to choose, or where ANTLR 4 too takes the first way that fits. */
  private read(block: Block): Reading[] {
    const starts = this.choices.starts.get(block)!;
    if (starts.length < 2 || !block.greedy || this.characters.single(block)) return [];
    const isGuarded = (way: number): boolean =>
      testsOf(block.alternatives.at(way)).length > 0 || backtracks(block.alternatives.at(way));
    const readings = this.choices.read(starts, (way, met) => way === met[0] && !met.some(isGuarded));
    if (!readings) this.warn(block.span, DIFFER_SOONER);
    return readings ?? [];
  }

  private warn(span: Span, hint: string): void {
    this.diagnostics.report("ANTLR3_CHOOSES_OTHERWISE", span, "choose another way here").hint(hint);
  }

  /**
   * A syntactic predicate is not asked where its way ends the token while another reads on, and that other does not. And
   * where there is no way out, the last alternative is taken whatever its predicate says.
   */
  private gate(
    { quantifier, alternatives }: Block,
    way: number,
    elements: Element[],
    readings: readonly Reading[],
  ): Element[] {
    const [test, ...rest] = elements;
    if (test?.kind !== "predicate" || !test.intrinsic || readings.length === 0) return elements;
    const hasWayOut = readings.some(({ ways }) => ways.slice(0, -1).flat().includes(this.choices.end));
    if (!quantifier && way === alternatives.length - 1 && !hasWayOut && isBounded(readings)) return rest;
    const unasked = this.texts(test.span, readings, (reading) => {
      const others = charactersAt(reading.left.toSpliced(way, 1).flat());
      const ends = reading !== readings[0] && reading.left[way].includes(this.choices.end);
      return ends && others.length > 0 ? [noneOf(test.span, others)] : undefined;
    });
    if (unasked.length === 0) return elements;
    return [lookahead(test.span, this.define(test.span, [[test], ...unasked]), true), ...rest];
  }

  /** By way: the texts before which it is not taken. */
  private losses(block: Block, readings: readonly Reading[]): Element[][][] {
    if (readings.length < 2) return [];
    const { span, quantifier, alternatives } = block;
    const tests = readings[0].ways.map((_, way) => testsOf(alternatives.at(way)));
    const { skipped, entered } = this.defaults(block, readings);
    // Ways that have met are alike from there on, but not in the defaults that they come to on the way.
    if (skipped.length > 0 && quantifier !== "?" && readings.some(({ met }) => met.length > 0))
      this.warn(span, DIFFER_SOONER);
    return tests.map((own, way) => {
      // Where the author's predicate may speak for a way, ANTLR 3 asks it first.
      const isAsked = own.some((test) => test.kind === "predicate" && isAuthored(test));
      const beaten = tests.flatMap((test, rival) =>
        this.texts(span, readings, ({ ways, met, passed }) => {
          const isMet = rival < way && !isAsked && met.includes(way) && met.includes(rival);
          const isOut = isMet || (passed?.by === rival && passed.ways.includes(way));
          return isOut && ways[way].some((place) => !ways[rival].includes(place)) ? [] : undefined;
        }).map((text) => [...test, ...text]),
      );
      if (way < alternatives.length) return [...beaten, ...skipped];
      return [...beaten, ...entered].map((text) => [...this.guarded(span, [], skipped), ...text]);
    });
  }

  /**
   * The texts after which ANTLR 3 does not take the way that fits, but a default. That happens in optional subrules and loops,
   * unless the text that it may read ahead has no limit:
   *
   *     ('ab' | 'a')?              is skipped before `ac`, where one way could have ended while another read on
   *     ('a' | 'abc' | 'abd')*     is left before `abx`, where no way can go on
   *     ('a'..'b')* 'bc'?          is entered before `bc`, where a round could have ended the token
   */
  private defaults(
    { span, quantifier }: Block,
    readings: readonly Reading[],
  ): Record<"skipped" | "entered", Element[][]> {
    if (!quantifier || !isBounded(readings)) return { skipped: [], entered: [] };

    const { end } = this.choices;
    const endingOf = ({ left }: Reading): number => left.slice(0, -1).findIndex((places) => places.includes(end));
    const open = readings.slice(1).filter(({ left }) => left.filter(({ length }) => length).length > 1);
    const late = new Set(open.filter((reading) => endingOf(reading) >= 0));
    for (const { edges } of late) for (const { to } of edges) if (open.includes(to)) late.add(to);

    const skipped = this.texts(span, readings, (reading) => {
      const ending = endingOf(reading);
      if (!late.has(reading) || (ending >= 0 && quantifier !== "?")) return undefined;
      // Reading on for the way that could have ended counts for nothing.
      const others = ({ left }: Reading): Reading["left"] => left.filter((_, way) => way !== ending);
      const next = charactersAt(others(reading).slice(0, -1).flat());
      for (const { characters } of reading.edges) next.addSet(characters);
      const settled = reading.edges.filter(({ to }) => to.left[ending]?.length && others(to).flat().length === 0);
      return [noneOf(span, next.subtract(IntervalSet.or(settled.map(({ characters }) => characters))))];
    });
    const entered = this.texts(span, readings, (reading) => {
      if (!late.has(reading) || endingOf(reading) < 0 || quantifier === "?") return undefined;
      const next = charactersAt(reading.left.at(-1)!).subtract(charactersAt(reading.left.slice(0, -1).flat()));
      return next.length > 0 ? [setOf(span, next)] : undefined;
    });
    return { skipped, entered };
  }

  /** Sequences that match the texts of the readings for which `endOf` gives something, and then that. */
  private texts(span: Span, readings: readonly Reading[], endOf: (one: Reading) => Element[] | undefined): Element[][] {
    const useful = new Set(readings.filter(endOf));
    for (let size = 0; size < useful.size;) {
      size = useful.size;
      for (const one of readings) if (one.edges.some(({ to }) => useful.has(to))) useful.add(one);
    }
    const names = new Map<Reading, string>();
    const from = (reading: Reading): Element[][] => {
      const end = endOf(reading);
      if (end?.length === 0) return [end];
      const edges = reading.edges.filter(({ to }) => useful.has(to));
      const loop = edges
        .filter(({ to }) => to === reading)
        .map(({ characters }): Element => ({ ...sequenceOf(span, [setOf(span, characters)]), quantifier: "*" }));
      const ways = edges.flatMap(({ characters, to }) =>
        to === reading ? [] : [[setOf(span, characters), ...call(to)]],
      );
      return [...ways, ...(end ? [end] : [])].map((way) => [...loop, ...way]);
    };
    const call = (reading: Reading): Element[] => {
      if (!reading.edges.some(({ to }) => useful.has(to)) || endOf(reading)?.length === 0) return endOf(reading)!;
      if (!names.has(reading)) {
        const alternatives: Alternative[] = [];
        names.set(reading, this.synpreds.define("lexer", blockOf(span, alternatives, false)));
        alternatives.push(...bare(oneOf(span, from(reading))).alternatives);
      }
      return [{ kind: "token", name: names.get(reading)!, span, options: NONE }];
    };
    return from(readings[0]);
  }

  /** The test comes after a first character, and only after those that could begin such a text, so loops stay fast. */
  private guarded(span: Span, elements: Element[], texts: readonly Element[][] = []): Element[] {
    if (texts.length === 0) return elements;
    const rule = this.define(span, texts);
    const first = elements.at(0);
    const own = first && !first.label ? this.characters.single(first) : undefined;
    if (!own) return [lookahead(span, rule, false), ...elements];
    const contested = own.and(IntervalSet.or(texts.map((text) => this.characters.start(text))));
    const free = own.subtract(contested);
    const test = intrinsicPredicate(span, { name: "lookaheadFromLast", arguments: [{ rule }, false] });
    const ways = [contested, free].flatMap((set) =>
      set.length > 0 ? [[setOf(span, set), ...(set === free ? [] : [test])]] : [],
    );
    return [oneOf(span, ways), ...elements.slice(1)];
  }

  private define(span: Span, texts: readonly Element[][]): string {
    return this.synpreds.define("lexer", bare(oneOf(span, texts)));
  }
}

/** Matches any other character, or the end of the input. The set is negated, so that it holds where case is ignored. */
function noneOf(span: Span, characters: IntervalSet): Block {
  const base = { span, options: NONE };
  const other: Element =
    characters.length > 0 ? { ...setOf(span, characters), negated: true } : { kind: "wildcard", ...base };
  return oneOf(span, [[{ kind: "token", name: "EOF", ...base }], [other]]);
}

/** The predicates that an alternative begins with. */
function testsOf(alternative: Alternative | undefined): readonly Element[] {
  const elements = alternative ? bare(sequenceOf(alternative.span, alternative.elements)).alternatives[0].elements : [];
  const count = elements.findIndex(({ kind }) => kind !== "predicate");
  return count < 0 ? elements : elements.slice(0, count);
}

/** The rule that an alternative's syntactic predicate has become. */
function predicateOf(alternative: Alternative | undefined): string | undefined {
  return optionValue(alternative?.options ?? [], "backtrack");
}

function backtracks(alternative: Alternative | undefined): boolean {
  return predicateOf(alternative) !== undefined;
}
