/** Renders the author's code in a parser, with its `$` references as expressions. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type * as model from "../model/types.js";
import { TOKEN_FIELDS } from "../token-fields.js";
import { withLocalContext } from "./antlr4.js";
import { BUILDER } from "./ast.js";
import type { ParserNames } from "./names.js";
import type { Parameter, Source } from "./source.js";
import { withoutText } from "./syntax.js";

/** The types that mean the same without the grammar's `@header`, which declaration files don't have. */
const PLAIN_TYPE = /^(?:number|int|string|boolean|bigint|unknown)(?:\[\])*$/;

export class CodeRenderer {
  constructor(
    private readonly out: Source,
    private readonly names: ParserNames,
    private readonly tree?: model.TreeModel,
    /** In a tree parser: the type of the nodes. */
    private readonly nodeClass?: string,
  ) {}

  /** Statements that a filter must not run while a rule is on trial. */
  effects(code: model.Code | undefined): void {
    if (code && this.tree?.trials) this.out.block("if (this.$filter.mayAct()) {", () => this.statements(code));
    else this.statements(code);
  }

  statements(code: model.Code | undefined): void {
    if (code) writeStatements(this.out, this.render(code));
  }

  expression(code: model.Code): string {
    return asExpression(this.render(code));
  }

  /** A label's field on the running rule's node. */
  field(field: model.LabelField): string {
    const { owner } = field;
    const node = owner.label === undefined ? "localContext" : this.out.cast("localContext", this.names.class(owner));
    return `${node}.${this.names.field(field)}`;
  }

  typeOf({ type }: Declaration): string {
    if (type === undefined) return "any";
    if (this.out.hasCode) return this.out.borrow(type);
    return PLAIN_TYPE.test(type) ? type.replace(/^int/, "number") : "any";
  }

  initializerOf({ initializer }: Declaration): string | undefined {
    return initializer && this.out.hasCode ? this.out.borrow(initializer) : initializer || undefined;
  }

  parametersOf(rule: model.RuleSignature): Parameter[] {
    if (rule.parameters.length === 0) return [];
    return this.names.parameters(rule).map((name, i) => {
      const declaration = rule.parameters[i];
      // A default is of no use to callers if an argument must follow it, and cannot be declared.
      const isTrailing = rule.parameters.slice(i).every(({ initializer }) => initializer);
      const initializer = isTrailing || this.out.hasCode ? this.initializerOf(declaration) : undefined;
      return { name, type: this.typeOf(declaration), initializer };
    });
  }

  private render(code: model.Code): string {
    let text = "";
    for (const chunk of code) {
      const piece = typeof chunk === "string" ? chunk : this.reference(chunk);
      // A label is read as if it had matched, but may be given a token that has not.
      if (this.out.hasTypes && text.endsWith("!") && /^\)?\s*=(?![=>])/.test(piece)) text = text.slice(0, -1);
      // `$x==y` must not become `x!==y`.
      text += text.endsWith("!") && piece.startsWith("=") ? ` ${piece}` : piece;
    }
    return this.out.borrow(this.out.hasTypes ? text : withLocalContext(text));
  }

  private reference(chunk: Exclude<model.Chunk, string>): string {
    switch (chunk.kind) {
      case "label":
        if (this.tree && !chunk.field.rule) {
          const field = this.field(chunk.field);
          return chunk.field.list ? `${field}.map(($token) => ${this.treeNode("$token")})` : this.treeNode(field);
        }
        return this.field(chunk.field) + (chunk.field.list ? "" : this.out.typed("!"));
      case "tokenProperty": {
        const token = this.field(chunk.field);
        if (chunk.assigned) {
          const sure = this.out.typed("!");
          return `${this.tree ? `antlr.nodeOf(${token})${sure}.token` : token}${sure}.${TOKEN_FIELDS[chunk.property]}`;
        }
        if (chunk.property === "text") return `(${token}?.text ?? "")`;
        if (chunk.property === "type" && this.tree) return `(antlr.nodeOf(${token})?.type ?? 0)`;
        if (chunk.property === "int") return `Number(${token}?.text ?? 0)`;
        return `(${token}?.${TOKEN_FIELDS[chunk.property]} ?? 0)`;
      }
      case "maker":
        return `${BUILDER}.${chunk.method}`;
      case "tree":
        if (chunk.value) return `${BUILDER}.tree = ${this.render(chunk.value).trimStart()};`;
        return (
          (chunk.field ? `${BUILDER}.treeOf(${this.field(chunk.field)})` : `${BUILDER}.tree`) + this.out.typed("!")
        );
      case "nodeProperty":
        if (this.tree && ["start", "stop"].includes(chunk.property)) return this.treeNode(this.nodeProperty(chunk));
        return this.nodeProperty(chunk);
      case "attribute": {
        const attribute = `${this.node(chunk.node)}.${this.names.attribute(chunk.node.rule, chunk.name)}`;
        return chunk.value ? `${attribute} = ${this.render(chunk.value).trimStart()};` : attribute;
      }
    }
  }

  /** Code sees a tree parser's tokens as the nodes that they stand for. */
  private treeNode(token: string): string {
    return this.out.cast(`antlr.nodeOf(${token})`, this.nodeClass!);
  }

  private nodeProperty({ node, property, assigned }: model.NodePropertyChunk): string {
    if (property === "parser") return "this";
    const sure = this.node(node);
    if (property === "ctx") return sure;
    if (assigned) return `${sure}.${property}`;
    const textUpTo = (stop: string): string => `this.tokenStream.getTextFromRange(${sure}.start, ${stop})`;
    if (node.kind !== "child") {
      return property === "text" ? textUpTo("this.tokenStream.LT(-1)") : `${sure}.${property}${this.out.typed("!")}`;
    }
    // The child may not have been matched.
    const child = this.field(node.field);
    return property === "text" ? `(${child} ? ${textUpTo(`${sure}.stop`)} : "")` : `${child}?.${property}`;
  }

  private node(node: model.NodeRef): string {
    if (node.kind === "child") return this.field(node.field) + this.out.typed("!");
    if (node.kind === "current") return "localContext";
    if (node.scope) return this.scopeEntry(node.scope, this.names.ruleClass(node.rule));
    return this.out.cast(`this.getInvokingContext(${node.rule.index})`, this.names.ruleClass(node.rule));
  }

  private scopeEntry({ rules, from, distance = ["0"] }: model.ScopeEntry, type: string): string {
    const stack = `antlr.$scopeStack(this, [${rules.join(", ")}])`;
    if (from === "stack") return stack;
    const count = this.render(distance);
    return this.out.cast(
      from === "outermost" ? `${stack}[${count}]` : `antlr.$scope(this, [${rules.join(", ")}], ${count})`,
      type,
    );
  }
}

/** Ends the last statement if the author did not, so that what follows cannot continue it. */
export function writeStatements(out: Source, code: string): void {
  const isOpen = !/(?:^|;)$/.test(withoutText(code).trim());
  out.embed(isOpen && !mayEndInComment(code) ? `${code.trimEnd()};` : code);
  if (isOpen && mayEndInComment(code)) out.line(";");
}

/** Code that a closing parenthesis can follow. */
export function asExpression(code: string): string {
  return mayEndInComment(code) ? `${code.trim()}\n` : code.trim();
}

function mayEndInComment(code: string): boolean {
  return /\/\/.*$/.test(code.trimEnd());
}
