/** Checks the operators and rewrites that build ASTs. */
import { buildsAst, type TemplatePart } from "../ast/model.js";
import { RewriteScope } from "../ast/scope.js";
import { alternativesIn, type Rule } from "../model.js";
import { COMMAND_HINT } from "../../syntax/constructs.js";
import { textOf } from "../../syntax/source.js";
import { Has, type Check, type Context } from "./context.js";
import { didYouMean } from "./suggest.js";

const ADD_OPTION = "to build an AST, write: options { output = AST; }";
const COMMAND = /^->\s*(?:skip|more|type|channel|pushMode|popMode)\b/;

/** Without the option these are syntax errors, as they are to ANTLR 4. */
export const checkAstSyntaxIsEnabled: Check = (context) => {
  const { unit, diagnostics } = context;
  if (unit.kind !== "parser" || buildsAst(unit.options)) return;
  for (const rule of context.rulesWith(Has.Trees)) {
    const operand = context.elementsOf(rule).find(({ ast }) => ast);
    const rewrite = alternativesIn(rule.body).find(({ rewrites }) => rewrites)?.rewrites?.[0];
    if (rewrite) {
      diagnostics
        .report("SYNTAX_ERROR", rewrite.span, `'->' in parser rule ${rule.name.text}`)
        .hint(COMMAND.test(textOf(rewrite.span)) ? COMMAND_HINT : ADD_OPTION);
    } else if (operand ?? rule.manualAst) {
      const message = `tree operator '${operand?.ast ?? "!"}' in a grammar that builds no AST`;
      diagnostics.report("SYNTAX_ERROR", (operand ?? rule.name).span, message).hint(ADD_OPTION);
    }
  }
};

export const checkRewrites: Check = (context) => {
  const { unit, diagnostics } = context;
  if (unit.kind !== "parser" || !buildsAst(unit.options)) return;
  for (const rule of context.rules) {
    for (const alternative of rule.body.alternatives) {
      const scope = new RewriteScope(rule, alternative, unit.vocabulary);
      const operand = scope.isRewritten ? scope.elements.find(({ ast }) => ast) : undefined;
      if (operand) {
        diagnostics
          .report("REWRITE_WITH_OPERATOR", operand.span, rule.name.text, operand.ast!)
          .hint("remove the operator: the rewrite alone says what goes into the tree");
      }
      scope.forEachPart((part) => checkPart(context, rule, scope, part));
    }
  }
};

function checkPart(
  { unit, complete, diagnostics }: Context,
  rule: Rule,
  scope: RewriteScope,
  part: TemplatePart,
): void {
  if (part.kind === "tree" || part.kind === "code") return;
  if (unit.conventions.ruleWideLabels && part.kind === "label" && scope.isLabel(part.name)) return;
  if (part.kind === "block") {
    if (scope.controlsOf(part).length > 0) return;
    diagnostics
      .report(unit.conventions.isOld ? "NO_EFFECT" : "REWRITE_BLOCK_WITHOUT_ELEMENTS", part.span, textOf(part.span))
      .hint("name a token, rule or label of the alternative directly inside it, or remove the quantifier");
  } else if (part.kind === "token" && scope.typeOf(part.name) === undefined) {
    if (!complete) return;
    diagnostics
      .report("UNDEFINED_TOKEN_IN_REWRITE", part.span, part.name)
      .hint(didYouMean(part.name, unit.vocabulary.names.keys()) ?? "declare an imaginary token in `tokens { … }`");
  } else if (
    scope.sourceOf(part) === undefined &&
    !(part.kind === "token" && (part.arguments ?? part.name[0] !== "'"))
  ) {
    const names = scope.elements.flatMap((element) => [
      ...(element.label ? [`$${element.label.name.text}`] : []),
      ...(element.kind === "rule" ? [element.name] : []),
    ]);
    const written = textOf(part.span);
    const guess = names.includes(`$${written}`) ? `write \`$${written}\`` : didYouMean(written, names);
    const advice =
      part.kind === "token"
        ? `to make a new node, give it a text: ${part.name}["…"]`
        : (guess ?? "a rewrite can use only what its own outermost alternative matches");
    diagnostics.report("REWRITE_ELEMENT_NOT_MATCHED", part.span, written, rule.name.text).hint(advice);
  }
}
