/**
 * Follows all paths through a lexer's automaton at once, one character at a time and without looking ahead. So a test of
 * the input ahead, which is how the readers express an old lexer's choices, becomes a condition that its path carries
 * until the characters have come. The grammar's own predicates count as true.
 *
 * The engine's lexer cannot serve here, as it must be told each predicate's outcome.
 */
import type { Automaton, Edge, State } from "../../../automaton/automaton.js";
import type { Intrinsic, IntrinsicArgument } from "../../../grammar/model.js";
import { Command, consumes, EdgeKind, StateKind } from "../../../runtime/tables/atn-format.js";
import { IntervalSet } from "../../../runtime/interval-set.js";
import { Symbols } from "../../../runtime/symbols.js";
import { advance, atEnd, Conditions, idOf, type Condition } from "./conditions.js";

/** What a path has done to its token. */
export interface Outcome {
  readonly rule: number;
  readonly type: number;
  readonly channel: number;
  /** The arguments of `$testLiterals`, if the token's text is to be looked up. */
  readonly literals?: readonly IntrinsicArgument[];
}

/** All that a path has besides its state. Equal ones are one object. */
interface Context {
  readonly id: number;
  readonly stack: readonly State[];
  /** It has passed a loop that is not greedy, and ends once an earlier path of its rule has matched. */
  readonly yields: boolean;
  readonly outcome: Outcome;
  readonly condition: Condition;
  /** How often a rule has called itself. */
  readonly depth: number;
}

type Path = readonly [State, Context];

/** The paths that can go on, and those that have matched a token, each in order of preference. */
export interface Front {
  readonly id: number;
  readonly paths: readonly Path[];
  readonly matches: readonly Context[];
  /** All that decides where the next character leads. */
  readonly sets: readonly IntervalSet[];
  readonly depth: number;
  readonly next: Map<number, Front>;
}

export interface FirstToken extends Pick<Outcome, "rule" | "type" | "channel"> {
  readonly text: string;
}

export class Paths {
  readonly start: Front;
  /** Every set that the lexer tests a character against. */
  readonly sets: readonly IntervalSet[];
  readonly conditions = new Conditions();
  /** The number of states visited so far. */
  work = 0;
  private readonly edgeSets = new Map<Edge, IntervalSet>();
  private readonly contexts = new Map<string, Context>();
  private readonly fronts = new Map<string, Front>();
  /** For each rule that is a syntactic predicate. One that comes back to itself at once fails. */
  private readonly trials = new Map<string, Condition>();
  /** What the tests that go back over the last character ask about it. */
  private readonly behind: IntervalSet[] = [];

  constructor(readonly automaton: Automaton) {
    const { states, modeStarts, predicates, unit } = automaton;
    const sets = new Map<unknown, IntervalSet>();
    for (const edge of states.flatMap(({ edges }) => edges).filter(({ kind }) => consumes(kind))) {
      const key = `${edge.kind} ${edge.first} ${edge.second} ${edge.set?.toString()}`;
      this.edgeSets.set(edge, sets.get(key) ?? sets.set(key, setOf(edge)).get(key)!);
    }
    const tests = predicates.flatMap(({ intrinsic }) => intrinsic ?? []);
    this.sets = [...sets.values(), ...tests.flatMap((test) => setsIn(test.arguments))];
    for (const test of tests.filter(({ name }) => name === "lookaheadFromLast")) {
      const condition = this.ahead(test.arguments[0]);
      if (typeof condition !== "boolean") this.behind.push(...condition.sets);
    }
    const starts = modeStarts[0].edges.map(({ target }) =>
      this.pathFrom(target, unit.vocabulary.names.get(unit.rules[target.rule].name.text)),
    );
    this.start = this.close(starts, Symbols.EOF);
  }

  step({ paths, next }: Front, symbol: number): Front {
    const known = next.get(symbol);
    if (known) return known;
    const moved: Path[] = [];
    for (const [state, context] of paths) {
      for (const edge of state.edges) {
        if (!this.edgeSets.get(edge)?.contains(symbol)) continue;
        const condition = advance(context.condition, symbol);
        moved.push([edge.target, condition === context.condition ? context : this.intern({ ...context, condition })]);
      }
    }
    this.work += paths.length / 8;
    return next.set(symbol, this.close(moved, symbol)).get(symbol)!;
  }

