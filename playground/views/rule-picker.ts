import { byId, element } from "./dom.js";

/** The choice of a start rule. It outlives a grammar that lacks the rule, as one does while it is being edited. */
export class RulePicker {
  /** Undefined for the grammar's default. */
  rule: string | undefined;
  readonly #select = byId<HTMLSelectElement>("rule");
  #shown = "";

  constructor(changed: () => void) {
    this.#select.onchange = () => {
      this.rule = this.#select.value || undefined;
      changed();
    };
  }

  show(ruleNames: readonly string[], defaultRule?: string): void {
    const shown = JSON.stringify([ruleNames, defaultRule]);
    // New options would close the list under the user's hand.
    if (shown !== this.#shown) {
      const first = element("option", { value: "" }, defaultRule === undefined ? "none" : `${defaultRule} (default)`);
      this.#select.replaceChildren(first, ...ruleNames.map((value) => element("option", { value }, value)));
      this.#select.disabled = ruleNames.length === 0;
      this.#shown = shown;
    }
    this.#select.value = ruleNames.find((name) => name === this.rule) ?? "";
  }
}
