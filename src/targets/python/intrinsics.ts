/** Renders the built-in actions and predicates, which are functions of a support module. */
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import type { LexerPiece } from "../model/types.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { INTRINSICS, type Support } from "./support.js";
import { quote } from "./syntax.js";

/** `more` is Python for further arguments. */
export function intrinsicCall(support: Support, { name, arguments: values }: IntrinsicCall, ...more: string[]): string {
  const snakeCase = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  return `${support.path(INTRINSICS, snakeCase)}(${["self", ...values.map(literal), ...more].join(", ")})`;
}

/** The author's code in an ANTLR 2 or 3 lexer. */
export function lexerCode(support: Support, pieces: readonly LexerPiece[]): string {
  const render = (piece: LexerPiece): string => {
    if (typeof piece === "string") return piece;
    const { intrinsic, property } = piece;
    const token = intrinsicCall(support, intrinsic);
    if (property === undefined) return token;
    // The token under way is always there, and its fields can be assigned to. A label may have matched nothing.
    const name = TOKEN_FIELDS[property];
    const unmatched = property === "text" ? "None" : "0";
    const field =
      intrinsic.name === "labelledToken" ? `getattr(${token}, "${name}", ${unmatched})` : `${token}.${name}`;
    return property === "int" ? `int(${field})` : field;
  };
  return pieces.map(render).join("");
}

function literal(value: IntrinsicValue): string {
  if (typeof value === "object") return `(${value.map(literal).join(", ")}${value.length === 1 ? "," : ""})`;
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "string" ? quote(value) : String(value);
}
