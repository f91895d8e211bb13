/** Renders a rule as a method. The helpers that begin with `$` are in `parser.ts`. */
import type { RuleModel } from "../model/types.js";
import { writeBody } from "../statements/braces.js";
import { antlrDecisions } from "../statements/decisions.js";
import { compound, ifThen, line } from "../statements/form.js";
import { lowerRule, type RuleSyntax } from "../statements/rules.js";
import { BUILDER } from "./ast.js";
import { parametersOf } from "./code.js";
import type { ParserOutput } from "./parser.js";
import { Parts } from "./parts.js";
import { areLarge, sum } from "./sizes.js";
import { caughtType, identifier, quote } from "./syntax.js";
import { NEXT_TYPE } from "./token-tests.js";

/** A choice whose `case` labels would take more bytes than this looks the token up in a table. */
const MAX_SWITCH_SIZE = 200;
const SET_STOP = "_ctx.stop = _input.LT(-1)";

export function writeRule(parser: ParserOutput, rule: RuleModel): void {
  const { out, names } = parser;
  const { signature } = rule;
  const syntax = ruleSyntax(parser, rule);
  const parts = new Parts(names, rule);
  const body = parts.divide(lowerRule(rule, parser.code, syntax));
  const head = (modifiers: string, parameters: string[]): string =>
    `${modifiers} ${names.ruleClass(signature)} ${names.method(signature)}(${parameters.join(", ")}) throws ${names.types.RecognitionException}`;
  out.gap();
  out.doc(rule.doc);
  out.block(`${head("public final", parametersOf(names, signature))} {`, () =>
    writeBody(out, signature.leftRecursive ? [`return ${syntax.callRule(signature, 0, "")}`] : body),
  );
  if (signature.leftRecursive) out.member(head("private", ["int _p"]), () => writeBody(out, body));
  for (const part of parts.methods) out.member(part.head, () => writeBody(out, part.body));
}

function ruleSyntax({ out, model, options, names, tests, tokenType }: ParserOutput, rule: RuleModel): RuleSyntax {
  const { types } = names;
  const { signature } = rule;
  const parameters = names.parameters(signature);
  const constant = (name: string | undefined, value: number): string =>
    name === undefined || parameters.includes(name) ? `${value}` : name;
  const token = (type: number): string => constant(names.tokens.get(type), type);
  return {
    nestsAssignments: true,
    shadowsVariables: false,
    numbersAlternatives: true,
    decisions: antlrDecisions(model, options, {
      sync: (state) => [`$sync(${state})`],
      endOperand: [ifThen("_parseListeners != null", ["triggerExitRuleEvent()"]), "_prevctx = _localctx"],
      predict: (decision) => `$predict(${decision})`,
      readNext: [],
      isNext: (types) => tests.isNext(types, token),
      switchOnToken(choice, cases) {
        const byName = !areLarge(cases) && 8 * sum(cases, (each) => each.types.length - 1) <= MAX_SWITCH_SIZE;
        if (!byName) return { ...choice, subject: tests.branchNumber(cases), cases };
        return {
          ...choice,
          subject: NEXT_TYPE,
          cases: cases.map((each) => ({ ...each, values: each.types.map(token) })),
        };
      },
      throwNoViableAlt: `throw new ${types.NoViableAltException}(this)`,
      setStop: SET_STOP,
    }),

    place: ["_ctx", "getState()"],
    parent: ["_parentctx", "_parentState"],
    keepParent: [`${types.ParserRuleContext} _parentctx = _ctx`, "int _parentState = getState()"],
    // As in ANTLR's output, code can read it anywhere in the rule.
    operand: "_prevctx",
    declareNode: (value) =>
      `${names.ruleClass(signature)} _localctx = ${value}${signature.leftRecursive ? ", _prevctx = _localctx" : ""}`,
    nodeHolders: ["_ctx", "_prevctx", "_localctx"],
    newNode: (context, values) => `new ${names.class(context)}(${values.join(", ")})`,
    ruleIndex: constant(names.ruleConstant(signature), signature.index),
    setState: (state) => `setState(${state})`,
    setStop: SET_STOP,

    token,
    nextToken: "_input.LT(1)",
    asLabel: (value) => (tokenType === types.Token ? value : `(${tokenType}) ${value}`),
    matchSet(set, keep) {
      const isMember = tests.isNext(set.types, token);
      const value = `$matchSet(${set.negated ? `${NEXT_TYPE} > 0 && !(${isMember})` : isMember})`;
      return { before: keep ? [keep] : [], value };
    },
    callRule(callee, precedence, values) {
      const name = names.method(callee);
      // At the start of a statement, `yield` is a keyword.
      return `${name === "yield" ? "this." : ""}${name}(${callee.leftRecursive ? precedence : values})`;
    },
    append: (list, value) => `${list}.add(${value})`,
    requirePrecedence: ({ state, level }) => [`$requirePrecedence(${state}, ${level})`],
    require: (test, details) =>
      ifThen(`!${test}`, [`throw new ${types.FailedPredicateException}(this, ${details.join(", ")})`]),
    quote,
    mayAct: "$mayAct()",
    // The code of rewrites stays in the rule's method, where it can use any variable. The builder asks for its values.
    pass(state, values) {
      if (values.length === 0) return `${BUILDER}.pass(${state})`;
      const head = `for (${out.support("BrocketAstBuilder")}.Pass $pass = ${BUILDER}.begin(${state}); $pass.needsCode(); )`;
      const gives = values.map((value) => `$pass.give(${value})`);
      const cases = gives.map((give, i) => line([`case ${i}: ${give}`, "break"]));
      return compound(head, gives.length === 1 ? gives : [compound("switch ($pass.wanted())", cases)]);
    },
    handlers(catches, afterRecovery) {
      const recovery = line(["$recover(_localctx, $error)", ...afterRecovery]);
      if (catches.length === 0) return [{ head: `catch (${types.RecognitionException} $error)`, body: [recovery] }];
      return catches.map(({ parameter, code }) => ({
        head: `catch (${caughtType(parameter)} ${identifier(parameter.name)})`,
        body: [code],
      }));
    },
  };
}
