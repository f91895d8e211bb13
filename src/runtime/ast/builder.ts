/** Runs an `AstPlan` beside a parser, which tells it what has been matched. */
import type { Parser } from "../recognizers/parser.js";
import { Token } from "../streams/token.js";
import { ParserRuleContext } from "../tree/nodes.js";
import { CommonTreeAdaptor } from "./adaptor.js";
import { editTree, withChildren, withLaterSiblings } from "./edits.js";
import { RewriteCardinalityException } from "./errors.js";
import { type AstContext, astOf, Frame, type Item, type Matched } from "./frame.js";
import { AST_PLAN_VERSION, type AstPlan, Edit, NONE, RewriteMode, Step } from "./plan.js";
import { Rewriter } from "./template.js";
import { CommonTree, type NodeClass } from "./common-tree.js";

/** The code of the rewrites at one state that only a generated parser can run. */
export type HostCode = readonly (() => unknown)[];

/** By ATN state: the address of a list of steps, or `NONE`. */
interface StepTables {
  readonly matches: Int32Array;
  readonly passes: Int32Array;
}

const tablesByPlan = /* @__PURE__ */ new WeakMap<AstPlan, StepTables>();

/** A parser calls `match` and `pass` at the states that the plan lists, and ends each rule with `finish` or `fail`. */
export class AstBuilder {
  /** If set, a rewrite that cannot be applied is told to it and gives an error node, instead of ending the parse. */
  onError: ((error: RewriteCardinalityException, context: ParserRuleContext) => void) | undefined = undefined;
  /** Stands in for the host code of rewrites in an interpreter. */
  evaluate: (code: string, isCondition: boolean) => unknown = (_code, isCondition) => isCondition || null;
  /**
   * @internal Whether an interpreter has skipped code that a rule's trees may depend on. What its rewrites then lack is
   * left out, and is no error.
   */
  isIncomplete: (context: ParserRuleContext) => boolean = () => false;

  readonly #tables: StepTables;
  readonly #nodesByToken: WeakMap<object, CommonTree> = new WeakMap();
  #adaptor!: CommonTreeAdaptor;
  #matchedEof: Matched | null = null;

  /** @param classes The node classes that the grammar names. Nodes whose class is missing are the adaptor's. */
  constructor(
    readonly parser: Parser,
    readonly plan: AstPlan,
    private readonly classes: Readonly<Record<string, NodeClass>> = {},
  ) {
    if (!(plan.version >= 1 && plan.version <= AST_PLAN_VERSION)) {
      throw new Error(`The parser's AST plan has version ${plan.version}, not ${AST_PLAN_VERSION}: generate it again.`);
    }
    if (!tablesByPlan.has(plan))
      tablesByPlan.set(plan, { matches: byState(plan.matches), passes: byState(plan.passes) });
    this.#tables = tablesByPlan.get(plan)!;
    this.adaptor = new CommonTreeAdaptor();
  }

  get adaptor(): CommonTreeAdaptor {
    return this.#adaptor;
  }

  /** The adaptor is given the grammar's class for each token type for which it has none. */
  set adaptor(adaptor: CommonTreeAdaptor) {
    this.#adaptor = adaptor;
    const { classes } = this.plan;
    for (let i = 0; i < classes.length; i += 2) {
      const chosen = this.classNamed(classes[i + 1]);
      if (chosen && !adaptor.nodeClasses.has(classes[i])) adaptor.nodeClasses.set(classes[i], chosen);
    }
  }

  /** The running rule's tree so far or, in `@after`, its result. */
  get tree(): CommonTree | null {
    return this.treeOf(this.parser.context);
  }

  set tree(tree: CommonTree | null) {
    const context: AstContext = this.parser.context!;
    if (context.$tree !== undefined) context.$tree = tree;
    else this.#assign(this.frame, tree);
  }

