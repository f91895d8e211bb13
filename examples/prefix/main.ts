import { loadGrammar } from "brocket";
import { BadInput, printable, runCommand } from "../common/command.js";
import { fit } from "./fit.js";

const grammar = await loadGrammar(new URL("Timestamp.g4", import.meta.url));

await runCommand('npm run example:prefix -- [--whole] "2026-03-14T09:30 disk full"', ["whole"], (text, flags) => {
  const result = fit(grammar, text);
  if (result.kind === "none" || (result.kind === "start" && flags.has("whole")))
    throw BadInput.from(result.error, text);
  console.log(result.kind === "whole" ? "the text fits" : "only its start fits");
  console.log(`tree: ${result.tree.toStringTree(grammar.ruleNames)}`);
  if (result.kind === "start") console.log(`rest: ${printable(JSON.stringify(result.rest))}`);
});
