/** Resolves the `$` references in embedded code. The checks have made sure that each refers to something. */
import { resolveIntrinsic } from "../../automaton/intrinsics.js";
import { scanAction, type ActionChunk, type AttributeReference } from "../../grammar/checks/attribute-references.js";
import { TOKEN_PROPERTIES } from "../../grammar/checks/attributes.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Action, Predicate, Unit } from "../../grammar/model.js";
import { markLabels } from "../../compiler/generation.js";
import { localName, scopeReferences, type ScopeReference } from "../../grammar/dynamic-scopes.js";
import { assignedIn } from "./assignments.js";
import type {
  Chunk,
  Code,
  LabelField,
  LexerCode,
  NodeProperty,
  NodeRef,
  RuleSignature,
  TokenProperty,
} from "./types.js";

const NODE_PROPERTIES: readonly string[] = ["text", "start", "stop", "ctx", "parser"] satisfies NodeProperty[];

/** What the code at one place in a rule can see. */
export interface Scope {
  readonly unit: Unit;
  readonly rule: RuleSignature;
  ruleNamed(name: string): RuleSignature;
  /** The field for a label, or for a token or rule that the alternative mentions. */
  fieldNamed(name: string): LabelField;
  hasField(name: string): boolean;
}

/** Code outside parser rules, which has no attributes: only `\$` changes. */
export function plainCode(text: string): string {
  if (!text.includes("$")) return text;
  return scanAction(text)
    .map((chunk) => (chunk.kind === "text" ? chunk.text : text.slice(chunk.start, chunk.end)))
    .join("");
}

export function resolveLexerCode(
  element: Action | Predicate,
  unit: Unit,
  diagnostics: Diagnostics,
): Pick<LexerCode, "before" | "calls"> {
  const { code, references = [] } = element;
  if (element.intrinsic) return { calls: [{ intrinsic: resolveIntrinsic(element.intrinsic, unit), after: "" }] };
  // ANTLR puts a lexer's predicate after `return`, where it may end as a statement does.
  const text = element.kind === "predicate" ? code.text.replace(/;\s*$/, "") : code.text;
  const before = plainCode(text.slice(0, references[0]?.start));
  const calls = references.map(({ end, intrinsic, property }, i) => {
    const after = plainCode(text.slice(end, references[i + 1]?.start));
    return { intrinsic: resolveIntrinsic(intrinsic, unit), property, after };
  });
  // Only the token under way has fields. What a label stands for is made from the input when it is asked for.
  for (const i of assignedIn([before, ...calls.flatMap((call) => [call, call.after])])) {
    const { start, end, intrinsic, property } = references[i >> 1];
    if (intrinsic.name !== "currentToken" || property === "int") {
      diagnostics.report("READ_ONLY_ATTRIBUTE", code.span, text.slice(start, end));
    }
  }
  return { before, calls };
}

export function resolveCode(written: string, scope: Scope): Code {
  const { unit } = scope;
  const text = markLabels(written, unit.ruleByName.get(scope.rule.name)!, unit);
  if (!text.includes("$")) return resolveText(text, scope);
  // The mark keeps a scope's place in the text, so that an assignment around it is still seen as one.
  const references = scopeReferences(text, unit);
  const marked = references.reduceRight(
    (rest, { start, end }, i) => `${rest.slice(0, start)}\0${i}\0${rest.slice(end)}`,
    text,
  );
  const unmark = (code: Code): Code =>
    code.flatMap((chunk) => {
      if (typeof chunk !== "string")
        return "value" in chunk && chunk.value ? { ...chunk, value: unmark(chunk.value) } : chunk;
      return chunk.split("\0").map((part, i) => (i % 2 === 0 ? part : scopeChunk(references[Number(part)], scope)));
    });
  const code = resolveChunks(scanAction(marked), scope);
  return references.length > 0 ? unmark(code) : code;
}

