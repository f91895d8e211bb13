/** What a rule's AST can be: always something, and ever a list of several roots. */
import type { Rewrite, TemplatePart } from "../../../grammar/ast/model.js";
import { forEachElement, type Alternative, type Block, type Element, type Unit } from "../../../grammar/model.js";

export class Shapes {
  /** Rules that give a tree whenever they match. */
  readonly certain = new Set<string>();
  /** Rules that may give several roots. */
  readonly lists = new Set<string>();

  constructor({ rules }: Unit) {
    for (let size = -1; size < this.certain.size + this.lists.size;) {
      size = this.certain.size + this.lists.size;
      for (const { name, body, manualAst } of rules) {
        if (body.alternatives.every((one) => this.builds(one, body, manualAst))) this.certain.add(name.text);
        if (body.alternatives.some((one) => this.count(one) > 1)) this.lists.add(name.text);
      }
    }
  }

  private builds(alternative: Alternative, body: Block, isManual = false): boolean {
    let mayBeCleared = false;
    forEachElement({ ...body, alternatives: [alternative] }, (element) => {
      const rewrite = assignmentIn(element);
      mayBeCleared ||= rewrite !== undefined && !rewrite.template.some(isMade);
    });
    let builds = false;
    for (const element of alternative.elements) {
      if (assignmentIn(element)) builds = true;
      else if (!isManual && !alternative.manualAst) builds ||= this.adds(element);
    }
    return builds && !mayBeCleared;
  }

  private adds(element: Element): boolean {
    if (element.kind === "action" || element.kind === "predicate" || element.ast === "!") return false;
    if (element.kind !== "block") return element.kind !== "rule" || this.certain.has(element.name);
    const isEntered = !element.quantifier || element.quantifier === "+";
    return isEntered && element.alternatives.every((alternative) => this.builds(alternative, element));
  }

  /** How many roots an alternative can give, where 2 stands for any more than one. */
  private count({ elements, rewrites }: Alternative): number {
    if (rewrites) return Math.max(...rewrites.map(({ template }) => this.countParts(template)));
    if (elements.some(({ ast }) => ast === "^")) return 1;
    return elements.reduce((sum, element) => sum + this.countElement(element), 0);
  }

  private countElement(element: Element): number {
    if (element.kind === "action" || element.kind === "predicate" || element.ast === "!") return 0;
    if (element.kind !== "block") return element.kind === "rule" && this.lists.has(element.name) ? 2 : 1;
    if (element.pattern) return 1;
    // What comes before a new root becomes its children.
    const rootless = element.alternatives.filter(
      ({ elements, rewrites }) => !elements.some(({ ast }) => ast === "^") && !(rewrites && element.quantifier),
    );
    const most = Math.max(0, ...rootless.map((alternative) => this.count(alternative)));
    return element.quantifier === "*" || element.quantifier === "+" ? 2 * most : most;
  }

  private countParts(parts: readonly TemplatePart[]): number {
    const count = (part: TemplatePart): number => {
      if (part.kind === "block") return this.countParts(part.parts) * (part.quantifier === "?" ? 1 : 2);
      return part.kind === "label" || (part.kind === "rule" && this.lists.has(part.name)) ? 2 : 1;
    };
    return parts.reduce((sum, part) => sum + count(part), 0);
  }
}

/** ANTLR 2's `#rule = …`. */
function assignmentIn(element: Element): Rewrite | undefined {
  const rewrite = element.kind === "block" ? element.alternatives[0].rewrites?.[0] : undefined;
  return rewrite?.edit ? undefined : rewrite;
}

export function isMade(part: TemplatePart): boolean {
  return part.kind === "token" || (part.kind === "tree" && part.root.kind === "token");
}
