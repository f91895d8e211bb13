/** Lowers the `$` references in a parser's code to expressions, for any language. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { IntrinsicCall } from "../../runtime/tables/tables.js";
import type * as model from "../model/types.js";
import type { Names } from "../names.js";

/** How a language spells what code can refer to. A string is an expression. */
export interface CodeSyntax {
  /** The parser; one of its methods, by the name in ANTLR's runtime; and a method of its builder of ASTs. */
  readonly self: string;
  method(name: string): string;
  builder(method: string): string;
  /** The variable for the running rule's node. */
  readonly node: string;
  /** Joins the author's text and the references in it. Default: as they are. */
  join?(pieces: readonly string[]): string;
  /** Is given each finished piece of the author's code, and may change it. */
  adopt?(code: string): string;
  /** Makes code fit to be followed by a closing parenthesis. */
  asExpression(code: string): string;
  intrinsic(call: IntrinsicCall): string;

  /** For a language with static types: a node as one of its class, and a value as one that is not null. */
  cast?(node: string, context: model.ContextClass): string;
  sure?(value: string): string;
  ifMatched(label: string, value: string, otherwise: string): string;
  /** The operator that reads a member unless the object is null, if there is one. */
  readonly optionalDot?: string;
  /** What stands for a token, a text or a rule's result that was not matched. */
  missing(what: "token" | "text" | Declaration): string;
  /** The node that a label holds, or else an object with a `missing` value for each attribute, if there is one. */
  resultsOf?(label: string): string;

  /** The token may be null. */
  tokenProperty(token: string, property: model.TokenProperty): string;
  /** Joins the code `before` and `after` a property that it assigns to. */
  assignToken(before: string, token: string, property: model.TokenProperty, after: string): string;
  /** The members by which to read a node's first and last token, and the variable for either. */
  readonly boundaries: Readonly<Record<"start" | "stop", string>>;
  boundaryField?(node: string, boundary: string): string;
  readonly lastToken: string;
  textBetween(start: string, stop: string): string;
  /** An entry of a dynamic scope, or its stack, and the name that an attribute has there if it differs. */
  scopeEntry(entry: model.ScopeEntry, distance: string, context: model.ContextClass): string;
  scopeAttribute?(scope: string, name: string): string;

  /** The AST of a label or of the running rule, and a statement that sets the latter. */
  tree(label?: string): string;
  setTree(value: string): string;
  /** In a tree parser: the node that a token stands for; that node, as the grammar's type; and those of a list. */
  nodeOf(token: string): string;
  asNode?(node: string): string;
  nodesOf(tokens: string): string;
}

/** A piece of code that is ready to be written into `sempred` or `action`. */
export interface Callback {
  readonly index: number;
  readonly ruleIndex: number;
  readonly text: string;
  /** The class of the node that a parser's predicate is given. */
  readonly contextClass?: string;
}

type Value = string | number;

export class CodeRenderer {
  constructor(
    readonly model: model.ParserModel,
    readonly names: Names,
    readonly syntax: CodeSyntax,
  ) {}

  render(code: model.Code): string {
    const text = this.join(code);
    return this.syntax.adopt?.(text) ?? text;
  }

  readonly expression = (code: model.Code): string => this.syntax.asExpression(this.render(code));

  /** A label's field on the running rule's node. */
  readonly field = (field: model.LabelField): string => {
    const { node } = this.syntax;
    return `${field.owner.label === undefined ? node : this.cast(node, field.owner)}.${this.names.field(field)}`;
  };

  predicates(): Callback[] {
    return this.model.predicates.map(({ index, ruleIndex, code, rule, intrinsic }) => {
      const text = intrinsic ? this.syntax.intrinsic(intrinsic) : this.render(code);
      return { index, ruleIndex, text, contextClass: rule && this.names.ruleClass(rule) };
    });
  }

  call(method: string, ...values: Value[]): string {
    return `${this.syntax.method(method)}(${values.join(", ")})`;
  }

  build(method: string, ...values: Value[]): string {
    return `${this.syntax.builder(method)}(${values.join(", ")})`;
  }

