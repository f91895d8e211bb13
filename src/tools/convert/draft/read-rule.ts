/** Reads a rule of either version into a draft. */
import { textOf } from "../../../syntax/source.js";
import { alternativeOf, SPACE, TIGHT, wordOf } from "./draft.js";
import type { Alternative, Clause, Element, Entry, Rule, Section, Word } from "./draft.js";
import type { Words } from "./words.js";

const LITERALS = ["literal", "character", "string"];
const ENDS = ["|", ")", ";", "->"];

/** ANTLR 3's `scope` clauses are among the rule's `actions`. */
export function readRule(words: Words): Rule {
  const isModifier = words.isWord("fragment", "public", "protected", "private") && words.peek(1).kind === "name";
  const modifier = isModifier ? words.next() : undefined;
  const name = words.next();
  const { lead } = modifier ?? name;
  const isFragment = words.dialect === 2 ? modifier?.text !== "public" : modifier?.text === "fragment";
  const silent = words.take("!") !== undefined;
  const signature = words.is("arguments") ? [clauseOf(undefined, words.next())] : [];
  if (words.isWord("returns")) signature.push(clauseOf(words.next(), words.next()));
  if (words.isWord("throws"))
    signature.push({ ...words.upTo(":", "options {", "action", "@", "scope"), title: "throws" });
  let options;
  const actions: Clause[] = [];
  while (!words.is(":")) {
    if (words.is("options {")) options = readSection(words);
    else if (words.is("action")) actions.push({ ...words.next(), title: "@init" });
    else if (words.isWord("scope") && words.peek(1).kind === "name") {
      actions.push({ ...words.upTo(";"), title: "scope", value: "" });
      words.next();
    } else actions.push(readClause(words));
  }
  const colon = words.next();
  const alternatives = readAlternatives(words);
  const semicolon = words.next();
  const handlers = readHandlers(words);
  const heading = { lead, modifier: modifier && isFragment ? { ...modifier, text: "fragment" } : undefined, name };
  return {
    ...heading,
    silent,
    signature,
    options,
    actions,
    colon,
    alternatives,
    semicolon,
    handlers,
    trail: words.trail(),
  };
}

/** A title such as `@lexer::members` or `scope Name`, and its code. */
export function readClause(words: Words): Clause {
  const title = words.upTo("action", "@");
  // A scope's own actions, before its attributes, have no effect.
  while (words.is("@")) readClause(words);
  return clauseOf(title, words.next());
}

function clauseOf(title: Word | undefined, code: Word): Clause {
  if (!title) return { ...code, title: "" };
  const text = title.text + (/\S/.test(code.lead.text) ? " " : code.lead.text) + code.text;
  return { ...code, lead: title.lead, title: title.text, text };
}

export function readSection(words: Words): Section {
  const open = words.next();
  const entries: Entry[] = [];
  while (!words.is("}")) {
    const { span } = words.peek();
    const value = words.peek(1).kind === "=" ? words.peek(2).value : undefined;
    const entry = words.upTo(";");
    words.next();
    entries.push({ ...entry, name: textOf(span), value, trail: words.trail() });
  }
  return { open, entries, close: words.next() };
}

function readHandlers(words: Words): Clause[] {
  const handlers = [];
  for (let heading; words.isWord(words.dialect === 2 ? "exception" : "finally", "catch");) {
    if (words.isWord("exception")) {
      heading = words.next();
      words.take("arguments");
    } else {
      const handler = readClause(words);
      handlers.push({ ...handler, lead: heading?.lead ?? handler.lead });
      heading = undefined;
    }
  }
  return handlers;
}

function readAlternatives(words: Words): Alternative[] {
  const alternatives = [];
  for (let bar: Word | undefined = wordOf("|", words.peek().span); bar; bar = words.take("|")) {
    const silent = words.take("!");
    const elements = readElements(words);
    if (silent && elements[0]?.lead.text.trim() === "") elements[0].lead = silent.lead.text ? silent.lead : SPACE;
    const rewrite = [];
    for (let depth = 0; depth > 0 || (rewrite.length > 0 ? !words.is("|", ")", ";") : words.is("->"));) {
      depth += Number(words.is("(")) - Number(words.is(")"));
      rewrite.push(words.next());
    }
    alternatives.push({ bar, silent: silent !== undefined, elements, rewrite, handlers: readHandlers(words) });
  }
  return alternatives;
}

