/** Checks that each `$name` in embedded code refers to something. */
import { buildsAst } from "../ast/model.js";
import { RewriteScope } from "../ast/scope.js";
import type { DiagnosticKind, Report } from "../../syntax/diagnostics.js";
import { elementsIn, type Code, type Element, type Rule } from "../model.js";
import { attributeNames, scopeReferences } from "../dynamic-scopes.js";
import { referencesIn, scanAction, type AttributeReference, type Word } from "./attribute-references.js";
import { Has, spanIn, type Check, type Context } from "./context.js";
import { namesIn } from "./declarations.js";
import { labelled, LISTS } from "./labels.js";
import { operatorsOf } from "./recursion.js";
import { didYouMean } from "./suggest.js";

const RULE_PROPERTIES = ["text", "start", "stop", "ctx", "parser"];
export const TOKEN_PROPERTIES = ["text", "type", "line", "index", "pos", "channel", "int"];

/** What a name stands for. A `value` is a parameter, result, local or property of the enclosing rule. */
type Meaning =
  | { readonly kind: "value" | "token" | "list" }
  /** `called` is false for the enclosing rule's own name, which is known but has no attributes. */
  | { readonly kind: "rule"; readonly rule: Rule | undefined; readonly called: boolean };

type Scope = ReadonlyMap<string, Meaning>;

export const checkAttributes: Check = (context) => {
  const { unit } = context;
  if (unit.rules.length === 0) return;
  for (const { scope, code } of unit.actions) {
    if ((scope?.text ?? unit.kind) === unit.kind) checkCode(context, code, new Map());
  }
  for (const rule of context.rulesWith(Has.Code | Has.Trees)) {
    const outer = [...rule.actions, ...rule.catches].map(({ code }) => code).concat(rule.finally ?? []);
    const all = context.elementsOf(rule);
    const labels = (own: readonly Element[]): readonly Element[] =>
      unit.conventions.ruleWideLabels ? [...own, ...all] : own;
    if (outer.length > 0) {
      const scope = scopeOf(context, rule, all, []);
      for (const code of outer) checkCode(context, code, scope);
    }
    for (const alternative of buildsAst(unit.options) ? rule.body.alternatives : []) {
      const rewrites = new RewriteScope(rule, alternative, unit.vocabulary);
      const { elements } = rewrites;
      const calls = operatorsOf(rule).includes(alternative) ? elements.slice(1) : elements;
      for (const code of rewrites.hostCode()) checkCode(context, code, scopeOf(context, rule, labels(elements), calls));
    }
    if (!all.some((element) => codeOf(element)?.text.includes("$"))) continue;
    for (const { elements, references } of visibleElements(rule, all)) {
      const scope = scopeOf(context, rule, labels(elements), references);
      for (const code of elements.flatMap((element) => codeOf(element) ?? [])) checkCode(context, code, scope);
    }
  }
};

/**
 * Code sees the elements of its outermost alternative. A left-recursive rule is rewritten to a single alternative, in
 * which the left operands keep their labels but are no longer calls.
 */
function visibleElements(rule: Rule, all: readonly Element[]): Record<"elements" | "references", readonly Element[]>[] {
  const operands = new Set(operatorsOf(rule).map(({ elements }) => elements[0]));
  if (operands.size > 0) return [{ elements: all, references: all.filter((element) => !operands.has(element)) }];
  return rule.body.alternatives.map((alternative) => {
    const elements = elementsIn({ ...rule.body, alternatives: [alternative] });
    return { elements, references: elements };
  });
}

/** Later entries hide earlier ones. */
function scopeOf(context: Context, rule: Rule, elements: readonly Element[], references: readonly Element[]): Scope {
  const scope = new Map<string, Meaning>([[rule.name.text, { kind: "rule", rule, called: false }]]);
  const meaningOf = (element: Element): Meaning =>
    element.kind === "rule" ? { kind: "rule", rule: context.callee(element), called: true } : { kind: "token" };
  for (const element of labelled(elements).reverse()) {
    scope.set(element.label.name.text, element.label.list ? { kind: "list" } : meaningOf(element));
  }
  for (const element of references) {
    if (element.kind === "rule" || element.kind === "token") scope.set(element.name, meaningOf(element));
  }
  // Where code names no rules, one that is called `tree` does not hide `$tree`.
  if (!context.unit.conventions.namesElements) scope.delete("tree");
  for (const name of valuesOf(rule)) scope.set(name, { kind: "value" });
  return scope;
}

function checkCode(context: Context, code: Code, scope: Scope): void {
  if (!code.text.includes("$")) return;
  for (const reference of referencesIn(scanAction(checkScopeReferences(code, context)))) {
    if (context.unit.kind === "parser" && buildsAst(context.unit.options) && isAboutTree(reference, scope)) continue;
    const written = code.text.slice(reference.start, reference.end);
    const report: Reporter = (kind, { text, start }, ...args) =>
      context.diagnostics.report(kind, spanIn(code, start, text.length), ...args);
    if (context.unit.conventions.isOld && isLeftToHost(context, code, reference, scope)) continue;
    if (reference.rule) checkNonLocal(context, reference.rule, reference.name, written, report);
    else if (context.unit.kind === "parser") checkReference(reference, scope, written, report);
    else {
      const { name, member } = reference;
      report("ATTRIBUTE_IN_LEXER_ACTION", name, member ? `${name.text}.${member.text}` : name.text).hint(
        "use the lexer's own members, such as its `text`; for a plain dollar sign write `\\$`",
      );
    }
  }
}

