/** Renders a rule as a method that makes the same calls on the runtime as ANTLR's does. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import { planChoice, planLoop, type ChoicePlan } from "../model/decisions.js";
import type * as model from "../model/types.js";
import { BUILDER } from "./ast.js";
import { initializerOf, typeOf, type CodeRenderer } from "./code.js";
import { dispatch, LONGEST_CHAIN, numbered, writeStatements, writeSuite, type Statement } from "./flow.js";
import type { Module } from "./module.js";
import type { ParserNames } from "./names.js";
import { RUNTIME_EXCEPTIONS } from "./reserved.js";
import type { TokenTests } from "./sets.js";
import { comment, docstring, identifier, quote } from "./syntax.js";

const READ_NEXT_TYPE = "_la = self._input.LA(1)";
const NO_VIABLE_ALTERNATIVE = "raise _errors.NoViableAltException(self)";
const SET_STOP = "self._ctx.stop = self._input.LT(-1)";
const RECOVERY = [
  "localctx.exception = _error",
  "self._errHandler.reportError(self, _error)",
  "self._errHandler.recover(self, _error)",
];

/** What the rules of one file share. */
export interface ParserOutput {
  readonly out: Module;
  readonly names: ParserNames;
  readonly code: CodeRenderer;
  readonly tests: TokenTests;
  readonly forceAtn: boolean;
}

export class RuleRenderer {
  private readonly names: ParserNames;
  private readonly code: CodeRenderer;
  private readonly signature: model.RuleSignature;
  /** The rule's index, by name. */
  private readonly constant: string;

  constructor(
    private readonly parser: ParserOutput,
    private readonly rule: model.RuleModel,
  ) {
    this.names = parser.names;
    this.code = parser.code;
    this.signature = rule.signature;
    this.constant = `self.${this.names.ruleConstant(rule.signature)}`;
  }

  write(): void {
    const { names, code, rule, signature } = this;
    const { out } = this.parser;
    const leave = signature.leftRecursive ? "self.unrollRecursionContexts(_parentctx)" : "self.exitRule()";
    out.gap();
    out.line(`def ${names.method(signature)}(${this.parameters().join(", ")}) -> ${names.rulePath(signature)}:`);
    out.indented(() => {
      writeStatements(out, [...docstring(rule.doc), ...this.enter(), ...code.statements(rule.init)]);
      writeSuite(out, "try", [
        ...(signature.leftRecursive ? ["self.enterOuterAlt(localctx, 1)"] : []),
        ...this.block(rule.body),
        ...(signature.buildsAst ? [`${BUILDER}.finish()`] : []),
        ...(rule.after ? [SET_STOP, ...code.effects(rule.after)] : []),
      ]);
      const recovery = signature.buildsAst ? [...RECOVERY, `${BUILDER}.fail()`] : RECOVERY;
      if (rule.catches.length === 0) writeSuite(out, "except _errors.RecognitionException as _error", recovery);
      for (const clause of rule.catches) writeSuite(out, exceptClause(clause.parameter), code.statements(clause.code));
      writeSuite(out, "finally", [...code.statements(rule.finally), leave]);
      out.line("return localctx");
    });
  }

  /** Once one parameter has a default, Python wants one for all that follow. */
  private parameters(): string[] {
    const { parameters, leftRecursive } = this.signature;
    if (leftRecursive) return ["self", "_p: int = 0"];
    let hasDefault = false;
    const declared = this.names.parameters(this.signature).map((name, i) => {
      const initializer = initializerOf(parameters[i]) ?? (hasDefault ? "None" : undefined);
      hasDefault = initializer !== undefined;
      return `${name}: ${typeOf(parameters[i])}${hasDefault ? ` = ${initializer}` : ""}`;
    });
    return ["self", ...declared];
  }

  private enter(): string[] {
    const { startState, labelledContexts } = this.rule;
    // The variable goes on to hold nodes of the labels' classes.
    const create = `localctx${labelledContexts.length > 0 ? ": typing.Any" : ""} = ${this.newContext()}`;
    if (!this.signature.leftRecursive) return [create, `self.enterRule(localctx, ${startState}, ${this.constant})`];
    return [
      "_parentctx, _parentState = self._ctx, self.state",
      create,
      `self.enterRecursionRule(localctx, ${startState}, ${this.constant}, _p)`,
    ];
  }

