/** Renders what a tree parser has that other parsers don't. */
import type { TreeModel } from "../model/types.js";
import type { Source } from "./source.js";

/** What the class extends and is given. */
export function treeParts({ filter }: TreeModel): { base: string; input: string } {
  return { base: filter ? "antlr.TreeFilterParser" : "antlr.TreeParser", input: "antlr.CommonTreeNodeStream" };
}

export function treeBuilderClass({ inPlace }: TreeModel): string {
  return inPlace ? "InPlaceTreeBuilder" : "TreeBuilder";
}

/** The base class asks for these in its constructor, so they are getters. */
export function writeTreeSettings(out: Source, { matching, trials }: TreeModel): void {
  const settings = [...(matching === "prefix" ? ["$matchesPrefixes"] : []), ...(trials ? ["$needsTrials"] : [])];
  for (const name of out.hasCode ? settings : []) {
    out.method({ modifiers: "override get", name, returns: "boolean" }, "return true;");
  }
}
