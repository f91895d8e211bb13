/**
 * Reports the lexer code that cannot be generated. A lexer matches a whole token before it runs any action, and calls no
 * method for a rule.
 */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { forEachElement, isAuthored, type Unit } from "../../grammar/model.js";
import type { Span } from "../../syntax/source.js";
import { actingRules } from "./lexer.js";

export function checkGeneration({ kind, rules }: Unit, diagnostics: Diagnostics): void {
  if (kind !== "lexer") return;
  const report = (span: Span, what: string, hint: string): void =>
    diagnostics.report("ANTLR3_CODE_NOT_GENERATED", span, what).hint(hint);
  const acting = actingRules(new Map(rules.map(({ name, body }) => [name.text, body])), isAuthored);
  for (const { name, parameters, returns, catches, fragment, body } of rules) {
    const values = parameters ?? returns;
    if (values)
      report(
        values.span,
        `the parameters and results of lexer rule ${name.text}`,
        "keep the values in `@lexer::members`",
      );
    if (catches.length > 0)
      diagnostics
        .report("HANDLER_NOT_RUN", catches[0].parameter.span, `lexer rule ${name.text}`)
        .hint("use an error listener");
    forEachElement(body, (element) => {
      if (
        element.kind === "predicate" &&
        element.references?.some(({ intrinsic }) => intrinsic.name !== "currentToken")
      ) {
        report(element.span, "a label in a lexer's predicate", "test `$text`, which is the token so far");
      } else if (element.kind === "token" && !fragment && acting.has(element.name)) {
        diagnostics
          .report("ACTION_IN_RECURSION", element.span, `this recursive call of ${element.name}`)
          .hint("they run once, for the outermost call; what inner calls set `$type` or `$channel` to never counted");
      }
    });
  }
}
