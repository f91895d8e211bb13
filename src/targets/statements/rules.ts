/** Lowers a rule to the statements of its method, for any language. */
import type { Declaration } from "../../grammar/checks/declarations.js";
import type * as model from "../model/types.js";
import type { CodeRenderer } from "./code.js";
import type { Decisions } from "./decisions.js";
import { compound, ifThen, line, type Body, type Case, type Clause, type Statement } from "./form.js";

/** What a language supplies for one rule, beside its `CodeSyntax`. A string is an expression or a simple statement. */
export interface RuleSyntax {
  /** Whether an assignment has a value, as in `f(x = y)`. */
  readonly nestsAssignments: boolean;
  /** Whether a block may declare a variable that a block around it has. */
  readonly shadowsVariables: boolean;
  /** Whether any code could notice `enterOuterAlt` for an alternative that has no label. */
  readonly numbersAlternatives: boolean;
  readonly decisions: Decisions;

  /** The parser's running node and its state. */
  readonly place: readonly [node: string, state: string];
  /** The variables in which a left-recursive rule keeps the place of its call, and what declares them. */
  readonly parent: readonly [node: string, state: string];
  readonly keepParent: Body;
  /** The variable for an operator's left operand, and what declares it, unless `endOperand` has set it. */
  readonly operand: string;
  readonly keepOperand?: string;
  /** Declares the variable for the rule's node. */
  declareNode(value: string): string;
  /** What must hold the node of a left-recursive rule's labelled operand. */
  readonly nodeHolders: readonly string[];
  newNode(context: model.ContextClass, values: readonly string[]): string;
  readonly ruleIndex: string;
  setState(state: number): string;
  readonly setStop: string;

  token(type: number): string;
  readonly nextToken: string;
  /** Casts a token to the type of labels. */
  asLabel?(token: string): string;
  /** `keep` gives labels the next token. It must run first, either in `before` or as a part of `value`. */
  matchSet(step: model.SetStep, keep: string | undefined): { before: Body; value: string };
  /** A left-recursive rule has a precedence, and no arguments. */
  callRule(rule: model.RuleSignature, precedence: number, values: string): string;
  append(list: string, value: string): string;
  requirePrecedence(step: model.LevelStep): Body;
  /** Throws a `FailedPredicateException` with these `details`, unless `test` holds. */
  require(test: string, details: readonly string[]): Statement;
  quote(text: string): string;
  /** Whether a filter may run actions: not while a rule is on trial. */
  readonly mayAct: string;
  /** Tells the builder of the AST that `state` has been passed. It works out only those `values` that it needs. */
  pass(state: number, values: readonly string[]): Statement;
  /** The clauses that follow `try`. With no `catches`, they `recover` and then run `afterRecovery`. */
  handlers(catches: readonly Catch[], afterRecovery: readonly string[]): Clause[];
}

export interface Catch {
  readonly parameter: Declaration;
  readonly code: Extract<Statement, { kind: "code" }>;
}

export function lowerRule(rule: model.RuleModel, code: CodeRenderer, syntax: RuleSyntax): Body {
  return new RuleLowering(rule, code, syntax).method();
}

class RuleLowering {
  private readonly node: string;

  constructor(
    private readonly rule: model.RuleModel,
    private readonly code: CodeRenderer,
    private readonly syntax: RuleSyntax,
  ) {
    this.node = code.syntax.node;
  }

  method(): Body {
    const { rule, code, syntax, node } = this;
    const { leftRecursive, buildsAst } = rule.signature;
    const start = [node, rule.startState, syntax.ruleIndex];
    const enter = [
      ...(leftRecursive ? syntax.keepParent : []),
      syntax.declareNode(this.newNode()),
      leftRecursive ? code.call("enterRecursionRule", ...start, "_p") : code.call("enterRule", ...start),
      ...this.statements(rule.init),
    ];
    // `@after` may declare again what an action has declared, so one of the two gets a scope.
    const body: Body = [
      ...(leftRecursive && syntax.numbersAlternatives ? [code.call("enterOuterAlt", node, 1)] : []),
      ...this.block(rule.body, !syntax.shadowsVariables),
      ...(buildsAst ? [code.build("finish")] : []),
      ...(rule.after ? [syntax.setStop, group(this.effects(rule.after), syntax.shadowsVariables)] : []),
    ];
    const catches = rule.catches.map((each) => ({ parameter: each.parameter, code: this.statements(each.code)[0] }));
    const leave = leftRecursive ? code.call("unrollRecursionContexts", syntax.parent[0]) : code.call("exitRule");
    const handlers = syntax.handlers(catches, buildsAst ? [code.build("fail")] : []);
    const last = { head: "finally", body: [...this.statements(rule.finally), leave] };
    return [...enter, compound("try", body, ...handlers, last), `return ${node}`];
  }

  private newNode(): string {
    const { syntax } = this;
    const { signature, context } = this.rule;
    const place = signature.leftRecursive ? syntax.parent : syntax.place;
    return syntax.newNode(context, [...place, ...this.code.names.parameters(signature)]);
  }

  private statements(code: model.Code | undefined): Catch["code"][] {
    return code ? [{ kind: "code", text: this.code.render(code) }] : [];
  }

  /** Statements that a filter must not run while a rule is on trial. */
  private effects(code: model.Code): Body {
    const body = this.statements(code);
    return this.code.model.tree?.trials ? [ifThen(this.syntax.mayAct, body)] : body;
  }

