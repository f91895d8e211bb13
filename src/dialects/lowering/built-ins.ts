/** Elements that stand for the idioms of older grammars, and need none of the author's code. */
import type { Action, Command, Intrinsic, Predicate } from "../../grammar/model.js";
import { NONE } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";

export function intrinsicAction(span: Span, intrinsic: Intrinsic): Action {
  return { kind: "action", span, options: NONE, code: { text: "", span }, intrinsic };
}

export function intrinsicPredicate(span: Span, intrinsic: Intrinsic): Predicate {
  return { kind: "predicate", span, options: NONE, code: { text: "", span }, intrinsic };
}

export function commandOf(span: Span, name: string, argument?: string): Command {
  return { span, name: { text: name, span }, argument: argument === undefined ? undefined : { text: argument, span } };
}

/** A lexer command, such as `skip` or `type(ID)`, that may stand anywhere in a rule. */
export function commandAction(span: Span, name: string, argument?: string): Action {
  return { kind: "action", span, options: NONE, code: { text: "", span }, command: commandOf(span, name, argument) };
}
