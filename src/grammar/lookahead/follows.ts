/** FOLLOW: what can come after each rule, and after each element. */
import type { Firsts, Group } from "./firsts.js";
import { concatenate, either, END, exactly, isSame, type Outlook } from "./outlook.js";
import { settle } from "./settle.js";

interface Call<E> {
  readonly element: E;
  readonly caller: string;
  /** What can come between the call and the caller's end. */
  readonly rest: Outlook;
}

export class Follows<E> {
  /** By callee. */
  private readonly calls = new Map<string, Call<E>[]>();
  private readonly follows = new Map<string, Outlook>();

  /** @param isEntry Whether a run can start in a rule that has these callers, and so end with it. */
  constructor(
    private readonly firsts: Firsts<E>,
    private readonly isEntry: (name: string, callers: readonly string[]) => boolean,
  ) {
    const { bodies, reading, algebra } = firsts;
    const callees = new Map<string, Set<string>>();
    for (const name of bodies.keys()) this.calls.set(name, []);
    for (const [caller, body] of bodies) {
      this.follows.set(caller, algebra.none);
      callees.set(caller, new Set());
      this.walk(body, algebra.empty, (element, rest) => {
        const name = reading.nameOf(element)!;
        if (this.calls.get(name)?.push({ element, caller, rest })) callees.get(caller)!.add(name);
      });
    }
    settle(callees, (name) => {
      const follow = this.afterCalls(name, () => true);
      if (isSame(follow, this.of(name))) return [];
      this.follows.set(name, follow);
      return callees.get(name)!;
    });
  }

  of(name: string): Outlook {
    return this.follows.get(name)!;
  }

  /** One for each call. */
  callersOf(name: string): string[] {
    return this.calls.get(name)!.map(({ caller }) => caller);
  }

  /** What can come after some of the calls of a rule, or after a run that starts in it. */
  afterCalls(name: string, counts: (call: E) => boolean): Outlook {
    const { none } = this.firsts.algebra;
    let all = this.isEntry(name, this.callersOf(name)) ? exactly([END], none.at.length) : none;
    for (const { element, caller, rest } of this.calls.get(name)!) {
      if (counts(element)) all = either(all, concatenate(rest, this.of(caller)));
    }
    return all;
  }

  /** What can come after each element of these rules, their bodies included. */
  afters(names: Iterable<string> = this.follows.keys()): Map<E, Outlook> {
    const afters = new Map<E, Outlook>();
    for (const name of names) {
      this.walk(this.firsts.bodies.get(name)!, this.of(name), (element, after) => afters.set(element, after));
    }
    return afters;
  }

  /** The lookahead of each of a group's alternatives, given what can come after the group. */
  ways(element: E, after: Outlook): Outlook[] {
    const group = this.firsts.reading.groupOf(element)!;
    const next = this.afterRound(element, group, after);
    return group.alternatives.map(({ elements }) => concatenate(this.firsts.ofSequence(elements), next));
  }

  private walk(element: E, after: Outlook, visit: (element: E, after: Outlook) => void): void {
    visit(element, after);
    const group = this.firsts.reading.groupOf(element);
    if (!group) return;
    const next = this.afterRound(element, group, after);
    for (const { elements } of group.alternatives) {
      elements.reduceRight((rest, inner) => {
        this.walk(inner, rest, visit);
        return concatenate(this.firsts.of(inner), rest);
      }, next);
    }
  }

  private afterRound(element: E, { quantifier }: Group<E>, after: Outlook): Outlook {
    const isLoop = quantifier === "*" || quantifier === "+";
    return isLoop ? either(after, concatenate(this.firsts.of(element), after)) : after;
  }
}
