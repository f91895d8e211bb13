import { consumes, Edge, EdgeKind } from "../../runtime/tables/atn-format.js";
import type { ATN } from "../../runtime/tables/atn.js";

const LIMIT = 0x110000;

/**
 * Divides the code points into classes that no edge of a lexer tells apart, and returns, by state, the classes that the
 * state's edge accepts. `\p{L}` has hundreds of ranges, but in most lexers only a few dozen classes.
 */
export function classesByState(atn: ATN): (readonly number[] | undefined)[] {
  interface Label {
    /** Where each run of accepted code points starts, and where it ends (exclusive). */
    readonly bounds: readonly number[];
    classes: number[];
  }
  const labels = new Map<string, Label>();
  const labelOfState: (Label | undefined)[] = [];
  for (let state = 0; state < atn.stateCount; state++) {
    const kind = atn.edgeKind(state);
    const edge = atn.edges[state];
    const key = consumes(kind)
      ? `${kind} ${atn.data[edge + Edge.First]} ${atn.data[edge + Edge.Second]} ${atn.data[edge + Edge.Third]}`
      : "";
    if (key && !labels.has(key)) {
      const bounds = Array.from(atn.ranges(edge), (value, index) => value + (index & 1));
      const negated = kind === EdgeKind.NotSet || kind === EdgeKind.Wildcard;
      labels.set(key, { bounds: negated ? [0, ...bounds, LIMIT] : bounds, classes: [] });
    }
    labelOfState.push(labels.get(key));
  }

  // The bounds cut the code points into pieces. Each label then splits every class into its pieces and the others.
  const cuts = [...new Set([...labels.values()].flatMap(({ bounds }) => bounds))].sort((a, b) => a - b);
  const pieceAt = new Map(cuts.map((cut, piece) => [cut, piece]));
  const forEachPiece = ({ bounds }: Label, visit: (piece: number) => void): void => {
    for (let at = 0; at < bounds.length; at += 2) {
      for (let piece = pieceAt.get(bounds[at])!; cuts[piece] < bounds[at + 1]; piece++) visit(piece);
    }
  };
  const classOfPiece = new Int32Array(cuts.length);
  let classCount = 1;
  for (const label of labels.values()) {
    const splits = new Map<number, number>();
    forEachPiece(label, (piece) => {
      if (!splits.has(classOfPiece[piece])) splits.set(classOfPiece[piece], classCount++);
      classOfPiece[piece] = splits.get(classOfPiece[piece])!;
    });
  }
  for (const label of labels.values()) {
    const classes = new Set<number>();
    forEachPiece(label, (piece) => classes.add(classOfPiece[piece]));
    label.classes = [...classes];
  }
  return labelOfState.map((label) => label?.classes);
}
