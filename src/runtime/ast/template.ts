/** Applies the template of a rewrite to what a rule has matched. It recurses only as deep as the template nests. */
import type { Token } from "../streams/token.js";
import { ParserRuleContext } from "../tree/nodes.js";
import type { AstBuilder, HostCode } from "./builder.js";
import { withChildren, withLaterSiblings } from "./edits.js";
import { RewriteCardinalityException, RewriteEarlyExitException } from "./errors.js";
import type { Frame, Item, Matched, Stream } from "./frame.js";
import { NONE, Part, RewriteMode, Value } from "./plan.js";
import { CommonTree } from "./common-tree.js";

export class Rewriter {
  private readonly code: readonly number[];
  private readonly strings: readonly string[];
  private readonly isLenient: boolean;
  /** The nodes that share a list's children. */
  private sharers: Set<CommonTree> | undefined = undefined;

  constructor(
    private readonly builder: AstBuilder,
    private readonly frame: Frame,
    private readonly host: HostCode | undefined,
    private readonly mode: RewriteMode,
  ) {
    this.isLenient = mode === RewriteMode.Assignment;
    this.code = builder.plan.code;
    this.strings = builder.plan.strings;
  }

  /** The list of trees from the first template, in a list of conditions and templates, whose condition holds. */
  apply(choices: number): CommonTree | undefined {
    const { code } = this;
    const root = this.builder.adaptor.nil();
    for (let at = choices + 1; at < choices + code[choices]; at += 2) {
      if (code[at] !== NONE && !this.value(code[at], true)) continue;
      this.addParts(root, code[at + 1]);
      return root;
    }
    return this.isLenient ? undefined : root;
  }

  private addParts(root: CommonTree, list: number): void {
    const { code } = this;
    for (let i = 1; i <= code[list]; i++) {
      const at = code[list + i];
      if ((code[at] as Part) >= Part.Optional) this.repeat(root, at);
      else this.add(root, this.part(at, false));
    }
  }

  private add(root: CommonTree, child: CommonTree | null): void {
    if (child === null) return;
    if (this.mode === RewriteMode.SharedLists && child.isNil() && child.getChildCount() > 0) {
      if (root.children === child.children)
        throw new RewriteCardinalityException("a list", "a list is added to itself");
      if (root.getChildCount() === 0) (this.sharers ??= new Set()).add(root);
    }
    if (this.sharers?.has(root)) root.$addSharing(child);
    else this.builder.adaptor.addChild(root, child);
  }

  private repeat(root: CommonTree, at: number): void {
    const { code, frame } = this;
    const kind: Part = code[at];
    const slots = code[at + 1];
    if (kind === Part.Plus && !this.anyHasNext(slots) && !this.isIncomplete) {
      throw new RewriteEarlyExitException(this.strings[code[at + 3]]);
    }
    for (let rounds = this.itemCount(slots); this.anyHasNext(slots); rounds--) {
      // In `(x x*)*` the inner loop rewinds what the outer one reads. ANTLR 3 runs out of memory.
      if (rounds === 0) throw new RewriteCardinalityException("a loop", "a loop of the rewrite never ends");
      this.addParts(root, code[at + 2]);
      if (kind === Part.Optional) break;
    }
    for (let i = 1; i <= code[slots]; i++) frame.stream(code[slots + i]).rewind(true);
  }

  private itemCount(slots: number): number {
    let count = 0;
    for (let i = 1; i <= this.code[slots]; i++) count += this.frame.stream(this.code[slots + i]).items.length;
    return count;
  }

  private anyHasNext(slots: number): boolean {
    const { code, frame } = this;
    for (let i = 1; i <= code[slots]; i++) if (frame.stream(code[slots + i]).hasNext) return true;
    return false;
  }

