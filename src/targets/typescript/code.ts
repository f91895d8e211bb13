/** How TypeScript spells the `$` references in a grammar's code, its declarations and its built-in steps. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import type { RuleSignature } from "../model/types.js";
import { asExpression } from "../statements/braces.js";
import type { CodeSyntax } from "../statements/code.js";
import type { LexerSyntax } from "../statements/lexer-code.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { withLocalContext } from "./antlr4.js";
import { BUILDER } from "./ast.js";
import type { ParserNames } from "./names.js";
import type { Parameter, Source } from "./source.js";
import { quote } from "./syntax.js";

/** The types that mean the same without the grammar's `@header`, which declaration files don't have. */
const PLAIN_TYPE = /^(?:number|int|string|boolean|bigint|unknown)(?:\[\])*$/;

/** Follows a label's name in that of the getter for its node's attributes. */
export const RESULTS = "$results";

/** `nodeClass` is the type of a tree parser's nodes. */
export function codeSyntax(out: Source, names: ParserNames, nodeClass: string | undefined): CodeSyntax {
  const sure = (value: string): string => value + out.typed("!");
  const nodeOf = (token: string): string => `antlr.nodeOf(${token})`;
  const asNode = (node: string): string => out.cast(node, nodeClass!);
  return {
    self: "this",
    method: (name) => `this.${name}`,
    builder: (method) => `${BUILDER}.${method}`,
    node: "localContext",
    join: (pieces) =>
      pieces.reduce((text, piece) => {
        // A label is read as if it had matched, but may be given a token that has not.
        if (out.hasTypes && text.endsWith("!") && /^\)?\s*=(?![=>])/.test(piece)) text = text.slice(0, -1);
        // `$x==y` must not become `x!==y`.
        return text + (text.endsWith("!") && piece.startsWith("=") ? ` ${piece}` : piece);
      }, ""),
    adopt: (code) => out.borrow(out.hasTypes ? code : withLocalContext(code)),
    asExpression,
    intrinsic: intrinsicCall,

    cast: (node, context) => out.cast(node, names.class(context)),
    sure,
    ifMatched: (label, value, otherwise) => `(${label} ? ${value} : ${otherwise})`,
    optionalDot: "?.",
    missing(what) {
      if (what === "text") return '""';
      const type = what !== "token" && what.type;
      return type === "boolean" ? "false" : type === "number" || type === "int" ? "0" : sure("null");
    },
    // A path of members, unlike a condition, lets TypeScript narrow a result's type, and can begin a line safely.
    resultsOf: (label) => label + RESULTS,

    tokenProperty,
    assignToken: (before, token, property, after) => `${before}${sure(token)}.${TOKEN_FIELDS[property]}${after}`,
    boundaries: { start: "start", stop: "stop" },
    lastToken: "this.tokenStream.LT(-1)",
    textBetween: (start, stop) => `this.tokenStream.getTextFromRange(${start}, ${stop})`,
    scopeEntry({ rules, from }, distance, context) {
      const stack = intrinsicCall({ name: "scopeStack", arguments: [rules] });
      if (from === "stack") return stack;
      const entry =
        from === "outermost" ? `${stack}[${distance}]` : `antlr.$scope(this, [${rules.join(", ")}], ${distance})`;
      return out.cast(entry, names.class(context));
    },

    tree: (label) => sure(label ? `${BUILDER}.treeOf(${label})` : `${BUILDER}.tree`),
    setTree: (value) => `${BUILDER}.tree = ${value}`,
    nodeOf,
    asNode,
    nodesOf: (tokens) => `${tokens}.map(($token) => ${asNode(nodeOf("$token"))})`,
  };
}

export function lexerSyntax(out: Source): LexerSyntax {
  return {
    adopt: (code) => out.borrow(code),
    intrinsic: intrinsicCall,
    sure: (token) => `(${token}${out.typed("!")})`,
    tokenProperty,
    currentToken(call, property, after) {
      const value = `${intrinsicCall(call)}.${TOKEN_FIELDS[property]}`;
      return (property === "int" ? `Number(${value})` : value) + after;
    },
  };
}

export function typeOf(out: Source, { type }: Declaration): string {
  if (type === undefined) return "any";
  if (out.hasCode) return out.borrow(type);
  return PLAIN_TYPE.test(type) ? type.replace(/^int/, "number") : "any";
}

export function initializerOf(out: Source, { initializer }: Declaration): string | undefined {
  return initializer && out.hasCode ? out.borrow(initializer) : initializer || undefined;
}

export function parametersOf(out: Source, names: ParserNames, rule: RuleSignature): Parameter[] {
  return names.parameters(rule).map((name, i) => {
    const declaration = rule.parameters[i];
    // A default is of no use to callers if an argument must follow it, and cannot be declared.
    const isTrailing = rule.parameters.slice(i).every(({ initializer }) => initializer);
    const initializer = isTrailing || out.hasCode ? initializerOf(out, declaration) : undefined;
    return { name, type: typeOf(out, declaration), initializer };
  });
}

function intrinsicCall({ name, arguments: values }: IntrinsicCall): string {
  return `antlr.$${name}(${["this", ...values.map(literal)].join(", ")})`;
}

/** The token may be null. */
function tokenProperty(token: string, property: string): string {
  const value = `${token}?.${TOKEN_FIELDS[property]} ?? ${property === "text" ? '""' : "0"}`;
  return `${property === "int" ? "Number" : ""}(${value})`;
}

function literal(value: IntrinsicValue): string {
  if (typeof value === "object") return `[${value.map(literal).join(", ")}]`;
  return typeof value === "string" ? quote(value) : String(value);
}
