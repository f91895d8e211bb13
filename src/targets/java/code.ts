/** Renders the author's code in a parser, with its `$` references as expressions. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type * as model from "../model/types.js";
import type { ParserNames } from "./names.js";
import { asExpression } from "./syntax.js";

const TOKEN_GETTERS = {
  type: "getType",
  line: "getLine",
  index: "getTokenIndex",
  pos: "getCharPositionInLine",
  channel: "getChannel",
};

export class CodeRenderer {
  constructor(private readonly names: ParserNames) {}

  render(code: model.Code): string {
    return code.map((chunk) => (typeof chunk === "string" ? chunk : this.reference(chunk))).join("");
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
      case "label":
        return this.field(chunk.field);
      case "tokenProperty": {
        const token = this.field(chunk.field);
        if (chunk.property === "text") return ifMatched(token, `${token}.getText()`, "null");
        if (chunk.property !== "int") return ifMatched(token, `${token}.${TOKEN_GETTERS[chunk.property]}()`, "0");
        return ifMatched(token, `${this.names.types.Integer}.parseInt(${token}.getText())`, "0");
      }
      case "tree":
        throw new Error("Java parsers build no ASTs.");
      case "nodeProperty":
        return this.nodeProperty(chunk);
      case "attribute": {
        const attribute = `${this.node(chunk.node)}.${this.names.attribute(chunk.node.rule, chunk.name)}`;
        return chunk.value ? `${attribute} = ${this.render(chunk.value).trimStart()};` : attribute;
      }
    }
  }

  /** The boundary tokens are read through their getters, because a label may hide their fields. */
  private nodeProperty({ node, property }: model.NodePropertyChunk): string {
    if (property === "parser") return "this";
    const context = this.node(node);
    if (property === "ctx") return context;
    const [start, stop] = [`${context}.getStart()`, `${context}.getStop()`];
    const text = `_input.getText(${start}, ${node.kind === "child" ? stop : "_input.LT(-1)"})`;
    const value = { start, stop, text }[property];
    return node.kind === "child" ? ifMatched(context, value, "null") : value;
  }

  private node(node: model.NodeRef): string {
    if (node.kind === "child") return this.field(node.field);
    if (node.kind === "current") return "_localctx";
    return `((${this.names.ruleClass(node.rule)}) getInvokingContext(${node.rule.index}))`;
  }
}

export function typeOf({ type }: Declaration): string {
  return type ?? "java.lang.Object";
}

function ifMatched(label: string, value: string, otherwise: string): string {
  return `(${label} != null ? ${value} : ${otherwise})`;
}
