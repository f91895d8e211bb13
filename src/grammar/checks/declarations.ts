/** Reads the lists in a rule's `[…]`, `returns […]` and `locals […]`, whose types belong to the target language. */
import type { Code } from "../model.js";

/** `int x = 1` or `x: number = 1`. Offsets are into the list's text. */
export interface Declaration {
  /** Empty when the declaration has no name. */
  readonly name: string;
  /** Where the name is, or the declaration if it has no name. */
  readonly start: number;
  readonly type?: string;
  readonly initializer?: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const LINE_COMMENT = /\/\/[^\n]*/g;
const FIRST_NAME = /[\p{L}_][\p{L}\p{Nd}_]*/u;
const NAMES = /[\p{L}\p{Nd}_]+/gu;

/** The declarations in `list`, the text between the brackets. */
export function parseDeclarations(list: string): Declaration[] {
  const code = list.replace(LINE_COMMENT, (comment) => " ".repeat(comment.length));
  return splitList(code).map(({ text, start }) => parseDeclaration(text, start));
}

export function namesIn(list: Code | undefined): string[] {
  return list ? parseDeclarations(list.text).map(({ name }) => name) : [];
}

/** Splits at the commas that are outside quotes and brackets. Also suits the arguments of a call, `rule[a, f(b, c)]`. */
export function splitList(list: string): { text: string; start: number }[] {
  const items: { text: string; start: number }[] = [];
  const closers: string[] = [];
  const lastAngle = list.lastIndexOf(">");
  let from = 0;
  const finishItem = (to: number): void => {
    const item = list.slice(from, to);
    if (item.trim()) items.push({ text: item.trim(), start: to - item.trimStart().length });
    from = to + 1;
  };
  for (let at = 0; at < list.length; at++) {
    const char = list[at];
    if (char === '"' || char === "'") {
      for (at++; at < list.length && list[at] !== char; at++) if (list[at] === "\\") at++;
    } else if (char === closers.at(-1)) closers.pop();
    // `<` opens type arguments only if a `>` follows; otherwise it is an operator.
    else if (char in CLOSERS && (char !== "<" || at < lastAngle)) closers.push(CLOSERS[char]);
    else if (char === "," && closers.length === 0) finishItem(at);
  }
  finishItem(list.length);
  return items;
}

function parseDeclaration(text: string, start: number): Declaration {
  const equals = text.search(/=(?!>)/);
  const head = equals < 0 ? text : text.slice(0, equals);
  const initializer = equals < 0 ? undefined : text.slice(equals + 1).trim();

  // `name: Type` has a lone colon; `std::string name` does not.
  const colon = head.search(/(?<!:):(?!:)/);
  const name = colon < 0 ? [...head.matchAll(NAMES)].at(-1) : FIRST_NAME.exec(head.slice(0, colon));
  if (!name) return { name: "", start, initializer };
  // In `int x[]` the type stands on both sides of the name.
  const type = colon < 0 ? head.slice(0, name.index) + head.slice(name.index + name[0].length) : head.slice(colon + 1);
  return { name: name[0], start: start + name.index, type: type.trim() || undefined, initializer };
}
