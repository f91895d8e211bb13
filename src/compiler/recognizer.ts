/** What the compiler makes of one unit. */
import { planAst, type PlannedAst } from "../automaton/ast/plan.js";
import type { Automaton } from "../automaton/automaton.js";
import { annotationsOf, tablesOf } from "../automaton/tables.js";
import type { Block, Rule, Unit } from "../grammar/model.js";
import type { Annotations, Tables } from "../runtime/tables/tables.js";
import type { LinkedUnit } from "./link.js";

export interface Recognizer {
  readonly kind: "lexer" | "parser";
  readonly tables: Tables;
  readonly annotations: Annotations;
  /** The rules as written, the options and the vocabulary. */
  readonly unit: Unit;
  /** The rules as rewritten, with their states and decisions: what code is generated from. */
  readonly automaton: Automaton;
  /** Set for a parser that builds an AST. */
  readonly ast?: PlannedAst;
  /** Whether the grammar was not among the sources, and was found through another's `tokenVocab`. */
  readonly dependency: boolean;
  /** Whether it has actions, predicates of its author's, or a base class: code that only a generated recognizer runs. */
  readonly hasCode: boolean;
  /** A parser's lexer, unless its tokens come from a `.tokens` file or from nowhere. */
  readonly lexer?: Recognizer;
  /** A parser's first rule that ends in `EOF`, or else its first rule. */
  readonly startRule?: string;
}

export function recognizerOf({ unit, dependency }: LinkedUnit, automaton: Automaton, lexer?: Recognizer): Recognizer {
  const tables = tablesOf(automaton);
  const ast = planAst(automaton);
  const annotations = { ...annotationsOf(automaton), ast: ast?.plan };
  const hasCode =
    unit.options.has("superClass") ||
    annotations.actions.size > 0 ||
    unit.rules.some(hasOuterCode) ||
    [...(ast?.passes.values() ?? [])].some(({ hostCode }) => hostCode.length > 0) ||
    automaton.predicates.some(({ precedence, intrinsic }) => precedence === undefined && !intrinsic);
  const startRule = unit.kind === "parser" ? defaultStartRule(unit) : undefined;
  return { kind: unit.kind, tables, annotations, unit, automaton, ast, dependency, hasCode, lexer, startRule };
}

function defaultStartRule({ rules }: Unit): string | undefined {
  return (rules.find((rule) => !rule.helper && endsInEof(rule.body)) ?? rules.at(0))?.name.text;
}

/** `EOF` as one way to end, as in `(NEWLINE | EOF)`, marks the end of a line rather than of a file, and does not count. */
function endsInEof({ alternatives }: Block): boolean {
  return alternatives.some(({ elements }) => {
    const last = elements.findLast(({ kind }) => kind !== "action" && kind !== "predicate");
    if (last?.kind === "token") return last.name === "EOF";
    if (last?.kind !== "block" || last.quantifier) return false;
    return last.alternatives.every((alternative) => endsInEof({ ...last, alternatives: [alternative] }));
  });
}

/** `@init`, `@after` and `finally`, which run in every parse and are no part of the automaton. */
function hasOuterCode({ actions, finally: last }: Rule): boolean {
  return actions.some(({ code }) => code.text.trim() !== "") || (last?.text.trim() ?? "") !== "";
}