/** Reports references to attributes that a scope lacks. Returns the code without any, for the checks of other references. */
function checkScopeReferences(code: Code, { unit, diagnostics }: Context): string {
  let { text } = code;
  for (let found; (found = scopeReferences(text, unit)).length > 0;) {
    for (const { start, end, scope, rules, attribute, index } of found) {
      const known = attributeNames(rules[0].scopes!.find(({ name }) => name.text === scope)!);
      if (attribute !== undefined && !known.includes(attribute)) {
        diagnostics
          .report("UNKNOWN_SCOPE_ATTRIBUTE", spanIn(code, end - attribute.length, attribute.length), scope, attribute)
          .hint(didYouMean(attribute, known));
      }
      const rest = index === undefined ? "" : " ".repeat(scope.length + 2) + index;
      text = text.slice(0, start) + rest.padEnd(end - start) + text.slice(end);
    }
  }
  return text;
}

/** `$tree`, or `$x.tree` for a token, a call or the rule itself. Named actions have no rule, and so no scope. */
function isAboutTree({ rule, name, member }: AttributeReference, scope: Scope): boolean {
  const kind = scope.get(name.text)?.kind;
  if (rule || scope.size === 0) return false;
  return kind === undefined ? name.text === "tree" : member?.text === "tree" && kind !== "list";
}

/** What old code passes on to the target language: a member that it does not know, and a name unknown before any member. */
function isLeftToHost(context: Context, code: Code, reference: AttributeReference, scope: Scope): boolean {
  const { rule, name, member, value, start, end } = reference;
  const { unit, diagnostics } = context;
  if (unit.kind !== "parser") return false;
  // A scope that no rule opens.
  if (unit.file.scopes?.some((declared) => declared.name.text === (rule ?? name).text)) return true;
  if (rule) return false;
  const meaning = scope.get(name.text);
  const isOwn = meaning?.kind === "rule" && !meaning.called;
  if (meaning && meaning.kind !== "rule")
    return member !== undefined || (value !== undefined && meaning.kind === "token");
  if (scope.size > 0 && ["st", "tree"].includes((meaning ? member : name)?.text ?? "")) return true;
  if (!member || (meaning && !isOwn) || scope.size === 0) return false;
  diagnostics
    .report("REFERENCE_COPIED", spanIn(code, start, end - start), code.text.slice(start, end))
    .hint(didYouMean(name.text, isOwn ? [] : scope.keys()) ?? "for a plain dollar sign write `\\$`");
  return true;
}

type Reporter = (kind: DiagnosticKind, at: Word, ...args: string[]) => Report;

function checkReference(reference: AttributeReference, scope: Scope, written: string, report: Reporter): void {
  const { name, member, value } = reference;
  const meaning = scope.get(name.text);
  if (meaning?.kind === "value") return;
  if (!meaning) {
    report("UNKNOWN_SIMPLE_ATTRIBUTE", name, name.text, written).hint(
      didYouMean(name.text, scope.keys()) ??
        "label an element of this alternative; for a plain dollar sign write `\\$`",
    );
  } else if (value && meaning.kind === "list") {
    report("ASSIGNMENT_TO_LIST_LABEL", name, name.text).hint("the parser fills this list; assign to a local instead");
  } else if (value) {
    report("UNKNOWN_SIMPLE_ATTRIBUTE", name, name.text, written).hint("only parameters, results and locals can be set");
  } else if (meaning.kind === "rule") {
    const { rule, called } = meaning;
    if (!member) {
      report("ISOLATED_RULE_REF", name, name.text, written).hint(`name an attribute, such as \`$${name.text}.ctx\``);
    } else if (rule) checkRuleMember(rule, called, member, written, report);
  } else if (member && meaning.kind === "list") {
    report("UNKNOWN_SIMPLE_ATTRIBUTE", name, name.text, written).hint(
      `\`$${name.text}\` is a list, with no attributes`,
    );
  } else if (member && !TOKEN_PROPERTIES.includes(member.text)) {
    report("UNKNOWN_ATTRIBUTE_IN_SCOPE", member, member.text, written).hint(offer(member, TOKEN_PROPERTIES));
  }
}

function checkRuleMember(rule: Rule, called: boolean, member: Word, written: string, report: Reporter): void {
  const readable = [...namesIn(rule.returns), ...RULE_PROPERTIES];
  if (called && readable.includes(member.text)) return;
  const isParameter = namesIn(rule.parameters).includes(member.text);
  const kind = isParameter ? "INVALID_RULE_PARAMETER_REF" : "UNKNOWN_RULE_ATTRIBUTE";
  report(kind, member, member.text, rule.name.text, written).hint(
    !called && valuesOf(rule).includes(member.text) ? `write \`$${member.text}\`` : offer(member, readable),
  );
}

function checkNonLocal({ unit, complete }: Context, owner: Word, name: Word, written: string, report: Reporter): void {
  const rule = unit.ruleByName.get(owner.text);
  if (rule && !valuesOf(rule).includes(name.text)) {
    report("UNKNOWN_RULE_ATTRIBUTE", name, name.text, owner.text, written).hint(offer(name, valuesOf(rule)));
  } else if (!rule && complete) {
    report("UNDEFINED_RULE_IN_NONLOCAL_REF", owner, owner.text, written).hint(
      didYouMean(owner.text, unit.ruleByName.keys()),
    );
  }
}

function offer(word: Word, names: readonly string[]): string {
  return didYouMean(word.text, names) ?? `the attributes are ${names.join(", ")}`;
}

function valuesOf(rule: Rule): string[] {
  return [...LISTS.flatMap((list) => namesIn(rule[list])), ...RULE_PROPERTIES];
}

function codeOf(element: Element): Code | undefined {
  if (element.kind === "action" || element.kind === "predicate") return element.code;
  return element.kind === "rule" ? element.arguments : undefined;
}