  private newContext(): string {
    const { names, signature } = this;
    const place = signature.leftRecursive ? "_parentctx, _parentState" : "self._ctx, self.state";
    return `${names.rulePath(signature)}(${["self", place, ...names.parameters(signature)].join(", ")})`;
  }

  // Blocks

  private block(block: model.BlockStep): Statement[] {
    const { forceAtn, tests } = this.parser;
    const choice = planChoice(block, forceAtn);
    const once = choice ? this.choice(choice) : this.alternative(block.alternatives[0]);
    const loop = planLoop(block, forceAtn);
    if (!loop) return once;

    const { decision, again, entryState, backState } = loop;
    const test = again.tokens ? tests.isIn(again.tokens) : `${predict(decision)} == ${again.number}`;
    const look = (state: number): string[] => (again.tokens ? [...sync(state), READ_NEXT_TYPE] : sync(state));
    const body = [...once, ...look(backState)];
    if (!block.loop!.appliesOperators) {
      return [...look(entryState), { test, atLeastOnce: block.quantifier === "+", body }];
    }
    const endOperand = { cases: [{ test: "self._parseListeners is not None", body: ["self.triggerExitRuleEvent()"] }] };
    return [SET_STOP, ...look(entryState), { test, atLeastOnce: false, body: [endOperand, ...body] }];
  }

  private choice({ decision, state, byToken, branches, mustMatch }: ChoicePlan): Statement[] {
    const { tests } = this.parser;
    const bodies = branches.map(({ alternative }) => this.alternative(alternative));
    if (!byToken) {
      return [...sync(state), `_alt = ${predict(decision)}`, dispatch("_alt", numbered(bodies, branches[0].number))];
    }
    const sets = branches.map(({ tokens }) => tokens!);
    const otherwise = mustMatch ? [NO_VIABLE_ALTERNATIVE] : undefined;
    if (branches.length <= LONGEST_CHAIN) {
      const cases = bodies.map((body, i) => ({ test: tests.isIn(sets[i]), body }));
      return [...sync(state), READ_NEXT_TYPE, { cases, otherwise }];
    }
    const all = otherwise ? numbered([otherwise, ...bodies], 0) : numbered(bodies);
    return [...sync(state), READ_NEXT_TYPE, `_alt = ${tests.choiceAmong(sets)}`, dispatch("_alt", all)];
  }

  private alternative({ outer, steps, text }: model.AlternativeModel): Statement[] {
    const opening = outer ? [comment(text || "(empty)"), ...this.beginOuter(outer)] : [];
    return [...opening, ...steps.flatMap((step) => this.step(step))];
  }

  private beginOuter({ number, context, operandLabels, operandAstState }: model.OuterAlternativeModel): string[] {
    const isLabelled = context.label !== undefined;
    const labelled = (node: string): string => (isLabelled ? `${this.names.path(context)}(self, ${node})` : node);
    if (operandLabels) {
      const tellBuilder = operandAstState === undefined ? [] : [`${BUILDER}.match(${operandAstState}, _prevctx)`];
      return [
        ...(operandLabels.length + tellBuilder.length > 0 ? ["_prevctx = localctx"] : []),
        `localctx = ${labelled(this.newContext())}`,
        ...(operandLabels.length > 0 ? this.assign(operandLabels, "_prevctx") : []),
        `self.pushNewRecursionContext(localctx, ${this.rule.startState}, ${this.constant})`,
        ...tellBuilder,
      ];
    }
    const replace = `localctx = ${labelled("localctx")}`;
    if (this.signature.leftRecursive) return isLabelled ? [`self._ctx = ${replace}`] : [];
    return [...(isLabelled ? [replace] : []), `self.enterOuterAlt(localctx, ${number})`];
  }

  // Steps

  private step(step: model.Step): Statement[] {
    if (step.kind === "block") return this.block(step);
    if (step.kind === "action")
      return step.intrinsic ? [this.code.intrinsic(step.intrinsic)] : this.code.effects(step.code);
    if (step.kind === "ast") {
      const functions = step.code.map((expression) => `lambda: (${this.code.expression(expression)})`);
      return [`${BUILDER}.leave(${step.state}${functions.length > 0 ? `, [${functions.join(", ")}]` : ""})`];
    }
    return [`self.state = ${step.state}`, ...this.attempt(step)];
  }

