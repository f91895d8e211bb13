/**
 * In ANTLR 2 and 3 a lexer's rule is one method, so its actions share their variables. Here each action runs on its own,
 * so a variable that one declares and another uses becomes a field: `StringBuilder b = …;` turns into `b$7 = …;`.
 */
import { KEYWORDS } from "./reserved.js";
import { withoutText } from "./syntax.js";

interface Action {
  readonly ruleIndex: number;
  readonly text: string;
}

/** A statement that declares variables, outside any braces. Offsets are into its action. */
interface Declaration {
  readonly start: number;
  readonly end: number;
  readonly type: string;
  readonly variables: readonly { readonly name: string; readonly assignment?: string }[];
}

const STATEMENT = /(?<=^\s*|[;}]\s*)(?:final\s+)?([\w.]+(?:\s*<[^;=]*>)?(?:\s*\[\s*\])*)\s+(\w+\s*(?:[=,][^;]*)?);/dg;
const VARIABLE = /(\w+)\s*(=[^]*?)?(?:,\s*(?=\w+\s*(?:[=,]|$))|$)/g;
const PRIMITIVE = /^(?:boolean|byte|char|double|float|int|long|short)$/;
const NAME = /(?<![\w$.])\w+\b(?!\s*\()/g;

/** Returns each action's new text, and the declarations of the fields. */
export function shareVariables(actions: readonly Action[]): { texts: string[]; fields: string[] } {
  const declarations = actions.map(({ text }) => declarationsIn(text));
  const needed = new Set(
    actions.flatMap(({ ruleIndex, text }, i) => {
      const own = declarations[i].flatMap(({ variables }) => variables.map(({ name }) => name));
      const names = withoutText(text).match(NAME) ?? [];
      return names.filter((name) => !own.includes(name)).map((name) => fieldName(name, ruleIndex));
    }),
  );
  const types = new Map<string, string>();
  const assigned = actions.map(({ ruleIndex, text }, i) =>
    declarations[i].reduceRight((code, { start, end, type, variables }) => {
      if (!variables.some(({ name }) => needed.has(fieldName(name, ruleIndex)))) return code;
      for (const { name } of variables) types.set(fieldName(name, ruleIndex), type);
      const statements = variables.flatMap(({ assignment }) => (assignment ? `${assignment};` : []));
      return code.slice(0, start) + statements.join(" ") + code.slice(end);
    }, text),
  );
  const texts = assigned.map((text, i) =>
    [...withoutText(text).matchAll(NAME)].reduceRight((code, { 0: name, index }) => {
      const field = fieldName(name, actions[i].ruleIndex);
      return types.has(field) ? code.slice(0, index) + field + code.slice(index + name.length) : code;
    }, text),
  );
  return { texts, fields: Array.from(types, ([name, type]) => `private ${type} ${name};`) };
}

function fieldName(variable: string, ruleIndex: number): string {
  return `${variable}$${ruleIndex}`;
}

function declarationsIn(text: string): Declaration[] {
  return [...outermost(text).matchAll(STATEMENT)].flatMap((statement) => {
    const { 0: whole, 1: type, 2: list, index: start } = statement;
    if (KEYWORDS.has(type) && !PRIMITIVE.test(type)) return [];
    const [offset] = statement.indices![2]!;
    const variables = [...list.matchAll(VARIABLE)].map(({ 0: item, 1: name, 2: value, index }) => ({
      name,
      assignment: value && text.slice(offset + index, offset + index + item.indexOf("=") + value.length),
    }));
    return { start, end: start + whole.length, type, variables };
  });
}

/** The code with spaces for its strings and comments, and for all that is in parentheses or braces. */
function outermost(text: string): string {
  let depth = 0;
  return withoutText(text).replace(/[^]/g, (char) => {
    if (char === ")" || char === "}") depth--;
    const isInside = depth > 0;
    if (char === "(" || char === "{") depth++;
    return isInside ? " " : char;
  });
}
