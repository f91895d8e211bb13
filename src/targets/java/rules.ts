/** Renders a rule as a method. The helpers that begin with `$` are in `parser.ts`. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import { type Branch, type ChoicePlan, type Outcome, planChoice, planLoop } from "../model/decisions.js";
import type * as model from "../model/types.js";
import { BUILDER } from "./ast.js";
import type { ParserNames } from "./names.js";
import type { ParserOutput } from "./parser.js";
import { divide, hasCode, METHOD_BUDGET, METHOD_LIMIT, sizeOfAlternative, sizeOfStep, sum } from "./sizes.js";
import type { Source } from "./source.js";
import { comment, identifier, quote } from "./syntax.js";
import { NEXT_TYPE } from "./token-tests.js";
import { selfContainedPieces } from "./variables.js";

/** A choice whose `case` labels would take more bytes than this looks the token up in a table. */
const MAX_SWITCH_SIZE = 200;

export class RuleRenderer {
  private readonly out: Source;
  private readonly names: ParserNames;
  private readonly signature: model.RuleSignature;
  private readonly contextClass: string;
  private readonly parameters: readonly string[];
  /** Writers of the private methods that hold pieces of a large rule. */
  private readonly parts: (() => void)[] = [];
  /** The pieces with code that may go there. That takes a guess at Java, so only a rule that may not fit has any. */
  private readonly movable: ReadonlySet<model.AlternativeModel | model.Step> | undefined;

  constructor(
    private readonly parser: ParserOutput,
    private readonly rule: model.RuleModel,
  ) {
    this.out = parser.out;
    this.names = parser.names;
    this.signature = rule.signature;
    this.contextClass = parser.names.ruleClass(rule.signature);
    this.parameters = parser.names.parameters(rule.signature);
    const isTooLarge = sizeOfStep(rule.body) > METHOD_LIMIT && hasCode(rule.body);
    this.movable = isTooLarge ? selfContainedPieces(rule, this.parameters) : undefined;
  }

  write(): void {
    const { out, names, signature, contextClass } = this;
    const declared = this.parser.code.parametersOf(signature);
    const head = (modifiers: string, parameters: string[]): string =>
      `${modifiers} ${contextClass} ${names.method(signature)}(${parameters.join(", ")}) throws ${names.types.RecognitionException}`;
    out.gap();
    out.doc(this.rule.doc);
    out.block(`${head("public final", declared)} {`, () => {
      if (signature.leftRecursive) out.line(`return ${this.call(signature, 0, this.parameters)};`);
      else this.body();
    });
    if (signature.leftRecursive) out.member(head("private", ["int _p", ...declared]), () => this.body());
    // A part may add more.
    for (const writePart of this.parts) writePart();
  }

  private body(): void {
    const { out, rule, contextClass } = this;
    const { types } = this.names;
    const { leftRecursive, buildsAst } = this.signature;
    if (leftRecursive) {
      out.line(`${types.ParserRuleContext} _parentctx = _ctx;`);
      out.line("int _parentState = getState();");
      out.line(`${contextClass} _localctx = ${this.newContext()}, _prevctx = _localctx;`);
      out.line(`enterRecursionRule(_localctx, ${this.place()}, _p);`);
    } else {
      out.line(`${contextClass} _localctx = ${this.newContext()};`);
      out.line(`enterRule(_localctx, ${this.place()});`);
    }
    this.statements(rule.init);
    out.line("try {");
    out.indented(() => {
      if (leftRecursive) out.line("enterOuterAlt(_localctx, 1);");
      this.block(rule.body);
      if (buildsAst) out.line(`${BUILDER}.finish();`);
      if (rule.after) out.line("_ctx.stop = _input.LT(-1);");
      this.effects(rule.after);
    });
    for (const { parameter, code } of rule.catches) {
      out.line(`} catch (${caughtType(parameter)} ${identifier(parameter.name)}) {`);
      out.indented(() => this.statements(code));
    }
    if (rule.catches.length === 0) {
      out.line(`} catch (${types.RecognitionException} $error) {`);
      out.indented(() => out.line(`$recover(_localctx, $error);${buildsAst ? ` ${BUILDER}.fail();` : ""}`));
    }
    out.block("} finally {", () => {
      this.statements(rule.finally);
      out.line(leftRecursive ? "unrollRecursionContexts(_parentctx);" : "exitRule();");
    });
    out.line("return _localctx;");
  }