  private attempt(step: Exclude<model.Step, model.BlockStep | model.ActionStep | model.AstStep>): Statement[] {
    const { code, names } = this;
    switch (step.kind) {
      case "level": {
        const test = precedenceTest(step);
        return [check(test, [quote(test)])];
      }
      case "predicate": {
        const { text, fail } = step;
        const message = fail === undefined ? [] : [typeof fail === "string" ? quote(fail) : code.expression(fail)];
        return [check(`(${code.expression(step.code)})`, [quote(text), ...message])];
      }
      case "token": {
        const constant = names.token(step.type);
        return this.match(step, `self.match(${constant ? `${names.parser}.${constant}` : step.type})`);
      }
      case "wildcard":
        return this.match(step, "self.matchWildcard()");
      case "set":
        return this.set(step);
      case "call": {
        const values = step.rule.leftRecursive ? step.precedence : code.expression(step.arguments ?? []);
        return this.match(step, `self.${names.method(step.rule)}(${values})`);
      }
    }
  }

  private match(step: model.TokenStep | model.WildcardStep | model.CallStep, call: string): string[] {
    return this.assign(this.names.lists.labelsOf(step), step.ast ? `${BUILDER}.match(${step.state}, ${call})` : call);
  }

  /** As in ANTLR, a label keeps the offending token if recovery gives up. */
  private set({ state, labels, types, negated, ast }: model.SetStep): Statement[] {
    const { tests } = this.parser;
    const singles = labels.filter(({ list }) => !list).map((label) => this.code.field(label));
    const lists = labels.filter(({ list }) => list);
    const targets = (lists.length > 0 || ast ? [...singles, "_matched"] : singles)
      .map((target) => `${target} = `)
      .join("");
    const test = negated ? `_la > 0 and ${tests.isNotIn(types)}` : tests.isIn(types);
    return [
      ...(targets ? [`${targets}self._input.LT(1)`] : []),
      READ_NEXT_TYPE,
      {
        cases: [{ test, body: ["self._errHandler.reportMatch(self)", "self.consume()"] }],
        otherwise: [`${targets}self._errHandler.recoverInline(self)`],
      },
      ...(ast ? [`${BUILDER}.match(${state}, _matched)`] : []),
      ...lists.map((label) => `${this.code.field(label)}.append(_matched)`),
    ];
  }

  private assign(labels: readonly model.LabelField[], value: string): string[] {
    const store = (label: model.LabelField, stored: string): string =>
      this.code.field(label) + (label.list ? `.append(${stored})` : ` = ${stored}`);
    if (labels.length <= 1) return [labels.length === 0 ? value : store(labels[0], value)];
    return [`_matched = ${value}`, ...labels.map((label) => store(label, "_matched"))];
  }
}

export function precedenceTest({ level }: model.LevelStep): string {
  return `self.precpred(self._ctx, ${level})`;
}

function sync(state: number): string[] {
  return [`self.state = ${state}`, "self._errHandler.sync(self)"];
}

function predict(decision: number): string {
  return `self._interp.adaptivePredict(self._input, ${decision}, self._ctx)`;
}

function check(test: string, details: readonly string[]): Statement {
  const failure = `raise _errors.FailedPredicateException(self, ${details.join(", ")})`;
  return { cases: [{ test: `not ${test}`, body: [failure] }] };
}

/** Takes `[Error e]`, `[e: Error]` and Python's `[Error as e]`; and `[Error]` or `[e]`, told apart by the capital. */
function exceptClause({ name, type }: Declaration): string {
  const isClass = type === undefined ? /^\p{Lu}/u.test(name) : type.endsWith(".");
  const caught = isClass ? (type ?? "") + name : (type?.replace(/\s+as$/, "") ?? "Exception");
  const variable = isClass || !name ? "" : ` as ${identifier(name)}`;
  return `except ${RUNTIME_EXCEPTIONS.has(caught) ? "_errors." : ""}${caught}${variable}`;
}