  private join(code: model.Code): string {
    const { syntax } = this;
    const at = code.findIndex((chunk) => typeof chunk !== "string" && chunk.kind === "tokenProperty" && chunk.assigned);
    if (at < 0) {
      const pieces = code.map((chunk, i) => (typeof chunk === "string" ? chunk : this.reference(chunk, code[i + 1])));
      return syntax.join?.(pieces) ?? pieces.join("");
    }
    const { field, property } = code[at] as model.TokenPropertyChunk;
    const token = this.model.tree ? `${this.sure(syntax.nodeOf(this.field(field)))}.token` : this.field(field);
    return syntax.assignToken(this.join(code.slice(0, at)), token, property, this.join(code.slice(at + 1)));
  }

  private reference(chunk: Exclude<model.Chunk, string>, next: model.Chunk | undefined): string {
    const { syntax } = this;
    switch (chunk.kind) {
      case "label": {
        const field = this.field(chunk.field);
        const holdsNodes = this.model.tree && !chunk.field.rule;
        if (chunk.field.list) return holdsNodes ? syntax.nodesOf(field) : field;
        return holdsNodes ? this.symbol(field) : this.sure(field);
      }
      case "tokenProperty": {
        const { field, property } = chunk;
        const isOfNode = this.model.tree && property === "type";
        return syntax.tokenProperty(isOfNode ? syntax.nodeOf(this.field(field)) : this.field(field), property);
      }
      case "maker":
        return syntax.builder(chunk.method);
      case "tree":
        if (chunk.value) return `${syntax.setTree(this.join(chunk.value).trimStart())};`;
        return syntax.tree(chunk.field && this.field(chunk.field));
      case "nodeProperty":
        return this.nodeProperty(chunk);
      case "attribute":
        return this.attribute(chunk, typeof next === "string" && /^(?:\s*\.|[[(])/.test(next));
    }
  }

  private attribute({ node, name, value, assigned }: model.AttributeChunk, leadsOn: boolean): string {
    const { syntax } = this;
    const scope = node.kind === "caller" ? node.scope : undefined;
    const field = (scope && syntax.scopeAttribute?.(scope.name, name)) ?? this.names.attribute(node.rule, name);
    // Old code may read the result of a call that was not made.
    const label = node.kind === "child" && this.model.hasOldCode ? this.field(node.field) : undefined;
    const results = label && syntax.resultsOf?.(label);
    const attribute = `${results ?? this.node(node)}.${field}`;
    // The value runs to the next semicolon, which may be lines away or inside a string. So it stays as written.
    if (value) return `${attribute} = ${this.join(value).trimStart()};`;
    // If it `leadsOn` to a member, null would fail too.
    if (!label || results || assigned || leadsOn) return attribute;
    const declaration = node.rule.attributes.find((each) => each.name === name)!;
    return syntax.ifMatched(label, attribute, syntax.missing(declaration));
  }

  private nodeProperty({ node, property, assigned }: model.NodePropertyChunk): string {
    const { syntax } = this;
    if (property === "parser") return syntax.self;
    const owner = this.node(node);
    if (property === "ctx") return owner;
    if (assigned) return syntax.boundaryField?.(owner, property) ?? `${owner}.${property}`;
    // A child may not have been matched.
    const child = node.kind === "child" && this.field(node.field);
    const { boundaries, optionalDot } = syntax;
    if (property === "text") {
      const stop = child ? `${owner}.${boundaries.stop}` : syntax.lastToken;
      const text = syntax.textBetween(`${owner}.${boundaries.start}`, stop);
      return child ? syntax.ifMatched(child, text, syntax.missing("text")) : text;
    }
    if (child && optionalDot) return this.symbol(child + optionalDot + boundaries[property]);
    const token = this.symbol(this.sure(`${owner}.${boundaries[property]}`));
    return child ? syntax.ifMatched(child, token, syntax.missing("token")) : token;
  }

  private node(node: model.NodeRef): string {
    if (node.kind === "child") return this.sure(this.field(node.field));
    if (node.kind === "current") return this.syntax.node;
    const { context } = this.model.rules[node.rule.index];
    if (node.scope) return this.syntax.scopeEntry(node.scope, this.expression(node.scope.distance ?? ["0"]), context);
    return this.cast(this.call("getInvokingContext", node.rule.index), context);
  }

  /** Code sees a tree parser's tokens as the nodes that they stand for. */
  private symbol(token: string): string {
    if (!this.model.tree) return token;
    const node = this.syntax.nodeOf(token);
    return this.syntax.asNode?.(node) ?? node;
  }

  private cast(node: string, context: model.ContextClass): string {
    return this.syntax.cast?.(node, context) ?? node;
  }

  private sure(value: string): string {
    return this.syntax.sure?.(value) ?? value;
  }
}
