import type { Element, Rule } from "../model.js";
import type { Context } from "./context.js";

const EMPTY = 1;
const EOF = 2;

/**
 * What can happen before any input is consumed: whether a sequence can match nothing, whether it can start with `EOF`,
 * and which rules it can call. Predicates count as true. A call of an undefined rule counts as consuming a token,
 * which keeps one misspelt name from causing errors elsewhere.
 */
export class LeftEdges {
  private readonly context: Context;
  private readonly flags = new Map<Rule, number>();

  /** Finds the least fixed point with a work list. Flags only grow, so each rule wakes its callers at most twice. */
  constructor(context: Context) {
    this.context = context;
    const callers = new Map<Rule, Set<Rule>>();
    context.forEachCall((callee, caller) => callers.set(callee, (callers.get(callee) ?? new Set<Rule>()).add(caller)));
    // Rules mostly call later ones, so going backwards visits most of them once.
    const pending = new Set(context.rules.toReversed());
    for (const rule of pending) {
      pending.delete(rule);
      const flags = this.ofElement(rule.body);
      if (flags === (this.flags.get(rule) ?? 0)) continue;
      this.flags.set(rule, flags);
      for (const caller of callers.get(rule) ?? []) pending.add(caller);
    }
  }

  canBeEmpty(elements: readonly Element[]): boolean {
    return (this.ofSequence(elements) & EMPTY) !== 0;
  }

  canStartWithEof(elements: readonly Element[]): boolean {
    return (this.ofSequence(elements) & EOF) !== 0;
  }

  /** Adds to `calls` the rules that `elements` can call directly before consuming anything. */
  collectCalls(elements: readonly Element[], calls: Set<Rule>): void {
    for (const element of elements) {
      const callee = this.context.callee(element);
      if (callee) calls.add(callee);
      if (element.kind === "block") for (const inner of element.alternatives) this.collectCalls(inner.elements, calls);
      if (!(this.ofElement(element) & EMPTY)) return;
    }
  }

  private ofSequence(elements: readonly Element[]): number {
    let eof = 0;
    for (const element of elements) {
      const flags = this.ofElement(element);
      eof |= flags & EOF;
      if (!(flags & EMPTY)) return eof;
    }
    return eof | EMPTY;
  }

  private ofElement(element: Element): number {
    if (element.kind === "action" || element.kind === "predicate") return EMPTY;
    if (element.kind === "token" && element.name === "EOF") return EOF;
    if (element.kind === "block") {
      let flags = element.quantifier === "?" || element.quantifier === "*" ? EMPTY : 0;
      for (const alternative of element.alternatives) flags |= this.ofSequence(alternative.elements);
      return flags;
    }
    const callee = this.context.callee(element);
    return (callee && this.flags.get(callee)) ?? 0;
  }
}
