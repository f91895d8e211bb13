/** Gives an interpreter the builder of its AST. */
import type { PlannedAst } from "../../automaton/ast/plan.js";
import type { CommonTreeAdaptor } from "../../runtime/ast/adaptor.js";
import { AstBuilder } from "../../runtime/ast/builder.js";
import type { NodeClass } from "../../runtime/ast/common-tree.js";
import type { EmbeddedCode } from "../../runtime/recognizers/embedded-code.js";
import type { ParserInterpreter } from "../../runtime/recognizers/parser-interpreter.js";
import { passTreeArguments } from "./tree-arguments.js";

/** For a grammar with `output = AST`. */
export interface AstOptions {
  /** The classes that the grammar names, as in `ID<VarNode>`. Nodes whose class is missing are the adaptor's. */
  readonly nodeClasses?: Readonly<Record<string, NodeClass>>;
  readonly adaptor?: CommonTreeAdaptor;
}

/** A rewrite's conditions are looked up among the `predicates`. Its other code has the value of one of the `actions`. */
export function attachAst(
  parser: ParserInterpreter,
  { plan, treeArguments }: PlannedAst,
  { nodeClasses, adaptor, predicates, actions }: AstOptions & Omit<EmbeddedCode<ParserInterpreter>, "annotations">,
  Builder: typeof AstBuilder = AstBuilder,
): void {
  const builder = (parser.astBuilder = new Builder(parser, plan, nodeClasses));
  if (adaptor) builder.adaptor = adaptor;
  const [conditions, values] = [predicates, actions].map(
    (table = {}) => new Map(Object.entries(table).map(([text, run]) => [text.trim(), run])),
  );
  const byDefault = builder.evaluate;
  builder.evaluate = (code, isCondition) => {
    const run = (isCondition ? conditions : values).get(code);
    return run ? run(parser, parser.context) : byDefault(code, isCondition);
  };
  if (treeArguments.size > 0) passTreeArguments(builder, treeArguments);
}
