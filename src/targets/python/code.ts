/** Renders the author's code in a parser, with its `$` references as expressions. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type * as model from "../model/types.js";
import type { ParserNames } from "./names.js";
import { asExpression, linesOf, snippetOf } from "./snippet.js";

const TOKEN_NUMBERS = { type: "type", line: "line", index: "tokenIndex", pos: "column", channel: "channel" };

/** Names, subscripts and unions. Anything else, such as `List<String>` or `int[]`, is of another language. */
const PYTHON_TYPE = /^(?!.*(?:\w\s+\w|\[\s*\]))[\p{L}_][\p{L}\d_.,|[\] ]*(?<=[\p{L}\d_\]])$/u;

export class CodeRenderer {
  constructor(private readonly names: ParserNames) {}

  statements(code: model.Code | undefined): string[] {
    return code ? linesOf(snippetOf(this.render(code))) : [];
  }

  expression(code: model.Code): string {
    return asExpression(this.render(code));
  }

  /** A label's field on the running rule's node. */
  field(field: model.LabelField): string {
    return `localctx.${this.names.field(field)}`;
  }

  private render(code: model.Code): string {
    return code.map((chunk) => (typeof chunk === "string" ? chunk : this.reference(chunk))).join("");
  }

  private reference(chunk: Exclude<model.Chunk, string>): string {
    switch (chunk.kind) {
      case "label":
        return this.field(chunk.field);
      case "tokenProperty": {
        const token = this.field(chunk.field);
        if (chunk.property === "text") return ifMatched(token, `${token}.text`, "None");
        if (chunk.property === "int") return ifMatched(token, `int(${token}.text)`, "0");
        return ifMatched(token, `${token}.${TOKEN_NUMBERS[chunk.property]}`, "0");
      }
      case "tree":
        throw new Error("Python parsers build no ASTs.");
      case "nodeProperty":
        return this.nodeProperty(chunk);
      case "attribute": {
        const attribute = `${this.node(chunk.node)}.${this.names.attribute(chunk.node.rule, chunk.name)}`;
        // The value runs to the next semicolon, which may be lines away or inside a string. So it stays as written.
        return chunk.value ? `${attribute} =${this.render(chunk.value)};` : attribute;
      }
    }
  }

  private nodeProperty({ node, property }: model.NodePropertyChunk): string {
    if (property === "parser") return "self";
    const owner = this.node(node);
    if (property === "ctx") return owner;
    const stop = node.kind === "child" ? `${owner}.stop` : "self._input.LT(-1)";
    const value = property === "text" ? `self._input.getText(${owner}.start, ${stop})` : `${owner}.${property}`;
    return node.kind === "child" ? ifMatched(owner, value, "None") : value;
  }

  private node(node: model.NodeRef): string {
    if (node.kind === "child") return this.field(node.field);
    return node.kind === "current" ? "localctx" : `self.getInvokingContext(${node.rule.index})`;
  }
}

function ifMatched(field: string, value: string, otherwise: string): string {
  return `(${otherwise} if ${field} is None else ${value})`;
}

export function typeOf({ type }: Declaration): string {
  return type !== undefined && PYTHON_TYPE.test(type) ? type : "typing.Any";
}

export function initializerOf({ initializer }: Declaration): string | undefined {
  return initializer ? asInitializer(asExpression(initializer)) : undefined;
}

function asInitializer(expression: string): string {
  return expression.includes("\n") ? `(${expression})` : expression;
}
