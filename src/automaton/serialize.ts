/** Writes an automaton in ANTLR's serialization format 4, which `runtime/atn-format.ts` lays out. */
import { EdgeKind, Format } from "../runtime/atn-format.js";
import type { IntervalSet } from "../runtime/interval-set.js";
import { Symbols } from "../runtime/symbols.js";
import type { Automaton, State } from "./automaton.js";

export function serialize(automaton: Automaton): Int32Array {
  const { unit, states, rules, ruleStarts, commands } = automaton;
  const isLexer = unit.kind === "lexer";
  const data = [Format.Version, isLexer ? Format.Lexer : Format.Parser, unit.vocabulary.maxTokenType, states.length];
  const writeStates = (list: readonly State[]): void => {
    data.push(list.length);
    for (const state of list) data.push(state.number);
  };

  for (const { kind, rule, partner } of states) {
    data.push(kind, rule);
    if (partner) data.push(partner.number);
  }
  writeStates(states.filter((state) => state.nonGreedy));
  writeStates(ruleStarts.filter((_, rule) => rules[rule].leftRecursive));
  data.push(ruleStarts.length);
  ruleStarts.forEach((start, rule) => {
    data.push(start.number);
    if (isLexer) data.push(unit.vocabulary.names.get(rules[rule].source.name.text) ?? Symbols.INVALID);
  });
  writeStates(automaton.modeStarts);

  const sets = new SetTable();
  const edges = encodeEdges(automaton, sets);
  const rest = [automaton.decisions.length, ...automaton.decisions.map((state) => state.number)];
  const sections = [data, [sets.count], sets.data, edges, rest, isLexer ? [commands.length, ...commands.flat()] : []];

  const result = new Int32Array(sections.reduce((size, section) => size + section.length, 0));
  let offset = 0;
  for (const section of sections) {
    result.set(section, offset);
    offset += section.length;
  }
  return result;
}

function encodeEdges({ states, ruleStarts }: Automaton, sets: SetTable): Int32Array {
  const count = states.reduce((sum, state) => sum + state.edges.length, 0);
  const data = new Int32Array(1 + 6 * count);
  let at = 0;
  data[at++] = count;
  for (const state of states) {
    for (const { target, kind, first, second, third, set } of state.edges) {
      const isEof = first === Symbols.EOF;
      data[at++] = state.number;
      data[at++] = target.number;
      data[at++] = kind;
      data[at++] = set ? sets.indexOf(set) : kind === EdgeKind.Call ? ruleStarts[second].number : isEof ? 0 : first;
      data[at++] = second;
      data[at++] = isEof ? 1 : third;
    }
  }
  return data;
}

/** Stores equal sets once, in order of first use. */
class SetTable {
  readonly data: number[] = [];
  private readonly indexes = new Map<string, number>();

  get count(): number {
    return this.indexes.size;
  }

  indexOf(set: IntervalSet): number {
    const record = [0, Number(set.contains(Symbols.EOF))];
    for (const { start, stop } of set) if (stop !== Symbols.EOF) record.push(Math.max(start, 0), stop);
    record[0] = record.length / 2 - 1;
    const key = record.join();
    let index = this.indexes.get(key);
    if (index === undefined) {
      this.indexes.set(key, (index = this.count));
      for (const value of record) this.data.push(value);
    }
    return index;
  }
}
