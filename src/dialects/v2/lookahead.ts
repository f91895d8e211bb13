/** What a lexer's rules can match from a given place, one character at a time. Conditions and code count as true. */
import { IntervalSet } from "../../runtime/interval-set.js";
import type { Choice, PatternRules, Sequence } from "./patterns.js";

/** A place in the rules, as a node of a graph. One with no `set` and no `callee` leads on without reading. */
export class Place {
  next: Place[] = [];
  set?: IntervalSet;
  callee?: string;
  /** Set at the end of a rule. */
  ends?: string;

  constructor(readonly id: number) {}
}

/** The places to return to, innermost first. */
interface Stack {
  readonly id: number;
  readonly place: Place;
  readonly rest: Stack | undefined;
  readonly depth: number;
}

type Thread = readonly [Place, Stack | undefined];

/** What can stand some way after a place. */
export interface Look {
  readonly set: IntervalSet;
  /** Whether the token can be over by then, so that anything can. */
  readonly mayEnd: boolean;
}

/** Only left recursion, which is reported later, calls this deep without reading. */
const MAX_CALLS = 100;
/** Calls that branch before reading can multiply without bound. */
const MAX_THREADS = 100_000;

export class Lookahead {
  /** For each choice: the start of each alternative, and then the place after the choice. */
  readonly branches = new Map<Choice, Place[]>();
  private readonly starts = new Map<string, Place>();
  private readonly returns = new Map<string, Place[]>();
  private readonly stacks = new Map<string, Stack>();
  private readonly looks = new Map<Place, { looks: Look[]; threads: Thread[] }>();
  private count = 0;

  constructor(private readonly rules: PatternRules) {
    for (const [name, { body }] of rules) {
      const end = this.place([]);
      end.ends = name;
      this.starts.set(name, this.sequence([body], end));
    }
  }

  startOf(rule: string): Place {
    return this.starts.get(rule)!;
  }

  /**
   * The characters at `depth`, from 1, whatever came before them: ANTLR 2's linear approximation. The end of a rule
   * leads on after each of its calls.
   */
  look(place: Place, depth: number): Look {
    const known = this.looks.get(place) ?? { looks: [], threads: [[place, undefined]] };
    this.looks.set(place, known);
    while (known.looks.length < depth) {
      const { readers, ended } = this.close(known.threads, true);
      const set = IntervalSet.or([...new Set(readers.map(([reader]) => reader.set!))]);
      known.looks.push({ set, mayEnd: ended || (known.looks.at(-1)?.mayEnd ?? false) });
      known.threads = readers.map(([reader, stack]) => [reader.next[0], stack]);
    }
    return known.looks[depth - 1];
  }

  /** Whether a rule matches a whole text. At each position, `accepts` says whether a set takes the character. */
  matches(rule: string, length: number, accepts: (set: IntervalSet, position: number) => boolean): boolean {
    let threads: Thread[] = [[this.startOf(rule), undefined]];
    for (let position = 0; position < length && threads.length > 0; position++) {
      // Sets that lead to the same place count as one, such as those of `('a'..'z' | 'A'..'Z')`.
      const ways = new Map<number, { thread: Thread; set: IntervalSet }>();
      for (const [{ set, next }, stack] of this.close(threads, false).readers) {
        const thread = [next[0], stack] as const;
        const known = ways.get(this.keyOf(thread));
        ways.set(this.keyOf(thread), { thread, set: known ? known.set.or([set!]) : set! });
      }
      threads = [...ways.values()].filter(({ set }) => accepts(set, position)).map(({ thread }) => thread);
    }
    return this.close(threads, false).ended;
  }

  private close(from: readonly Thread[], follows: boolean): { readers: Thread[]; ended: boolean } {
    const readers: Thread[] = [];
    const seen = new Set<number>();
    let ended = false;
    for (let work = [...from], thread; (thread = work.pop()) && seen.size < MAX_THREADS;) {
      const [place, stack] = thread;
      const key = this.keyOf(thread);
      if (seen.has(key)) continue;
      seen.add(key);
      if (place.set) {
        readers.push(thread);
      } else if (place.callee !== undefined) {
        const start = this.starts.get(place.callee);
        if (start && (stack?.depth ?? 0) < MAX_CALLS) work.push([start, this.push(place.next[0], stack)]);
      } else if (place.ends === undefined) {
        for (const next of place.next) work.push([next, stack]);
      } else if (stack) {
        work.push([stack.place, stack.rest]);
      } else {
        const returns = (follows && this.returns.get(place.ends)) || [];
        ended ||= returns.length === 0 || this.rules.get(place.ends)!.isToken;
        for (const next of returns) work.push([next, undefined]);
      }
    }
    return { readers, ended };
  }

  private keyOf([place, stack]: Thread): number {
    return (stack?.id ?? 0) * this.count + place.id;
  }

  private push(place: Place, rest: Stack | undefined): Stack {
    const key = `${place.id} ${rest?.id}`;
    const stack = this.stacks.get(key) ?? { id: this.stacks.size + 1, place, rest, depth: (rest?.depth ?? 0) + 1 };
    this.stacks.set(key, stack);
    return stack;
  }

  private place(next: Place[]): Place {
    const place = new Place(this.count++);
    place.next = next;
    return place;
  }

  /** Built backwards, from the place that comes `after`. */
  private sequence(sequence: Sequence, after: Place): Place {
    return sequence.reduceRight((next, pattern) => {
      switch (pattern.kind) {
        case "characters":
          return Object.assign(this.place([next]), { set: pattern.set });
        case "call":
          this.returns.set(pattern.name, [...(this.returns.get(pattern.name) ?? []), next]);
          return Object.assign(this.place([next]), { callee: pattern.name });
        case "choice":
          return this.choice(pattern, next);
        case "dropped":
          return this.sequence(pattern.body, next);
        default:
          return next;
      }
    }, after);
  }

  private choice(choice: Choice, after: Place): Place {
    const { alternatives, quantifier } = choice;
    const end = this.place([after]);
    const starts = alternatives.map((alternative) => this.sequence(alternative, end));
    this.branches.set(choice, [...starts, after]);
    if (quantifier === "*" || quantifier === "+") end.next.push(...starts);
    return this.place(quantifier === "?" || quantifier === "*" ? [...starts, after] : starts);
  }
}
