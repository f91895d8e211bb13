/** Resolves the `$` references in embedded code. The checks have made sure that each refers to something. */
import { scanAction, type ActionChunk, type AttributeReference } from "../../grammar/checks/attribute-references.js";
import type { Chunk, Code, LabelField, NodeProperty, NodeRef, RuleSignature, TokenProperty } from "./types.js";

const NODE_PROPERTIES: readonly string[] = ["text", "start", "stop", "ctx", "parser"] satisfies NodeProperty[];

/** What the code at one place in a rule can see. */
export interface Scope {
  readonly rule: RuleSignature;
  ruleNamed(name: string): RuleSignature;
  /** The field for a label, or for a token or rule that the alternative mentions. */
  fieldNamed(name: string): LabelField;
}

/** Code outside parser rules, which has no attributes: only `\$` changes. */
export function plainCode(text: string): string {
  if (!text.includes("$")) return text;
  return scanAction(text)
    .map((chunk) => (chunk.kind === "text" ? chunk.text : text.slice(chunk.start, chunk.end)))
    .join("");
}

export function resolveCode(text: string, scope: Scope): Code {
  return text.includes("$") ? resolveChunks(scanAction(text), scope) : [text];
}

/** Whether `$name` means something of the rule's own, which hides any label, token or rule of that name. */
export function isOwnName(rule: RuleSignature, name: string): boolean {
  return isAttribute(rule, name) || NODE_PROPERTIES.includes(name);
}

function isAttribute({ attributes }: RuleSignature, name: string): boolean {
  return attributes.some((attribute) => attribute.name === name);
}

function resolveChunks(chunks: readonly ActionChunk[], scope: Scope): Code {
  return chunks.flatMap((chunk) => (chunk.kind === "text" ? chunk.text : resolveReference(chunk, scope)));
}

function resolveReference({ rule, name, member, value }: AttributeReference, scope: Scope): Code {
  if (rule || isOwnName(scope.rule, name.text)) {
    const node: NodeRef = rule
      ? { kind: "caller", rule: scope.ruleNamed(rule.text) }
      : { kind: "current", rule: scope.rule };
    if (value) return [{ kind: "attribute", node, name: name.text, value: resolveChunks(value, scope) }];
    // What follows the dot belongs to the target language.
    return member ? [memberOf(node, name.text), `.${member.text}`] : [memberOf(node, name.text)];
  }
  const field = scope.fieldNamed(name.text);
  if (!member) return [{ kind: "label", field }];
  if (field.rule) return [memberOf({ kind: "child", rule: field.rule, field }, member.text)];
  return [{ kind: "tokenProperty", field, property: member.text as TokenProperty }];
}

function memberOf(node: NodeRef, name: string): Chunk {
  return isAttribute(node.rule, name)
    ? { kind: "attribute", node, name }
    : { kind: "nodeProperty", node, property: name as NodeProperty };
}
