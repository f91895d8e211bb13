/** Renders what a parser with `output = AST` has beyond its rules: the builder, and the plan that it runs. */
import type { AstModel, TreeModel } from "../model/types.js";
import type { RecognizerModule } from "./module.js";
import type { Source } from "./source.js";
import { quote } from "./syntax.js";

/** The member of the parser that its rules call. */
export const BUILDER = "this.astBuilder";

export function writeAstBuilder(file: RecognizerModule, { classNames }: AstModel, tree?: TreeModel): void {
  const builderClass = !tree ? "AstBuilder" : tree.inPlace ? "InPlaceTreeBuilder" : "TreeBuilder";
  const out = file.body;
  const classes = out.hasCode ? classNames.map((name) => `${quote(name)}: ${file.classNamed(name)}`) : [];
  const values = ["this", "$astPlan", ...(classes.length > 0 ? [`{ ${classes.join(", ")} }`] : [])];
  out.gap();
  out.field("readonly astBuilder", `antlr.${builderClass}`, `new antlr.${builderClass}(${values.join(", ")})`);
}

export function writeAstPlan(out: Source, { plan }: AstModel): void {
  if (!out.hasCode) return;
  out.gap();
  const fields = (): void => {
    out.line(`version: ${plan.version},`);
    for (const name of ["matches", "passes", "classes", "code"] as const) out.line(`${name}: [${plan[name].join()}],`);
    out.line(`strings: [${plan.strings.map(quote).join(", ")}],`);
  };
  out.block(`const $astPlan${out.typed(": antlr.AstPlan")} = {`, fields, "};");
}
