import type { Grammar, InputError } from "brocket";
import type { ParserRuleContext } from "brocket/runtime";

/** `error` tells why the whole text does not fit. */
export type Fit =
  | { readonly kind: "whole"; readonly tree: ParserRuleContext }
  | { readonly kind: "start"; readonly tree: ParserRuleContext; readonly rest: string; readonly error: InputError }
  | { readonly kind: "none"; readonly error: InputError };

/** How much of `text` fits the grammar's start rule. A tree has no errors in it. */
export function fit(grammar: Grammar, text: string): Fit {
  const { tree, errors } = grammar.parse(text);
  if (errors.length === 0) return { kind: "whole", tree };
  const prefix = grammar.parsePrefix(text);
  if (prefix === undefined || prefix.errors.length > 0) return { kind: "none", error: errors[0] };
  return { kind: "start", tree: prefix.tree, rest: text.slice(prefix.end.offset), error: errors[0] };
}
