/** Renders what a tree parser has that other parsers don't. */
import type { ParserModel, TreeModel } from "../model/types.js";
import type { ParserNames } from "./names.js";
import type { Source } from "./source.js";

/** What the class extends and is given. */
export function treeParts(out: Source, { filter }: TreeModel): { base: string; input: string } {
  return {
    base: out.support(filter ? "TreeFilterParser" : "AbstractTreeParser"),
    input: out.support("CommonTreeNodeStream"),
  };
}

/** The methods by which the base class learns of the grammar. */
export function writeTreeSettings(out: Source, { tree, rules }: ParserModel, names: ParserNames): void {
  if (!tree) return;
  const override = (head: string, body: string): void =>
    out.line(`@${names.types.Override} protected ${head} { ${body} }`);
  if (tree.matching === "prefix") override("boolean $matchesPrefixes()", "return true;");
  if (tree.trials) override("boolean $needsTrials()", "return true;");
  for (const { signature } of tree.filter ? rules : []) {
    const isSearched = signature.name === "topdown" || signature.name === "bottomup";
    if (isSearched && signature.parameters.length === 0) {
      override(`void $${signature.name}()`, `${names.method(signature)}();`);
    }
  }
}