  private newContext(): string {
    const place = this.signature.leftRecursive ? "_parentctx, _parentState" : "_ctx, getState()";
    return `new ${this.contextClass}(${[place, ...this.parameters].join(", ")})`;
  }

  /** The rule's first state and its index. */
  private place(): string {
    const { rule, signature } = this;
    return `${rule.startState}, ${this.constant(this.names.ruleConstant(signature), signature.index)}`;
  }

  private constant(name: string | undefined, value: number): string {
    return name === undefined || this.parameters.includes(name) ? `${value}` : name;
  }

  private readonly token = (type: number): string => this.constant(this.names.token(type), type);

  private statements(code: model.Code | undefined): void {
    if (code) this.out.embed(this.parser.code.render(code));
  }

  /** Statements that a filter must not run while a rule is on trial. */
  private effects(code: model.Code | undefined): void {
    if (code && this.parser.model.tree?.trials) this.out.block("if ($mayAct()) {", () => this.statements(code));
    else this.statements(code);
  }

  // Blocks

  private block(block: model.BlockStep): void {
    const { out } = this;
    // A filter on trial takes each prediction for a choice that it may revise.
    const forceAtn = this.parser.options.forceAtn && !this.parser.model.tree?.trials;
    const [choice, loop] = [planChoice(block, forceAtn), planLoop(block, forceAtn)];
    const [only] = block.alternatives;
    const once = (): void => {
      if (choice) return this.choice(choice);
      if (only.outer && only.text) out.line(comment(only.text));
      this.alternative(only);
    };
    if (!loop) return !choice && hasAction(only) ? out.block("{", once) : once();

    const appliesOperators = block.loop?.appliesOperators;
    const round = (): void => {
      if (appliesOperators) {
        out.line("if (_parseListeners != null) triggerExitRuleEvent();");
        out.line("_prevctx = _localctx;");
      }
      once();
      out.line(`$sync(${loop.backState});`);
    };
    const again = this.test(loop.decision, loop.again);
    if (appliesOperators) out.line("_ctx.stop = _input.LT(-1);");
    out.line(`$sync(${loop.entryState});`);
    if (block.quantifier === "+") out.block("do {", round, `} while (${again});`);
    else out.block(`while (${again}) {`, round);
  }

  private test(decision: number, { number, tokens }: Outcome): string {
    return tokens ? this.parser.tests.isNext(tokens, this.token) : `$predict(${decision}) == ${number}`;
  }

  private choice({ state, decision, byToken, branches, mustMatch }: ChoicePlan): void {
    const { out } = this;
    out.line(`$sync(${state});`);
    if (branches.length === 1) {
      const [branch] = branches;
      return out.block(`if (${this.test(decision, branch)}) {`, () => this.alternative(branch.alternative));
    }
    const sizeOf = ({ alternative }: Branch): number => sizeOfAlternative(alternative);
    const isLarge = sum(branches, sizeOf) > METHOD_BUDGET;
    const byName = byToken && !isLarge && 8 * sum(branches, ({ tokens = [] }) => tokens.length - 1) <= MAX_SWITCH_SIZE;
    const subject = byName ? NEXT_TYPE : byToken ? this.parser.tests.branchNumber(branches) : `$predict(${decision})`;
    const fail = `throw new ${this.names.types.NoViableAltException}(this);`;
    if (!isLarge) return this.switch(subject, branches, byName, mustMatch ? fail : undefined);

    const chosen = `$branch${decision}`;
    out.line(`int ${chosen} = ${subject};`);
    if (mustMatch) out.line(`if (${chosen} == 0) ${fail}`);
    for (const { items, moves } of divide(branches, sizeOf, ({ alternative }) => this.canMove(alternative))) {
      const write = (): void => this.switch(chosen, items, false);
      if (!moves) write();
      else {
        const inRange = `${chosen} >= ${items[0].number} && ${chosen} <= ${items.at(-1)!.number}`;
        out.block(`if (${inRange}) {`, () => this.part(write, chosen));
      }
    }
  }

