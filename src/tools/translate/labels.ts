/**
 * Finds which children of a node the grammar's labels stand for. A tree does not record that, so the children are matched
 * against the rule once more. Of several ways to match, the parser took the one that prefers earlier alternatives, and
 * so does this; all ways are followed in step, so the time is linear.
 */
import {
  tokenType,
  type Alternative,
  type Block,
  type Element,
  type Label,
  type Vocabulary,
} from "../../grammar/model.js";

/** A child as the pattern sees it: a token's type, or a rule's name. */
export type ChildSymbol = number | string;

interface Step {
  /** Absent if the step takes no child. */
  readonly fits?: (symbol: ChildSymbol) => boolean;
  readonly label?: string;
  /** In order of preference. */
  readonly next: Step[];
  /** The last round in which a path came here. */
  round?: number;
}

/** The labelled children along a path, last first. */
interface Capture {
  readonly label: string;
  readonly index: number;
  readonly earlier: Capture | undefined;
}

interface Path {
  readonly step: Step;
  readonly captures: Capture | undefined;
}

export class LabelPattern {
  private readonly end: Step = { next: [] };
  private readonly start: Step;
  private round = 0;

  constructor(
    alternatives: readonly Alternative[],
    private readonly vocabulary: Vocabulary,
  ) {
    this.start = this.choice(alternatives, this.end);
  }

  /** By label, the indexes of its children. Undefined if the children do not fit the rule. */
  match(children: readonly ChildSymbol[]): Map<string, number[]> | undefined {
    let paths = this.advance([{ step: this.start, captures: undefined }]);
    children.forEach((symbol, index) => {
      const moved: Path[] = [];
      for (const { step, captures: earlier } of paths) {
        if (!step.fits?.(symbol)) continue;
        moved.push({ step: step.next[0], captures: step.label ? { label: step.label, index, earlier } : earlier });
      }
      paths = this.advance(moved);
    });
    const path = paths.find(({ step }) => step === this.end);
    if (!path) return undefined;
    const found = new Map<string, number[]>();
    for (let capture = path.captures; capture; capture = capture.earlier) {
      if (!found.has(capture.label)) found.set(capture.label, []);
      found.get(capture.label)!.push(capture.index);
    }
    found.forEach((indexes) => indexes.reverse());
    return found;
  }

  /** Follows the steps that take no child. Where paths meet, the preferred one goes on. */
  private advance(from: Path[]): Path[] {
    const round = ++this.round;
    const paths: Path[] = [];
    for (const pending = from.reverse(); pending.length > 0;) {
      const path = pending.pop()!;
      const { step, captures } = path;
      if (step.round === round) continue;
      step.round = round;
      if (step.fits || step === this.end) paths.push(path);
      else for (let i = step.next.length - 1; i >= 0; i--) pending.push({ step: step.next[i], captures });
    }
    return paths;
  }

  private choice(alternatives: readonly Alternative[], after: Step, label?: Label): Step {
    const sequence = ({ elements }: Alternative): Step =>
      elements.reduceRight((next, element) => this.element(element, next, element.label ?? label), after);
    return { next: alternatives.map(sequence) };
  }

  private element(element: Element, after: Step, label: Label | undefined): Step {
    if (element.kind === "action" || element.kind === "predicate") return after;
    if (element.kind === "block") return this.block(element, after, label);
    return { fits: this.testFor(element), label: label?.name.text, next: [after] };
  }

  private block({ alternatives, quantifier, greedy }: Block, after: Step, label: Label | undefined): Step {
    if (!quantifier) return this.choice(alternatives, after, label);
    const fork: Step = { next: [] };
    const body = this.choice(alternatives, quantifier === "?" ? after : fork, label);
    fork.next.push(...(greedy ? [body, after] : [after, body]));
    return quantifier === "+" ? body : fork;
  }

  private testFor(element: Element): (symbol: ChildSymbol) => boolean {
    if (element.kind === "rule") return (symbol) => symbol === element.name;
    if (element.kind === "wildcard") return (symbol) => typeof symbol === "number";
    const negated = element.kind === "set" && element.negated;
    const members = element.kind === "set" ? element.members : [element];
    const types = members.map((member) => tokenType(this.vocabulary, member));
    return (symbol) => typeof symbol === "number" && types.includes(symbol) !== negated;
  }
}
