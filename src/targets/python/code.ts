/** Renders the author's code in a parser, with its `$` references as expressions. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { IntrinsicCall } from "../../runtime/tables/tables.js";
import type * as model from "../model/types.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { BUILDER } from "./ast.js";
import type { Statement } from "./flow.js";
import { intrinsicCall } from "./intrinsics.js";
import type { ParserNames } from "./names.js";
import { asExpression, linesOf, snippetOf } from "./snippet.js";
import { TREES, type Support } from "./support.js";

/** Names, subscripts and unions. Anything else, such as `List<String>` or `int[]`, is of another language. */
const PYTHON_TYPE = /^(?!.*(?:\w\s+\w|\[\s*\]))[\p{L}_][\p{L}\d_.,|[\] ]*(?<=[\p{L}\d_\]])$/u;

export class CodeRenderer {
  constructor(
    private readonly names: ParserNames,
    private readonly support: Support,
    private readonly tree?: model.TreeModel,
  ) {}

  /** Statements that a filter must not run while a rule is on trial. */
  effects(code: model.Code): Statement[] {
    const body = this.statements(code);
    return this.tree?.trials && body.length > 0 ? [{ cases: [{ test: "self._may_act()", body }] }] : body;
  }

  intrinsic(call: IntrinsicCall): string {
    return intrinsicCall(this.support, call);
  }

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
      case "label": {
        const field = this.field(chunk.field);
        if (!this.tree || chunk.field.rule) return field;
        return chunk.field.list ? `[${this.symbol("_token")} for _token in ${field}]` : this.symbol(field);
      }
      case "tokenProperty": {
        const token = this.field(chunk.field);
        if (chunk.assigned)
          return `${this.tree ? `${this.symbol(token)}.token` : token}.${TOKEN_FIELDS[chunk.property]}`;
        if (chunk.property === "text") return ifMatched(token, `${token}.text`, "None");
        if (chunk.property === "int") return ifMatched(token, `int(${token}.text)`, "0");
        if (chunk.property === "type") return ifMatched(token, `${this.symbol(token)}.type`, "0");
        return ifMatched(token, `${token}.${TOKEN_FIELDS[chunk.property]}`, "0");
      }
      case "maker":
        return `${BUILDER}.${chunk.method}`;
      case "tree":
        if (chunk.value) return `${BUILDER}.tree =${this.render(chunk.value)};`;
        return chunk.field ? `${BUILDER}.treeOf(${this.field(chunk.field)})` : `${BUILDER}.tree`;
      case "nodeProperty":
        return this.nodeProperty(chunk);
      case "attribute": {
        const attribute = `${this.node(chunk.node)}.${this.names.attribute(chunk.node.rule, chunk.name)}`;
        // The value runs to the next semicolon, which may be lines away or inside a string. So it stays as written.
        return chunk.value ? `${attribute} =${this.render(chunk.value)};` : attribute;
      }
    }
  }

  private nodeProperty({ node, property, assigned }: model.NodePropertyChunk): string {
    if (property === "parser") return "self";
    const owner = this.node(node);
    if (property === "ctx") return owner;
    if (assigned) return `${owner}.${property}`;
    const stop = node.kind === "child" ? `${owner}.stop` : "self._input.LT(-1)";
    const value =
      property === "text" ? `self._input.getText(${owner}.start, ${stop})` : this.symbol(`${owner}.${property}`);
    return node.kind === "child" ? ifMatched(owner, value, "None") : value;
  }

  /** Code sees a tree parser's tokens as the nodes that they stand for. */
  private symbol(token: string): string {
    return this.tree ? `${this.support.path(TREES, "nodeOf")}(${token})` : token;
  }

  private node(node: model.NodeRef): string {
    if (node.kind === "child") return this.field(node.field);
    if (node.kind === "current") return "localctx";
    return node.scope ? this.scopeEntry(node.scope) : `self.getInvokingContext(${node.rule.index})`;
  }

  private scopeEntry({ rules, from, distance = ["0"] }: model.ScopeEntry): string {
    const count = this.render(distance);
    if (from === "innermost") return intrinsicCall(this.support, { name: "scope", arguments: [rules] }, count);
    const stack = this.intrinsic({ name: "scopeStack", arguments: [rules] });
    return from === "stack" ? stack : `${stack}[${count}]`;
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
