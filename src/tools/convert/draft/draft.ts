/**
 * A grammar on its way to version 4: its words, each with the spaces and comments before it. Unlike the model, a draft is
 * changed in place, and whatever no pass touches is printed as its author wrote it. ANTLR 2 and 3 share the one shape.
 */
import type { DiagnosticKind } from "../../../syntax/catalogue.js";
import type { SourceFile, Span } from "../../../syntax/source.js";

/** Spaces and comments. Only those of the source have a span. */
export interface Gap {
  readonly text: string;
  readonly span?: Span;
}

export interface Word {
  lead: Gap;
  /** As it will be printed. A word without text is left out, and only its notes remain. */
  text: string;
  /** Its place in the source, or the place that it was made for. */
  readonly span: Span;
  /** What a literal or a piece of code has between its delimiters. */
  value?: string;
  /** Set on host code. A grammar still works without a `statement`, but not without a `list` of values. */
  code?: "statement" | "list";
  /** For a literal in a parser: the token to name instead, should the lexer not know the literal. */
  token?: string;
  notes?: Note[];
}

/** Something that needs a person. It is reported if, and only if, it is printed as a comment. */
export interface Note {
  readonly kind: DiagnosticKind;
  readonly span: Span;
  readonly args: readonly string[];
  hint?: string;
  /** Source text that was left out, and that the comment keeps. */
  quote?: string;
}

/** First and last code points. */
export type Ranges = readonly (readonly [number, number])[];

/** For a group, a pattern or a negation, `text` is the opening mark. */
export interface Element extends Word {
  kind:
    | "name"
    | "literal"
    | "range"
    | "set"
    | "wildcard"
    | "not"
    | "group"
    | "pattern"
    | "action"
    | "predicate"
    | "dropped";
  /** All of it, with its label and its suffixes. */
  readonly extent: Span;
  label?: { name: string; readonly list: boolean };
  /** ANTLR 2's `variable=rule`. */
  variable?: Word;
  args?: Word;
  /** What stands between `<` and `>`. */
  nodeClass?: string;
  ast?: "^" | "!";
  /** With its `?` if it is not greedy. `=>` makes a group a syntactic predicate. */
  quantifier?: string;
  /** Of a set. */
  ranges?: Ranges;
  /** A pattern and a negation have one. */
  alternatives: Alternative[];
  options?: Section;
  close?: Word;
  /** What an action of a lexer came to. */
  effect?: Effect;
}

/** What a path through a lexer rule does to its token. */
export interface Effect {
  readonly type?: string;
  readonly channel?: string;
  readonly skip?: boolean;
}

export interface Alternative {
  /** The `|` before it. */
  bar: Word;
  /** It starts with ANTLR 2's `!`. */
  silent?: boolean;
  elements: Element[];
  /** From the first `->`. */
  rewrite: Word[];
  handlers: Word[];
}

/** `options {…}` or `tokens {…}` */
export interface Section {
  readonly open: Word;
  entries: Entry[];
  readonly close: Word;
}

/** `name = value;`, or `name;` */
export interface Entry extends Word {
  readonly name: string;
  /** The comment after it on its line. */
  readonly trail?: Gap;
}

/** `@name {…}`, `catch […] {…}` and the like. The span is the code's. */
export interface Clause extends Word {
  /** What stands before the code. */
  readonly title: string;
}

export interface Rule {
  lead: Gap;
  /** `fragment`, if it is one. */
  modifier?: Word;
  name: Word;
  silent?: boolean;
  /** Parameters, results and exceptions. */
  signature: Clause[];
  options?: Section;
  actions: Clause[];
  colon: Word;
  alternatives: Alternative[];
  /** `-> skip` */
  commands?: Word;
  semicolon: Word;
  handlers: Clause[];
  trail?: Gap;
}

export interface Draft {
  readonly source: SourceFile;
  readonly name: string;
  readonly declaration: Word;
  options?: Section;
  readonly imports: Word[];
  tokens?: Section;
  actions: Clause[];
  rules: Rule[];
  /** What follows the last rule. */
  end?: Gap;
  /** All the gaps that have comments. None is lost: one whose word is gone moves to the next word. */
  readonly comments: Gap[];
}

export const TIGHT: Gap = { text: "" };
export const SPACE: Gap = { text: " " };
export const NEW_LINE: Gap = { text: "\n" };
export const BLANK_LINE: Gap = { text: "\n\n" };

export function hasComment(gap: Gap | undefined): boolean {
  return gap !== undefined && /\S/.test(gap.text);
}