  private switch(subject: string, branches: readonly Branch[], byName: boolean, otherwise?: string): void {
    const { out } = this;
    out.block(`switch (${subject}) {`, () => {
      for (const { number, tokens = [], alternative } of branches) {
        const labels = (byName ? tokens.map(this.token) : [number]).map((value) => `case ${value}:`).join(" ");
        // Braces keep the variables of one alternative's actions from the others.
        const braced = hasAction(alternative);
        out.line(`${labels} ${braced ? "{ " : ""}${comment(alternative.text || "(empty)")}`);
        out.indented(() => {
          this.alternative(alternative);
          out.line("break;");
        });
        if (braced) out.line("}");
      }
      if (otherwise) out.line(`default: ${otherwise}`);
    });
  }

  private alternative({ outer, steps }: model.AlternativeModel): void {
    if (outer) this.beginOuter(outer);
    for (const { items, moves } of divide(
      steps,
      sizeOfStep,
      (step) => !hasCode(step) || this.movable?.has(step) === true,
    )) {
      const write = (): void => items.forEach((step) => this.step(step));
      if (moves) this.part(write);
      else write();
    }
  }

  private beginOuter({ number, context, operandLabels, operandAstState }: model.OuterAlternativeModel): void {
    const { out } = this;
    const labelled = context.label === undefined ? undefined : this.names.class(context);
    if (operandLabels) {
      out.line(`_localctx = ${labelled ? `new ${labelled}(${this.newContext()})` : this.newContext()};`);
      if (operandLabels.length > 0) out.line(`${this.assign(operandLabels, "_prevctx")};`);
      out.line(`pushNewRecursionContext(_localctx, ${this.place()});`);
      if (operandAstState !== undefined) out.line(`${BUILDER}.match(${operandAstState}, _prevctx);`);
    } else if (this.signature.leftRecursive) {
      if (labelled) out.line(`_ctx = _prevctx = _localctx = new ${labelled}(_localctx);`);
    } else {
      out.line(`enterOuterAlt(_localctx${labelled ? ` = new ${labelled}(_localctx)` : ""}, ${number});`);
    }
  }

  // Large rules

  /** The code of an outermost alternative depends on its method only through `@init`, `catch` and `return`. */
  private canMove(alternative: model.AlternativeModel): boolean {
    if (this.movable?.has(alternative)) return true;
    const { outer, steps, text } = alternative;
    const { init, catches } = this.rule;
    return (outer !== undefined && !init && catches.length === 0 && !/\breturn\b/.test(text)) || !steps.some(hasCode);
  }

  /** Calls a new method, whose body is what `write` writes. `branch` is one more variable that it needs. */
  private part(write: () => void, branch?: string): void {
    const { out, signature, contextClass } = this;
    const variables = [`${contextClass} _localctx`, ...this.parser.code.parametersOf(signature)];
    if (signature.leftRecursive) {
      const parent = this.names.types.ParserRuleContext;
      variables.push("int _p", `${parent} _parentctx`, "int _parentState", `${contextClass} _prevctx`);
    }
    if (branch) variables.push(`int ${branch}`);
    const name = `${this.names.method(signature)}$${this.parts.length + 1}`;
    const caught = this.movable
      ? this.rule.catches.flatMap(({ parameter }) =>
          caughtType(parameter)
            .replace(/^final\s+/, "")
            .split(/\s*\|\s*/),
        )
      : [];
    const throws = caught.length > 0 ? ` throws ${caught.join(", ")}` : "";
    this.parts.push(() => out.member(`private void ${name}(${variables.join(", ")})${throws}`, write));
    const call = `${name}(${variables.map((variable) => variable.split(" ").at(-1)).join(", ")});`;
    // The part may replace the rule's node, and then fail.
    const replacesNode = signature.leftRecursive || this.rule.labelledContexts.length > 0;
    out.line(replacesNode ? `try { ${call} } finally { _localctx = (${contextClass}) _ctx; }` : call);
  }

  // Steps