function scopeChunk({ scope: name, rules, attribute, index }: ScopeReference, scope: Scope): Chunk {
  const signatures = rules.map((rule) => scope.ruleNamed(rule.name.text));
  const from =
    attribute === undefined ? "stack" : index === undefined || /^\s*-/.test(index) ? "innermost" : "outermost";
  const distance = index === undefined ? undefined : resolveCode(index.replace(/^\s*-/, ""), scope);
  const node = {
    kind: "caller",
    rule: signatures[0],
    scope: { name, rules: signatures.map((rule) => rule.index), from, distance },
  } as const;
  return attribute === undefined
    ? { kind: "nodeProperty", node, property: "ctx" }
    : { kind: "attribute", node, name: localName(name, attribute) };
}

/** Whether `$name` means something of the rule's own, which hides any label, token or rule of that name. */
export function isOwnName(rule: RuleSignature, name: string): boolean {
  return isAttribute(rule, name) || NODE_PROPERTIES.includes(name);
}

function isAttribute({ attributes }: RuleSignature, name: string): boolean {
  return attributes.some((attribute) => attribute.name === name);
}

function resolveChunks(chunks: readonly ActionChunk[], scope: Scope): Code {
  return chunks.flatMap((chunk) =>
    chunk.kind === "text" ? resolveText(chunk.text, scope) : resolveReference(chunk, scope),
  );
}

function resolveText(text: string, { unit, rule }: Scope): Code {
  const { makerCall } = unit.conventions;
  if (!makerCall || !rule.buildsAst) return [text];
  const maker = (name: string): Chunk => ({ kind: "maker", method: name === "tree" ? "makeTree" : "makeNode" });
  return text.split(makerCall).map((part, i) => (i % 2 === 0 ? part : maker(part)));
}

function resolveReference({ rule, name, member, value }: AttributeReference, scope: Scope): Code {
  if (scope.rule.buildsAst && !rule && !isOwnName(scope.rule, name.text)) {
    const field = scope.hasField(name.text) ? scope.fieldNamed(name.text) : undefined;
    if (name.text === "tree" && !field) {
      return [{ kind: "tree", value: value && resolveChunks(value, scope) }, ...(member ? [`.${member.text}`] : [])];
    }
    if (member?.text === "tree" && !(field?.rule && isAttribute(field.rule, "tree"))) return [{ kind: "tree", field }];
  }
  // The rest of an ANTLR 3 reference, from where it stops meaning anything, is the target language's.
  const rest = [...(member ? [`.${member.text}`] : []), ...(value ? [" =", ...resolveChunks(value, scope), ";"] : [])];
  if (rule ? !scope.unit.ruleByName.has(rule.text) : !isOwnName(scope.rule, name.text) && !scope.hasField(name.text)) {
    return [`${rule ? `${rule.text}.` : ""}${name.text}`, ...rest];
  }
  if (rule || isOwnName(scope.rule, name.text)) {
    const node: NodeRef = rule
      ? { kind: "caller", rule: scope.ruleNamed(rule.text) }
      : { kind: "current", rule: scope.rule };
    if (value) return [{ kind: "attribute", node, name: name.text, value: resolveChunks(value, scope) }];
    // What follows the dot belongs to the target language.
    return member ? [memberOf(node, name.text), `.${member.text}`] : [memberOf(node, name.text)];
  }
  const field = scope.fieldNamed(name.text);
  const { rule: callee, list } = field;
  const isKnown = member && !list && (callee ? isOwnName(callee, member.text) : TOKEN_PROPERTIES.includes(member.text));
  if (!member || !isKnown) return [{ kind: "label", field }, ...rest];
  if (field.rule) return [memberOf({ kind: "child", rule: field.rule, field }, member.text)];
  return [{ kind: "tokenProperty", field, property: member.text as TokenProperty }];
}

function memberOf(node: NodeRef, name: string): Chunk {
  return isAttribute(node.rule, name)
    ? { kind: "attribute", node, name }
    : { kind: "nodeProperty", node, property: name as NodeProperty };
}
