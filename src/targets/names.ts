/** Turns a grammar's names into distinct identifiers. */

/**
 * Gives each item the name that it wants, unless that is reserved or an earlier item has it. Such a name gains
 * underscores until it is free, and never takes one that another item wants.
 */
export function assignNames<Item>(
  items: Iterable<Item>,
  wanted: (item: Item) => string,
  isReserved: (name: string) => boolean,
): Map<Item, string> {
  const names = new Map<Item, string>();
  const taken = new Set<string>();
  const displaced: Item[] = [];
  for (const item of items) {
    const name = wanted(item);
    names.set(item, name);
    if (taken.has(name) || isReserved(name)) displaced.push(item);
    else taken.add(name);
  }
  for (const item of displaced) {
    let name = `${names.get(item)}_`;
    while (taken.has(name) || isReserved(name)) name += "_";
    taken.add(name);
    names.set(item, name);
  }
  return names;
}

/** As in ANTLR, a letter whose capital is several letters, such as `ß`, stays as it is. */
export function capitalize(name: string): string {
  const capital = name.charAt(0).toUpperCase();
  return capital.length === 1 ? capital + name.slice(1) : name;
}
