/** Renders a rule as a method that takes the same steps as the interpreter. */
import type { RuleModel } from "../model/types.js";
import { writeBody } from "../statements/braces.js";
import { byNumber, type Decisions } from "../statements/decisions.js";
import { compound, ifThen, line, type Statement } from "../statements/form.js";
import { lowerRule, type Catch, type RuleSyntax } from "../statements/rules.js";
import { BUILDER } from "./ast.js";
import { parametersOf } from "./code.js";
import type { ParserOutput } from "./parser.js";
import { RUNTIME_EXCEPTIONS } from "./reserved.js";
import type { Source } from "./source.js";
import { identifier, quote, variablesIn } from "./syntax.js";

/** Brocket's runtime syncs and decides in one call, as it does for the interpreter. */
const DECISIONS: Decisions = {
  choice: (_block, decision, cases) => byNumber(decision, `this.$choose(${decision.state})`, "===", cases),
  loop({ quantifier, greedy }, { entryState, backState, appliesOperators }, round) {
    const again = (state: number | string): string => `this.$choose(${state}) === ${greedy ? 1 : 2}`;
    const body = appliesOperators ? ["this.$endOperand()", ...round] : round;
    if (quantifier === "*")
      return [compound(`for (let $at = ${entryState}; ${again("$at")}; $at = ${backState})`, body)];
    return [`this.$sync(${entryState})`, { kind: "loop", test: again(backState), atLeastOnce: true, body }];
  },
};

export function writeRule(parser: ParserOutput, rule: RuleModel): void {
  const { out, names, code } = parser;
  const { signature } = rule;
  const parameters = parametersOf(out, names, signature);
  if (signature.leftRecursive) parameters.push({ name: "_p", type: "number", initializer: "0" });
  out.gap();
  out.doc(rule.doc);
  out.method({ name: names.method(signature), parameters, returns: names.ruleClass(signature) }, () =>
    out.omissible(() => writeBody(out, lowerRule(rule, code, ruleSyntax(parser, rule)))),
  );
}

function ruleSyntax({ out, names, sets, numbersAlternatives }: ParserOutput, rule: RuleModel): RuleSyntax {
  const { leftRecursive, index } = rule.signature;
  return {
    nestsAssignments: true,
    shadowsVariables: true,
    numbersAlternatives,
    decisions: DECISIONS,

    place: ["this.context", "this.state"],
    parent: ["parentContext", "parentState"],
    keepParent: ["const parentContext = this.context, parentState = this.state"],
    operand: "previousContext",
    keepOperand: "const previousContext = localContext",
    declareNode: (value) =>
      `${leftRecursive || rule.labelledContexts.length > 0 ? "let" : "const"} localContext = ${value}`,
    nodeHolders: ["this.context", "localContext"],
    newNode: (context, values) => `new ${names.class(context)}(${values.join(", ")})`,
    ruleIndex: `${index}`,
    setState: (state) => `this.state = ${state}`,
    setStop: "localContext.stop = this.tokenStream.LT(-1)",

    token: String,
    nextToken: "this.getCurrentToken()",
    matchSet: (set, keep) => ({
      before: [],
      value: `this.$matchSet(${sets.nameOf(set)}(${keep ? `(${keep}).type` : "this.tokenStream.LA(1)"}))`,
    }),
    callRule: (callee, precedence, values) =>
      `this.${names.method(callee)}(${callee.leftRecursive && precedence > 0 ? precedence : values})`,
    append: (list, value) => `${list}.push(${value})`,
    requirePrecedence: ({ state, level }) => [`this.$requirePrecedence(${state}, ${level})`],
    require: (test, details) =>
      ifThen(`!${test}`, [`throw this.createFailedPredicateException(${details.join(", ")})`]),
    quote,
    mayAct: "this.$filter.mayAct()",
    pass(state, values) {
      const functions = values.map((value) => `() => (${value})`);
      return `${BUILDER}.pass(${state}${functions.length > 0 ? `, [${functions.join(", ")}]` : ""})`;
    },
    handlers(catches, afterRecovery) {
      const recovery = line(["this.$recover($error)", ...afterRecovery]);
      return [{ head: "catch ($error)", body: [catches.length > 0 ? chainOf(out, catches, recovery) : recovery] }];
    },
  };
}

/** JavaScript has one `catch` for all types, so the author's clauses become a chain of tests. */
function chainOf(out: Source, catches: readonly Catch[], recovery: Statement): Statement {
  const cases = [{ test: "$error instanceof antlr.NestingLimitException", body: [recovery] }];
  for (const { parameter, code } of catches) {
    const { name, type = "any" } = parameter;
    const catchesAll = type === "any" || type === "unknown";
    const declared = `const ${identifier(name)}${catchesAll ? out.typed(`: ${type}`) : ""} = $error`;
    const body = variablesIn(code.text).has(name) ? [declared, code] : [code];
    if (catchesAll) return { kind: "if", cases, otherwise: body };
    cases.push({
      test: `$error instanceof ${RUNTIME_EXCEPTIONS.has(type) ? `antlr.${type}` : out.borrow(type)}`,
      body,
    });
  }
  return { kind: "if", cases, otherwise: ["throw $error"] };
}
