/** Turns the rewrites of one outermost alternative into records of the plan. */
import { nodeClassOf, type Rewrite, type TemplateAtom, type TemplatePart } from "../../grammar/ast/model.js";
import type { RewriteScope } from "../../grammar/ast/scope.js";
import { argumentsOf, readCondition, readValue, type RewriteValue } from "../../grammar/ast/values.js";
import type { Code } from "../../grammar/model.js";
import { Edit, NONE, Part, RewriteMode, Step, Value } from "../../runtime/ast/plan.js";
import type { PlanRecords } from "./records.js";

const BLOCKS = { "?": Part.Optional, "*": Part.Star, "+": Part.Plus };
const EDITS = { assign: Edit.Assign, addChild: Edit.AddChild, setType: Edit.SetType, setText: Edit.SetText };
const PROPERTIES = { text: Value.Text, start: Value.Start, stop: Value.Stop, tree: Value.Tree };

export class TemplateWriter {
  /** By the stream's name. Only streams that something reads have a slot, and only those are filled. */
  readonly slots: Map<string, number> = new Map();
  private labels = new Set<number>();
  private hostCode: Code[] = [];

  /** @param holdsNodes Whether the streams of tokens hold finished nodes, as they do for ANTLR 2's assignments. */
  constructor(
    private readonly records: PlanRecords,
    private readonly scope: RewriteScope,
    private readonly holdsNodes: boolean,
  ) {}

  /** A `Step.Rewrite`. Adds to `hostCode` what the plan cannot express. */
  step(rewrites: readonly Rewrite[], hostCode: Code[]): number {
    const { records, scope } = this;
    this.hostCode = hostCode;
    this.labels = new Set();
    const choices = rewrites.flatMap(({ predicate, template }) => [
      predicate ? this.value(readCondition(predicate.text, scope), predicate) : NONE,
      this.parts(template),
    ]);
    const { edit, assignment, sharesLists } = rewrites[0];
    const change = edit ? [EDITS[edit.kind], this.slot(`$${edit.label}`)] : [];
    const own = scope.labelled(scope.rule) ? NONE : (this.slots.get(`$${scope.rule}`) ?? NONE);
    const mode = assignment ? RewriteMode.Assignment : sharesLists ? RewriteMode.SharedLists : RewriteMode.Plain;
    const lists = [records.list([...this.labels]), records.list(choices)];
    return records.record(edit ? Step.Edit : Step.Rewrite, mode, own, ...lists, ...change);
  }

  private slot(stream: string): number {
    if (!this.slots.has(stream)) this.slots.set(stream, this.slots.size);
    const slot = this.slots.get(stream)!;
    if (stream.startsWith("$")) this.labels.add(slot);
    return slot;
  }

  private parts(parts: readonly TemplatePart[]): number {
    return this.records.list(parts.map((part) => this.part(part)));
  }

  private part(part: TemplatePart): number {
    const { records } = this;
    if (part.kind === "tree") return records.record(Part.Tree, this.atom(part.root), this.parts(part.children));
    if (part.kind !== "block") return this.atom(part);
    const controls = this.scope.controlsOf(part);
    const slots = records.list(controls.map((stream) => this.slot(stream)));
    const description = part.quantifier === "+" ? [records.string(controls.join(" or "))] : [];
    return records.record(BLOCKS[part.quantifier], slots, this.parts(part.parts), ...description);
  }

  private atom(atom: TemplateAtom): number {
    const { records, scope } = this;
    if (atom.kind === "code") return records.record(Part.Code, this.code(atom.code));
    // ANTLR 3 allows the label of another alternative, whose stream stays empty.
    const stream = atom.kind === "label" ? `$${atom.name}` : scope.sourceOf(atom);
    const nodeClass = records.nodeClass(atom.kind === "token" ? nodeClassOf(atom.options) : undefined);
    if (atom.kind === "token" && (stream === undefined || atom.arguments)) {
      const values = records.list(argumentsOf(atom.arguments).map((code) => this.code(code)));
      const text = records.string(atom.name.replace(/^'(.*)'$/, "$1"));
      return records.record(Part.Imaginary, scope.typeOf(atom.name)!, text, nodeClass, values);
    }
    const element = atom.kind === "label" ? scope.labelled(atom.name) : undefined;
    const kind = atom.kind === "label" ? (element?.kind ?? "rule") : atom.kind;
    const isTree = kind === "rule" || this.holdsNodes || (element?.kind === "set" && element.wildcard);
    const operands = [this.slot(stream!), records.string(stream!)];
    return isTree ? records.record(Part.Subtree, ...operands) : records.record(Part.Node, ...operands, nodeClass);
  }

  private code(code: Code): number {
    return this.value(readValue(code.text, this.scope) ?? { kind: "host" }, code);
  }

  private value(value: RewriteValue, code: Code): number {
    const { records, scope } = this;
    switch (value.kind) {
      case "string":
        return records.record(Value.Literal, records.string(value.text));
      case "join":
      case "all": {
        const parts = records.list(value.parts.map((part) => this.value(part, code)));
        return records.record(value.kind === "join" ? Value.Join : Value.All, parts);
      }
      case "not":
        return records.record(Value.Not, this.value(value.value, code));
      case "isNull":
        return records.record(Value.IsNull, this.value(value.value, code), 1);
      case "hasType":
        return records.record(Value.HasType, this.value(value.value, code), value.type);
      case "hasText":
        return records.record(Value.HasText, this.value(value.value, code), records.string(value.text));
      case "host":
        return records.record(Value.Host, this.hostCode.push(code) - 1, records.string(code.text.trim()));
      case "reference": {
        const { name, property } = value;
        const element = name === undefined || scope.labelled(name) ? undefined : scope.named(name);
        const stream = element ? scope.streamOf(element) : name && `$${name}`;
        return records.record(property ? PROPERTIES[property] : Value.Matched, stream ? this.slot(stream) : NONE);
      }
    }
  }
}
