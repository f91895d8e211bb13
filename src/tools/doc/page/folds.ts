/** Makes the markup that the page leaves out until it is asked for: the rest of a set, and the tables of subrules. */
import { renderChoice, type PageData } from "../choices.js";
import { Sets } from "../sets.js";

let loaded: { data: PageData; sets: Sets } | undefined;

function load(): { data: PageData; sets: Sets } {
  if (!loaded) {
    const data = JSON.parse(document.getElementById("data")!.textContent) as PageData;
    loaded = { data, sets: new Sets(data) };
  }
  return loaded;
}

export function enableFolds(): void {
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement) || target.dataset.set === undefined) return;
    const [legend, set, marked] = target.dataset.set.split(",").map(Number);
    const members = target.parentElement!;
    const shown = members.querySelectorAll("a").length;
    members.innerHTML = load().sets.render([legend, set, marked]).text;
    members.querySelectorAll("a")[shown]?.focus({ preventScroll: true });
  });

  const fill = ({ target }: Event): void => {
    if (!(target instanceof HTMLDetailsElement) || target.dataset.choices === undefined) return;
    const { data, sets } = load();
    const tables = data.folds[Number(target.dataset.choices)].map((choice) => renderChoice(choice, sets).text);
    delete target.dataset.choices;
    target.insertAdjacentHTML("beforeend", tables.join(""));
  };
  // The event does not bubble.
  document.addEventListener("toggle", fill, { capture: true });

  addEventListener("beforeprint", () => {
    for (const rest of document.querySelectorAll<HTMLDetailsElement>(".rest")) rest.open = true;
  });
}