  /** The token that an input of just this text begins with. */
  firstToken(input: string): FirstToken | undefined {
    const characters = Array.from(input);
    let candidates: { length: number; outcome: Outcome; condition: Condition }[] = [];
    let front = this.start;
    [...characters.map((character) => character.codePointAt(0)!), Symbols.EOF].forEach((symbol, i) => {
      front = this.step(front, symbol);
      const older = candidates.map((one) => ({ ...one, condition: advance(one.condition, symbol) }));
      candidates = [...front.matches.map((match) => ({ ...match, length: i + 1 })), ...older];
    });
    const winner = candidates.find(({ condition }) => atEnd(condition));
    const text = characters.slice(0, winner?.length).join("");
    return winner && { ...winner.outcome, type: typeOf(winner.outcome, text), text };
  }

  private pathFrom(state: State, type: number = Symbols.INVALID): Path {
    return [
      state,
      this.intern({ stack: [], yields: false, outcome: { rule: state.rule, type, channel: 0 }, condition: true }),
    ];
  }

  private intern({ stack, yields, outcome, condition }: Omit<Context, "id" | "depth">): Context {
    const { rule, type, channel, literals } = outcome;
    let key = `${rule} ${type} ${channel} ${+yields}${+!literals} ${idOf(condition)}`;
    for (const { number } of stack) key += ` ${number}`;
    let context = this.contexts.get(key);
    if (!context) {
      const depth = Math.max(stack.length - new Set(stack).size, typeof condition === "boolean" ? 0 : condition.depth);
      this.contexts.set(key, (context = { id: this.contexts.size, stack, yields, outcome, condition, depth }));
    }
    return context;
  }

  /** @param last The character that has just been read. */
  private close(starts: readonly Path[], last: number): Front {
    const { conditions } = this;
    const paths: Path[] = [];
    const matches: Context[] = [];
    const seen = new Set<number>();
    const visit = (state: State, before: Context): void => {
      const context = state.nonGreedy && !before.yields ? this.intern({ ...before, yields: true }) : before;
      const { stack, outcome, condition, yields } = context;
      const key = context.id * this.automaton.states.length + state.number;
      if (condition === false || seen.has(key)) return;
      seen.add(key);
      if (state.kind === StateKind.RuleStop) {
        if (stack.length > 0) visit(stack.at(-1)!, this.intern({ ...context, stack: stack.slice(0, -1) }));
        else matches.push(context);
      } else if (state.edges.some(({ kind }) => consumes(kind))) {
        const rivals = yields ? matches.filter((match) => match.outcome.rule === outcome.rule) : [];
        const rest =
          rivals.length > 0 &&
          conditions.join("all", [condition, ...rivals.map((rival) => conditions.not(rival.condition))]);
        if (rivals.length === 0) paths.push([state, context]);
        else if (rest !== false) paths.push([state, this.intern({ ...context, condition: rest })]);
      } else for (const edge of state.edges) visit(...this.follow(edge, context, last));
    };
    for (const start of starts) visit(...start);
    this.work += seen.size;
    return this.frontOf(paths, matches);
  }

  private frontOf(paths: readonly Path[], matches: readonly Context[]): Front {
    const key = `${paths.map(([{ number }, { id }]) => `${number}:${id}`).join()} ${matches.map(({ id }) => id).join()}`;
    if (!this.fronts.has(key)) {
      const sets = new Set(this.behind);
      let depth = 0;
      for (const [{ edges }, context] of paths) {
        for (const edge of edges) sets.add(this.edgeSets.get(edge)!);
        if (typeof context.condition !== "boolean") for (const set of context.condition.sets) sets.add(set);
        depth = Math.max(depth, context.depth);
      }
      this.fronts.set(key, { id: this.fronts.size, paths, matches, sets: [...sets], depth, next: new Map() });
    }
    return this.fronts.get(key)!;
  }

