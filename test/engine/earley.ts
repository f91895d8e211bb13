// The reference for the property tests: Earley's recognizer, which knows nothing of automata or prediction.

/** Plain productions. A symbol is a nonterminal's number, or a list of the letters that it stands for. */
function productionsOf(rules) {
  const productions = rules.map(() => []);
  const symbolOf = (part) => {
    if (part.kind === "call") return [part.rule];
    if (part.kind === "atom") return part.letters.length > 0 ? [part.letters] : [];
    const self = productions.push([]) - 1;
    for (const body of part.alternatives.map((parts) => parts.flatMap(symbolOf))) {
      productions[self].push(body);
      if (/[*+]/.test(part.suffix)) productions[self].push([self, ...body]);
    }
    if (/[*?]/.test(part.suffix)) productions[self].push([]);
    return [self];
  };
  rules.forEach((alternatives, i) => productions[i].push(...alternatives.map((parts) => parts.flatMap(symbolOf))));
  return productions;
}

/** For each prefix of `text` that a sentence of rule 0 starts with: whether it is one, and the letters that can follow. */
export function viablePrefixes(rules, text) {
  const productions = productionsOf(rules);
  const columns = [];
  const prefixes = [];
  let arrivals = [{ rule: -1, body: [0], alt: 0, dot: 0, origin: 0 }];
  for (let at = 0; arrivals.length > 0; at++) {
    const column = (columns[at] = new Map());
    const add = (item) => column.set(`${item.rule} ${item.alt} ${item.dot} ${item.origin}`, item);
    const advance = (item) => ({ ...item, dot: item.dot + 1 });
    const empty = new Set();
    arrivals.forEach(add);
    for (const item of column.values()) {
      const next = item.body[item.dot];
      if (typeof next === "number") {
        productions[next].forEach((body, alt) => add({ rule: next, body, alt, dot: 0, origin: at }));
        if (empty.has(next)) add(advance(item));
      } else if (next === undefined) {
        if (item.origin === at) empty.add(item.rule);
        for (const parent of columns[item.origin].values())
          if (parent.body[parent.dot] === item.rule) add(advance(parent));
      }
    }
    const waiting = [...column.values()].filter(({ body, dot }) => Array.isArray(body[dot]));
    prefixes.push({ isSentence: column.has("-1 0 1 0"), next: new Set(waiting.flatMap(({ body, dot }) => body[dot])) });
    arrivals = waiting.filter(({ body, dot }) => body[dot].includes(text[at])).map(advance);
  }
  return prefixes;
}
