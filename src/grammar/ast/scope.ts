import { forEachPart, type Rewrite, type TemplateAtom, type TemplatePart } from "./model.js";
import { argumentsOf, needsHost, readCondition, readValue, type ValueScope } from "./values.js";
import {
  elementsIn,
  forEachElement,
  tokenType,
  type Alternative,
  type Code,
  type Element,
  type Rule,
  type Vocabulary,
} from "../model.js";

/** What the rewrites of one outermost alternative can name. Both the checks and the plan ask it. */
export class RewriteScope implements ValueScope {
  readonly rule: string;
  /** At any depth. */
  readonly elements: Element[] = [];
  /** At any depth. */
  readonly rewrites: Rewrite[] = [];
  /** Whether it has a rewrite that takes the place of automatic construction. */
  readonly isRewritten: boolean;

  constructor(
    private readonly source: Rule,
    alternative: Alternative,
    private readonly vocabulary: Vocabulary,
    leftOperand?: Element,
  ) {
    this.rule = source.name.text;
    if (leftOperand) this.elements.push(leftOperand);
    forEachElement({ ...source.body, alternatives: [alternative] }, (element) => {
      this.elements.push(element);
      if (element.kind === "block")
        this.rewrites.push(...element.alternatives.flatMap((inner) => inner.rewrites ?? []));
    });
    this.rewrites.push(...(alternative.rewrites ?? []));
    this.isRewritten = this.rewrites.some(({ assignment }) => !assignment);
  }

  /** The type of a token's name, or of a literal with its quotes. */
  typeOf(name: string): number | undefined {
    return tokenType(this.vocabulary, name);
  }

  /** The name of the stream that an element's matches go to. A token and its literal share one. */
  streamOf(element: Element | TemplateAtom): string | undefined {
    if (element.kind === "rule") return `rule ${("standsFor" in element && element.standsFor) || element.name}`;
    if (element.kind !== "token" && element.kind !== "literal") return undefined;
    const written = element.kind === "token" ? element.name : element.text;
    return `token ${this.vocabulary.symbolicNames[this.typeOf(written) ?? -1] ?? written}`;
  }

  labelled(name: string): Element | undefined {
    return this.elements.find(({ label }) => label?.name.text === name);
  }

  /** The element that `$name` means in code. */
  named(name: string): Element | undefined {
    const isNamed = (element: Element): boolean =>
      (element.kind === "token" || element.kind === "rule") && element.name === name;
    return this.labelled(name) ?? this.elements.find(isNamed);
  }

  kindOf(name: string): "token" | "call" | undefined {
    const element = this.named(name) ?? this.labelledInRule(name);
    return element && (element.kind === "rule" ? "call" : "token");
  }

  /** In any of the rule's alternatives. Those of the others have matched nothing. */
  isLabel(name: string): boolean {
    return (this.labelled(name) ?? this.labelledInRule(name)) !== undefined;
  }

  isList(label: string): boolean {
    return (this.labelled(label) ?? this.labelledInRule(label))?.label!.list === true;
  }

  private labelledInRule(name: string): Element | undefined {
    return elementsIn(this.source.body).find(({ label }) => label?.name.text === name);
  }

  /** The stream that a part of a template reads. Undefined for code, and for a name that the alternative lacks. */
  sourceOf(atom: TemplateAtom): string | undefined {
    if (atom.kind === "label") return this.labelled(atom.name) || atom.name === this.rule ? `$${atom.name}` : undefined;
    // As in ANTLR 3, PLUS is imaginary in an alternative that only says '+'.
    const isTokenName = atom.kind === "token" && !atom.name.startsWith("'");
    if (isTokenName && !this.elements.some((element) => element.kind === "token" && element.name === atom.name)) {
      return undefined;
    }
    const stream = this.streamOf(atom);
    return stream !== undefined && this.elements.some((element) => this.streamOf(element) === stream)
      ? stream
      : undefined;
  }

  /** The streams that keep a block going: for `?` all within it, and for a loop those that each round reads. */
  controlsOf({ quantifier, parts }: TemplatePart & { kind: "block" }): string[] {
    const found = new Set<string | undefined>();
    const visit = (part: TemplatePart): void => {
      if (part.kind === "tree") [part.root, ...part.children].forEach(visit);
      else if (part.kind === "block") (quantifier === "?" ? part.parts : []).forEach(visit);
      else if (quantifier === "?" || part.kind !== "token" || !part.arguments) found.add(this.sourceOf(part));
    };
    parts.forEach(visit);
    return [...found].filter((stream) => stream !== undefined);
  }

  /** The code of the rewrites that only a generated parser can run. */
  hostCode(): Code[] {
    return this.rewrites.flatMap(({ predicate, template }) => {
      const values: Code[] = [];
      forEachPart(template, (part) => {
        if (part.kind === "code") values.push(part.code);
        else if (part.kind === "token") values.push(...argumentsOf(part.arguments));
      });
      const conditions = predicate && needsHost(readCondition(predicate.text, this)) ? [predicate] : [];
      return [...conditions, ...values.filter(({ text }) => needsHost(readValue(text, this)))];
    });
  }

  forEachPart(visit: (part: TemplatePart) => void): void {
    for (const { template } of this.rewrites) forEachPart(template, visit);
  }
}
