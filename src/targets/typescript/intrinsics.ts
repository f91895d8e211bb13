/** Renders the built-in actions and predicates, which are functions of the runtime. */
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { quote } from "./syntax.js";

export function intrinsicCall({ name, arguments: values }: IntrinsicCall): string {
  return `antlr.$${name}(${["this", ...values.map(literal)].join(", ")})`;
}

/** The token may be null. */
export function tokenProperty(token: string, property: string): string {
  const value = `${token}?.${TOKEN_FIELDS[property]} ?? ${property === "text" ? '""' : "0"}`;
  return `${property === "int" ? "Number" : ""}(${value})`;
}

function literal(value: IntrinsicValue): string {
  if (typeof value === "object") return `[${value.map(literal).join(", ")}]`;
  return typeof value === "string" ? quote(value) : String(value);
}
