import { element, span } from "./dom.js";
import { counted } from "./text.js";

export interface Tab<Id> {
  readonly id: Id;
  readonly title: string;
  readonly errors?: number;
  /** Set on the file whose grammar runs. */
  readonly runs?: boolean;
}

/** A row of tabs over one panel. It is one stop for Tab, and the arrow keys move within it. */
export class Tabs<Id extends string = string> {
  constructor(
    private readonly list: HTMLElement,
    private readonly panel: HTMLElement,
    private readonly chosen: (id: Id) => void,
  ) {
    list.addEventListener("keydown", (event) => {
      const tabs = [...list.children] as HTMLElement[];
      const at = tabs.indexOf(event.target as HTMLElement);
      const places: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
      const place = places[event.key];
      if (place === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      tabs.at(place % tabs.length)!.click();
    });
  }

  show(tabs: readonly Tab<Id>[], current: Id): void {
    const hadFocus = this.list.contains(document.activeElement);
    // Buttons are kept, so that one can be drawn anew between the press and the release of a click.
    while (this.list.children.length > tabs.length) this.list.lastElementChild!.remove();
    tabs.forEach(({ id, title, errors = 0, runs = false }, i) => {
      const button = (this.list.children[i] ??
        this.list.appendChild(element("button", { role: "tab" }))) as HTMLElement;
      const isCurrent = id === current;
      const isNew = isCurrent && button.ariaSelected !== "true";
      button.id = `${this.list.id}-${i}`;
      button.ariaSelected = String(isCurrent);
      button.ariaLabel = errors > 0 ? `${title}, ${counted(errors, "error")}` : title;
      button.title = runs ? "This grammar runs" : "";
      button.classList.toggle("runs", runs);
      button.tabIndex = isCurrent ? 0 : -1;
      button.onclick = () => this.chosen(id);
      button.replaceChildren(title, ...(errors > 0 ? [span("badge", String(errors))] : []));
      if (isCurrent) this.panel.setAttribute("aria-labelledby", button.id);
      if (isCurrent && hadFocus) button.focus();
      if (isNew) this.list.scrollLeft = button.offsetLeft + button.offsetWidth - this.list.clientWidth;
    });
  }
}
