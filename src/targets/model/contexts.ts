/** Works out a rule's context classes, their fields, and which field each piece of code means. */
import type { OuterAlternative, RewrittenRule } from "../../automaton/rewrite.js";
import { RewriteScope } from "../../grammar/ast/scope.js";
import { referencesIn, scanAction } from "../../grammar/checks/attribute-references.js";
import { elementsIn, type Code, type Element, type Unit } from "../../grammar/model.js";
import { accessorsOf } from "./accessors.js";
import { isOwnName, type Scope } from "./code.js";
import type { ContextClass, LabelField, RuleSignature } from "./types.js";

interface OpenClass extends ContextClass {
  readonly fields: LabelField[];
}

/** The scope of an outermost alternative. */
export interface AlternativeScope extends Scope {
  readonly context: ContextClass;
  /** The fields that receive what `element` matches. */
  labelsOf(element: Element): readonly LabelField[];
}

const NO_FIELDS: readonly LabelField[] = [];

/** Fields are added to the classes as steps and code ask for them. */
export class RuleContexts {
  readonly base: OpenClass;
  readonly labelled: Map<string, OpenClass> = new Map();

  constructor(
    private readonly rule: RewrittenRule,
    private readonly signatures: ReadonlyMap<string, RuleSignature>,
    private readonly unit: Unit,
  ) {
    const { vocabulary } = unit;
    const signature = signatures.get(rule.source.name.text)!;
    const classOf = (alternatives: readonly OuterAlternative[], label?: string): OpenClass => {
      const sequences = alternatives.map(({ alternative: { elements }, leftOperand }) =>
        leftOperand ? [leftOperand, ...elements] : elements,
      );
      return { rule: signature, label, fields: [], accessors: accessorsOf(sequences, vocabulary, signatures) };
    };
    const isLabelled = rule.alternatives.every(({ alternative }) => alternative.label);
    this.base = classOf(isLabelled ? [] : rule.alternatives);
    if (!isLabelled) return;
    const groups = new Map<string, OuterAlternative[]>();
    for (const outer of rule.alternatives) {
      const label = outer.alternative.label!.text;
      groups.set(label, [...(groups.get(label) ?? []), outer]);
    }
    groups.forEach((group, label) => this.labelled.set(label, classOf(group, label)));
  }

  /** For `@init`, `@after`, `catch` and `finally`. Resolve these first: the fields that they use go on the base class. */
  ruleScope(): Scope {
    return this.scopeOf(this.base, this.rule.alternatives);
  }

  alternativeScope(outer: OuterAlternative): AlternativeScope {
    const context = this.labelled.get(outer.alternative.label?.text ?? "") ?? this.base;
    // To ANTLR, a left-recursive rule is a single alternative.
    const seesAll = this.rule.leftRecursive || this.unit.conventions.ruleWideLabels;
    const others = seesAll ? this.rule.alternatives.filter((other) => other !== outer) : [];
    return this.scopeOf(context, [outer, ...others]);
  }

  private scopeOf(context: OpenClass, visible: readonly OuterAlternative[]): AlternativeScope {
    const { rule } = this.base;
    const elements = this.elementsIn(visible);
    const mentioned = namesInCode(elements, this.rewriteCodeIn(visible));
    const isReference = (element: Element, name: string): boolean =>
      this.unit.conventions.namesElements &&
      (element.kind === "token" || element.kind === "rule") &&
      element.name === name;
    const labelled = (name: string): Element | undefined => {
      const operands = visible.flatMap(({ leftOperand }) => leftOperand ?? []);
      const own = this.elementsIn(visible.slice(0, 1)).concat(visible[0].leftOperand ?? []);
      return [...own, ...elements, ...operands].find(({ label }) => label?.name.text === name);
    };
    return {
      unit: this.unit,
      rule,
      context,
      ruleNamed: (name) => this.signatures.get(name)!,
      hasField: (name) => elements.some((element) => isReference(element, name)) || labelled(name) !== undefined,
      fieldNamed: (name) => {
        const reference = elements.find((element) => isReference(element, name));
        if (reference) return this.field(context, name, false, reference);
        const element = labelled(name)!;
        return this.field(context, name, element.label!.list, element);
      },
      labelsOf: (element) => {
        const { label } = element;
        const name = element.kind === "token" || element.kind === "rule" ? element.name : "";
        const isMentioned =
          mentioned.has(name) &&
          isReference(element, name) &&
          !isOwnName(rule, name) &&
          element !== visible[0].leftOperand;
        if (!label && !isMentioned) return NO_FIELDS;
        const fields = label ? [this.field(context, label.name.text, label.list, element)] : [];
        return isMentioned ? [...fields, this.field(context, name, false, element)] : fields;
      },
    };
  }

  private rewriteCodeIn(outers: readonly OuterAlternative[]): Code[] {
    if (!this.base.rule.buildsAst) return [];
    const { rule } = this;
    const { vocabulary } = this.unit;
    return outers.flatMap(({ alternative, leftOperand }) =>
      new RewriteScope(rule.source, alternative, vocabulary, leftOperand).hostCode(),
    );
  }

  private elementsIn(outers: readonly OuterAlternative[]): Element[] {
    return elementsIn({ ...this.rule.body, alternatives: outers.map(({ alternative }) => alternative) });
  }

  private field(owner: OpenClass, name: string, list: boolean, element: Element): LabelField {
    const rule = element.kind === "rule" ? this.signatures.get(element.name) : undefined;
    const fits = (field: LabelField): boolean => field.name === name && field.list === list && field.rule === rule;
    let field = this.base.fields.find(fits) ?? owner.fields.find(fits);
    if (!field) owner.fields.push((field = { name, owner, list, rule }));
    return field;
  }
}

/** The names that follow a `$` in the code of these elements. */
function namesInCode(elements: readonly Element[], more: readonly Code[]): Set<string> {
  const names = new Set<string>();
  const scan = (text: string | undefined): void => {
    if (!text?.includes("$")) return;
    for (const { rule, name } of referencesIn(scanAction(text))) if (!rule) names.add(name.text);
  };
  for (const element of elements) {
    if (element.kind === "action" || element.kind === "predicate") scan(element.code.text);
    if (element.kind === "rule") scan(element.arguments?.text);
    if (element.kind === "predicate") for (const { value } of element.options) scan(value?.text);
  }
  for (const { text } of more) scan(text);
  return names;
}
