// What runs: a grammar, its start rule, and tree grammars after it. Each choice outlives a workspace that lacks it, as one
// does while it is being edited.
import type { Compilation } from "../engine/protocol.js";
import type { Workspace } from "../state/workspace.js";
import { byId, element, span } from "./dom.js";

type Choices = Pick<Workspace, "main" | "rule" | "walk">;

export class RunPicker {
  choices: Choices = {};
  readonly #grammar = byId<HTMLSelectElement>("main");
  readonly #rule = byId<HTMLSelectElement>("rule");
  readonly #walkers = byId("walkers");

  constructor(changed: (what: keyof Choices) => void) {
    const choose = <Key extends keyof Choices>(what: Key, value: Choices[Key]): void => {
      this.choices = { ...this.choices, [what]: value };
      changed(what);
    };
    this.#grammar.onchange = () => choose("main", this.#grammar.value);
    this.#rule.onchange = () => choose("rule", this.#rule.value || undefined);
    this.#walkers.onchange = ({ target }) => {
      const { value, checked } = target as HTMLInputElement;
      const others = this.choices.walk?.filter((file) => file !== value) ?? [];
      choose("walk", checked ? [...others, value] : others);
    };
  }

  rename(from: string, to: string): void {
    const { main, walk } = this.choices;
    const renamed = (file: string): string => (file === from ? to : file);
    this.choices = { ...this.choices, main: main && renamed(main), walk: walk?.map(renamed) };
  }

  showGrammars({ grammars, main, treeGrammars }: Pick<Compilation, "grammars" | "main" | "treeGrammars">): void {
    const isShared = (name: string): boolean => grammars.filter((other) => other.name === name).length > 1;
    const titles = grammars.map(({ file, name }): Option => [file, name === "" || isShared(name) ? file : name]);
    fill(this.#grammar, titles.length > 0 ? titles : [["", "none"]], main ?? "");
    this.#grammar.disabled = titles.length === 0;

    const focused = this.#walkers.querySelector<HTMLInputElement>(":focus")?.value;
    const turns = this.choices.walk?.filter((file) => treeGrammars.some((tree) => tree.file === file)) ?? [];
    const boxes = treeGrammars.map(({ file, name }) => {
      const turn = turns.indexOf(file) + 1;
      const box = element("input", { type: "checkbox", value: file, checked: turn > 0 });
      return element("label", {}, box, name || file, turn > 0 && turns.length > 1 && span("turn", String(turn)));
    });
    this.#walkers.replaceChildren(span("", "Walk the AST with"), ...boxes);
    this.#walkers.hidden = boxes.length === 0;
    [...this.#walkers.querySelectorAll("input")].find(({ value }) => value === focused)?.focus();
  }

  showRules(ruleNames: readonly string[], defaultRule?: string): void {
    const first: Option = ["", defaultRule === undefined ? "none" : `${defaultRule} (default)`];
    const chosen = ruleNames.find((name) => name === this.choices.rule) ?? "";
    fill(this.#rule, [first, ...ruleNames.map((name): Option => [name, name])], chosen);
    this.#rule.disabled = ruleNames.length === 0;
  }
}

type Option = readonly [value: string, title: string];

function fill(select: HTMLSelectElement, options: readonly Option[], chosen: string): void {
  const shown = Array.from(select.options, ({ value, text }) => [value, text]);
  // New options would close the list under the user's hand.
  if (JSON.stringify(shown) !== JSON.stringify(options)) {
    select.replaceChildren(...options.map(([value, title]) => element("option", { value }, title)));
  }
  select.value = chosen;
}
