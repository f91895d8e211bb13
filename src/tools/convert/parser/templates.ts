/** Writes the template of a rewrite, and gives labels to the elements that it cannot name otherwise. */
import type { Unit } from "../../../grammar/model.js";
import { elementsIn, type Alternative, type Element, type Rule } from "../draft/draft.js";
import { freshName } from "../port.js";

/** What an element matched, or else `text`. With an empty text it is a group of its children. */
export interface Node {
  readonly element?: Element;
  readonly text?: string;
  readonly quantifier: string;
  /** It is in a group that repeats. */
  readonly repeats?: boolean;
  children: Node[];
  /** What `setType` and `setText` have made of a token. */
  type?: string;
  newText?: string;
}

export class TemplateWriter {
  private readonly elements: readonly Element[];
  private readonly taken: Set<string>;

  constructor(rule: Rule, alternative: Alternative, unit: Unit) {
    this.elements = elementsIn([alternative]);
    const labels = elementsIn(rule.alternatives).flatMap(({ label }) => label?.name ?? []);
    const values = rule.signature.flatMap(({ text }) => text.match(/\w+/g) ?? []);
    this.taken = new Set([...labels, ...values, ...unit.ruleByName.keys(), "text", "start", "stop", "ctx", "tree"]);
  }

  /** @param inLoop Whether the rewrite runs in each round, where a name would mean the first match and not the last. */
  write(nodes: readonly Node[], inLoop: boolean): string {
    const parts = [];
    for (let i = 0; i < nodes.length; i++) {
      const run = inLoop ? 0 : this.runAt(nodes, i);
      if (run < 2) parts.push(this.node(nodes[i], inLoop));
      else {
        const isCertain = nodes.slice(i, i + run).some(({ quantifier }) => quantifier === "" || quantifier === "+");
        parts.push(nodes[i].element!.text + (isCertain ? "+" : "*"));
        i += run - 1;
      }
    }
    return parts.join(" ");
  }

  /** How many nodes from here are all the matches of one token or rule, as in `a (',' a)*`. */
  private runAt(nodes: readonly Node[], start: number): number {
    const all = nodes[start].element ? this.namesakes(nodes[start].element) : [];
    const isPlain = (node: Node | undefined, element: Element): boolean =>
      node?.element === element &&
      node.children.length === 0 &&
      !node.type &&
      !node.newText &&
      !node.repeats &&
      !element.nodeClass;
    return all.every((element, i) => isPlain(nodes[start + i], element)) ? all.length : 0;
  }

  private node(node: Node, inLoop: boolean): string {
    const { element, text, quantifier, children } = node;
    const inner = this.write(children, inLoop);
    if (text === "") return `(${inner})${quantifier}`;
    const top = element ? this.reference(node, element, inLoop) : text;
    return inner ? `^(${top} ${inner})` : top + quantifier;
  }

  private reference({ type, newText, quantifier, repeats }: Node, element: Element, inLoop: boolean): string {
    const nodeClass = element.nodeClass ? `<${element.nodeClass}>` : "";
    const isList = repeats === true || /[*+]/.test(quantifier);
    if (type ?? newText)
      return `${type ?? element.text}[${this.label(element, false)}${newText ? `, ${newText}` : ""}]`;
    const isAlone = !inLoop && this.namesakes(element).length === 1;
    if (nodeClass)
      return isAlone ? element.text + nodeClass : `${element.text}${nodeClass}[${this.label(element, false)}]`;
    return isAlone && (isList || !element.label) ? element.text : this.label(element, isList);
  }

  /** Empty for a wildcard or a set, which have no name, and for a literal, which may yet become one. */
  private namesakes({ kind, text }: Element): Element[] {
    return kind === "name" ? this.elements.filter((other) => (other.token ?? other.text) === text) : [];
  }

  private label(element: Element, list: boolean): string {
    const initial = /[A-Za-z]/.exec(element.text)?.[0].toLowerCase() ?? "t";
    element.label = { name: element.label?.name ?? freshName(initial, this.taken), list };
    return `$${element.label.name}`;
  }
}
