import { loadGrammar } from "brocket";
import { ParserRuleContext, type ParseTree } from "brocket/runtime";
import { BadInput } from "../common/command.js";

const grammar = await loadGrammar(new URL("Units.g4", import.meta.url));

/** `290 mosm/kg` gives `290 milli-osmole per kilo-gram`. Throws `BadInput`. */
export function spellOut(text: string): string {
  const { tree, errors } = grammar.parse(text);
  if (errors.length > 0) throw BadInput.from(errors[0], text);
  return spell(tree);
}

function spell(node: ParseTree): string {
  if (!(node instanceof ParserRuleContext)) return node.getText().trim();
  if (node.altLabel !== undefined) return node.altLabel.toLowerCase();
  const parts = node.children.map(spell);
  switch (grammar.ruleNames[node.ruleIndex]) {
    case "unit":
      return parts.join("-");
    case "term":
      return parts.join("^");
    default:
      // A quantity, whose last part is EOF.
      return parts.slice(0, -1).filter(Boolean).join(" ");
  }
}
