/** The search field and its list of results. */
import { markup } from "../html.js";
import { readIndex, search, type Item } from "./search-index.js";

const MAX_RESULTS = 50;

function renderResults(found: readonly Item[]): string {
  const options = found.slice(0, MAX_RESULTS).map(({ name, anchor, kind, grammar, literals, doc, owner }, i) => {
    const snippet = [literals.filter((literal) => literal !== name).join(" "), doc].filter(Boolean).join(" · ");
    return markup`
      <a id="result-${i}" href="#${anchor}" title="${name}" role="option" tabindex="-1">
        <b class="${kind}">${name}</b> <span>${snippet}</span>${" "}
        <small>${kind}${owner && ` of ${owner}`}${grammar && ` in ${grammar}`}</small>
      </a>`;
  });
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
