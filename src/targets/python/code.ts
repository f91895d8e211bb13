/** How Python spells the `$` references in a parser's code, and its declarations. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { CodeSyntax } from "../statements/code.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { BUILDER } from "./ast.js";
import { intrinsicCall } from "./intrinsics.js";
import { asExpression } from "./snippet.js";
import { TREES, type Support } from "./support.js";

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
