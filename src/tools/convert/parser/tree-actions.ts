/**
 * Turns ANTLR 2's actions on trees into rewrites. An alternative is run in the abstract: its operators and statements
 * act on templates instead of trees, and what the rule holds in the end is its rewrite.
 *
 *     (item SEMI!)* { #list = #([LIST, "list"], #list); }        (item SEMI)* -> ^(LIST["list"] item*)
 *     name (b:LB^ { #b.setType(ARRAY); } RB!)*                   (name -> name) (b=LB RB -> ^(ARRAY[$b] $type))*
 */
import type { Rewrite, TemplatePart } from "../../../grammar/ast/model.js";
import { isTokenName } from "../../../syntax/scanner.js";
import {
  elementsIn,
  groupOf,
  isLoop,
  matching,
  wordOf,
  type Alternative,
  type Element,
  type Rule,
} from "../draft/draft.js";
import { legalName, type Port } from "../port.js";
import { isMade, type Shapes } from "./shapes.js";
import { TemplateWriter, type Node } from "./templates.js";

/** The rule's tree so far. Further nodes join the children of `root`, or else the list. */
interface Tree {
  list: Node[];
  /** `unknown` after a subrule that may or may not have made one. */
  root?: Node | "unknown";
  /** Whether an action has given the root children, which ANTLR 2 loses if it adds another node. */
  isLoose?: boolean;
}

/** Thrown where no rewrite does what the actions do. */
class NoRewrite extends Error {}

function demand(condition: unknown): asserts condition {
  if (!condition) throw new NoRewrite();
}

export function statementsOf(port: Port, { text, span, kind }: Element): Rewrite[] {
  if (port.dialect !== 2 || (kind !== "action" && kind !== "dropped") || text.endsWith("?")) return [];
  return port
    .loweredAt(span)
    .flatMap((element) => (element.kind === "block" ? (element.alternatives[0].rewrites ?? []) : []));
}

/** Changes nothing, and returns false, if there is no such rewrite. */
export function rewriteTreeActions(port: Port, rule: Rule, alternative: Alternative, shapes: Shapes): boolean {
  const evaluation = new Evaluation(port, rule, alternative, shapes);
  try {
    evaluation.alternative(alternative, { list: [] }, rule.silent === true);
  } catch (error) {
    if (error instanceof NoRewrite) return false;
    throw error;
  }
  for (const change of evaluation.changes) change();
  for (const element of elementsIn([alternative])) Object.assign(element, { ast: undefined, nodeClass: undefined });
  return true;
}

class Evaluation {
  /** Made only once all is known to work. */
  readonly changes: (() => void)[] = [];
  private readonly writer: TemplateWriter;
  private readonly own: string;
  /** The node of each element that has been passed. */
  private nodes = new Map<Element, Node>();
  /** What statements have assigned to labels. */
  private variables = new Map<string, Node[]>();
  /** The elements whose nodes are somewhere in a tree that is not known here. */
  private readonly lost = new Set<Element>();
  /** The elements whose nodes have been put into a tree. One that is no longer in the rule's may have siblings still. */
  private readonly placed = new Set<Element>();
  private loops = 0;

  constructor(
    private readonly port: Port,
    rule: Rule,
    private readonly outermost: Alternative,
    private readonly shapes: Shapes,
  ) {
    this.own = rule.name.text;
    this.writer = new TemplateWriter(rule, outermost, port.unit);
  }

