/** Adds to `railroad-diagrams` what a page of many large diagrams needs: links, line breaks, and few elements. */
import { eastAsianWidth } from "get-east-asian-width";
import railroad, { type Shape, type Track } from "railroad-diagrams";
import { markup, type Html } from "./html.js";

/** Of a character in the style sheet's 13px monospace font, with some to spare. */
const CHARACTER_WIDTH = 8;
/** The library's, for the radius of a bend and for the rail between two boxes. */
const STEP = 10;
const CLEARANCE = 8;

interface Station {
  readonly text: string;
  readonly style: string;
  readonly anchor?: string;
}

const stations = new WeakMap<Shape, Station>();

/** A box: square for a call, and round for what is matched directly. */
export function box(shape: "square" | "round", station: Station): Track {
  const track = shape === "square" ? railroad.NonTerminal(station.text) : railroad.Terminal(station.text);
  const columns = [...station.text].reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0)!), 0);
  track.width = columns * CHARACTER_WIDTH + 2 * STEP;
  stations.set(track, station);
  return track;
}

/** Words on the rail. */
export function note(text: string, style = "note"): Track {
  const track = box("square", { text, style });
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
  const inner = Math.max(...lines.map(({ width }) => width));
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

/** The library gives each bit of rail an element. Here all the rails are one path, which is a tenth of the elements. */
export function toSvg(track: Track, title: string): { svg: Html; height: number } {
  railroad.Diagram.INTERNAL_ALIGNMENT = "left";
  const diagram = railroad.Diagram(track).format(STEP, 2);
  const rails = new Rails();
  const boxes: Html[] = [];
  const collect = (shape: Shape): void => {
    if (shape.tagName === "path") rails.add(String(shape.attrs.d));
    if (typeof shape.children === "string") return;
    shape.children.forEach(collect);
    const station = stations.get(shape);
    if (station) boxes.push(drawStation(station, shape.children));
  };
  collect(diagram);
  const { width, height } = diagram.attrs;
  const svg = markup`
    <svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="group" aria-label="${title}">
      <path d="${rails.toString()}"/>${boxes}
    </svg>`;
  return { svg, height: Number(height) };
}

function drawStation({ text, style, anchor }: Station, shapes: readonly Shape[]): Html {
  const [frame, label] = ["rect", "text"].map((name) => shapes.find(({ tagName }) => tagName === name)!.attrs);
  const content = markup`
    <rect x="${frame.x}" y="${frame.y}" width="${frame.width}" height="${frame.height}" rx="${frame.rx ? 11 : 3}"/>
    <text x="${label.x}" y="${label.y}">${text}</text>`;
  return anchor === undefined
    ? markup`<g class="${style}">${content}</g>`
    : markup`<a class="${style}" href="#${anchor}">${content}</a>`;
}

/** Path data, in which straight pieces that touch are joined. */
class Rails {
  private curved = "";
  /** By height. */
  private readonly straight = new Map<string, [from: number, to: number][]>();

  add(data: string): void {
    const [, x, y, length] = /^M([\d.]+) ([\d.]+)h([\d.]+)$/.exec(data) ?? [];
    if (length === undefined) this.curved += data;
    else if (Number(length) > 0) {
      if (!this.straight.has(y)) this.straight.set(y, []);
      this.straight.get(y)!.push([Number(x), Number(x) + Number(length)]);
    }
  }

  toString(): string {
    let data = this.curved;
    for (const [y, pieces] of this.straight) {
      pieces.sort(([a], [b]) => a - b);
      for (let i = 0; i < pieces.length;) {
        const [from] = pieces[i];
        let to = from;
        for (; i < pieces.length && pieces[i][0] <= to; i++) to = Math.max(to, pieces[i][1]);
        data += `M${from} ${y}H${to}`;
      }
    }
    return data;
  }
}