export function wordOf(text: string, span: Span, lead: Gap = SPACE): Word {
  return { lead, text, span };
}

export function elementOf(kind: Element["kind"], text: string, span: Span, lead: Gap = SPACE): Element {
  return { kind, lead, text, span, extent: span, alternatives: [] };
}

export function alternativeOf(elements: Element[], span: Span): Alternative {
  return { bar: wordOf("|", span), elements, rewrite: [], handlers: [] };
}

/** `(a | b)`, in the place of its first element. */
export function groupOf(sequences: readonly (readonly Element[])[], span: Span): Element {
  const alternatives = sequences.map((elements, i) => {
    const spaced = elements.map((element, at) => (at > 0 ? element : { ...element, lead: i > 0 ? SPACE : TIGHT }));
    return alternativeOf(spaced, span);
  });
  return { ...elementOf("group", "(", span, sequences[0][0]?.lead), alternatives, close: wordOf(")", span, TIGHT) };
}

export function ruleOf(name: Word, elements: Element[], lead: Gap = NEW_LINE): Rule {
  const { span } = name;
  const [colon, semicolon] = [wordOf(":", span), wordOf(";", span)];
  const alternatives = [alternativeOf(elements, span)];
  return { lead, name, signature: [], actions: [], colon, alternatives, semicolon, handlers: [] };
}

export function sectionOf(title: string, span: Span, lead: Gap = BLANK_LINE): Section {
  return { open: wordOf(`${title} {`, span, lead), entries: [], close: wordOf("}", span) };
}

/** Adds an entry that is laid out like the last one. */
export function addEntry({ entries, open }: Section, name: string, text: string = name): void {
  const indentation = /\n[ \t]*$/.exec(entries.at(-1)?.lead.text ?? "")?.[0];
  entries.push({ ...wordOf(text, open.span, { text: indentation ?? " " }), name });
}

export function note(word: Word, kind: DiagnosticKind, ...args: string[]): Note {
  return noteAt(word, word.span, kind, ...args);
}

export function noteAt(word: Word, span: Span, kind: DiagnosticKind, ...args: string[]): Note {
  const made = { kind, span, args };
  word.notes = [...(word.notes ?? []), made];
  return made;
}

/** Leaves a word out, and keeps its notes. */
export function drop(word: Word | Element): void {
  word.text = "";
  if ("kind" in word) Object.assign(word, { kind: "dropped", alternatives: [], quantifier: undefined });
}

/** The elements that match input. */
export function matching({ elements }: Pick<Alternative, "elements">): Element[] {
  return elements.filter(({ kind }) => kind !== "dropped" && kind !== "action" && kind !== "predicate");
}

/** The one element of an alternative that has nothing else. */
export function soleElement({ elements, rewrite }: Alternative): Element | undefined {
  const kept = elements.filter(({ kind, notes, effect }) => kind !== "dropped" || notes || effect);
  return kept.length === 1 && rewrite.length === 0 && kept[0].kind !== "dropped" ? kept[0] : undefined;
}

/** The elements at any depth, each before its contents. */
export function elementsIn(alternatives: readonly Alternative[]): Element[] {
  return alternatives.flatMap(({ elements }) => elements.flatMap((one) => [one, ...elementsIn(one.alternatives)]));
}

/** The alternatives at any depth, outer ones first. */
export function alternativesIn(alternatives: readonly Alternative[]): Alternative[] {
  return [...alternatives, ...elementsIn(alternatives).flatMap((element) => element.alternatives)];
}

export function isLoop({ quantifier = "" }: Element): boolean {
  return /^[*+]/.test(quantifier);
}

/** `(x)*` as `x*`, where the parentheses hold nothing else. */
export function unwrap(group: Element): void {
  const inner = group.kind === "group" && group.alternatives.length === 1 && soleElement(group.alternatives[0]);
  if (!inner || inner.kind === "action" || inner.kind === "predicate" || inner.kind === "pattern") return;
  if ((inner.quantifier && group.quantifier) || inner.label || inner.ast || hasCommentsInside(group)) return;
  const { lead, label, ast, quantifier = inner.quantifier, notes = [] } = group;
  const allNotes = [...notes, ...(inner.notes ?? [])];
  Object.assign(group, { close: undefined }, inner, { lead, label, ast, quantifier });
  group.notes = allNotes.length > 0 ? allNotes : undefined;
}

function hasCommentsInside({ alternatives, close }: Element): boolean {
  const words = [...elementsIn(alternatives), ...alternativesIn(alternatives).map(({ bar }) => bar), close];
  return words.some((word) => hasComment(word?.lead));
}
