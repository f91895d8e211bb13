import type { Span } from "brocket/runtime";
import type { Tokens } from "../engine/protocol.js";
import { element, span } from "./dom.js";
import { firstEndingAfter, isAlike, labelAt, openDefinition, type PieceListener, spanAt, textAt } from "./pieces.js";
import { RowList } from "./row-list.js";
import { excerpt } from "./text.js";

/** One row a token: its place, type, text and channel. */
export class TokenView {
  readonly #list: RowList;
  #tokens!: Tokens;
  #input = "";

  constructor(
    private readonly box: HTMLElement,
    listener: PieceListener,
  ) {
    this.#list = new RowList(box, {
      draw: (first, end) => Array.from({ length: end - first }, (_, i) => this.#drawRow(first + i)),
      selected: (row) => listener.selected(spanAt(this.#tokens, row)),
      opened: (row) => openDefinition(this.#tokens, row, listener),
    });
  }

  show(tokens: Tokens, input: string): void {
    const selection = isAlike(this.#tokens, tokens) ? this.#list.selection : -1;
    this.#tokens = tokens;
    this.#input = input;
    const longest = tokens.labels.reduce((length, { name }) => Math.max(length, name.length), 0);
    this.box.style.setProperty("--name-width", `${Math.min(longest, 32)}ch`);
    this.box.style.setProperty("--place-width", `${String(tokens.line.at(-1)).length + 4}ch`);
    this.#list.reset(tokens.label.length, selection);
  }

  /** Selects the first token that a span touches. */
  reveal({ start, end }: Span): void {
    const i = firstEndingAfter(this.#tokens, start);
    this.#list.select(this.#tokens.start[i] < end ? i : -1);
  }

  #drawRow(i: number): HTMLElement {
    const { line, column, channel } = this.#tokens;
    const { name, style } = labelAt(this.#tokens, i);
    const text = textAt(this.#tokens, i, this.#input);
    return element(
      "div",
      { className: "row", role: "option", ariaPosInSet: String(i + 1), ariaSetSize: String(line.length) },
      span("place", `${line[i]}:${column[i]}`),
      span("type is-token", excerpt(name)),
      text !== "" && span(`lexeme is-${style}`, excerpt(text)),
      channel[i] !== 0 && span("channel", channel[i] === 1 ? "hidden" : `channel ${channel[i]}`),
    );
  }
}
