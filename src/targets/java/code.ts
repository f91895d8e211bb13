/** Renders the author's code in a parser, with its `$` references as expressions. */
import type * as model from "../model/types.js";
import { BUILDER } from "./ast.js";
import type { ParserNames } from "./names.js";
import { attributeName, scopeField } from "./scopes.js";
import { withSetter } from "./setters.js";
import { asExpression, typeOf } from "./syntax.js";

/** What follows `get` and `set`. */
const TOKEN_PROPERTIES = {
  text: "Text",
  int: "Text",
  type: "Type",
  line: "Line",
  index: "TokenIndex",
  pos: "CharPositionInLine",
  channel: "Channel",
};

/** What an `ASTLabelType` may name that is a class of ANTLR 2 or 3, or too wide to be of use. */
const FOREIGN_NODE_CLASS = /^(?:(?:org\.)?antlr\..*|(?:java\.lang\.)?Object|(?:Base|Common)?(?:Tree|AST))$/;

export class CodeRenderer {
  /** The class that code sees nodes as. */
  private readonly nodeClass: string;
  private readonly walksTree: boolean;
  private readonly hasOldCode: boolean;

  constructor(
    private readonly names: ParserNames,
    { options, tree, hasOldCode }: model.ParserModel,
  ) {
    const named = options.get("ASTLabelType");
    this.nodeClass = named === undefined || FOREIGN_NODE_CLASS.test(named) ? "CommonTree" : named;
    this.walksTree = tree !== undefined;
    this.hasOldCode = hasOldCode;
  }

  render(code: model.Code): string {
    const at = code.findIndex((chunk) => typeof chunk !== "string" && chunk.kind === "tokenProperty" && chunk.assigned);
    if (at < 0) return code.map((chunk) => (typeof chunk === "string" ? chunk : this.reference(chunk))).join("");
    const { field, property } = code[at] as model.TokenPropertyChunk;
    const token = this.walksTree ? `nodeOf(${this.field(field)}).token` : this.field(field);
    const name = TOKEN_PROPERTIES[property];
    const setter = `((org.antlr.v4.runtime.WritableToken) ${token}).set${name}`;
    return withSetter(this.render(code.slice(0, at)), setter, `${token}.get${name}()`, this.render(code.slice(at + 1)));
  }

  expression(code: model.Code): string {
    return asExpression(this.render(code));
  }

  /** A label's field on the running rule's node. */
  field(field: model.LabelField): string {
    const { owner } = field;
    const node = owner.label === undefined ? "_localctx" : `((${this.names.class(owner)}) _localctx)`;
    return `${node}.${this.names.field(field)}`;
  }

  /** A rule's parameters, each with its type. */
  parametersOf(rule: model.RuleSignature): string[] {
    return this.names.parameters(rule).map((name, i) => `${typeOf(rule.parameters[i])} ${name}`);
  }

  private reference(chunk: Exclude<model.Chunk, string>): string {
    switch (chunk.kind) {
      case "label": {
        const field = this.field(chunk.field);
        if (!this.walksTree || chunk.field.rule) return field;
        return chunk.field.list ? `${this.names.self}.<${this.nodeClass}>$nodesOf(${field})` : this.nodeOf(field);
      }
      case "tokenProperty": {
        const token = this.field(chunk.field);
        if (chunk.property === "type" && this.walksTree) return ifMatched(token, `nodeOf(${token}).getType()`, "0");
        if (chunk.property === "text") return ifMatched(token, `${token}.getText()`, "null");
        if (chunk.property !== "int") return ifMatched(token, `${token}.get${TOKEN_PROPERTIES[chunk.property]}()`, "0");
        return ifMatched(token, `${this.names.types.Integer}.parseInt(${token}.getText())`, "0");
      }
      case "maker":
        return `${BUILDER}.${chunk.method}`;
      case "tree":
        if (chunk.value) return `${BUILDER}.setTree(${asExpression(this.render(chunk.value))});`;
        return this.asNode(chunk.field ? `${BUILDER}.treeOf(${this.field(chunk.field)})` : `${BUILDER}.getTree()`);
      case "nodeProperty":
        return this.nodeProperty(chunk);
      case "attribute":
        return this.attribute(chunk);
    }
  }

  private attribute({ node, name, value, assigned }: model.AttributeChunk): string {
    const scope = node.kind === "caller" ? node.scope : undefined;
    const field = scope ? attributeName(scope.name, name) : this.names.attribute(node.rule, name);
    const attribute = `${this.node(node)}.${field}`;
    if (value) return `${attribute} = ${this.render(value).trimStart()};`;
    if (node.kind !== "child" || !this.hasOldCode || assigned) return attribute;
    // ANTLR 3's code may read the result of a call that was not made.
    const declaration = node.rule.attributes.find((each) => each.name === name)!;
    return ifMatched(this.node(node), attribute, defaultOf(typeOf(declaration)));
  }

  /** The boundary tokens are read through their getters, because a label may hide their fields. */
  private nodeProperty({ node, property, assigned }: model.NodePropertyChunk): string {
    if (property === "parser") return "this";
    const context = this.node(node);
    if (property === "ctx") return context;
    if (assigned) return `((${this.names.types.ParserRuleContext}) ${context}).${property}`;
    const [start, stop] = [`${context}.getStart()`, `${context}.getStop()`];
    const text = `_input.getText(${start}, ${node.kind === "child" ? stop : "_input.LT(-1)"})`;
    const value = { start: this.nodeOf(start), stop: this.nodeOf(stop), text }[property];
    return node.kind === "child" ? ifMatched(context, value, "null") : value;
  }

  private node(node: model.NodeRef): string {
    if (node.kind === "child") return this.field(node.field);
    if (node.kind === "current") return "_localctx";
    if (node.scope) return this.scopeEntry(node.scope);
    return `((${this.names.ruleClass(node.rule)}) getInvokingContext(${node.rule.index}))`;
  }

  private scopeEntry({ name, from, distance = ["0"] }: model.ScopeEntry): string {
    const [scope, count] = [scopeField(name), this.expression(distance)];
    if (from === "innermost") return `${scope}.innermost(${count})`;
    return from === "stack" ? `${scope}.stack()` : `${scope}.stack().get(${count})`;
  }

  /** Code sees a tree parser's tokens as the nodes that they stand for. */
  private nodeOf(token: string): string {
    return this.walksTree ? this.asNode(`nodeOf(${token})`) : token;
  }

  private asNode(node: string): string {
    return this.nodeClass === "CommonTree" ? node : `((${this.nodeClass}) ${node})`;
  }
}

function ifMatched(label: string, value: string, otherwise: string): string {
  return `(${label} != null ? ${value} : ${otherwise})`;
}

/** The value that a field of this type starts with. Java narrows the constant 0 to the other operand's type. */
function defaultOf(type: string): string {
  return type === "boolean" ? "false" : /^(?:byte|char|short|int|long|float|double)$/.test(type) ? "0" : "null";
}
