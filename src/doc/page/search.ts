/** Finds rules and tokens by name, by literal text and by doc comment. Its index is read off the page. */
import { markup } from "../html.js";

interface Item {
  readonly name: string;
  readonly anchor: string;
  readonly kind: string;
  /** A token's text, in quotes. */
  literal: string;
  readonly doc: string;
}

const MAX_RESULTS = 50;

function readIndex(): Item[] {
  const items = new Map<string, Item>();
  for (const entry of document.querySelectorAll(".entry")) {
    const link = entry.querySelector("h3 a")!;
    const doc = entry.querySelector(".doc")?.textContent.replace(/\s+/g, " ") ?? "";
    items.set(`#${entry.id}`, { name: link.textContent, anchor: entry.id, kind: link.className, literal: "", doc });
  }
  for (const row of document.querySelectorAll<HTMLTableRowElement>(".tokens tbody tr")) {
    const [, name, { textContent: literal }] = row.cells;
    const ruled = items.get(name.querySelector("a")?.getAttribute("href") ?? "");
    if (ruled) ruled.literal = literal;
    else
      items.set(`#${row.id}`, { name: name.textContent || literal, anchor: row.id, kind: "token", literal, doc: "" });
  }
  return [...items.values()];
}

/** Lower is better, and -1 is no match. */
function rank({ name, literal, doc }: Item, query: string): number {
  const wanted = query.toLowerCase();
  const names = [name, literal, literal.slice(1, -1)].map((text) => text.toLowerCase());
  const everything = `${name} ${literal} ${doc}`.toLowerCase();
  return [
    name === query,
    names.includes(wanted),
    names.some((text) => text.startsWith(wanted)),
    names.some((text) => text.includes(wanted)),
    wanted.split(/\s+/).every((word) => names[0].includes(word)),
    wanted.split(/\s+/).every((word) => everything.includes(word)),
  ].indexOf(true);
}

function search(index: readonly Item[], query: string): Item[] {
  return index
    .map((item) => ({ item, rank: rank(item, query) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.item.name.length - b.item.name.length)
    .map(({ item }) => item);
}

function renderResults(found: readonly Item[]): string {
  const options = found.slice(0, MAX_RESULTS).map(
    ({ name, anchor, kind, literal, doc }, i) => markup`
      <a id="result-${i}" href="#${anchor}" role="option" tabindex="-1">
        <b class="${kind}">${name}</b><span>${doc || (literal !== name && literal)}</span><small>${kind}</small>
      </a>`,
  );
  const rest = found.length - options.length;
  const remark = found.length === 0 ? "No rule or token matches." : rest > 0 && `${rest} more match.`;
  return markup`${options}${remark && markup`<p>${remark}</p>`}`.text;
}

export function enableSearch(): void {
  const input = document.querySelector<HTMLInputElement>("#search")!;
  const results = document.getElementById("results")!;
  let index: Item[] | undefined;
  let selected = 0;

  const setOpen = (isOpen: boolean): void => {
    results.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  };
  const select = (position: number): void => {
    const options = results.querySelectorAll("a");
    input.removeAttribute("aria-activedescendant");
    if (options.length === 0) return;
    selected = (position + options.length) % options.length;
    options.forEach((option, i) => option.setAttribute("aria-selected", String(i === selected)));
    input.setAttribute("aria-activedescendant", options[selected].id);
    options[selected].scrollIntoView({ block: "nearest" });
  };
  const update = (): void => {
    const query = input.value.trim();
    results.innerHTML = query && renderResults(search((index ??= readIndex()), query));
    setOpen(query !== "");
    select(0);
  };

  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => setOpen(false));
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") select(selected + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter") results.querySelectorAll("a")[selected]?.click();
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  // Otherwise the field would lose the focus, and the list would close before the click lands.
  results.addEventListener("mousedown", (event) => event.preventDefault());
  results.addEventListener("click", () => input.blur());
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  // The reader may have typed while a long page was loading.
  if (document.activeElement === input) update();
}
