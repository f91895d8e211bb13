/** Finds rules, tokens, modes and labels by name, by literal text and by doc comment. The index is read off the page. */

export interface Item {
  readonly name: string;
  readonly anchor: string;
  readonly kind: string;
  /** Its grammar, if another item of its kind has its name. */
  readonly grammar?: string;
  /** In quotes: those that a lexer rule is written with, or a token's text. */
  readonly literals: readonly string[];
  readonly doc: string;
  /** A label's rule. */
  readonly owner?: string;
}

const textsOf = (parent: Element, selector: string): string[] => [
  ...new Set(Array.from(parent.querySelectorAll(selector), ({ textContent }) => textContent)),
];

type Found = Pick<Item, "name" | "anchor" | "kind"> & Partial<Item>;

export function readIndex(): Item[] {
  const items: Item[] = [];
  let grammar: string | undefined;
  for (const element of document.querySelectorAll<HTMLElement>("main > *")) {
    // A heading names the grammar of all that follows it.
    const { mode, grammar: named } = element.dataset;
    grammar = named ?? grammar;
    const add = (found: Found): unknown => items.push({ literals: [], doc: "", grammar, ...found });
    if (mode !== undefined) add({ name: mode, anchor: element.id, kind: "mode" });
    else if (element.matches(".entry")) readEntry(element).forEach(add);
    else if (element.matches(".tokens")) readTokens(element).forEach(add);
  }
  const keyOf = ({ kind, name }: Item): string => `${kind} ${name}`;
  const grammars = new Map<string, Set<string | undefined>>();
  for (const item of items) grammars.set(keyOf(item), (grammars.get(keyOf(item)) ?? new Set()).add(item.grammar));
  return items.map((item) => (grammars.get(keyOf(item))!.size > 1 ? item : { ...item, grammar: undefined }));
}

function readEntry(entry: Element): Found[] {
  const { className: kind, firstChild } = entry.querySelector("h3 a")!;
  const [name, anchor] = [firstChild!.textContent!, entry.id];
  const doc = entry.querySelector(".doc")?.textContent.replace(/\s+/g, " ") ?? "";
  // A parser rule's literals are tokens, which have items of their own.
  const literals = kind === "rule" ? [] : textsOf(entry, ".source .literal");
  return [
    { name, anchor, kind, doc, literals },
    ...textsOf(entry, ".alternative").map((label) => ({ name: label, anchor, kind: "label", owner: name })),
  ];
}

/** Only the tokens that have no rule. */
function readTokens(table: Element): Found[] {
  return [...table.querySelectorAll<HTMLTableRowElement>("tbody tr")].flatMap(({ id, cells: [, name, text] }) => {
    const literals = text.textContent ? [text.textContent] : [];
    return name.querySelector("a")
      ? []
      : { name: name.textContent || literals[0], anchor: id, kind: "token", literals };
  });
}

/** Lower is better, and -1 is no match. */
function rank({ name, kind, literals, doc }: Item, typed: string): number {
  const query = kind === "label" ? typed.replace(/^#\s*/, "") : typed;
  const wanted = query.toLowerCase();
  const names = [name, ...literals, ...literals.map((text) => text.slice(1, -1))].map((text) => text.toLowerCase());
  const everything = [name, ...literals, doc].join(" ").toLowerCase();
  return [
    name === query,
    names[0] === wanted,
    // A token that is just this text, before one that has it among others.
    literals.length === 1 && names.includes(wanted),
    names.includes(wanted),
    names.some((text) => text.startsWith(wanted)),
    names.some((text) => text.includes(wanted)),
    wanted.split(/\s+/).every((word) => names[0].includes(word)),
    wanted.split(/\s+/).every((word) => everything.includes(word)),
  ].indexOf(true);
}

/** The best first. */
export function search(index: readonly Item[], query: string): Item[] {
  return index
    .map((item) => ({ item, rank: rank(item, query) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.item.name.length - b.item.name.length)
    .map(({ item }) => item);
}