  /** Ends the alternative in a rewrite, unless its last subrule does that. Returns whether the tree may have a root. */
  alternative(alternative: Alternative, start: Tree, isInSilence: boolean): boolean {
    const isSilent = isInSilence || alternative.silent === true;
    let tree = start;
    let isWritten = false;
    for (const element of alternative.elements) {
      const before = outlineOf(tree);
      if (element.kind === "group" && this.shapesTree(element, isSilent)) {
        tree = this.subrule(element, alternative, tree, isWritten, isSilent);
        isWritten = true;
        continue;
      }
      if (element.kind === "group" || element.kind === "pattern") this.append(tree, this.mirror(element, isSilent, ""));
      else if (matching({ elements: [element] }).length > 0) this.leaf(element, tree, isSilent);
      for (const statement of statementsOf(this.port, element)) this.statement(statement, tree);
      isWritten &&= before === outlineOf(tree);
    }
    if (!isWritten) this.write(tree, (rewrite) => (alternative.rewrite = rewrite));
    return tree.root !== undefined;
  }

  private write({ list }: Tree, put: (rewrite: Alternative["rewrite"]) => void): void {
    const [nodes, inLoop] = [copy(list), this.loops > 0];
    this.changes.push(() => put([wordOf(`-> ${this.writer.write(nodes, inLoop)}`.trimEnd(), this.outermost.bar.span)]));
  }

  private shapesTree(group: Element, isSilent: boolean): boolean {
    return elementsIn(group.alternatives).some(
      (one) => (one.ast === "^" && !isSilent) || statementsOf(this.port, one).length > 0,
    );
  }

  /** Each alternative gets a rewrite. If the subrule may be passed over, so does what comes before it. */
  private subrule(group: Element, outer: Alternative, tree: Tree, isWritten: boolean, isSilent: boolean): Tree {
    demand(!tree.isLoose);
    if (group.quantifier && !isWritten && tree.list.length > 0) {
      this.write(tree, (rewrite) => {
        const earlier = outer.elements.splice(0, outer.elements.indexOf(group));
        const wrapper = groupOf([earlier], group.span);
        wrapper.alternatives[0].rewrite = rewrite;
        outer.elements.unshift(wrapper);
        // Notes and labels are on the elements themselves, so these must stay the same objects.
        wrapper.alternatives[0].elements = earlier.map((element, i) =>
          i > 0 ? element : Object.assign(element, { lead: { text: "" } }),
        );
      });
    } else demand(!group.quantifier || this.loops === 0 || isWritten);
    const isBuilt =
      tree.list.some(isCertain) &&
      statementsIn(this.port, group).every(({ edit, template }) => edit ?? template.some(isMade));
    const soFar = (): Node[] => [{ text: `$${legalName(this.own)}`, quantifier: isBuilt ? "" : "?", children: [] }];
    const { nodes, variables } = this;
    const repeats = isLoop(group);
    const hasRoot =
      tree.root !== undefined ||
      elementsIn(group.alternatives).some(({ ast }) => ast === "^") ||
      elementsIn(group.alternatives).some((one) => statementsOf(this.port, one).some(({ edit }) => !edit));
    if (repeats) for (const element of nodes.keys()) this.lost.add(element);
    this.loops += Number(repeats);
    const roots = group.alternatives.map((alternative) => {
      const twins = new Map<Node, Node>();
      const list = copy(tree.list, twins);
      const root = typeof tree.root === "object" ? twins.get(tree.root) : tree.root;
      this.nodes = new Map(Array.from(nodes, ([element, node]) => [element, twins.get(node) ?? copy([node])[0]]));
      for (const name of variables.keys()) this.lost.add(this.labelled(name));
      this.variables = new Map();
      const isRooted = this.alternative(
        alternative,
        repeats ? { list: soFar(), root: hasRoot ? "unknown" : undefined } : { list, root },
        isSilent,
      );
      for (const name of this.variables.keys()) this.lost.add(this.labelled(name));
      return isRooted;
    });
    this.loops -= Number(repeats);
    [this.nodes, this.variables] = [nodes, variables];
    for (const element of [...elementsIn(group.alternatives), ...nodes.keys()]) this.lost.add(element);

    return { list: soFar(), root: tree.root || roots.includes(true) ? "unknown" : undefined };
  }

