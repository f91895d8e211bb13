import type { Diagnostics } from "../../syntax/diagnostics.js";
import { elementsIn, isEof, type Code, type Element, type Rule, type Unit } from "../model.js";
import { baseName, type Span } from "../../syntax/source.js";
import { firstsOf, Start, STARTS, type Firsts } from "../lookahead/firsts.js";

/** One pass over a unit. Passes only read the context, so none depends on another having run. */
export type Check = (context: Context) => void;

/** A unit, with what several checks need to know about it. */
export class Context {
  readonly unit: Unit;
  /** The unit that this one takes its token types from, if that is part of the compilation. */
  readonly tokenSource: Unit | undefined;
  readonly diagnostics: Diagnostics;
  /** The rules that belong in this kind of unit. The others get one error each, and no further checks. */
  readonly rules: readonly Rule[];
  /** False when an import or a token file failed to load, so that an unknown name may well be defined there. */
  readonly complete: boolean;
  /** A call of an undefined rule reads one, so a misspelt name causes no errors elsewhere. */
  private readonly firsts: Firsts<Element, number>;
  private readonly elements = new Map<Rule, Element[]>();
  /** Most checks are about one kind of element, and a large grammar has tens of thousands of the others. */
  private readonly byKind = new Map<Element["kind"], { element: Element; rule: Rule }[]>();

  /** @param all Those of the whole compilation, once they have been made. */
  constructor(
    unit: Unit,
    units: readonly Unit[],
    private readonly all: readonly Context[],
    diagnostics: Diagnostics,
  ) {
    this.unit = unit;
    const vocabulary = baseName(unit.options.get("tokenVocab") ?? "");
    this.tokenSource =
      units.find((other) => other.file === unit.file && other.kind === "lexer" && other !== unit) ??
      units.find((other) => other.name === vocabulary && other !== unit);
    this.diagnostics = diagnostics;
    this.rules = unit.rules.filter((rule) => rule.kind === unit.kind);
    this.complete = !diagnostics.has(
      "CANNOT_FIND_IMPORTED_GRAMMAR",
      "ERROR_READING_IMPORTED_GRAMMAR",
      "INVALID_IMPORT",
      "CANNOT_FIND_TOKENS_FILE_REFD_IN_GRAMMAR",
      "CANNOT_FIND_TOKENS_FILE_GIVEN_ON_CMDLINE",
      "ERROR_READING_TOKENS_FILE",
    );
    for (const rule of this.rules) {
      const elements = elementsIn(rule.body);
      this.elements.set(rule, elements);
      for (const element of elements) {
        const entries = this.byKind.get(element.kind);
        if (entries) entries.push({ element, rule });
        else this.byKind.set(element.kind, [{ element, rule }]);
      }
    }
    const callable = [...unit.ruleByName.values()].filter(({ kind }) => kind === unit.kind);
    this.firsts = firstsOf(callable, STARTS, (element) => (isEof(element) ? Start.Eof : Start.Other));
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
    this.byKind.get(kind)?.forEach(({ element, rule }) => visit(element as Element & { kind: K }, rule));
  }

  /** Calls `visit` on every call of a rule that exists. */
  forEachCall(visit: (callee: Rule, caller: Rule) => void): void {
    this.forEach(this.unit.kind === "lexer" ? "token" : "rule", (element, caller) => {
      const callee = this.callee(element);
      if (callee) visit(callee, caller);
    });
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
