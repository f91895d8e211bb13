/** The pass that moves pieces of a large rule to private methods. `sizes.ts` has the JVM's limits. */
import type { AlternativeModel, RuleModel, Step } from "../model/types.js";
import type { Body, Case, Statement, Switch } from "../statements/form.js";
import { compound, ifThen, line, mapBodies } from "../statements/form.js";
import { parametersOf } from "./code.js";
import type { ParserNames } from "./names.js";
import { areLarge, hasCode, METHOD_BUDGET, METHOD_LIMIT, runsOf, sizeOfCase, sizeOfStep } from "./sizes.js";
import { caughtType } from "./syntax.js";
import { selfContainedPieces } from "./variables.js";

export class Parts {
  readonly methods: { readonly head: string; readonly body: Body }[] = [];
  /** The pieces with code that may go there. That takes a guess at Java, so only a rule that may not fit has any. */
  private readonly movable: ReadonlySet<AlternativeModel | Step> | undefined;

  constructor(
    private readonly names: ParserNames,
    private readonly rule: RuleModel,
  ) {
    const isTooLarge = sizeOfStep(rule.body) > METHOD_LIMIT && hasCode(rule.body);
    this.movable = isTooLarge ? selfContainedPieces(rule, names.parameters(rule.signature)) : undefined;
  }

  /** Returns what stays of `body`. */
  readonly divide = (body: Body): Body => {
    if (sizeOfStep(this.rule.body) <= METHOD_BUDGET) return body;
    const stepOf = (item: Statement) => (typeof item !== "string" && item.kind === "group" ? item.step : undefined);
    const sizeOf = (item: Statement): number => (stepOf(item) ? sizeOfStep(stepOf(item)!) : 0);
    const canMove = (step: Step | undefined): boolean => Boolean(step && (!hasCode(step) || this.movable?.has(step)));
    const kept: Statement[] = [];
    for (const { items, moves } of runsOf(body, sizeOf, (item) => canMove(stepOf(item)))) {
      if (moves) kept.push(this.move(items));
      for (const item of moves ? [] : items) {
        if (typeof item === "string") kept.push(item);
        else if (item.kind === "group") kept.push({ ...item, body: this.divide(item.body) });
        else if (item.kind === "switch" && areLarge(item.cases)) kept.push(...this.divideCases(item));
        else kept.push(mapBodies(item, this.divide));
      }
    }
    return kept;
  };

  private divideCases({ decision, subject, cases, otherwise }: Switch): Body {
    const chosen = `$branch${decision}`;
    const runs = runsOf(cases, sizeOfCase, this.canMoveCase).map(({ items, moves }) => {
      const some: Switch = { kind: "switch", decision, subject: chosen, cases: items };
      if (!moves) return mapBodies(some, this.divide);
      const inRange = `${chosen} >= ${items[0].number} && ${chosen} <= ${items.at(-1)!.number}`;
      return ifThen(inRange, [this.move([some], chosen)]);
    });
    return [`int ${chosen} = ${subject}`, ...(otherwise ? [ifThen(`${chosen} == 0`, [otherwise])] : []), ...runs];
  }

  /** The code of an outermost alternative depends on its method only through `@init`, `catch` and `return`. */
  private readonly canMoveCase = ({ alternative }: Case): boolean => {
    if (this.movable?.has(alternative)) return true;
    const { outer, steps, text } = alternative;
    const { init, catches } = this.rule;
    return (outer !== undefined && !init && catches.length === 0 && !/\breturn\b/.test(text)) || !steps.some(hasCode);
  };

  /** Returns the call of a new method that has this `body`. `branch` is one more variable that it needs. */
  private move(body: Body, branch?: string): Statement {
    const { names } = this;
    const { signature, catches, labelledContexts } = this.rule;
    const contextClass = names.ruleClass(signature);
    const variables = [`${contextClass} _localctx`, ...parametersOf(names, signature)];
    if (signature.leftRecursive) {
      const parent = names.types.ParserRuleContext;
      variables.push("int _p", `${parent} _parentctx`, "int _parentState", `${contextClass} _prevctx`);
    }
    if (branch) variables.push(`int ${branch}`);
    const name = `${names.method(signature)}$${this.methods.length + 1}`;
    const caught = catches.map(({ parameter }) => caughtType(parameter).replace(/^final\s+/, ""));
    const throws = this.movable && caught.length > 0 ? ` throws ${caught.join("|").replace(/\s*\|\s*/g, ", ")}` : "";
    this.methods.push({ head: `private void ${name}(${variables.join(", ")})${throws}`, body });
    const call = line([`${name}(${variables.map((variable) => variable.split(" ").at(-1)).join(", ")})`]);
    if (!signature.leftRecursive && labelledContexts.length === 0) return call;
    // The part may replace the rule's node, and then fail.
    return compound("try", [call], { head: "finally", body: [`_localctx = (${contextClass}) _ctx`] });
  }
}
