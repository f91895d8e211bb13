/** Java's tokens have setters where a grammar's code has assignments. */
import { withoutText } from "./syntax.js";

const OPERATOR = /^\s*(?:(\+\+|--)|(<<|>>>?|[-+*/%&|^]?)=)/;
const STEP_BEFORE = /(\+\+|--)[ \t]*$/;

/**
 * Joins the code `before` and `after` an assignment's target with a call of `setter` in the assignment's place.
 * `getter` is the expression for the old value.
 */
export function withSetter(before: string, setter: string, getter: string, after: string): string {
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
