/** The lookahead of a choice as a table. The page's script uses this too, for subrules. */
import { findOverlaps, type Overlap } from "../../automaton/lookahead/overlaps.js";
import { markup, type Html } from "./html.js";
import type { Limits, SetData, Sets } from "./sets.js";

/** A choice as plain data. A way has its number or word, its text, and the index of a set for each position. */
export interface ChoiceData {
  readonly title: string;
  /** The text of a subrule. */
  readonly text?: string;
  readonly legend: number;
  readonly ways: readonly (readonly [name: string, text: string, ...sets: number[]])[];
}

/** What the page's script is given. It is read only by the script that was written with it. */
export interface PageData extends SetData {
  /** For each `<details data-choices>`, the tables that it opens to. */
  readonly folds: readonly (readonly ChoiceData[])[];
}

const LIMITS: Limits = { whole: 12, sample: 3 };
const RIVALS_SHOWN = 6;

export function overlapsOf({ ways }: ChoiceData, sets: Sets): Overlap[] {
  const lookaheads = ways.map(([, , ...indexes]) => indexes.map((index) => sets.load(index)));
  return findOverlaps(lookaheads, RIVALS_SHOWN);
}

export function renderChoice(choice: ChoiceData, sets: Sets): Html {
  const { title, text, legend, ways } = choice;
  const overlaps = overlapsOf(choice, sets);
  const unit = "tokens" in sets.data.legends[legend] ? "Token" : "Character";
  const isChoice = ways.length > 1;
  const rows = ways.map(([name, summary, ...indexes], way) => {
    const { shared, count, rivals } = overlaps[way];
    const cells = indexes.map(
      (set, i) => markup`<td>${sets.render([legend, set, sets.store(shared[i])], LIMITS)}</td>`,
    );
    const names = rivals.map((rival) => ways[rival][0]);
    const more = count > names.length && ` and ${count - names.length} more`;
    const verdict =
      count > 0
        ? markup`<td class="overlap">overlaps ${names.join(", ")}${more}</td>`
        : markup`<td>${unit.toLowerCase()} ${shared.indexOf(0n) + 1}</td>`;
    return markup`<tr><th><b>${name}</b> ${summary}</th>${cells}${isChoice && verdict}</tr>`;
  });
  const positions = overlaps[0].shared.map((_, i) => markup`<th>${unit} ${i + 1}</th>`);
  return markup`
    <div class="scroll">
      <table class="lookahead" style="--k:${positions.length}">
        <caption>${title}${text !== undefined && markup` <code>${text}</code>`}</caption>
        <thead><tr><th>Alternative</th>${positions}${isChoice && markup`<th class="verdict">Decided by</th>`}</tr></thead>
        <tbody>${rows}</tbody>
      </table>
    </div>`;
}
