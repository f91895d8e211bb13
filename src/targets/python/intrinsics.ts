/** Renders the built-in actions and predicates, which are functions of a support module. */
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import type { LexerSyntax } from "../statements/lexer-code.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { INTRINSICS, type Support } from "./support.js";
import { quote } from "./syntax.js";

/** `more` is Python for further arguments. */
export function intrinsicCall(support: Support, { name, arguments: values }: IntrinsicCall, ...more: string[]): string {
  const snakeCase = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  return `${support.path(INTRINSICS, snakeCase)}(${["self", ...values.map(literal), ...more].join(", ")})`;
}

export function lexerSyntax(support: Support): LexerSyntax {
  const converted = (property: string, value: string): string => (property === "int" ? `int(${value})` : value);
  return {
    intrinsic: (call) => intrinsicCall(support, call),
    tokenProperty: (token, property) =>
      converted(property, `getattr(${token}, "${TOKEN_FIELDS[property]}", ${property === "text" ? "None" : "0"})`),
    currentToken: (call, property, after) =>
      converted(property, `${intrinsicCall(support, call)}.${TOKEN_FIELDS[property]}`) + after,
  };
}

function literal(value: IntrinsicValue): string {
  if (typeof value === "object") return `(${value.map(literal).join(", ")}${value.length === 1 ? "," : ""})`;
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "string" ? quote(value) : String(value);
}
