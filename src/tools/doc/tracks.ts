/** Adds to `railroad-diagrams` what a page of many large diagrams needs: links and line breaks. */
import { eastAsianWidth } from "get-east-asian-width";
import railroad, { type Shape, type Track } from "railroad-diagrams";

/** Of a character in the style sheet's 13px monospace font, with some to spare. */
const CHARACTER_WIDTH = 8;
/** The library's, for the radius of a bend and for the rail between two boxes. */
export const STEP = 10;
const CLEARANCE = 8;

export interface Station {
  readonly text: string;
  /** What `text` may have been cut from. */
  readonly whole?: string;
  readonly style: string;
  readonly anchor?: string;
}

const stations = new WeakMap<Shape, Station>();

/** What a shape shows, if it is a box. */
export function stationOf(shape: Shape): Station | undefined {
  return stations.get(shape);
}

/** A box: square for a call, and round for what is matched directly. */
export function box(shape: "square" | "round", station: Station): Track {
  const track = shape === "square" ? railroad.NonTerminal(station.text) : railroad.Terminal(station.text);
  const columns = [...station.text].reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0)!), 0);
  track.width = columns * CHARACTER_WIDTH + 2 * STEP;
  stations.set(track, station);
  return track;
}

/** Words on the rail. */
export function note(text: string, style = "note", whole?: string): Track {
  const track = box("square", { text, whole, style });
  track.width -= STEP;
  return track;
}

/** One after another, on as many lines as it takes to stay within `width`. */
export function sequence(items: readonly Track[], width: number): Track {
  if (items.length <= 1) return items[0] ?? railroad.Skip();
  const whole = new railroad.Sequence([...items]);
  if (whole.width <= width) return whole;
  const lines: Track[][] = [];
  let used = Infinity;
  for (const item of items) {
    const needed = item.width + (item.needsSpace ? 2 * STEP : 0);
    if (used + needed > width - 5 * STEP) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(item);
    used += needed;
  }
  return stack(lines.map((line) => new railroad.Sequence(line)));
}

/** Lines below one another. The rail runs back between them, and at the end up again to where it came in. */
function stack(lines: readonly Track[]): Track {
  const inner = lines.reduce((most, { width }) => Math.max(most, width), 0);
  const gap = (reach: number): number => Math.max(2 * STEP, reach + CLEARANCE);
  const depths = [0];
  for (let i = 1; i < lines.length; i++) depths.push(depths[i - 1] + gap(lines[i - 1].down) + gap(lines[i].up));
  const depth = depths[lines.length - 1];
  const bend = (turn: "left" | "right", dx: number, dy: number): string =>
    `a${STEP} ${STEP} 0 0 ${turn === "right" ? 1 : 0} ${dx * STEP} ${dy * STEP}`;

  const track = railroad.Skip();
  Object.assign(track, { width: inner + 5 * STEP, up: lines[0].up, down: depth + lines[lines.length - 1].down });
  track.format = (x, y, width) => {
    let d = `M${x} ${y}h${2 * STEP}`;
    lines.forEach((line, i) => {
      line.format(x + 2 * STEP, y + depths[i], inner).addTo(track);
      d += `M${x + 2 * STEP + inner} ${y + depths[i]}`;
      if (i + 1 < lines.length) {
        d += `${bend("right", 1, 1)}v${gap(line.down) - 2 * STEP}${bend("right", -1, 1)}h${-inner}`;
        d += `${bend("left", -1, 1)}v${gap(lines[i + 1].up) - 2 * STEP}${bend("left", 1, 1)}`;
      } else {
        d += `h${STEP}${bend("left", 1, -1)}v${2 * STEP - depth}${bend("right", 1, -1)}h${width - track.width}`;
      }
    });
    (track.children as Shape[]).push({ ...track, tagName: "path", attrs: { d }, children: [] });
    return track;
  };
  return track;
}
