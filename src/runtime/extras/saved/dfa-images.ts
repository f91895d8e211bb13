// A DFA as lists of integers, and back. Each list is written as its length and its values.
//
//   lexer:   table, branches, measured cells, links, sets of threads, the state of each set
//   parser:  stacks, guards, nodes, edges, shortcut cells, rows by state, rows by precedence
//
// A pool of records is a list of `length, values…`, in order, so that adding them again gives them the same ids. A map is
// a list of `first, second, value`. Whatever is only a memo is left out.
import { IntList } from "../../engine/arrays.js";
import { Item } from "../../engine/items.js";
import type { LexerDfa } from "../../engine/lexer-dfa.js";
import type { PairMap } from "../../engine/pair-map.js";
import { itemsOffset, type ParserDfa } from "../../engine/parser-dfa.js";
import { Header, type Records } from "../../engine/records.js";
import { Stacks } from "../../engine/stacks.js";

type Write = (list: ArrayLike<number>) => void;
type Read = () => Int32Array;

export function writeLexerDfa({ table, branches, measured, links, states }: LexerDfa, write: Write): void {
  write(table.values());
  write(branches.values());
  write(measured.entries());
  write(listRecords(links));
  write(listRecords(states));
  write(states.ids().map((id) => states.data[id + Header.Note]));
}

export function readLexerDfa({ table, branches, measured, links, states }: LexerDfa, read: Read): void {
  table.assign(read());
  branches.assign(read());
  fillMap(measured, read());
  fillRecords(links, read());
  fillRecords(states, read());
  const notes = read();
  states.ids().forEach((id, i) => (states.data[id + Header.Note] = notes[i]));
}

export function writeParserDfa({ stacks, guards, nodes, edges, shortcuts }: ParserDfa, write: Write): void {
  // Most stacks were made only to test for conflicts. Those that items hold are renumbered and kept.
  const nodeList = listRecords(nodes);
  const places: number[] = [];
  for (let at = 0; at < nodeList.length; at += 1 + nodeList[at]) {
    for (let item = itemsOffset(nodeList[at + 1]); item < nodeList[at]; item += Item.Size) {
      places.push(at + 1 + item + Item.Stack);
    }
  }
  const kept = new Stacks();
  const renumbered = copyStacks(stacks, new Set(places.map((place) => nodeList[place])), kept);
  for (const place of places) nodeList[place] = renumbered.get(nodeList[place])!;

  write(listRecords(kept));
  write(listRecords(guards));
  write(nodeList);
  write(edges.entries());
  write(shortcuts.cells.subarray(0, shortcuts.used));
  write(shortcuts.rows);
  write(shortcuts.rowsByPrecedence.entries());
}

export function readParserDfa({ stacks, guards, nodes, edges, shortcuts }: ParserDfa, read: Read): void {
  fillRecords(stacks, read());
  fillRecords(guards, read());
  fillRecords(nodes, read());
  fillMap(edges, read());
  shortcuts.cells = new Uint16Array(read());
  shortcuts.used = shortcuts.cells.length;
  shortcuts.rows.set(read());
  fillMap(shortcuts.rowsByPrecedence, read());
}

/** Copies the `wanted` nodes and their parents, which are always older. Returns the new id of each. */
function copyStacks(from: Stacks, wanted: Set<number>, to: Stacks): Map<number, number> {
  for (const id of wanted)
    for (let at = id + 1; at < from.endOf(id); at += 2) if (from.data[at] !== 0) wanted.add(from.data[at]);
  const renumbered = new Map([[0, 0]]);
  for (const id of Int32Array.from(wanted).sort()) {
    renumbered.set(id, to.of(from.values(id).map((value, i) => (i % 2 === 0 ? value : renumbered.get(value)!))));
  }
  return renumbered;
}

function listRecords(records: Records): Int32Array {
  const list = new IntList();
  for (const id of records.ids()) {
    list.push(records.data[id + Header.Length]);
    list.append(records.values(id));
  }
  return list.values();
}

function fillRecords(records: Records, list: Int32Array): void {
  for (let at = 0; at < list.length;) {
    const end = at + 1 + list[at];
    records.begin(list[at++]);
    while (at < end) records.put(list[at++]);
    records.end();
  }
}

function fillMap(map: PairMap, list: Int32Array): void {
  map.reserve(list.length / 3);
  for (let at = 0; at < list.length; at += 3) map.set(list[at], list[at + 1], list[at + 2]);
}
