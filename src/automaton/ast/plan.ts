/** Works out what a parser does to its AST at each state. The automaton itself is the same with or without an AST. */
import { buildsAst, nodeClassOf, type AstOperator, type TreeArgument } from "../../grammar/ast/model.js";
import { RewriteScope } from "../../grammar/ast/scope.js";
import { isEof, tokenType, type Alternative, type Block, type Code, type Element } from "../../grammar/model.js";
import { textOf } from "../../syntax/source.js";
import { rewritesInPlace } from "../../grammar/tree-patterns.js";
import { AST_PLAN_VERSION, Step, type AstPlan } from "../../runtime/ast/plan.js";
import { StateKind } from "../../runtime/tables/atn-format.js";
import type { Automaton } from "../automaton.js";
import type { OuterAlternative, RewrittenRule } from "../rewrite.js";
import { PlanRecords } from "./records.js";
import { TemplateWriter } from "./templates.js";

/** A plan, and where generated code must call its builder. */
export interface PlannedAst {
  readonly plan: AstPlan;
  readonly classNames: readonly string[];
  /** The elements whose states are in `plan.matches`. */
  readonly matches: ReadonlySet<Element>;
  /** What to pass after an element, or in an empty alternative. */
  readonly passes: ReadonlyMap<Element | Alternative, Pass>;
  /** For an interpreter: by the state of a call, and then by `TreeArgument.parameter`. */
  readonly treeArguments: ReadonlyMap<number, ReadonlyMap<string, PlannedArgument>>;
}

interface PlannedArgument extends Pick<TreeArgument, "copy" | "flag"> {
  /** A `Step.Rewrite`, in no list of steps. */
  readonly step: number;
  /** The caller's own parameters that it uses. */
  readonly hostCode: Code[];
}

export interface Pass {
  readonly state: number;
  readonly steps: number[];
  readonly hostCode: Code[];
}

/** Undefined for a recognizer that builds no AST. */
export function planAst(automaton: Automaton): PlannedAst | undefined {
  const { unit, sites } = automaton;
  if (unit.kind !== "parser" || !buildsAst(unit.options)) return undefined;
  const records = new PlanRecords();
  const found: Found = { records, matches: new Map(), passes: new Map(), treeArguments: new Map() };
  for (const rule of automaton.rules) {
    for (const outer of rule.alternatives) new AlternativePlanner(automaton, rule, outer, found).run();
  }
  const classes = [...[...unit.imported].reverse(), unit.file]
    .flatMap(({ nodeClasses }) => nodeClasses ?? [])
    .flatMap(({ token, className }) => [tokenType(unit.vocabulary, token.text) ?? 0, records.nodeClass(className)]);
  const matches = [...found.matches].flatMap(([element, steps]) => [
    sites.get(element)!.entry.number,
    records.list(steps),
  ]);
  const passes = [...found.passes.values()].flatMap(({ state, steps }) => [state, records.list(steps)]);
  return {
    plan: { version: AST_PLAN_VERSION, matches, passes, classes, code: records.code, strings: records.strings },
    classNames: [...records.classNames],
    matches: new Set(found.matches.keys()),
    passes: found.passes,
    treeArguments: found.treeArguments,
  };
}

interface Found {
  readonly records: PlanRecords;
  readonly matches: Map<Element, number[]>;
  readonly passes: Map<Element | Alternative, Pass>;
  readonly treeArguments: Map<number, Map<string, PlannedArgument>>;
}

/** How an element joins the tree: by an operator, as a child, or as the root of a tree pattern. */
type Role = AstOperator | "child" | "pattern";

class AlternativePlanner {
  private readonly records: PlanRecords;
  private readonly scope: RewriteScope;
  private readonly templates: TemplateWriter;
  private readonly hasAssignments: boolean;
  /** Whether any code in the rule may ask for a token's node. */
  private readonly keepsNodes: boolean;
  private readonly leaves: [Element, Role][] = [];

  constructor(
    private readonly automaton: Automaton,
    private readonly rule: RewrittenRule,
    private readonly outer: OuterAlternative,
    private readonly found: Found,
  ) {
    const { unit } = automaton;
    this.records = found.records;
    this.scope = new RewriteScope(rule.source, outer.alternative, unit.vocabulary, outer.leftOperand);
    const passesTrees = this.scope.elements.some((element) => element.kind === "rule" && element.trees?.length);
    this.hasAssignments = passesTrees || (!this.scope.isRewritten && this.scope.rewrites.length > 0);
    this.templates = new TemplateWriter(this.records, this.scope, this.hasAssignments);
    this.keepsNodes = unit.conventions.nodeRequest.test(textOf(rule.source.span));
  }

  /** Templates come first, as they decide which matches are worth keeping. */
  run(): void {
    const { records, scope, found } = this;
    const { alternative, leftOperand } = this.outer;
    const isManual =
      rewritesInPlace(this.automaton.unit) || this.rule.source.manualAst || alternative.manualAst || scope.isRewritten;
    this.alternative(alternative, isManual ? "!" : "child");
    for (const [element, role] of this.leaves) {
      const steps = this.stepsFor(element, role);
      const members = element.kind === "set" ? element.members : [element];
      const mayBeEof = members.some(isEof);
      if (steps.length > 0 || mayBeEof) found.matches.set(element, steps);
    }
    if (!leftOperand) return;
    const steps = [
      records.record(Step.Operand),
      ...this.stepsFor(leftOperand, isManual ? "!" : (leftOperand.ast ?? "child")),
    ];
    // A rewrite's `$rule` is the left operand, until another rewrite replaces it.
    if (scope.isRewritten && this.readsOwnTree()) steps.push(records.record(Step.Child));
    found.matches.set(alternative.elements[0], steps);
  }