  private step(step: model.Step): void {
    const { code, tests } = this.parser;
    switch (step.kind) {
      case "block":
        return this.block(step);
      case "action":
        return this.effects(step.code);
      case "ast":
        return this.pass(step);
      case "level":
        return this.out.line(`$requirePrecedence(${step.state}, ${step.level});`);
      case "predicate":
        return this.predicate(step);
      case "token":
        return this.match(step, `match(${this.token(step.type)})`);
      case "wildcard":
        return this.match(step, "matchWildcard()");
      case "set": {
        // A label keeps the offending token if recovery gives up.
        const labels = step.labels.filter(({ list }) => !list);
        if (labels.length > 0) this.out.line(`${this.assign(labels, this.asLabel("_input.LT(1)"))};`);
        const isMember = tests.isNext(step.types, this.token);
        return this.match(step, `$matchSet(${step.negated ? `${NEXT_TYPE} > 0 && !(${isMember})` : isMember})`);
      }
      case "call": {
        const values = step.arguments ? [code.expression(step.arguments)].filter(Boolean) : [];
        return this.match(step, this.call(step.rule, step.precedence, values));
      }
    }
  }

  private call(rule: model.RuleSignature, precedence: number, values: readonly string[]): string {
    const name = this.names.method(rule);
    const all = rule.leftRecursive ? [precedence, ...values] : values;
    // At the start of a statement, `yield` is a keyword.
    return `${name === "yield" ? "this." : ""}${name}(${all.join(", ")})`;
  }

  private match(step: model.TokenStep | model.SetStep | model.WildcardStep | model.CallStep, call: string): void {
    const labels = this.names.listFields.labelsOf(step);
    if (step.ast) call = `${BUILDER}.match(${step.state}, ${call})`;
    const value = labels.length > 0 && step.kind !== "call" ? this.asLabel(call) : call;
    const isNamed = step.kind === "token" && this.token(step.type) === step.text;
    const note = isNamed ? "" : this.noteOn(step);
    this.out.line(`setState(${step.state}); ${this.assign(labels, value)};${note}`);
  }

  /** A tree grammar's DOWN and UP have no text in the grammar. */
  private noteOn(step: model.Step): string {
    const literal = step.kind === "token" ? this.parser.model.tables.literalNames[step.type] : undefined;
    const text = ("text" in step && step.text) || literal;
    return text ? ` ${comment(text)}` : "";
  }

  /** The code of rewrites stays in the rule's method, where it can use any variable. The builder asks for its values. */
  private pass({ state, code }: model.AstStep): void {
    const { out } = this;
    if (code.length === 0) return out.line(`${BUILDER}.pass(${state});`);
    out.block(
      `for (${out.support("BrocketAstBuilder")}.Pass $pass = ${BUILDER}.begin(${state}); $pass.needsCode(); ) {`,
      () => {
        const values = code.map((value) => `$pass.give(${this.parser.code.expression(value)});`);
        if (values.length === 1) out.line(values[0]);
        else
          out.block("switch ($pass.wanted()) {", () =>
            values.forEach((give, i) => out.line(`case ${i}: ${give} break;`)),
          );
      },
    );
  }

  private asLabel(token: string): string {
    const { tokenType } = this.parser;
    return tokenType === this.names.types.Token ? token : `(${tokenType}) ${token}`;
  }

  /** At most one of the labels is a list. It goes outermost, because `add` does not give the value back. */
  private assign(labels: readonly model.LabelField[], value: string): string {
    const { code } = this.parser;
    const stored = [...labels.filter(({ list }) => !list).map((label) => code.field(label)), value].join(" = ");
    const list = labels.find((label) => label.list);
    return list ? `${code.field(list)}.add(${stored})` : stored;
  }

  private predicate({ state, code, text, fail }: model.PredicateStep): void {
    const renderer = this.parser.code;
    const details = [quote(text)];
    if (fail !== undefined) details.push(typeof fail === "string" ? quote(fail) : renderer.expression(fail));
    const failure = `new ${this.names.types.FailedPredicateException}(this, ${details.join(", ")})`;
    this.out.line(`setState(${state});`);
    this.out.line(`if (!(${renderer.expression(code)})) throw ${failure};`);
  }
}

function caughtType({ type }: Declaration): string {
  return type || "java.lang.Exception";
}

function hasAction({ steps }: model.AlternativeModel): boolean {
  return steps.some(({ kind }) => kind === "action");
}