  // Blocks. These recurse as deep as subrules nest, so they use loops, which take less of the stack than callbacks.

  /** `needsScope` keeps the variables of a plain block's actions from what follows it. */
  private block(block: model.BlockStep, needsScope: boolean = true): Body {
    const { decisions } = this.syntax;
    const { alternatives, choice, loop, quantifier, greedy } = block;
    const first = quantifier === "?" && !greedy ? 2 : 1;
    const cases: Case[] = [];
    for (const each of alternatives)
      cases.push(this.alternative(each, first + cases.length, alternatives.length === 1));
    const round = choice ? decisions.choice(block, choice, cases) : cases[0].body;
    if (loop) return decisions.loop(block, loop, round);
    return !choice && needsScope && cases[0].scoped ? [group(round, true)] : round;
  }

  private alternative(alternative: model.AlternativeModel, number: number, isAlone: boolean): Case {
    const { outer, steps, text } = alternative;
    const opening = outer ? this.beginOuter(outer) : [];
    // No `case` will show the text of one that is alone.
    const body: Statement[] = isAlone && outer && text ? [{ kind: "comment", text }, ...opening] : [...opening];
    for (const step of steps) body.push({ kind: "group", step, body: this.step(step) });
    const scoped = steps.some(({ kind }) => kind === "action") || opening.includes(this.syntax.keepOperand!);
    return { number, alternative, title: text || "(empty)", body, scoped };
  }

  private beginOuter({ number, context, operandLabels, operandAstState }: model.OuterAlternativeModel): string[] {
    const { rule, code, syntax, node } = this;
    const isLabelled = context.label !== undefined;
    const labelled = (plain: string): string => (isLabelled ? syntax.newNode(context, [plain]) : plain);
    if (operandLabels) {
      const store = operandLabels.length > 0 ? this.store(operandLabels, syntax.operand) : [];
      const tell = operandAstState === undefined ? [] : [code.build("match", operandAstState, syntax.operand)];
      return [
        ...(syntax.keepOperand && store.length + tell.length > 0 ? [syntax.keepOperand] : []),
        `${node} = ${labelled(this.newNode())}`,
        ...store,
        code.call("pushNewRecursionContext", node, rule.startState, syntax.ruleIndex),
        ...tell,
      ];
    }
    if (rule.signature.leftRecursive) return isLabelled ? [[...syntax.nodeHolders, labelled(node)].join(" = ")] : [];
    if (!isLabelled && !syntax.numbersAlternatives) return [];
    return this.assign(isLabelled ? [node] : [], labelled(node), (value) => code.call("enterOuterAlt", value, number));
  }

  // Steps

  private step(step: model.Step): Body {
    const { code, syntax } = this;
    switch (step.kind) {
      case "block":
        return this.block(step);
      case "action":
        return step.intrinsic ? [code.syntax.intrinsic(step.intrinsic)] : this.effects(step.code);
      case "ast":
        return [syntax.pass(step.state, step.code.map(code.expression))];
      case "level":
        return syntax.requirePrecedence(step);
      case "predicate": {
        const { state, text, fail } = step;
        const message =
          fail === undefined ? [] : [typeof fail === "string" ? syntax.quote(fail) : code.expression(fail)];
        return [
          syntax.setState(state),
          syntax.require(`(${code.expression(step.code)})`, [syntax.quote(text), ...message]),
        ];
      }
      case "token": {
        const token = syntax.token(step.type);
        // A tree grammar's DOWN and UP have no text in the grammar.
        const note = token === step.text ? undefined : step.text || code.model.tables.literalNames[step.type];
        return [this.match(step, code.call("match", token), note ?? undefined)];
      }
      case "wildcard":
        return [this.match(step, code.call("matchWildcard"))];
      case "set": {
        // As in ANTLR, a label keeps the offending token if recovery gives up.
        const singles = step.labels.filter(({ list }) => !list);
        const [keep] = singles.length > 0 ? this.store(singles, syntax.nextToken) : [];
        const { before, value } = syntax.matchSet(step, keep);
        return [...before, this.match(step, value, step.text)];
      }
      case "call": {
        const values = step.arguments ? code.expression(step.arguments) : "";
        return [this.match(step, syntax.callRule(step.rule, step.precedence, values))];
      }
    }
  }

  private match(step: Extract<model.Step, { labels: unknown }>, call: string, note?: string): Statement {
    const value = step.ast ? this.code.build("match", step.state, call) : call;
    return line([this.syntax.setState(step.state), ...this.store(this.code.names.labelsOf(step), value)], note);
  }

  /** At most one of the labels is a list. It goes outermost, because appending does not give the value back. */
  private store(labels: readonly model.LabelField[], value: string): string[] {
    const { code, syntax } = this;
    const singles = labels.filter(({ list }) => !list).map(code.field);
    const list = labels.find((label) => label.list);
    if (labels.length > 0 && !labels[0].rule) value = syntax.asLabel?.(value) ?? value;
    if (!list) return [[...singles, value].join(" = ")];
    return this.assign(singles, value, (stored) => syntax.append(code.field(list), stored));
  }

  /** Gives `value` to the `targets`, and then to `use`. */
  private assign(targets: readonly string[], value: string, use: (value: string) => string): string[] {
    const assignment = [...targets, value].join(" = ");
    return this.syntax.nestsAssignments || targets.length === 0 ? [use(assignment)] : [assignment, use(targets[0])];
  }
}

function group(body: Body, scoped: boolean): Statement {
  return { kind: "group", body, scoped };
}
