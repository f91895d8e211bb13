/** Renders the built-in actions and predicates, which are functions of the runtime. */
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables.js";
import { quote } from "./syntax.js";

export function intrinsicCall({ name, arguments: values }: IntrinsicCall): string {
  return `antlr.$${name}(${["this", ...values.map(literal)].join(", ")})`;
}

function literal(value: IntrinsicValue): string {
  if (typeof value === "object") return `[${value.map(literal).join(", ")}]`;
  return typeof value === "string" ? quote(value) : String(value);
}