  /** The tree of a call, or the node that was made for a token. */
  treeOf(matched: Matched | null | undefined): CommonTree | null {
    if (!(matched instanceof ParserRuleContext)) return (matched && this.#nodesByToken.get(matched)) ?? null;
    const root = (matched as AstContext).$frame?.root ?? astOf(matched);
    return root?.isNil() && root.getChildCount() < 2 ? root.getChild(0) : root;
  }

  /** ANTLR 2's `#[type, text]`. */
  makeNode(type: number, text: string = "", _className?: string): CommonTree {
    return this.adaptor.create(type, text);
  }

  /** ANTLR 2's `#(root, child, …)`. Without a root, the children are a list. */
  makeTree(root: CommonTree | null, ...children: (CommonTree | null)[]): CommonTree {
    const { adaptor } = this;
    const list = adaptor.nil();
    for (const child of children) if (child) adaptor.addChild(list, withLaterSiblings(child, adaptor));
    return adaptor.rulePostProcessing(withChildren(root, list, adaptor))!;
  }

  // Hooks

  /** The edge of `state` has matched this. For an operator of a left-recursive rule, it is the left operand. */
  match<What extends Matched>(state: number, matched: What): What {
    const isCall = matched instanceof ParserRuleContext;
    if (!isCall && matched.type === Token.EOF) this.#matchedEof = matched;
    this.#attempt(this.#tables.matches[state], matched, isCall ? astOf(matched) : this.itemOf(matched), undefined);
    return matched;
  }

  /** The parser has left `state`. */
  pass(state: number, host?: HostCode): void {
    this.#attempt(this.#tables.passes[state], null, null, host);
  }

  /** The running rule has matched all its elements. */
  finish(): void {
    const context: AstContext = this.parser.context!;
    this.setBoundaries(this.#close(context), context);
  }

  /** The running rule has failed, and the parser has recovered. */
  fail(): void {
    const context: AstContext = this.parser.context!;
    context.$frame = undefined;
    context.$tree = this.adaptor.errorNode(this.parser.tokenStream, context.start!, this.#last(), context.exception!);
  }

  // For templates and subclasses

  /** @internal A new node for a token, or a childless copy of a node. */
  nodeFor(item: Token | CommonTree, className: number): CommonTree {
    const NodeClass = this.classNamed(className);
    if (NodeClass !== undefined) return new NodeClass(item as never);
    return item instanceof CommonTree ? this.adaptor.dupNode(item) : this.adaptor.create(item);
  }

  /** @internal */
  classNamed(string: number): NodeClass | undefined {
    const name = string === NONE ? undefined : this.plan.strings[string];
    return name !== undefined && Object.hasOwn(this.classes, name) ? this.classes[name] : undefined;
  }

  /** @internal */
  textOf(matched: Matched | null): string | null {
    if (!(matched instanceof ParserRuleContext)) return matched?.text ?? null;
    const input = this.parser.tokenStream;
    return input.getTextFromRange(matched.start, matched === this.parser.context ? input.LT(-1) : matched.stop);
  }

  /** @internal The list of trees that a `Step.Rewrite` makes. Undefined for an assignment whose condition fails. */
  applyTemplate(at: number, frame: Frame, host: HostCode | undefined): CommonTree | undefined {
    const { code } = this.plan;
    const labels = code[at + 3];
    if (code[at + 2] !== NONE) frame.stream(code[at + 2]).set(frame.root);
    for (let i = 1; i <= code[labels]; i++) frame.stream(code[labels + i]).rewind(false);
    return new Rewriter(this, frame, host, code[at + 1]).apply(code[at + 4]);
  }

  protected get frame(): Frame {
    return ((this.parser.context as AstContext).$frame ??= new Frame());
  }

  /** What steps work on for a matched token. */
  protected itemOf(matched: Token | CommonTree): Item {
    return matched;
  }

  protected setBoundaries(tree: CommonTree | null, context: ParserRuleContext): void {
    if (tree !== null) this.adaptor.setTokenBoundaries(tree, context.start, this.#last());
  }

  #attempt(steps: number, matched: Matched | null, item: Item, host: HostCode | undefined): void {
    const { frame } = this;
    try {
      if (frame.error === undefined) this.#run(steps, frame, matched, item, host);
    } catch (error) {
      if (!(error instanceof RewriteCardinalityException) || this.onError === undefined) throw error;
      frame.error = error;
      if (!this.isIncomplete(this.parser.context!)) this.onError(error, this.parser.context!);
    }
  }

  /** See `Step` for the operands. Returns what the item has become. */
  #run(steps: number, frame: Frame, matched: Matched | null, item: Item, host: HostCode | undefined): Item {
    const { code } = this.plan;
    const adaptor = this.#adaptor;
    for (let i = 1; i <= code[steps]; i++) {
      const at = code[steps + i];
      const step: Step = code[at];
      switch (step) {
        case Step.Node:
          item = this.nodeFor(item!, code[at + 1]);
          break;
        case Step.Copy:
          item = adaptor.dupTree(item as CommonTree);
          break;
        case Step.Keep:
          this.#nodesByToken.set(matched!, item as CommonTree);
          break;
        case Step.Child:
          this.#append(frame, item as CommonTree | null);
          break;
        case Step.Root:
          if (item !== null) frame.root = adaptor.becomeRoot(item as CommonTree, frame.root ?? adaptor.nil());
          frame.receiver = null;
          break;
        case Step.Collect:
        case Step.Label:
        case Step.Append: {
          const stream = frame.stream(code[at + 1]);
          stream.last = matched;
          stream.isList = step === Step.Append;
          if (step === Step.Label) stream.set(item);
          else if (item !== null || stream.isList) stream.items.push(item);
          break;
        }
        case Step.IfType:
          if ((matched as Token).type === code[at + 1]) item = this.#run(code[at + 2], frame, matched, item, host);
          break;
        case Step.Operand:
          item = this.#close(matched as AstContext);
          this.setBoundaries(item, matched as AstContext);
          break;
        case Step.Open:
          (frame.outerRoots ??= []).push(frame.root);
          frame.root = null;
          break;
        case Step.Close: {
          const inner = frame.root;
          frame.root = frame.outerRoots!.pop() ?? null;
          this.#append(frame, inner);
          break;
        }
        case Step.Edit:
        case Step.Rewrite:
          this.rewrite(at, frame, host);
      }
    }
    return item;
  }

  protected rewrite(at: number, frame: Frame, host: HostCode | undefined): void {
    const { code } = this.plan;
    const mode: RewriteMode = code[at + 1];
    const list = this.applyTemplate(at, frame, host);
    if (list === undefined) return;
    if ((code[at] as Step) === Step.Edit) {
      const edit: Edit = code[at + 5];
      const target = frame.stream(code[at + 6]);
      const parent = frame.receiver ?? frame.root;
      if (parent && frame.linked?.parent !== parent) frame.linked = { parent, count: parent.getChildCount() };
      if (edit === Edit.Assign) target.set(this.adaptor.rulePostProcessing(list));
      else editTree(edit, (target.items.at(0) as CommonTree | undefined) ?? null, list, this.adaptor);
      // The template may have taken nodes that stay in the rule's tree, and that will get more siblings there.
      parent?.freshenParentAndChildIndexes();
    } else if (mode === RewriteMode.Assignment) this.#assign(frame, this.adaptor.rulePostProcessing(list));
    else frame.root = list;
  }

  #append(frame: Frame, child: CommonTree | null): void {
    const parent = frame.receiver ?? (frame.root ??= this.#adaptor.nil());
    if (child !== null && frame.linked?.parent === parent) {
      if (frame.linked.count < parent.getChildCount())
        parent.replaceChildren(frame.linked.count, parent.getChildCount() - 1, null);
      frame.linked = undefined;
    }
    this.#adaptor.addChild(parent, child);
  }

  /** As in ANTLR 2, later elements join the children of an assigned tree, or follow it if it has none. */
  #assign(frame: Frame, tree: CommonTree | null): void {
    frame.root = tree !== null && tree.getChildCount() === 0 ? this.adaptor.nil() : tree;
    if (frame.root !== tree) this.adaptor.addChild(frame.root!, tree);
    const first = tree?.isNil() ? tree.getChild(0) : null;
    frame.receiver = first?.getChildCount() ? first : null;
    frame.linked = undefined;
  }

  #close(context: AstContext): CommonTree | null {
    const frame = context.$frame;
    context.$frame = undefined;
    return (context.$tree = frame?.error
      ? this.adaptor.errorNode(this.parser.tokenStream, context.start!, this.#last(), frame.error)
      : this.adaptor.rulePostProcessing(frame?.root ?? null));
  }

  /** The last token that was matched, which unlike the stream's own can be EOF. */
  #last(): Token | null {
    const input = this.parser.tokenStream;
    return this.#matchedEof !== null && input.LT(1) === this.#matchedEof ? input.LT(1) : input.LT(-1);
  }
}

function byState(pairs: readonly number[]): Int32Array {
  let size = 0;
  for (let i = 0; i < pairs.length; i += 2) size = Math.max(size, pairs[i] + 1);
  const table = new Int32Array(size).fill(NONE);
  for (let i = 0; i < pairs.length; i += 2) table[pairs[i]] = pairs[i + 1];
  return table;
}
