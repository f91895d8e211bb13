/** The two switches. Each is a `data-` attribute of the root for the style sheet, and is kept for the next visit. */
import { orElse } from "../../../library/or-else.js";

const { dataset } = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

const SWITCHES = [
  { name: "theme", on: "dark", off: "light", isOnAtFirst: (): boolean => prefersDark.matches },
  { name: "actions", on: "shown", off: "hidden", isOnAtFirst: (): boolean => true },
];

/** A browser may deny a page its storage. A setting then lasts as long as the page. */
const withStorage = (use: (storage: Storage) => void): void => orElse(() => use(localStorage), undefined);

const keyOf = (name: string): string => `brocket.doc.v1.${name}`;

export function restoreSettings(): void {
  dataset.script = "";
  withStorage((storage) => {
    for (const { name, on, off } of SWITCHES) {
      const value = storage.getItem(keyOf(name));
      if (value === on || value === off) dataset[name] = value;
    }
  });
}

export function enableSettings(): void {
  for (const { name, on, off, isOnAtFirst } of SWITCHES) {
    const button = document.getElementById(name);
    if (!button) continue;
    const isOn = (): boolean => (dataset[name] === undefined ? isOnAtFirst() : dataset[name] === on);
    const show = (): void => button.setAttribute("aria-pressed", String(isOn()));
    button.addEventListener("click", () => {
      const value = (dataset[name] = isOn() ? off : on);
      withStorage((storage) => storage.setItem(keyOf(name), value));
      show();
    });
    prefersDark.addEventListener("change", show);
    show();
  }
}
