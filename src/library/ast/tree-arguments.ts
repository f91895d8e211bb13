/**
 * ANTLR 2 rules pass trees to each other, as in `m:modifiers! classDefinition[#m]`. To the plan a parameter is host code.
 * The interpreter has no parameters, so when it is asked for one, it builds the argument from what the caller matched.
 */
import type { PlannedAst } from "../../automaton/ast/plan.js";
import type { AstBuilder } from "../../runtime/ast/builder.js";
import { Frame, type AstContext } from "../../runtime/ast/frame.js";
import type { CommonTree } from "../../runtime/ast/common-tree.js";

type Argument = CommonTree | null | boolean;

/** Leaves to the builder's present `evaluate` all other code, and any argument that is host code itself. */
export function passTreeArguments(builder: AstBuilder, calls: PlannedAst["treeArguments"]): void {
  const { evaluate } = builder;
  const known = new WeakMap<AstContext, Map<string, Argument>>();

  /** Undefined if it is not known. It recurses only as far as one tree is handed on. */
  const argument = (context: AstContext, parameter: string): Argument | undefined => {
    const planned = calls.get(context.invokingState)?.get(parameter);
    const trees = known.get(context) ?? new Map<string, Argument>();
    if (!planned || trees.has(parameter)) return trees.get(parameter);
    const caller: AstContext = context.parent!;
    const passedOn = planned.hostCode.map(({ text }) => argument(caller, text));
    if (passedOn.includes(undefined)) return undefined;
    const flag = planned.flag ?? passedOn.find((value) => typeof value === "boolean");
    if (flag !== undefined) return flag;

    const { adaptor } = builder;
    const host = passedOn.map((tree) => () => tree);
    const list = builder.applyTemplate(planned.step, caller.$frame ?? new Frame(), host)!;
    const chosen = planned.copy === "tree" ? list.getChild(0) : adaptor.rulePostProcessing(list);
    const tree = chosen && planned.copy ? adaptor.dupTree(chosen) : chosen;
    known.set(context, trees.set(parameter, tree));
    return tree;
  };

  builder.evaluate = (code, isCondition) => {
    const [, not, parameter = code] = /^(!?)\((\$\w+)\)$/.exec(code) ?? [];
    const value = argument(builder.parser.context!, parameter);
    return value === undefined ? evaluate(code, isCondition) : not ? !value : value;
  };
}
