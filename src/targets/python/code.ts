/** How Python spells the `$` references in a grammar's code, its declarations and its built-in steps. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import type { CodeSyntax } from "../statements/code.js";
import type { LexerSyntax } from "../statements/lexer-code.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { BUILDER } from "./ast.js";
import { asExpression } from "./snippet.js";
import { INTRINSICS, TREES, type Support } from "./support.js";
import { quote } from "./syntax.js";

/** Names, subscripts and unions. Anything else, such as `List<String>` or `int[]`, is of another language. */
const PYTHON_TYPE = /^(?!.*(?:\w\s+\w|\[\s*\]))[\p{L}_][\p{L}\d_.,|[\] ]*(?<=[\p{L}\d_\]])$/u;

export function codeSyntax(support: Support): CodeSyntax {
  const nodeOf = (token: string): string => `${support.path(TREES, "nodeOf")}(${token})`;
  return {
    self: "self",
    method: (name) => `self.${name}`,
    builder: (method) => `${BUILDER}.${method}`,
    node: "localctx",
    asExpression,
    intrinsic: (call) => intrinsicCall(support, call),

    ifMatched,
    missing: () => "None",

    tokenProperty(token, property) {
      const value = `${token}.${TOKEN_FIELDS[property]}`;
      return ifMatched(token, property === "int" ? `int(${value})` : value, property === "text" ? "None" : "0");
    },
    assignToken: (before, token, property, after) => `${before}${token}.${TOKEN_FIELDS[property]}${after}`,
    boundaries: { start: "start", stop: "stop" },
    lastToken: "self._input.LT(-1)",
    textBetween: (start, stop) => `self._input.getText(${start}, ${stop})`,
    scopeEntry({ rules, from }, distance) {
      if (from === "innermost") return intrinsicCall(support, { name: "scope", arguments: [rules] }, distance);
      const stack = intrinsicCall(support, { name: "scopeStack", arguments: [rules] });
      return from === "stack" ? stack : `${stack}[${distance}]`;
    },

    tree: (label) => (label ? `${BUILDER}.treeOf(${label})` : `${BUILDER}.tree`),
    setTree: (value) => `${BUILDER}.tree = ${value}`,
    nodeOf,
    nodesOf: (tokens) => `[${nodeOf("_token")} for _token in ${tokens}]`,
  };
}

function ifMatched(field: string, value: string, otherwise: string): string {
  return `(${otherwise} if ${field} is None else ${value})`;
}

export function typeOf({ type }: Declaration): string {
  return type !== undefined && PYTHON_TYPE.test(type) ? type : "typing.Any";
}

export function initializerOf({ initializer }: Declaration): string | undefined {
  const expression = initializer && asExpression(initializer);
  return expression?.includes("\n") ? `(${expression})` : expression || undefined;
}

/** A built-in step is a function of a support module. `more` is Python for further arguments. */
function intrinsicCall(support: Support, { name, arguments: values }: IntrinsicCall, ...more: string[]): string {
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