  private leaf(element: Element, tree: Tree, isSilent: boolean): void {
    const node = this.nodeOf(element, "");
    if (isSilent || element.ast === "!") return;
    if (element.ast !== "^") return this.append(tree, [node]);
    demand(!isCall(element));
    node.children = tree.list;
    this.placed.add(element);
    Object.assign(tree, { list: [node], root: node, isLoose: false });
  }

  private nodeOf(element: Element, quantifier: string): Node {
    const isSure = !isCall(element) || this.shapes.certain.has(element.text);
    const node = {
      element,
      quantifier: isSure ? quantifier : ({ "": "?", "+": "*" }[quantifier] ?? quantifier),
      children: [],
    };
    this.nodes.set(element, node);
    return node;
  }

  private append(tree: Tree, nodes: readonly Node[]): void {
    if (nodes.length === 0) return;
    demand(tree.root !== "unknown" && !tree.isLoose);
    (tree.root?.children ?? tree.list).push(...nodes);
    for (const { element } of nodesIn(nodes)) if (element) this.placed.add(element);
  }

  /** The nodes of a subrule that has no roots or statements, in the order that it adds them. */
  private mirror(group: Element, isInSilence: boolean, outer: string): Node[] {
    demand(group.kind === "group" || isInSilence);
    demand(!this.shapesTree(group, isInSilence));
    const own = group.quantifier?.[0] ?? "";
    const isOptional = group.alternatives.length > 1 || /[?*]/.test(own + outer);
    const quantifier = /[*+]/.test(own + outer) ? (isOptional ? "*" : "+") : isOptional ? "?" : "";
    const nodes = group.alternatives.flatMap((alternative) => {
      const isSilent = isInSilence || alternative.silent === true;
      return matching(alternative).flatMap((element) => {
        if (element.kind === "group" || element.kind === "pattern") return this.mirror(element, isSilent, quantifier);
        const node = this.nodeOf(element, quantifier);
        return isSilent || element.ast === "!" ? [] : [node];
      });
    });
    // A label would still hold what an earlier round matched.
    demand(this.loops === 0 || quantifier === "" || nodes.length === 0);
    if (!isLoop(group) || nodes.length < 2) return nodes;
    const [{ elements }, other] = group.alternatives;
    demand(
      !other &&
        !/[*+]/.test(outer) &&
        nodes.every((node) => elements.includes(node.element!) && node.quantifier === quantifier),
    );
    demand(nodes.every(({ element }) => !isCall(element!) || this.shapes.certain.has(element!.text)));
    return [{ text: "", quantifier, children: nodes.map((node) => ({ ...node, quantifier: "", repeats: true })) }];
  }

  private statement({ template, edit, predicate }: Rewrite, tree: Tree): void {
    // Null adds nothing, so `if (#x != null) #r.addChild(#x)` needs no condition.
    const [only] = edit?.kind === "addChild" && template.length === 1 ? template : [];
    demand(!predicate || (only?.kind === "label" && predicate.text === `(($${only.name}.tree != null))`));
    if (!edit) {
      const list = this.template(template, tree);
      const [first] = list;
      // What comes later joins the children of the assigned tree, or follows it if it has none.
      const isNode = list.length === 1 && this.isNode(first);
      const isBare = list.length === 0 || (isNode && first.children.length === 0);
      const root = isNode && first.children.some(isCertain) ? first : isBare ? undefined : "unknown";
      return void Object.assign(tree, { list, root, isLoose: false });
    }
    if (edit.kind === "assign") {
      const element = this.labelled(edit.label);
      demand(!this.findIn(tree.list, this.nodes.get(element)));
      return void this.variables.set(edit.label, this.template(template, tree));
    }
    const [target] = this.value(edit.label, tree, false);
    demand(target && this.isNode(target));
    if (edit.kind === "addChild") {
      const added = this.template(template, tree);
      demandApart([...tree.list, target], added);
      tree.isLoose ||= target === tree.root;
      return void target.children.push(...added);
    }
    const [part] = template;
    demand(part.kind === "token" && target.element && !target.repeats);
    if (edit.kind === "setType") target.type = legalName(part.name);
    else target.newText = quoted(part.arguments!.text);
    demand(target.type ?? target.element.kind === "name");
  }