  private part(at: number, isRoot: boolean): CommonTree | null {
    const { builder, code } = this;
    switch (code[at] as Part) {
      case Part.Node: {
        const item = this.next(this.frame.stream(code[at + 1]), code[at + 2]);
        return item && builder.nodeFor(item, code[at + 3]);
      }
      case Part.Subtree:
        return this.subtree(this.frame.stream(code[at + 1]), code[at + 2], isRoot);
      case Part.Imaginary:
        return this.imaginary(code[at + 1], this.strings[code[at + 2]], code[at + 3], this.values(code[at + 4]));
      case Part.Code:
        return (this.value(code[at + 1]) as CommonTree | undefined) ?? null;
      default: {
        const top = this.part(code[at + 1], true);
        const { adaptor } = builder;
        const root = top && !this.isLenient ? adaptor.becomeRoot(top, adaptor.nil()) : adaptor.nil();
        this.addParts(root, code[at + 2]);
        return this.isLenient ? withChildren(top, root, adaptor) : root;
      }
    }
  }

  private next(stream: Stream, description: number): Item {
    if (stream.items.length === 0 && (this.isLenient || this.isIncomplete)) return null;
    return stream.next(this.strings[description]);
  }

  private get isIncomplete(): boolean {
    return this.builder.isIncomplete(this.builder.parser.context!);
  }

  private subtree(stream: Stream, description: number, isRoot: boolean): CommonTree | null {
    const { adaptor } = this.builder;
    const { needsCopy } = stream;
    let tree = this.next(stream, description) as CommonTree | null;
    if (tree === null) return null;
    if (this.isLenient && !needsCopy) return isRoot ? tree : withLaterSiblings(tree, adaptor);
    if (!isRoot || this.isLenient) return needsCopy ? adaptor.dupTree(tree) : tree;
    while (!needsCopy && tree.isNil() && tree.getChildCount() === 1) tree = tree.children[0];
    return adaptor.dupNode(tree);
  }

  private imaginary(type: number, name: string, className: number, values: unknown[]): CommonTree {
    const { builder } = this;
    const NodeClass = builder.classNamed(className);
    if (NodeClass !== undefined) {
      const node = new NodeClass(...([type, ...values] as never[]));
      if (node.token !== null) node.token.text ??= name;
      return node;
    }
    const [first = null, text] = values;
    const from = first instanceof CommonTree ? first.token : (first as Token | string | null);
    if (from === null) return builder.adaptor.create(type, String(text ?? name));
    if (typeof from !== "object") return builder.adaptor.create(type, String(from));
    return builder.adaptor.create(type, from, text === undefined || text === null ? undefined : String(text));
  }

  private values(list: number): unknown[] {
    return this.code.slice(list + 1, list + 1 + this.code[list]).map((at) => this.value(at));
  }

  private value(at: number, isCondition: boolean = false): unknown {
    const { builder, code } = this;
    const operand = code[at + 1];
    switch (code[at] as Value) {
      case Value.Literal:
        return this.strings[operand];
      case Value.Matched:
        return this.matched(operand);
      case Value.Text:
        return builder.textOf(this.matched(operand));
      case Value.Start:
        return (this.matched(operand) as ParserRuleContext | null)?.start ?? null;
      case Value.Stop: {
        const call = this.matched(operand);
        return call instanceof ParserRuleContext ? call.stop : null;
      }
      case Value.Tree:
        return builder.treeOf(this.matched(operand));
      case Value.Join:
        return this.values(operand).join("");
      case Value.IsNull:
        return (this.value(operand) === null) === (code[at + 2] === 1);
      case Value.Host:
        return this.host ? this.host[operand]() : builder.evaluate(this.strings[code[at + 2]], isCondition);
      case Value.All:
        return code.slice(operand + 1, operand + 1 + code[operand]).every((part) => this.value(part, true));
      case Value.Not:
        return !this.value(operand, true);
      case Value.HasType:
        return (this.value(operand) as Token | CommonTree | null)?.type === code[at + 2];
      case Value.HasText:
        return this.value(operand) === this.strings[code[at + 2]];
    }
  }

  private matched(slot: number): Matched | null {
    return slot === NONE ? this.builder.parser.context : this.frame.stream(slot).last;
  }
}
