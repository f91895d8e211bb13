import type { Diagnostics } from "../../syntax/diagnostics.js";
import { forEachElement, isEof, type Alternative, type Code, type Element, type Rule, type Unit } from "../model.js";
import { baseName, type Span } from "../../syntax/source.js";
import { firstsOf, Start, STARTS, type Firsts } from "../lookahead/firsts.js";

/** One pass over a unit. Passes only read the context, so none depends on another having run. */
export type Check = (context: Context) => void;

/** What few rules have. `Trees` are the operators and rewrites that build an AST. */
export const enum Has {
  Labels = 1,
  Declarations = 2,
  ElementOptions = 4,
  Code = 8,
  Commands = 16,
  Trees = 32,
}

/** A unit, with what several checks need to know about it. */
export class Context {
  /** The unit that this one takes its token types from, if that is part of the compilation. */
  readonly tokenSource: Unit | undefined;
  /** The rules that belong in this kind of unit. The others get one error each, and no further checks. */
  readonly rules: readonly Rule[];
  /** False when an import or a token file failed to load, so that an unknown name may well be defined there. */
  readonly complete: boolean;
  /** A call of an undefined rule reads one, so a misspelt name causes no errors elsewhere. */
  readonly firsts: Firsts<Element, number>;
  private readonly elements = new Map<Rule, Element[]>();
  /** Most checks are about one kind of element or one feature, and a large grammar has thousands of the others. */
  private readonly byKind = new Map<Element["kind"], { elements: Element[]; rules: Rule[] }>();
  private readonly features: readonly number[];

  /** @param all Those of the whole compilation, once they have been made. */
  constructor(
    readonly unit: Unit,
    units: readonly Unit[],
    private readonly all: readonly Context[],
    readonly diagnostics: Diagnostics,
  ) {
    const vocabulary = baseName(unit.options.get("tokenVocab") ?? "");
    this.tokenSource =
      units.find((other) => other.file === unit.file && other.kind === "lexer" && other !== unit) ??
      units.find((other) => other.name === vocabulary && other !== unit);
    this.rules = unit.rules.filter((rule) => rule.kind === unit.kind);
    this.complete = !diagnostics.has(
      "CANNOT_FIND_IMPORTED_GRAMMAR",
      "INVALID_IMPORT",
      "CANNOT_FIND_TOKENS_FILE_REFD_IN_GRAMMAR",
    );
    this.features = this.rules.map((rule) => this.index(rule));
    const callable = [...unit.ruleByName.values()].filter(({ kind }) => kind === unit.kind);
    this.firsts = firstsOf(callable, STARTS, (element) => (isEof(element) ? Start.Eof : Start.Other));
  }

  /** Returns what the rule `Has`. */
  private index(rule: Rule): number {
    const { byKind } = this;
    let has =
      (rule.manualAst ? Has.Trees : 0) | ((rule.parameters ?? rule.returns ?? rule.locals) ? Has.Declarations : 0);
    if (rule.actions.length > 0 || rule.catches.length > 0 || rule.finally) has |= Has.Code;
    const look = ({ commands, rewrites }: Alternative): void => {
      has |= (commands.length > 0 ? Has.Commands : 0) | (rewrites ? Has.Trees : 0);
    };
    const elements: Element[] = [];
    this.elements.set(rule, elements);
    rule.body.alternatives.forEach(look);
    forEachElement(rule.body, (element) => {
      const { kind, label, options, ast } = element;
      const found = byKind.get(kind) ?? byKind.set(kind, { elements: [], rules: [] }).get(kind)!;
      found.elements.push(element);
      found.rules.push(rule);
      elements.push(element);
      has |= (label ? Has.Labels : 0) | (options.length > 0 ? Has.ElementOptions : 0) | (ast ? Has.Trees : 0);
      if (kind === "block") element.alternatives.forEach(look);
      else if (kind === "action" || kind === "predicate" || (kind === "rule" && element.arguments)) has |= Has.Code;
    });
    return has;
  }

  /** The rules that have any of these features. */
  rulesWith(features: number): Rule[] {
    return this.rules.filter((_, i) => this.features[i] & features);
  }

  canBeEmpty(elements: readonly Element[]): boolean {
    return (this.firsts.ofSequence(elements) & Start.Nothing) !== 0;
  }

  canStartWithEof(elements: readonly Element[]): boolean {
    return (this.firsts.ofSequence(elements) & Start.Eof) !== 0;
  }

  /** For a lexer: the parsers that read its tokens. */
  get parsers(): Context[] {
    if (this.unit.kind !== "lexer") return [];
    return this.all.filter(({ unit, tokenSource }) => unit.kind === "parser" && tokenSource === this.unit);
  }

  /** Every element of a rule, at any depth, in the order of the text. */
  elementsOf(rule: Rule): readonly Element[] {
    return this.elements.get(rule) ?? [];
  }

  /** Calls `visit` on every element of one kind, in the order of the text. */
  forEach<K extends Element["kind"]>(kind: K, visit: (element: Element & { kind: K }, rule: Rule) => void): void {
    const found = this.byKind.get(kind);
    found?.elements.forEach((element, i) => visit(element as Element & { kind: K }, found.rules[i]));
  }

  /** The rule that `element` calls, if it is a call and the rule exists. */
  callee(element: Element): Rule | undefined {
    if (element.kind !== "rule" && element.kind !== "token") return undefined;
    const rule = this.unit.ruleByName.get(element.name);
    return rule?.kind === this.unit.kind ? rule : undefined;
  }

  /** Whether `rule` is written in the root file, rather than imported or made for a literal. */
  isOwn(rule: Rule): boolean {
    return !rule.implicit && rule.span.source === this.unit.file.name.span.source;
  }
}

/** The span of `length` characters at `offset` in the text of `code`, which starts after the opening bracket. */
export function spanIn(code: Code, offset: number, length: number): Span {
  const { source, start, end } = code.span;
  const from = Math.min(start + 1 + offset, end);
  return source.span(from, Math.min(from + length, end));
}