  /** Whether it is one node, all of whose children are known. */
  private isNode({ element, text, quantifier }: Node): boolean {
    return !quantifier && (element ? !isCall(element) : /^\p{Uppercase}/u.test(text!));
  }

  private template(parts: readonly TemplatePart[], tree: Tree): Node[] {
    return parts.flatMap((part): Node[] => {
      if (part.kind === "label") return this.value(part.name, tree, true);
      if (part.kind === "token")
        return [{ text: `${legalName(part.name)}[${quoted(part.arguments!.text)}]`, quantifier: "", children: [] }];
      demand(part.kind === "tree");
      const children = this.template(part.children, tree);
      const [root, ...siblings] = this.template([part.root], tree);
      demand(root && this.isNode(root));
      demandApart([root, ...siblings], children);
      children.forEach((child, i) => demandApart([child], children.slice(i + 1)));
      return [Object.assign(root, { children }), ...siblings];
    });
  }

  /** A node stands for itself and the siblings after it. */
  private value(name: string, tree: Tree, isTaken: boolean): Node[] {
    if (name === this.own) return [...tree.list];
    const element = this.labelled(name);
    demand(!this.lost.has(element));
    const node = this.nodes.get(element);
    const assigned = this.variables.get(name);
    if (assigned || !node) return assigned ?? [];
    const siblings = this.findIn(tree.list, node);
    demand(!/[*+]/.test(node.quantifier) && (this.loops === 0 || !node.quantifier || isCall(element)));
    demand(!siblings || siblings.at(-1) === node || !node.quantifier);
    demand(siblings ?? !this.placed.has(element));
    if (isTaken) this.placed.add(element);
    return siblings?.slice(siblings.indexOf(node)) ?? [node];
  }

  private findIn(list: Node[], node: Node | undefined): Node[] | undefined {
    return node && list.includes(node) ? list : list.map(({ children }) => this.findIn(children, node)).find(Boolean);
  }

  private labelled(name: string): Element {
    const element = elementsIn([this.outermost]).find(({ label }) => label?.name === name);
    demand(element);
    return element;
  }
}

function statementsIn(port: Port, group: Element): Rewrite[] {
  return elementsIn(group.alternatives).flatMap((element) => statementsOf(port, element));
}

/** Changes whenever the tree does. */
function outlineOf({ list }: Tree): string {
  return JSON.stringify(list, (key, value: unknown) => (key === "element" ? (value as Element).span.start : value));
}

function isCertain({ quantifier }: Node): boolean {
  return quantifier === "" || quantifier === "+";
}

function nodesIn(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => [node, ...nodesIn(node.children)]);
}

/** A node that is in two places makes a cycle in ANTLR 2, where a rewrite would copy it. */
function demandApart(first: readonly Node[], second: readonly Node[]): void {
  const nodes = nodesIn(first);
  demand(!nodesIn(second).some((node) => nodes.includes(node)));
}

function isCall({ kind, text }: Element): boolean {
  return kind === "name" && !isTokenName(text);
}

function copy(nodes: readonly Node[], twins = new Map<Node, Node>()): Node[] {
  return nodes.map((node) => {
    const twin = { ...node, children: copy(node.children, twins) };
    twins.set(node, twin);
    return twin;
  });
}

/** The reader's strings have single quotes, which not every target takes. */
function quoted(code: string): string {
  return code.replace(
    /'((?:\\.|[^'\\])*)'/g,
    (_, body: string) => `"${body.replace(/\\.|"/g, (one) => (one === '"' ? '\\"' : one === "\\'" ? "'" : one))}"`,
  );
}
