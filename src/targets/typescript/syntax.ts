/** The lexical side of JavaScript: how to write any text as a string, a comment or a name, and how to read code. */
import { hex } from "../../syntax/escapes.js";

const NAME_CHARACTER = "[\\p{ID_Continue}$]";
const COMMENT_WIDTH = 100;

/** Comments and plain strings. Templates count as code, since they may hold some. */
const NOT_CODE = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
/** A name that does not follow a dot, other than that of a spread. */
const VARIABLE = new RegExp(`(?<!${NAME_CHARACTER}|(?<!\\.)\\.)${NAME_CHARACTER}+`, "gu");

function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${hex(unit.charCodeAt(0))}`);
}

/** A string literal, which is also safe inside an HTML `<script>`. */
export function quote(text: string | null): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]|<(?=\/|!--)/g, escapeUnits);
}

/** A `//` comment that shows the beginning of `text` on one line. */
export function comment(text: string): string {
  if (/^[\w']+$/.test(text)) return `// ${text}`;
  let line = text.slice(0, 4 * COMMENT_WIDTH).replace(/[ \t\r\n]+/g, " ");
  if (line.length > COMMENT_WIDTH) line = `${line.slice(0, COMMENT_WIDTH)}…`;
  return `// ${line.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]|<(?=\/|!--)/gu, escapeUnits)}`.trimEnd();
}

/** Grammars allow some characters in names that JavaScript does not. Each becomes `_u` and its number. */
export function identifier(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  const spell = (char: string): string => escapeUnits(char).replaceAll("\\", "_");
  return name.replace(/^[^\p{ID_Start}_]|\P{ID_Continue}/gu, spell);
}

/** `code` with its comments blanked and its strings emptied. */
export function withoutText(code: string): string {
  return code.replace(NOT_CODE, (text) => (text.startsWith("/") ? " " : '""'));
}

/** `code` with each of the names that `variablesIn` finds replaced. */
export function replaceInCode(code: string, rename: (name: string) => string): string {
  const pattern = new RegExp(`${NOT_CODE.source}|(${VARIABLE.source})`, "gu");
  return code.replace(pattern, (text, name?: string) => (name === undefined ? text : rename(name)));
}

/** The names that `code` uses or declares, leaving out properties. */
export function variablesIn(code: string): Set<string> {
  return new Set(withoutText(code).match(VARIABLE));
}