  private follow({ kind, second, target }: Edge, context: Context, last: number): Path {
    const { ruleStarts, predicates, commands, actions } = this.automaton;
    if (kind === EdgeKind.Call)
      return [ruleStarts[second], this.intern({ ...context, stack: [...context.stack, target] })];
    const test = kind === EdgeKind.Predicate ? predicates[second].intrinsic : undefined;
    if (test) {
      const condition = this.conditions.join("all", [context.condition, this.conditionOf(test, last)]);
      return [target, this.intern({ ...context, condition })];
    }
    // Only the commands of the token's own rule count.
    if (kind !== EdgeKind.Action || context.stack.length > 0) return [target, context];
    const [command, value, index] = commands[second];
    const intrinsic = command === Command.Custom ? actions[index].intrinsic : undefined;
    const outcome = {
      ...context.outcome,
      ...(command === Command.Channel && { channel: value }),
      ...(command === Command.Type && { type: value }),
      ...(command === Command.Skip && { type: Symbols.SKIP }),
      ...(intrinsic?.name === "testLiterals" && { literals: intrinsic.arguments }),
    };
    return [target, this.intern({ ...context, outcome })];
  }

  private conditionOf({ name, arguments: [subject, expected] }: Intrinsic, last: number): Condition {
    if (name === "peek") return this.peek(subject);
    const matches = this.ahead(subject);
    const condition = name === "lookaheadFromLast" ? advance(matches, last) : matches;
    return expected ? condition : this.conditions.not(condition);
  }

  private peek(test: IntrinsicArgument): Condition {
    const [kind, ...operands] = test as IntrinsicArgument[];
    if (kind === "at") return this.conditions.at(operands[0] as number, setsIn(test)[0]);
    if (kind === "ahead") return this.ahead(operands[0]);
    const conditions = operands.map((operand) => this.peek(operand));
    return kind === "not"
      ? this.conditions.not(conditions[0])
      : this.conditions.join(kind as "all" | "any", conditions);
  }

  /** That a rule matches from here. */
  private ahead(subject: IntrinsicArgument): Condition {
    const { rule } = subject as { rule: string };
    if (!this.trials.has(rule)) {
      const { unit, ruleStarts } = this.automaton;
      const start = ruleStarts[unit.rules.findIndex(({ name }) => name.text === rule)];
      this.trials.set(rule, false).set(rule, this.matchesFrom(this.close([this.pathFrom(start)], Symbols.EOF)));
    }
    return this.trials.get(rule)!;
  }

  private matchesFrom(front: Front): Condition {
    const { id, paths, matches, sets, depth } = front;
    const after = (symbol: number): Condition => this.matchesFrom(this.step(front, symbol));
    const later = paths.length > 0 && this.conditions.pending(`ahead ${id}`, () => ({ depth, sets, after }));
    return this.conditions.join("any", [...matches.map(({ condition }) => condition), later]);
  }
}

export function typeOf({ type, literals }: Outcome, text: string): number {
  if (!literals || type === Symbols.SKIP) return type;
  const fold = (one: string): string => (literals[1] ? one.toLowerCase() : one);
  const fields = fold(literals[0] as string).split("\uffff");
  const index = fields.findLastIndex((field, i) => i % 2 === 0 && field === fold(text));
  return index < 0 ? type : Number(fields[index + 1]);
}

function setOf({ kind, first, second, set }: Edge): IntervalSet {
  if (kind === EdgeKind.Atom || kind === EdgeKind.Range)
    return IntervalSet.of(first, kind === EdgeKind.Atom ? first : second);
  return kind === EdgeKind.Set ? set! : IntervalSet.of(0, Symbols.MAX_CODE_POINT).subtract(set ?? new IntervalSet());
}

/** The sets in an argument of `$peek`. */
function setsIn(test: IntrinsicArgument): IntervalSet[] {
  if (!Array.isArray(test)) return [];
  if (test[0] !== "at") return test.flatMap(setsIn);
  const set = new IntervalSet();
  for (let i = 2; i < test.length; i += 2) set.addRange(test[i] as number, test[i + 1] as number);
  return [set];
}
