/** How Java spells the `$` references in a parser's code. */
import type * as model from "../model/types.js";
import { asExpression } from "../statements/braces.js";
import type { CodeSyntax } from "../statements/code.js";
import { BUILDER } from "./ast.js";
import type { Intrinsics } from "./intrinsics.js";
import type { ParserNames } from "./names.js";
import { attributeName, scopeField } from "./scopes.js";
import { typeOf } from "./syntax.js";
import { assignToken, ifMatched, tokenProperty } from "./tokens.js";

/** What an `ASTLabelType` may name that is a class of ANTLR 2 or 3, or too wide to be of use. */
const FOREIGN_NODE_CLASS = /^(?:(?:org\.)?antlr\..*|(?:java\.lang\.)?Object|(?:Base|Common)?(?:Tree|AST))$/;

export function codeSyntax({ options }: model.ParserModel, names: ParserNames, intrinsics: Intrinsics): CodeSyntax {
  const named = options.get("ASTLabelType");
  const nodeClass = named === undefined || FOREIGN_NODE_CLASS.test(named) ? "CommonTree" : named;
  const asNode = (node: string): string => (nodeClass === "CommonTree" ? node : `((${nodeClass}) ${node})`);
  return {
    self: "this",
    method: (name) => name,
    builder: (method) => `${BUILDER}.${method}`,
    node: "_localctx",
    asExpression,
    intrinsic: (call) => intrinsics.intrinsic(call),

    cast: (node, context) => `((${names.class(context)}) ${node})`,
    ifMatched,
    missing: (what) => (typeof what === "string" ? "null" : defaultOf(typeOf(what))),

    tokenProperty: (token, property) => tokenProperty(token, property, names.types),
    assignToken,
    // They are read through their getters, because a label may hide their fields.
    boundaries: { start: "getStart()", stop: "getStop()" },
    boundaryField: (node, boundary) => `((${names.types.ParserRuleContext}) ${node}).${boundary}`,
    lastToken: "_input.LT(-1)",
    textBetween: (start, stop) => `_input.getText(${start}, ${stop})`,
    scopeEntry({ name, from }, distance) {
      if (from === "innermost") return `${scopeField(name)}.innermost(${distance})`;
      return `${scopeField(name)}.stack()${from === "stack" ? "" : `.get(${distance})`}`;
    },
    scopeAttribute: attributeName,

    tree: (label) => asNode(label ? `${BUILDER}.treeOf(${label})` : `${BUILDER}.getTree()`),
    setTree: (value) => `${BUILDER}.setTree(${asExpression(value)})`,
    nodeOf: (token) => `nodeOf(${token})`,
    asNode,
    nodesOf: (tokens) => `${names.self}.<${nodeClass}>$nodesOf(${tokens})`,
  };
}

/** A rule's parameters, each with its type. */
export function parametersOf(names: ParserNames, rule: model.RuleSignature): string[] {
  return names.parameters(rule).map((name, i) => `${typeOf(rule.parameters[i])} ${name}`);
}

/** The value that a field of this type starts with. Java narrows the constant 0 to the other operand's type. */
function defaultOf(type: string): string {
  return type === "boolean" ? "false" : /^(?:byte|char|short|int|long|float|double)$/.test(type) ? "0" : "null";
}
