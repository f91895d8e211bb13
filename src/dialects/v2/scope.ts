/** The names that code in a parser rule can use, and the labels that they become. */
import { parseDeclarations } from "../../grammar/checks/declarations.js";
import { wordsOf } from "./statements.js";
import { descendants, type Element, type Reference, type Rule } from "./syntax.js";

/** What `$name` means in every rule. */
const PROPERTIES = ["text", "start", "stop", "ctx", "parser", "tree"];

/** What `#name` can mean: an element, the rule itself, or a label of another alternative, which holds nothing. */
export type Tree = Element | "rule" | "nothing";

export class RuleScope {
  /** The rule's parameters and results, by their names as written. */
  readonly values = new Map<string, string>();
  /** For each parameter as written: `$name`, unless some code assigns to it. */
  readonly parameters = new Map<string, string | undefined>();
  /** The labels that a statement has given another tree. */
  readonly reassigned = new Set<Tree>();
  /** The labels whose nodes a statement has given another text than their tokens have. */
  readonly retexted = new Set<Tree>();
  /** From a label as written to its name in the model. */
  private readonly renamed = new Map<string, string>();
  private readonly labels = new Map<Element, string>();
  private readonly used = new Set<string>();

  /** @param isTaken Whether a name is a rule's or a token's, which ANTLR 2 lets a variable share and ANTLR 4 does not. */
  constructor(
    readonly rule: Rule,
    readonly isTaken: (name: string) => boolean,
  ) {
    for (const list of [rule.parameters, rule.returns]) {
      for (const { name } of parseDeclarations(list?.text ?? "")) this.values.set(name, this.fresh(name));
    }
    const elements = descendants(rule.body);
    const code = elements.map((one) =>
      one.kind === "subrule" ? one.init : one.kind === "action" ? one.code : undefined,
    );
    const words = code.flatMap((piece) => wordsOf(piece?.text ?? "")).map(({ text }) => text);
    const results = elements.map((one) => one.kind === "reference" && one.variable?.text);
    for (const { name } of parseDeclarations(rule.parameters?.text ?? "")) {
      const isAssigned =
        results.includes(name) ||
        words.some((word, i) => word === name && words[i + (/^[&|^]$/.test(words[i + 1]) ? 2 : 1)] === "=");
      this.parameters.set(name, isAssigned ? undefined : `$${this.values.get(name)}`);
    }
    for (const element of elements) {
      if (!element.label || element.kind === "subrule" || element.kind === "tree") continue;
      const { text } = element.label;
      if (!this.renamed.has(text)) this.renamed.set(text, this.fresh(text));
      this.labels.set(element, this.renamed.get(text)!);
    }
  }

  labelOf(element: Element): string | undefined {
    return this.labels.get(element);
  }

  /** The element's label, which it is given if it has none. */
  label(element: Element): string {
    if (!this.labels.has(element)) this.labels.set(element, this.fresh((element as Reference).name.toLowerCase()));
    return this.labels.get(element)!;
  }

  /** The view from a place in `outermost`, an alternative's elements at all depths, that comes after `earlier`. */
  at(outermost: readonly Element[], earlier: readonly Element[]): Viewpoint {
    const labelled = (name: string): Element | undefined =>
      outermost.find((one) => one.label?.text === name && this.labels.has(one));
    const tree = (name: string): Tree | undefined => {
      if (this.renamed.has(name)) return labelled(name) ?? "nothing";
      if (name === this.rule.name.text) return "rule";
      return earlier.findLast((element) => element.kind === "reference" && !element.label && element.name === name);
    };
    return { scope: this, labelled, tree };
  }

  /** What a loop's actions do to the labels outside it, all its code sees from the second round on. */
  enterLoop(loop: Element, view: Viewpoint): void {
    const inside = descendants(loop);
    const code = inside.flatMap((one) => (one.kind === "action" ? wordsOf(one.code.text) : [])).map(({ text }) => text);
    code.forEach((word, i) => {
      const element = view.labelled(word.replace(/_AST$/, ""));
      if (!element || inside.includes(element)) return;
      if (code[i + 1] === "=") this.reassigned.add(element);
      else if (code[i + 2] === "setText") this.retexted.add(element);
    });
  }

  private fresh(wanted: string): string {
    let name = wanted;
    for (let i = 1; this.used.has(name) || this.isTaken(name) || PROPERTIES.includes(name); i++)
      name = `${wanted}_${i > 1 ? i : ""}`;
    this.used.add(name);
    return name;
  }
}

export interface Viewpoint {
  readonly scope: RuleScope;
  readonly labelled: (name: string) => Element | undefined;
  readonly tree: (name: string) => Tree | undefined;
}
