/** Renders a rule as a method that makes the same calls on the runtime as ANTLR's does. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { LevelStep, RuleModel, RuleSignature } from "../model/types.js";
import { antlrDecisions } from "../statements/decisions.js";
import { ifThen } from "../statements/form.js";
import { lowerRule, type RuleSyntax } from "../statements/rules.js";
import { BUILDER } from "./ast.js";
import { initializerOf, typeOf } from "./code.js";
import { LONGEST_CHAIN, titled, writeStatements } from "./flow.js";
import type { ParserNames } from "./names.js";
import type { ParserOutput } from "./parser.js";
import { RUNTIME_EXCEPTIONS } from "./reserved.js";
import { docstring, identifier, quote } from "./syntax.js";

const READ_NEXT_TYPE = "_la = self._input.LA(1)";
const SET_STOP = "self._ctx.stop = self._input.LT(-1)";
const RECOVERY = [
  "localctx.exception = _error",
  "self._errHandler.reportError(self, _error)",
  "self._errHandler.recover(self, _error)",
];

export function writeRule(parser: ParserOutput, rule: RuleModel): void {
  const { out, names } = parser;
  const { signature } = rule;
  const body = [...docstring(rule.doc), ...lowerRule(rule, parser.code, ruleSyntax(parser, rule))];
  out.gap();
  out.line(`def ${names.method(signature)}(${parametersOf(names, signature)}) -> ${names.rulePath(signature)}:`);
  out.indented(() => writeStatements(out, body));
}

/** Once one parameter has a default, Python wants one for all that follow. */
function parametersOf(names: ParserNames, rule: RuleSignature): string {
  if (rule.leftRecursive) return "self, _p: int = 0";
  let hasDefault = false;
  const declared = names.parameters(rule).map((name, i) => {
    const initializer = initializerOf(rule.parameters[i]) ?? (hasDefault ? "None" : undefined);
    hasDefault = initializer !== undefined;
    return `${name}: ${typeOf(rule.parameters[i])}${hasDefault ? ` = ${initializer}` : ""}`;
  });
  return ["self", ...declared].join(", ");
}

function ruleSyntax({ model, options, names, tests }: ParserOutput, rule: RuleModel): RuleSyntax {
  const require: RuleSyntax["require"] = (test, details) =>
    ifThen(`not ${test}`, [`raise _errors.FailedPredicateException(self, ${details.join(", ")})`]);
  return {
    nestsAssignments: false,
    shadowsVariables: false,
    numbersAlternatives: true,
    decisions: antlrDecisions(model, options, {
      sync: (state) => [`self.state = ${state}`, "self._errHandler.sync(self)"],
      endOperand: [ifThen("self._parseListeners is not None", ["self.triggerExitRuleEvent()"])],
      predict: (decision) => `self._interp.adaptivePredict(self._input, ${decision}, self._ctx)`,
      readNext: [READ_NEXT_TYPE],
      isNext: (types) => tests.isIn(types),
      switchOnToken({ otherwise, ...choice }, cases) {
        if (cases.length > LONGEST_CHAIN) return { ...choice, subject: tests.choiceAmong(cases), cases, otherwise };
        const tested = cases.map((each) => ({ test: tests.isIn(each.types), body: titled(each) }));
        return { kind: "if", cases: tested, otherwise: otherwise ? [otherwise] : undefined };
      },
      throwNoViableAlt: "raise _errors.NoViableAltException(self)",
      setStop: SET_STOP,
    }),

    place: ["self._ctx", "self.state"],
    parent: ["_parentctx", "_parentState"],
    keepParent: ["_parentctx, _parentState = self._ctx, self.state"],
    operand: "_prevctx",
    keepOperand: "_prevctx = localctx",
    // The variable goes on to hold nodes of the labels' classes.
    declareNode: (value) => `localctx${rule.labelledContexts.length > 0 ? ": typing.Any" : ""} = ${value}`,
    nodeHolders: ["self._ctx", "localctx"],
    newNode: (context, values) => `${names.path(context)}(self, ${values.join(", ")})`,
    ruleIndex: `self.${names.ruleConstants.get(rule.signature.name)}`,
    setState: (state) => `self.state = ${state}`,
    setStop: SET_STOP,

    token: (type) => (names.tokens.has(type) ? `${names.parser}.${names.tokens.get(type)}` : `${type}`),
    nextToken: "self._input.LT(1)",
    matchSet: ({ types, negated }, keep) => ({
      before: keep ? [keep, READ_NEXT_TYPE] : [READ_NEXT_TYPE],
      value: `self._match_set(${negated ? `_la > 0 and ${tests.isNotIn(types)}` : tests.isIn(types)})`,
    }),
    callRule: (callee, precedence, values) =>
      `self.${names.method(callee)}(${callee.leftRecursive ? precedence : values})`,
    append: (list, value) => `${list}.append(${value})`,
    requirePrecedence(step) {
      const test = precedenceTest(step);
      return [`self.state = ${step.state}`, require(test, [quote(test)])];
    },
    require,
    quote,
    mayAct: "self._may_act()",
    pass(state, values) {
      const functions = values.map((value) => `lambda: (${value})`);
      return `${BUILDER}.leave(${state}${functions.length > 0 ? `, [${functions.join(", ")}]` : ""})`;
    },
    handlers: (catches, afterRecovery) =>
      catches.length === 0
        ? [{ head: "except _errors.RecognitionException as _error", body: [...RECOVERY, ...afterRecovery] }]
        : catches.map(({ parameter, code }) => ({ head: exceptClause(parameter), body: [code] })),
  };
}

export function precedenceTest({ level }: LevelStep): string {
  return `self.precpred(self._ctx, ${level})`;
}

/** Takes `[Error e]`, `[e: Error]` and Python's `[Error as e]`; and `[Error]` or `[e]`, told apart by the capital. */
function exceptClause({ name, type }: Declaration): string {
  const isClass = type === undefined ? /^\p{Lu}/u.test(name) : type.endsWith(".");
  const caught = isClass ? (type ?? "") + name : (type?.replace(/\s+as$/, "") ?? "Exception");
  const variable = isClass || !name ? "" : ` as ${identifier(name)}`;
  return `except ${RUNTIME_EXCEPTIONS.has(caught) ? "_errors." : ""}${caught}${variable}`;
}
