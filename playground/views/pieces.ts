// Questions about the columns of tokens and nodes.
import type { Definition } from "brocket";
import type { Span } from "brocket/runtime";
import type { Label, Nodes, Pieces, Tokens } from "../engine/protocol.js";

/** What a view of pieces tells the page. */
export interface PieceListener {
  selected(span: Span): void;
  /** The user wants to see a place in the grammar. */
  opened(place: Pick<Definition, "file" | "span">): void;
}

export function labelAt({ labels, label }: Pieces, i: number): Label {
  return labels[label[i]];
}

/** Goes to the rule or the token type of a piece. */
export function openDefinition(pieces: Pieces, i: number, listener: PieceListener): void {
  const { definition } = labelAt(pieces, i);
  if (definition) listener.opened(definition);
}

/** Whether two runs have cut the input alike, so that what the user has folded and selected still applies. */
export function isAlike<Table extends Pieces>(a: Table | undefined, b: Table): boolean {
  const columnsOf = (table: Table): Int32Array[] => Object.values(table).filter((part) => part instanceof Int32Array);
  if (a?.label.length !== b.label.length) return false;
  const others = columnsOf(b);
  return columnsOf(a).every((column, c) => column.every((value, i) => value === others[c][i]));
}

export function spanAt({ start, end }: Pieces, i: number): Span {
  return { start: start[i], end: end[i] };
}

export function textAt({ texts, start, end }: Pieces, i: number, input: string): string {
  return texts.get(i) ?? input.slice(start[i], end[i]);
}

/** The number of tokens if there is none. */
export function firstEndingAfter({ end }: Tokens, offset: number): number {
  return firstWhere(end.length, (i) => end[i] > offset);
}

/** Binary search. `holds` must be true of all that follows an index of which it is true. */
export function firstWhere(count: number, holds: (i: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The deepest of the shortest nodes that cover a span. If it reaches beyond them all, the first that it touches, or -1.
 * An AST need not follow the text, so all are looked at.
 */
export function nodeCovering({ start, end }: Nodes, span: Span): number {
  let [found, shortest] = [-1, Infinity];
  for (let i = 0; i < start.length; i++) {
    if (start[i] > span.start || end[i] < span.end || end[i] - start[i] > shortest) continue;
    found = i;
    shortest = end[i] - start[i];
  }
  return found >= 0 ? found : start.findIndex((from, i) => from < span.end && span.start < end[i]);
}
