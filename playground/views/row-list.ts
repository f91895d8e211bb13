// A scrolling list of any length with one selected row. Only the rows in view exist as elements.
import { element } from "./dom.js";

/** In pixels. results.css has the same figure. */
const ROW_HEIGHT = 22;
/** Browsers cap an element's height. A list that would be taller scrolls by more than a pixel for each pixel. */
const MAX_HEIGHT = 8_000_000;

export interface RowSource {
  /** The elements of the rows from `first` up to `end`. */
  draw(first: number, end: number): HTMLElement[];
  /** The user has selected a row. */
  selected(row: number): void;
  /** Enter, or a double click. */
  opened(row: number): void;
}

export class RowList {
  /** The row's index, or -1. */
  selection = -1;
  readonly #spacer = element("div", { className: "spacer", role: "none" });
  readonly #rows = element("div", { className: "rows", role: "none" });
  #count = 0;

  constructor(
    private readonly box: HTMLElement,
    private readonly source: RowSource,
  ) {
    this.#spacer.append(this.#rows);
    box.append(this.#spacer);
    box.addEventListener("scroll", () => this.#draw());
    box.addEventListener("keydown", (event) => {
      this.#press(event);
      // In a narrow window the page scrolls too, and may show only the top of the list's panel.
      if (event.defaultPrevented && document.activeElement === box)
        box.parentElement!.scrollIntoView({ block: "nearest" });
    });
    // Selecting draws the rows anew, so no click would reach the one that was pressed.
    box.addEventListener("mousedown", (event) => {
      const row = this.rowOf(event);
      if (row < 0 || event.button !== 0 || event.defaultPrevented) return;
      event.preventDefault();
      box.focus({ preventScroll: true });
      this.choose(row);
      if (event.detail === 2) source.opened(row);
    });
    new ResizeObserver(() => this.#draw()).observe(box);
  }

  /** The scroll position stays, as far as it can. */
  reset(count: number, selection: number = -1): void {
    this.#count = count;
    this.selection = selection;
    this.#spacer.style.height = `${Math.min(count * ROW_HEIGHT, MAX_HEIGHT)}px`;
    this.#draw();
  }

  /** Selects a row, or none for -1, and brings it into view. */
  select(row: number): void {
    this.selection = row;
    const [top, height, scale] = [row * ROW_HEIGHT, this.box.clientHeight, this.#scale];
    const scrolled = this.box.scrollTop * scale;
    if (row >= 0 && (top < scrolled || top + ROW_HEIGHT > scrolled + height)) {
      const isNear = top > scrolled - 2 * ROW_HEIGHT && top < scrolled + height + ROW_HEIGHT;
      if (!isNear) this.box.scrollTop = (top - height / 2) / scale;
      else if (top < scrolled) this.box.scrollTop = Math.floor(top / scale);
      else this.box.scrollTop = Math.ceil((top + ROW_HEIGHT - height) / scale);
    }
    this.#draw();
  }

  /** Selects a row on the user's behalf. */
  choose(row: number): void {
    this.select(Math.max(0, Math.min(row, this.#count - 1)));
    this.source.selected(this.selection);
  }

  /** The row in which an event happened, or -1. */
  rowOf({ target }: Event): number {
    return Number((target as Element).closest<HTMLElement>("[data-row]")?.dataset.row ?? -1);
  }

  get #scale(): number {
    const [full, height] = [this.#count * ROW_HEIGHT, this.box.clientHeight];
    return full <= MAX_HEIGHT ? 1 : (full - height) / (MAX_HEIGHT - height);
  }

  #draw(): void {
    const { scrollTop, clientHeight, id } = this.box;
    const scrolled = scrollTop * this.#scale;
    // A few rows to spare cover a scroll until it has been drawn.
    const first = Math.min(Math.max(0, Math.floor(scrolled / ROW_HEIGHT) - 4), this.#count);
    const end = Math.min(Math.ceil((scrolled + clientHeight) / ROW_HEIGHT) + 4, this.#count);
    const rows = first < end ? this.source.draw(first, end) : [];
    rows.forEach((row, i) => {
      row.id = `${id}-${first + i}`;
      row.dataset.row = String(first + i);
      row.ariaSelected = String(first + i === this.selection);
    });
    this.#rows.style.transform = `translateY(${Math.round(scrollTop - scrolled + first * ROW_HEIGHT)}px)`;
    this.#rows.replaceChildren(...rows);
    const active = rows[this.selection - first] as HTMLElement | undefined;
    if (active) this.box.setAttribute("aria-activedescendant", active.id);
    else this.box.removeAttribute("aria-activedescendant");
  }

  #press(event: KeyboardEvent): void {
    if (this.#count === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(this.box.clientHeight / ROW_HEIGHT) - 1);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    if (step !== undefined) this.choose(this.selection + step);
    else if (event.key === "Enter" && this.selection >= 0) this.source.opened(this.selection);
    else return;
    event.preventDefault();
  }
}