  /** Also true if the alternative's last rewrite is in a subrule, which may be skipped. */
  private readsOwnTree(): boolean {
    return this.templates.slots.has(`$${this.scope.rule}`) || !this.outer.alternative.rewrites || this.keepsNodes;
  }

  private alternative(alternative: Alternative, role: Role, isPattern = false): void {
    const inner = alternative.manualAst ? "!" : role;
    alternative.elements.forEach((element, index) => {
      if (inner === "!") this.element(element, inner);
      else if (isPattern && index === 0) this.element(element, "pattern");
      else this.element(element, inner === "pattern" ? inner : (element.ast ?? inner));
    });
    if (!alternative.rewrites) return;
    const pass = this.passAfter(alternative);
    pass.steps.push(this.templates.step(alternative.rewrites, pass.hostCode));
  }

  private element(element: Element, role: Role): void {
    if (element.kind === "action" || element.kind === "predicate") return;
    if (element.kind === "rule" && element.trees?.length) this.arguments(element, element.trees);
    if (element.kind !== "block") {
      this.leaves.push([element, role]);
      return;
    }
    const opens = element.pattern === true && role !== "!" && !element.copiedFlat;
    for (const alternative of element.alternatives) this.alternative(alternative, opens ? "child" : role, opens);
    if (opens) this.passAfter(element.alternatives[0]).steps.push(this.records.record(Step.Close));
  }

  private arguments(call: Element, trees: readonly TreeArgument[]): void {
    const planned = trees.map(({ parameter, template, copy, flag }) => {
      const hostCode: Code[] = [];
      const step = this.templates.step([{ span: call.span, template, assignment: true }], hostCode);
      return [parameter, { step, hostCode, copy, flag }] as const;
    });
    this.found.treeArguments.set(this.automaton.sites.get(call)!.entry.number, new Map(planned));
  }

  /** The end of an alternative has no state of its own, so its last element's serves. */
  private passAfter(alternative: Alternative): Pass {
    const { sites } = this.automaton;
    const last = alternative.elements.at(-1) ?? alternative;
    const isBlock = "alternatives" in last;
    if (isBlock && !last.quantifier && last.alternatives.length === 1) return this.passAfter(last.alternatives[0]);
    const state = isBlock ? this.endOf(last) : sites.get(last)!.entry.number;
    if (!this.found.passes.has(last)) this.found.passes.set(last, { state, steps: [], hostCode: [] });
    return this.found.passes.get(last)!;
  }

  private endOf(block: Block): number {
    const { entry, blockStart, loopBack } = this.automaton.sites.get(block)!;
    if (!loopBack) return blockStart!.partner!.number;
    const { edges } = block.quantifier === "*" ? entry : loopBack;
    return edges.find(({ target }) => target.kind === StateKind.LoopEnd)!.target.number;
  }

  private stepsFor(element: Element, role: Role): number[] {
    const { records } = this;
    const streams = this.collectors(element);
    const needsNode = role !== "!" || (this.hasAssignments && streams.length > 0) || (this.keepsNodes && element.label);
    const making = element.kind !== "rule" && needsNode ? this.makers(element, role) : [];
    const steps = this.hasAssignments ? [...making, ...streams] : [...streams, ...making];
    if (role === "pattern") steps.push(records.record(Step.Open));
    if (role !== "!") steps.push(records.record(role === "child" ? Step.Child : Step.Root));
    return steps;
  }

  private makers(element: Element, role: Role): number[] {
    const { records } = this;
    const makerOf = ({ options }: Element): number =>
      records.record(Step.Node, records.nodeClass(nodeClassOf(options)));
    const members = element.kind === "set" && !element.negated ? element.members : [];
    let steps = [makerOf(element)];
    if (element.kind === "set" && element.wildcard && role !== "pattern") steps = [records.record(Step.Copy)];
    else if (members.some(({ options }) => nodeClassOf(options))) steps = this.byMember(members, (m) => [makerOf(m)]);
    return this.keepsNodes ? [...steps, records.record(Step.Keep)] : steps;
  }

  private collectors(element: Element): number[] {
    const collect = (step: Step, stream: string | undefined): number[] => {
      const slot = this.templates.slots.get(stream ?? "");
      return slot === undefined ? [] : [this.records.record(step, slot)];
    };
    const own = (source: Element): number[] => collect(Step.Collect, this.scope.streamOf(source));
    const { label } = element;
    return [
      ...(element.kind === "set" && !element.negated ? this.byMember(element.members, own) : own(element)),
      ...(label ? collect(label.list ? Step.Append : Step.Label, `$${label.name.text}`) : []),
    ];
  }

  /** Steps that depend on which member of a set was matched. */
  private byMember(members: readonly Element[], stepsOf: (member: Element) => number[]): number[] {
    const { records } = this;
    const byType = new Map<number, number[]>();
    for (const member of members) {
      const type = tokenType(this.automaton.unit.vocabulary, member);
      if (type !== undefined && !byType.has(type)) byType.set(type, stepsOf(member));
    }
    return [...byType].flatMap(([type, steps]) =>
      steps.length > 0 ? records.record(Step.IfType, type, records.list(steps)) : [],
    );
  }
}
