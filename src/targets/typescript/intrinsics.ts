/** Renders the built-in actions and predicates, which are functions of the runtime. */
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import type { LexerPiece } from "../model/types.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import type { Source } from "./source.js";
import { quote } from "./syntax.js";

export function intrinsicCall({ name, arguments: values }: IntrinsicCall): string {
  return `antlr.$${name}(${["this", ...values.map(literal)].join(", ")})`;
}

/** The token may be null. */
export function tokenProperty(token: string, property: string): string {
  const value = `${token}?.${TOKEN_FIELDS[property]} ?? ${property === "text" ? '""' : "0"}`;
  return `${property === "int" ? "Number" : ""}(${value})`;
}

export function lexerCode(out: Source, pieces: readonly LexerPiece[]): string {
  const render = (piece: LexerPiece): string => {
    if (typeof piece === "string") return piece;
    const { intrinsic, property } = piece;
    const value = intrinsicCall(intrinsic);
    // The token under way is always there, and its fields can be assigned to. A label may have matched nothing.
    const isLabel = intrinsic.name === "labelledToken";
    if (property === undefined) return isLabel ? `(${value}${out.typed("!")})` : value;
    if (isLabel) return tokenProperty(value, property);
    return property === "int" ? `Number(${value}.text)` : `${value}.${TOKEN_FIELDS[property]}`;
  };
  const text = pieces.map(render).join("");
  return pieces.some((piece) => typeof piece === "string") ? out.borrow(text) : text;
}

function literal(value: IntrinsicValue): string {
  if (typeof value === "object") return `[${value.map(literal).join(", ")}]`;
  return typeof value === "string" ? quote(value) : String(value);
}
