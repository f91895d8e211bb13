import type { Diagnostics } from "../diagnostics.js";
import { forEachElement, type Block, type Code, type Element, type Rule, type Unit } from "../model.js";
import { baseName, type Span } from "../source.js";
import { LeftEdges } from "./left-edges.js";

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
  readonly edges: LeftEdges;
  private readonly elements = new Map<Rule, Element[]>();

  constructor(unit: Unit, units: readonly Unit[], diagnostics: Diagnostics) {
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
    this.edges = new LeftEdges(this);
  }

  /** Every element of a rule, at any depth, in the order of the text. */
  elementsOf(rule: Rule): readonly Element[] {
    let elements = this.elements.get(rule);
    if (!elements) this.elements.set(rule, (elements = elementsIn(rule.body)));
    return elements;
  }

  /** Calls `visit` on every element of every rule. */
  forEachElement(visit: (element: Element, rule: Rule) => void): void {
    for (const rule of this.rules) for (const element of this.elementsOf(rule)) visit(element, rule);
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

export function elementsIn(block: Block): Element[] {
  const elements: Element[] = [];
  forEachElement(block, (element) => elements.push(element));
  return elements;
}

/** The span of `length` characters at `offset` in the text of `code`, which starts after the opening bracket. */
export function spanIn(code: Code, offset: number, length: number): Span {
  const { source, start, end } = code.span;
  const from = Math.min(start + 1 + offset, end);
  return source.span(from, Math.min(from + length, end));
}

/** Adds `value` to the list under `key`. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
