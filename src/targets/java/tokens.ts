/** Java's tokens have getters and setters where a grammar's code has attributes. */
import type { LibraryTypes } from "./names.js";
import { withoutText } from "./syntax.js";

/** What follows `get` and `set`. */
const PROPERTIES: Readonly<Record<string, string>> = {
  text: "Text",
  int: "Text",
  type: "Type",
  line: "Line",
  index: "TokenIndex",
  pos: "CharPositionInLine",
  channel: "Channel",
  start: "StartIndex",
  stop: "StopIndex",
};

const OPERATOR = /^\s*(?:(\+\+|--)|(<<|>>>?|[-+*/%&|^]?)=)/;
const STEP_BEFORE = /(\+\+|--)[ \t]*$/;

export function ifMatched(label: string, value: string, otherwise: string): string {
  return `(${label} != null ? ${value} : ${otherwise})`;
}

/** The token may be null. */
export function tokenProperty(token: string, property: string, { Integer }: LibraryTypes): string {
  const value = `${token}.get${PROPERTIES[property]}()`;
  return ifMatched(
    token,
    property === "int" ? `${Integer}.parseInt(${value})` : value,
    property === "text" ? "null" : "0",
  );
}

/** Joins the code `before` and `after` an assignment's target with a call of the setter in the assignment's place. */
export function assignToken(before: string, token: string, property: string, after: string): string {
  const setter = `((org.antlr.v4.runtime.WritableToken) ${token}).set${PROPERTIES[property]}`;
  const getter = `${token}.get${PROPERTIES[property]}()`;
  const operator = OPERATOR.exec(withoutText(after));
  if (!operator) return before.replace(STEP_BEFORE, (_, step: string) => `${setter}(${getter} ${step[0]} 1)`) + after;
  const [{ length }, step, arithmetic] = operator;
  const rest = after.slice(length);
  if (step) return `${before}${setter}(${getter} ${step[0]} 1)${rest}`;
  const end = endOfExpression(rest);
  const value = rest.slice(0, end).trimStart();
  return `${before}${setter}(${arithmetic ? `${getter} ${arithmetic} (${value})` : value})${rest.slice(end)}`;
}

function endOfExpression(code: string): number {
  let depth = 0;
  for (const { 0: mark, index } of withoutText(code).matchAll(/[;()[\]{}]/g)) {
    if ("([{".includes(mark)) depth++;
    else if (depth === 0) return index;
    else if (mark !== ";") depth--;
  }
  return code.length;
}
