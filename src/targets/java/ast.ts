/** Renders what a parser with `output = AST` has beyond its rules: the builder, and the plan that it runs. */
import type { AstModel, ParserModel } from "../model/types.js";
import type { LibraryTypes } from "./names.js";
import { toWords } from "./recognizer.js";
import type { Source } from "./source.js";

/** The field of the parser that its rules call. */
export const BUILDER = "$ast";

export function writeAstBuilder(out: Source, { ast, tree }: ParserModel): void {
  if (!ast) return;
  const builder = out.support(
    !tree ? "BrocketAstBuilder" : tree.inPlace ? "BrocketInPlaceBuilder" : "BrocketTreeBuilder",
  );
  const adaptor = out.support("CommonTreeAdaptor");
  const values = ["this", "$PLAN", ...ast.classNames.map((name) => `${name}.class`)];
  out.line(`private final ${builder} ${BUILDER} = new ${builder}(${values.join(", ")});`);
  out.line(`protected ${adaptor} adaptor = ${BUILDER}.use(new ${adaptor}());`);
  out.gap();
  out.line(`public ${adaptor} getTreeAdaptor() { return adaptor; }`);
  out.line(`public void setTreeAdaptor(${adaptor} adaptor) { this.adaptor = ${BUILDER}.use(adaptor); }`);
}

/** `BrocketPlan.java` has the layout. An array of numbers would not fit a method, where a string has no limit. */
export function writeAstPlan(out: Source, { plan, classNames }: AstModel, types: LibraryTypes): void {
  const { version, matches, passes, code, strings } = plan;
  const classes = plan.classes.map((value, i) => (i % 2 === 0 ? value : classNames.indexOf(strings[value])));
  const classNumbers = strings.flatMap((text, i) => (classNames.includes(text) ? [i, classNames.indexOf(text)] : []));
  const units = strings.map((text) => text.split("").map((unit) => unit.charCodeAt(0)));
  const lists = (all: readonly (readonly number[])[]): number[] => all.flatMap((list) => [list.length, ...list]);
  const data = [version, ...lists([matches, passes, classes, classNumbers, code]), units.length, ...lists(units)];
  const planClass = out.support("BrocketPlan");
  out.gap();
  out.longString(`private static final ${types.String} $PLAN_WORDS`, toWords(data));
  out.line(`private static final ${planClass} $PLAN = new ${planClass}($PLAN_WORDS);`);
}
