/**
 * ANTLR 2 builds a rule's tree by links between siblings, and keeps a pointer to the last. Actions work on the same
 * links. This gives their statements the effects that follow from that, and warns where lists of children cannot have them.
 */
import { forEachPart, type Rewrite, type TemplatePart } from "../../grammar/ast/model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Span } from "../../syntax/source.js";
import type { RuleScope } from "./scope.js";
import { descendants, type Alternative, type Element } from "./syntax.js";

interface Statement {
  readonly rewrite: Rewrite;
  readonly owner: Element;
}

/** For one outermost alternative. */
export class Links {
  private readonly rule: string;
  private readonly elements: readonly Element[];
  /** Whether its elements add themselves to the tree. */
  private readonly isAutomatic: boolean;
  /** The assignments to the rule's tree so far. */
  private readonly assignments: Statement[] = [];

  /** The labels whose trees those have put into the rule's, where they can have run before the statement at hand. */
  private placed: readonly string[] = [];

  constructor(
    private readonly alternative: Alternative,
    private readonly scope: RuleScope,
    private readonly diagnostics: Diagnostics,
  ) {
    this.rule = scope.rule.name.text;
    this.elements = elementsOf(alternative);
    this.isAutomatic = !alternative.silent && !scope.rule.silent;
  }

  /** @param owner An action, or the subrule whose init action this is. */
  apply(rewrites: readonly Rewrite[], owner: Element): readonly Rewrite[] {
    const mayGoOn = this.isAutomatic && owner !== this.alternative.elements.at(-1);
    for (const rewrite of rewrites) {
      const before = this.assignments.filter((other) => !this.areExclusive(other, { rewrite, owner }));
      this.placed = before.flatMap((other) => labelsIn(other.rewrite.template));
      if (rewrite.edit) this.checkSharing(rewrite, mayGoOn);
      else this.checkAssignment(rewrite);
      if (!rewrite.edit) this.assignments.push({ rewrite, owner });
    }
    if (owner.kind === "subrule") return rewrites.filter((rewrite) => this.survivesInit(rewrite));
    const last = rewrites.at(-1);
    if (!mayGoOn || !last || !(last.edit ?? last.predicate) || rewrites.every(({ edit }) => edit)) return rewrites;
    // After an action that has `#rule = …` anywhere, ANTLR 2 looks anew for the place of the next element.
    const { span } = last;
    return [...rewrites, { span, template: [{ kind: "label", span, name: this.rule }], assignment: true }];
  }

  /** There `#rule` is only a variable. It has what an earlier action left, and automatic construction overwrites it. */
  private survivesInit(rewrite: Rewrite): boolean {
    const { span, edit, template, predicate } = rewrite;
    const names = labelsIn(template);
    const isLost = !edit && this.isAutomatic;
    // A tree that is lost may still have changed the nodes that it was made of.
    if (isLost) this.checkSharing(rewrite, false);
    const isExact = isLost
      ? names.every((name) => name === this.rule) &&
        !template.some((part) => part.kind === "tree" && labelsOf([part.root]).length > 0)
      : edit && ![edit.label, ...names].includes(this.rule) && !predicate?.text.includes("$tree");
    if (!isExact) this.warn(span, `#${this.rule} is not up to date in an init action`, "move it before the subrule");
    return !isLost;
  }

  /**
   * `#(…)` changes the links of its members, in whatever other tree they are, and they share what that tree gets later.
   * That does no harm where the result takes the place of the rule's tree.
   */
  private checkSharing({ span, edit, template }: Rewrite, mayGoOn: boolean): void {
    const linked = (members: readonly TemplatePart[], isChild: boolean): string[] =>
      labelsOf(mayGoOn && isChild ? members : members.slice(0, -1)).filter((name) => this.isInTree(name));
    const shared = linked(template, edit?.kind === "addChild");
    // A former root still has the children that an assignment has taken from it.
    if (edit?.kind === "addChild" && edit.label !== this.rule && this.suffixOf(edit.label) === "^")
      shared.push(
        ...this.placed.filter((name) => name !== edit.label && name !== this.rule && this.suffixOf(name) !== "!"),
      );
    forEachPart(template, (part) => {
      if (part.kind !== "tree") return;
      shared.push(...linked(part.children, true));
      shared.push(...labelsOf([part.root]).filter((name) => mayGoOn && this.suffixOf(name) === "^"));
    });
    if (shared.length > 0) this.warnOfSharing(span, shared[0]);
  }

  /** The old tree is harmless once it is replaced, unless the new one has it twice, or an earlier assignment has relinked it. */
  private checkAssignment({ span, template }: Rewrite): void {
    const [top] = template;
    const [root] = top?.kind === "tree" ? labelsOf([top.root]) : [];
    // The root of a pattern that is the root again gives up its children.
    const isKept = root && this.elements.some((one) => one.kind === "tree" && this.scope.labelOf(one.root) === root);
    const taken = labelsIn(template).filter((name, i) => this.isInTree(name) && !(isKept && i === 0));
    const label = taken.find((name) => name !== this.rule);
    const isTwice =
      taken.length > 1 && (this.isAutomatic || taken.includes(this.rule) || new Set(taken).size < taken.length);
    const isRelinked = label !== undefined && this.isAutomatic && this.placed.some((name) => name !== this.rule);
    if (isTwice || isRelinked) this.warnOfSharing(span, label ?? this.rule);
  }

  /** Whether they are in different branches of an `if` or of a subrule. */
  private areExclusive(...pair: [Statement, Statement]): boolean {
    const [first, second] = pair.map(({ rewrite }) => rewrite.predicate?.text.split(" && ") ?? []);
    if (first.some((test) => second.includes(`!${test}`))) return true;
    return this.elements.some((one) => {
      if (one.kind !== "subrule") return false;
      const [a, b] = pair.map(({ owner }) => one.alternatives.find((way) => elementsOf(way).includes(owner)));
      return a && b && a !== b;
    });
  }

  private isInTree(name: string): boolean {
    return this.placed.includes(name) || this.suffixOf(name) !== "!";
  }

  /** How a label's tree joins the rule's. */
  private suffixOf(name: string): Element["suffix"] {
    if (name === this.rule) return "^";
    const { elements } = this;
    const element = elements.find((one) => this.scope.labelOf(one) === name);
    const hides = (way: Alternative): boolean => way.silent && elementsOf(way).includes(element!);
    const isHidden = elements.some((one) => one.kind === "subrule" && one.alternatives.some(hides));
    return this.isAutomatic && !isHidden ? element?.suffix : "!";
  }

  private warnOfSharing(span: Span, name: string): void {
    this.warn(span, `#${name} is in two trees at once`, "match it with '!', or copy it");
  }

  private warn(span: Span, reason: string, hint: string): void {
    this.diagnostics.report("ANTLR2_DIFFERS", span, reason).hint(hint);
  }
}

function elementsOf({ elements }: Alternative): Element[] {
  return elements.flatMap((element) => descendants(element));
}

function labelsOf(parts: readonly TemplatePart[]): string[] {
  return parts.flatMap((part) => (part.kind === "label" ? part.name : []));
}

/** At any depth. */
function labelsIn(template: readonly TemplatePart[]): string[] {
  const names: string[] = [];
  forEachPart(template, (part) => part.kind === "label" && names.push(part.name));
  return names;
}
