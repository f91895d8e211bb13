/** Renders what a parser with `output = AST` has beyond its rules: the builder, and the plan that it runs. */
import type { AstModel, ParserModel } from "../model/types.js";
import type { Module } from "./module.js";
import { importClass } from "./recognizer.js";
import { AST, TREES, type Support } from "./support.js";
import { quote } from "./syntax.js";

/** The member of the parser that its rules call. */
export const BUILDER = "self.astBuilder";

/** Imports the node classes, and writes the plan. Returns the statement of the constructor that makes the builder. */
export function writeAstPlan(
  out: Module,
  model: ParserModel,
  { plan, classNames }: AstModel,
  support: Support,
): string {
  const classes = classNames.map((name) => `${quote(name)}: ${importClass(out, model, support, name, true)}`);
  const pairs = (numbers: readonly number[]): string[] =>
    numbers.flatMap((key, i) => (i % 2 === 0 ? `${key}: ${numbers[i + 1]}` : []));
  const fields = (): void => {
    out.line(`version=${plan.version},`);
    for (const name of ["matches", "passes", "classes"] as const) out.collection(`${name}={`, pairs(plan[name]), "},");
    out.collection("code=[", plan.code.map(String), "],");
    out.collection("strings=[", plan.strings.map(quote), "],");
  };
  out.gap();
  out.block(`_AST_PLAN = ${support.path(AST, "AstPlan")}(`, fields, ")");
  out.gap();
  const { tree } = model;
  const builder = tree
    ? support.path(TREES, tree.inPlace ? "InPlaceTreeBuilder" : "TreeBuilder")
    : support.path(AST, "AstBuilder");
  return `${BUILDER} = ${builder}(self, _AST_PLAN${classes.length > 0 ? `, {${classes.join(", ")}}` : ""})`;
}
