/** Elements that stand for the idioms of older grammars, and need none of the author's code. */
import type { Action, Intrinsic, Predicate } from "../../grammar/model.js";
import { NONE } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";

export function intrinsicAction(span: Span, intrinsic: Intrinsic): Action {
  return { kind: "action", span, options: NONE, code: { text: "", span }, intrinsic };
}

export function intrinsicPredicate(span: Span, intrinsic: Intrinsic): Predicate {
  return { kind: "predicate", span, options: NONE, code: { text: "", span }, intrinsic };
}

/** A lexer command, such as `skip` or `type(ID)`, that may stand anywhere in a rule. */
export function commandAction(span: Span, name: string, argument?: string): Action {
  const command = { span, name: { text: name, span }, argument: argument ? { text: argument, span } : undefined };
  return { kind: "action", span, options: NONE, code: { text: "", span }, command };
}