function readElements(words: Words): Element[] {
  const elements = [];
  while (!words.is(...ENDS) && !(words.dialect === 2 && words.isWord("exception")))
    elements.push(...readElement(words));
  return elements;
}

/** The action that opens an ANTLR 2 subrule runs before it, and comes first. */
function readElement(words: Words): Element[] {
  const { span } = words.peek();
  const prefix = (...marks: string[]): [Word, Word] | [] =>
    words.is("name") && marks.includes(words.peek(1).kind) ? [words.next(), words.next()] : [];
  const [variable] = words.dialect === 2 ? prefix("=") : [];
  const [name, operator] = words.dialect === 2 ? prefix(":") : prefix("=", "+=");
  const [element, init] = readAtom(words);
  const label = name && { name: name.text, list: operator?.text === "+=" };
  const isCode = element.kind === "action" || element.kind === "predicate";
  if (element.kind === "predicate") words.take("=>");
  while (!isCode) {
    const opensTree =
      words.dialect === 3 && words.source.text[words.peek().span.end] === "(" && (words.isTree || !words.isAttached);
    if (words.is("arguments")) element.args = { ...words.next(), lead: TIGHT };
    else if (words.is("!") || (words.is("^") && !opensTree)) element.ast = words.next().text as Element["ast"];
    else if (words.is("?", "*", "+", "=>")) element.quantifier = words.next().text;
    else if (words.take("<")) {
      element.nodeClass = words.upTo(">").text;
      words.next();
    } else break;
  }
  const { lead } = variable ?? name ?? element;
  const whole = { ...element, lead, label, variable, extent: words.spanFrom(span) };
  return init
    ? [
        { ...init, lead },
        { ...whole, lead: SPACE },
      ]
    : [whole];
}

function readAtom(words: Words): [atom: Element, init?: Element] {
  const { kind } = words.peek();
  const word = words.next();
  const make = (made: Element["kind"], more: Partial<Element> = {}): Element => {
    return { ...word, kind: made, extent: word.span, alternatives: [], ...more };
  };
  const holding = (elements: Element[]): Alternative[] => [alternativeOf(elements, word.span)];
  if (kind === "action" || kind === "predicate") return [make(kind)];
  if (kind === ".") return [make("wildcard")];
  if (kind === "~") return [make("not", { alternatives: holding([{ ...readAtom(words)[0], lead: TIGHT }]) })];
  if (kind === "^" || kind === "#(") {
    if (kind === "^") words.next();
    // In a `.g4` file, `a^(b c)` would have an operator.
    const lead = /[\w')]/.test(words.source.text[word.span.start - 1]) ? SPACE : word.lead;
    return [make("pattern", { text: "^(", lead, alternatives: holding(readElements(words)), close: words.next() })];
  }
  if (kind === "(") {
    const options = words.is("options {") ? readSection(words) : undefined;
    while (words.is("@")) readClause(words);
    const init = words.is("action") && words.peek(1).kind === ":" ? readAtom(words)[0] : undefined;
    const colon = words.take(":");
    const alternatives = readAlternatives(words);
    const [first] = alternatives[0].elements;
    if (colon && first?.lead.text.trim() === "" && !colon.lead.text.includes("\n"))
      first.lead = options?.open.lead ?? TIGHT;
    return [make("group", { options, alternatives, close: words.next() }), words.dialect === 2 ? init : undefined];
  }
  if (words.take("..")) {
    const ends = [word, words.next()].map(({ value = "" }) => value.codePointAt(0) ?? 0);
    return [make("range", { ranges: [[ends[0], ends[1]]] })];
  }
  if (LITERALS.includes(kind)) return [make("literal")];
  // In `Common.id` the qualifier is a grammar, and imported rules need none.
  const isQualifier =
    words.dialect === 3 && words.isAttached && /^\.\w/.test(words.source.text.substr(word.span.end, 2));
  if (!isQualifier || !words.grammars.includes(word.text)) return [make("name")];
  words.next();
  return [make("name", { ...words.next(), lead: word.lead })];
}
