/** Runs the analysis on each part of a reference, and shows its results. */
import { CharacterAlphabet, TokenAlphabet } from "../../automaton/lookahead/alphabets.js";
import { Analysis, type Choice } from "../../automaton/lookahead/analysis.js";
import type { SymbolSet } from "../../grammar/lookahead/outlook.js";
import type { Successors } from "../../automaton/lookahead/successors.js";
import { lowerTrees } from "../../automaton/lower-trees.js";
import type { Rule } from "../../grammar/model.js";
import { FILTER_RULES, isFilter } from "../../grammar/tree-patterns.js";
import { Marker } from "../../runtime/ast/parsing/markers.js";
import { overlapsOf, renderChoice, type ChoiceData, type PageData } from "./choices.js";
import { parsedTypesOf } from "./commands.js";
import { counted, markup, type Content, type Html } from "./html.js";
import { summarize } from "./pieces.js";
import type { Part, Reference, RuleEntry } from "./reference.js";
import { Sets, type Legend, type Limits } from "./sets.js";

const LIMITS: Limits = { whole: 40, sample: 6 };
/** A rule with more alternatives is a list of keywords or the like, and its table is folded. */
const MAX_ROWS = 32;
/** In characters. */
const MAX_SUMMARY = 40;
const MAX_SUBRULE = 80;

const TITLES: Readonly<Record<Choice["kind"], string>> = {
  rule: "Lookahead",
  operands: "Lookahead at the start",
  operators: "Lookahead after an operand",
  subrule: "Line",
};

interface Analysed {
  readonly analysis: Analysis;
  readonly legend: number;
  /** For a parser, by token type. */
  readonly successors?: Successors;
}

export class LookaheadTables {
  private readonly sets = new Sets();
  private readonly folds: ChoiceData[][] = [];
  private readonly parts = new Map<Part, Analysed>();

  constructor(reference: Reference, k: number, isStart: (part: Part, rule: Rule) => boolean) {
    for (const part of reference.parts) {
      if (part.unit.kind === "lexer") {
        const alphabet = new CharacterAlphabet(part.unit);
        const analysis = new Analysis(part.unit.rules, alphabet, k, ({ fragment }) => !fragment);
        this.parts.set(part, { analysis, legend: this.sets.addLegend({ cuts: alphabet.cuts }) });
      } else {
        const { rules, vocabulary } = lowerTrees(part.unit);
        const isEntry = (rule: Rule): boolean =>
          isStart(part, rule) || (isFilter(part.unit) && FILTER_RULES.includes(rule.name.text));
        const analysis = new Analysis(rules, new TokenAlphabet(vocabulary), k, isEntry);
        const legend = this.sets.addLegend(tokenLegend(part, vocabulary.maxTokenType));
        this.parts.set(part, { analysis, legend, successors: analysis.successors() });
      }
    }
  }

  /** Complete once every rule has been shown. */
  get data(): PageData {
    return { ...this.sets.data, folds: this.folds };
  }

  first({ rule, part }: RuleEntry): Content {
    const { analysis, legend } = this.parts.get(part)!;
    const first = analysis.first(rule.name.text);
    if (!analysis.canBeEmpty(rule.name.text)) return this.show(legend, first);
    return [first !== 0n && [this.show(legend, first), " "], markup`<i class="empty">can be empty</i>`];
  }

  /** For a lexer rule: the tokens that can follow its token, and the characters that can follow a call of it. */
  follow(entry: RuleEntry): Content {
    const { rule, part } = entry;
    const { analysis, legend } = this.parts.get(part)!;
    const own = this.show(legend, analysis.follow(rule.name.text));
    const reader = [...this.parts.keys()].find(({ lexer }) => lexer === part);
    if (!reader || entry.kind !== "token") return own;
    const { successors, legend: tokens } = this.parts.get(reader)!;
    const next = parsedTypesOf(entry).reduce((set, type) => set | successors!.of(type), 0n);
    if (next === 0n) return own;
    const isCalled = analysis.isCalled(rule.name.text);
    return [this.show(tokens, next), isCalled && markup`<div><i>inside a token:</i> ${own}</div>`];
  }

  /** The rule's own choice as a table, and its subrules' in a fold. `rows` is how many are in view. */
  tables(entry: RuleEntry): { tables: Html; rows: number } {
    const { analysis, legend } = this.parts.get(entry.part)!;
    const open: ChoiceData[] = [];
    const folded: ChoiceData[] = [];
    for (const choice of analysis.choices(entry.rule.name.text)) {
      // Lowering a tree pattern adds loops that have no text.
      if (choice.kind === "subrule" && choice.block.span.end === 0) continue;
      const count = choice.ways.length;
      const isFolded = choice.kind === "subrule" || (choice.kind === "rule" && (count === 1 || count > MAX_ROWS));
      (isFolded ? folded : open).push(this.describe(choice, entry, legend));
    }
    const overlaps = (choice: ChoiceData): boolean => overlapsOf(choice, this.sets).some(({ count }) => count > 0);
    const subrules = folded.filter(({ text }) => text !== undefined).length;
    const overlapping = folded.filter(overlaps).length;
    const subjects = [
      ...(open.length === 0 ? ["the rule"] : []),
      ...(subrules > 0 ? [counted(subrules, "subrule")] : []),
    ];
    const warning =
      overlapping > 0 && markup` <span class="overlap">${counted(overlapping, "choice")} with overlaps</span>`;
    const fold =
      folded.length > 0 &&
      markup`
        <details data-choices="${this.folds.push(folded) - 1}">
          <summary>Lookahead of ${subjects.join(" and ")}${warning}</summary>
        </details>`;
    return {
      tables: markup`${open.map((choice) => renderChoice(choice, this.sets))}${fold}`,
      rows: open.reduce((sum, { ways }) => sum + ways.length + 2, 1),
    };
  }

  private describe({ kind, block, ways }: Choice, { pieces }: RuleEntry, legend: number): ChoiceData {
    const { span, alternatives, quantifier } = block;
    const numbers = new Map(alternatives.map((alternative, i) => [alternative, String(i + 1)]));
    const isSubrule = kind === "subrule";
    return {
      title: isSubrule ? `${TITLES[kind]} ${span.source.lineOf(span.start)}` : TITLES[kind],
      text: isSubrule ? summarize(pieces, span, MAX_SUBRULE) : undefined,
      legend,
      ways: ways.map(({ alternative, lookahead }) => {
        const sets = lookahead.map((set) => this.sets.store(set));
        if (!alternative) return [quantifier === "?" ? "skip" : "exit", "", ...sets];
        const text = alternative.label
          ? `# ${alternative.label.text}`
          : summarize(pieces, alternative.span, MAX_SUMMARY);
        return [numbers.get(alternative)!, text || "(empty)", ...sets];
      }),
    };
  }

  private show(legend: number, set: SymbolSet): Html {
    return this.sets.render([legend, this.sets.store(set), this.sets.store(0n)], LIMITS);
  }
}

/** A tree parser's markers have the last types. The others of those are always in a set with something that says more. */
function tokenLegend({ tokens, unit }: Part, maxTokenType: number): Legend {
  const labels: Record<number, readonly [string, string?]> = {};
  for (const [type, { spelling, name, literal, entry, anchor }] of tokens) {
    labels[Math.max(type, 0)] = [spelling ?? name ?? literal!, entry?.anchor ?? anchor];
  }
  if (unit.file.tree) {
    labels[maxTokenType - Marker.Down] = ["DOWN"];
    labels[maxTokenType - Marker.Up] = ["UP"];
  }
  return { tokens: labels };
}
