/**
 * A track as markup. A tall diagram is a column of slices, cut where no box is, because a printer's page or a fold would
 * otherwise end in the middle of one.
 */
import railroad, { type Shape, type Track } from "railroad-diagrams";
import { markup, type Html } from "./html.js";
import { stationOf, STEP, type Station } from "./tracks.js";

/** In pixels: the least height of a slice. */
const SLICE = 300;
/** A diagram with more slices than `whole` has all but the first `sample` in a fold. */
const SLICES = { whole: 6, sample: 3 };
/** In pixels, for the outline of a box. */
const OUTLINE = 2;

interface Box {
  readonly top: number;
  readonly bottom: number;
  readonly svg: Html;
}

interface Slice {
  readonly top: number;
  /** In the order of the rule's text. */
  readonly boxes: Html[];
}

/**
 * @param id For the rails, which all the slices share.
 * @returns With the height that is not folded.
 */
export function toSvg(track: Track, title: string, id: string): { svg: Html; height: number } {
  railroad.Diagram.INTERNAL_ALIGNMENT = "left";
  const diagram = railroad.Diagram(track).format(STEP, 2);
  // The library gives each bit of rail an element. Here all the rails are one path, which is a tenth of the elements.
  const rails = new Rails();
  const boxes: Box[] = [];
  const collect = (shape: Shape): void => {
    if (shape.tagName === "path") rails.add(String(shape.attrs.d));
    if (typeof shape.children === "string") return;
    shape.children.forEach(collect);
    const station = stationOf(shape);
    if (station) boxes.push(drawStation(station, shape.children));
  };
  collect(diagram);

  const [width, height] = [Number(diagram.attrs.width), Number(diagram.attrs.height)];
  const slices = slice(boxes, height);
  const topOf = (index: number): number => slices[index]?.top ?? height;
  const path = markup`<path${slices.length > 1 && markup` id="${id}"`} d="${rails.toString()}"/>`;
  const pictures = slices.map(({ top, boxes }, i) => {
    const own = topOf(i + 1) - top;
    return markup`
      <svg width="${width}" height="${own}" viewBox="0 ${top} ${width} ${own}">
        ${i === 0 ? path : markup`<use href="#${id}"/>`}${boxes}
      </svg>`;
  });
  const shown = slices.length > SLICES.whole ? SLICES.sample : slices.length;
  const folded = slices.slice(shown).reduce((sum, { boxes }) => sum + boxes.length, 0);
  const fold =
    folded > 0 &&
    markup`<details class="rest"><summary class="more">${folded} more</summary>${pictures.slice(shown)}</details>`;
  const svg = markup`
    <div class="diagram" style="--width:${width}px" role="group" aria-label="${title}">
      ${pictures.slice(0, shown)}${fold}
    </div>`;
  return { svg, height: topOf(shown) };
}

function slice(boxes: readonly Box[], height: number): Slice[] {
  const slices: Slice[] = [{ top: 0, boxes: [] }];
  const homes = new Map<Box, Slice>();
  let reached = 0;
  for (const box of boxes.toSorted((a, b) => a.top - b.top)) {
    const isGap = reached <= box.top;
    const hasRoom = box.top - slices[slices.length - 1].top >= SLICE && height - box.top >= SLICE;
    if (isGap && hasRoom) slices.push({ top: box.top, boxes: [] });
    homes.set(box, slices[slices.length - 1]);
    reached = Math.max(reached, box.bottom);
  }
  for (const box of boxes) homes.get(box)!.boxes.push(box.svg);
  return slices;
}

function drawStation({ text, whole, style, anchor }: Station, shapes: readonly Shape[]): Box {
  const [frame, label] = ["rect", "text"].map((name) => shapes.find(({ tagName }) => tagName === name)!.attrs);
  const content = markup`
    ${whole !== undefined && whole !== text && markup`<title>${whole}</title>`}
    <rect x="${frame.x}" y="${frame.y}" width="${frame.width}" height="${frame.height}" rx="${frame.rx ? 11 : 3}"/>
    <text x="${label.x}" y="${label.y}">${text}</text>`;
  const svg =
    anchor === undefined
      ? markup`<g class="${style}">${content}</g>`
      : markup`<a class="${style}" href="#${anchor}">${content}</a>`;
  return { top: Number(frame.y) - OUTLINE, bottom: Number(frame.y) + Number(frame.height) + OUTLINE, svg };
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
