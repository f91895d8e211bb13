/** Writes an automaton in ANTLR's serialization format 4, which `runtime/tables/atn-format.ts` lays out. */
import { Edge as Field, EdgeKind, Format } from "../runtime/tables/atn-format.js";
import type { IntervalSet } from "../runtime/interval-set.js";
import { Symbols } from "../runtime/symbols.js";
import type { Automaton, State } from "./automaton.js";

export function serialize(automaton: Automaton): Int32Array {
  const { unit, states, rules, ruleStarts, commands } = automaton;
  const isLexer = unit.kind === "lexer";
  const tokenType = (rule: number): number => unit.vocabulary.names.get(unit.rules[rule].name.text) ?? Symbols.INVALID;
  const sets = new SetTable();
  const edges = encodeEdges(automaton, sets);
  return concatenate([
    [Format.Version, isLexer ? Format.Lexer : Format.Parser, unit.vocabulary.maxTokenType],
    encodeStates(states),
    listOf(automaton.decisions.filter((state) => state.nonGreedy).sort((a, b) => a.number - b.number)),
    listOf(ruleStarts.filter((_, rule) => rules[rule].leftRecursive)),
    [rules.length],
    ruleStarts.flatMap(({ number }, rule) => (isLexer ? [number, tokenType(rule)] : number)),
    listOf(automaton.modeStarts),
    [sets.count],
    sets.data,
    edges,
    listOf(automaton.decisions),
    isLexer ? [commands.length, ...commands.flat()] : [],
  ]);
}

function listOf(states: readonly State[]): number[] {
  return [states.length].concat(states.map((state) => state.number));
}

function concatenate(sections: readonly ArrayLike<number>[]): Int32Array {
  const data = new Int32Array(sections.reduce((size, section) => size + section.length, 0));
  let offset = 0;
  for (const section of sections) {
    data.set(section, offset);
    offset += section.length;
  }
  return data;
}

function encodeStates(states: readonly State[]): Int32Array {
  const data = new Int32Array(1 + 3 * states.length);
  let at = 0;
  data[at++] = states.length;
  states.forEach(({ kind, rule, partner }) => {
    data[at++] = kind;
    data[at++] = rule;
    if (partner) data[at++] = partner.number;
  });
  return data.subarray(0, at);
}

function encodeEdges({ states, ruleStarts }: Automaton, sets: SetTable): Int32Array {
  const count = states.reduce((sum, state) => sum + state.edges.length, 0);
  const data = new Int32Array(1 + Field.Size * count);
  let at = 0;
  data[at++] = count;
  states.forEach(({ number, edges }) => {
    for (let i = 0; i < edges.length; i++) {
      const { target, kind, first, second, third, set } = edges[i];
      const isEof = first === Symbols.EOF;
      data[at++] = number;
      data[at++] = target.number;
      data[at++] = kind;
      data[at++] = set ? sets.indexOf(set) : kind === EdgeKind.Call ? ruleStarts[second].number : isEof ? 0 : first;
      data[at++] = second;
      data[at++] = isEof ? 1 : third;
    }
  });
  return data;
}

/** Stores equal sets once, in order of first use. */
class SetTable {
  readonly data: number[] = [];
  private readonly byContent = new Map<string, number>();
  private readonly byIdentity = new Map<IntervalSet, number>();

  get count(): number {
    return this.byContent.size;
  }

  indexOf(set: IntervalSet): number {
    return this.byIdentity.get(set) ?? this.add(set);
  }

  private add(set: IntervalSet): number {
    const record = [0, Number(set.contains(Symbols.EOF))];
    for (const { start, stop } of set) if (stop !== Symbols.EOF) record.push(Math.max(start, 0), stop);
    record[0] = record.length / 2 - 1;
    const key = record.join();
    let index = this.byContent.get(key);
    if (index === undefined) {
      this.byContent.set(key, (index = this.count));
      record.forEach((value) => this.data.push(value));
    }
    this.byIdentity.set(set, index);
    return index;
  }
}
