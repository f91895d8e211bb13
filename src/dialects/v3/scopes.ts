/**
 * Dynamic scopes. A scope's attributes become locals of each rule that opens it, so the stack of scopes is the chain of
 * nodes, and `$S::x` finds the innermost running rule that has `S`.
 */
import { spanIn, type Context } from "../../grammar/checks/context.js";
import { parseDeclarations } from "../../grammar/checks/declarations.js";
import { didYouMean } from "../../grammar/checks/suggest.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Code, DynamicScope, GrammarFile, Rule, Unit } from "../../grammar/model.js";

/** `$S::x`, `$S[i]::x`, `$S[-i]::x`, or `$S` for the whole stack. Offsets are into the code. */
export interface ScopeReference {
  readonly start: number;
  readonly end: number;
  readonly scope: string;
  /** The rules that open the scope. */
  readonly rules: readonly Rule[];
  readonly attribute?: string;
  /** Code that counts from the outermost scope or, if it starts with `-`, back from the innermost. */
  readonly index?: string;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const REFERENCE = /\\[^]|\$([A-Za-z_]\w*)(?:(?:\[((?:[^[\]]|\[[^[\]]*\])*)\])?::([A-Za-z_]\w*)|\b(?!::))/g;
const MEMBER = /\.(\w+)\b(?!\()/y;

/** The local that holds an attribute. Its name is apart from those of labels, parameters and other scopes' attributes. */
export function localName(scope: string, attribute: string): string {
  return `${scope}__${attribute}`;
}

function attributeNames({ attributes }: DynamicScope): string[] {
  return declarationsOf(attributes).flatMap((text) => parseDeclarations(text).map(({ name }) => name));
}

/** The rule with the attributes of its scopes as locals. */
export function declareScopes(rule: Rule, file: GrammarFile, diagnostics: Diagnostics): Rule {
  if (!rule.scopes) return rule;
  const scopes = rule.scopes.flatMap((scope) => {
    const { text, span } = scope.name;
    const known = [scope, ...(file.scopes ?? []), ...file.rules.flatMap((other) => other.scopes ?? [])];
    const declared = known.find(({ name, attributes }) => name.text === text && attributes);
    if (!declared) diagnostics.report("UNKNOWN_DYNAMIC_SCOPE", span, text).hint(`declare it: scope ${text} {…}`);
    return declared ?? [];
  });
  const locals = scopes.flatMap(({ name: scope, attributes }) =>
    declarationsOf(attributes).flatMap((text) =>
      parseDeclarations(text).map(({ name, type, initializer }, i, all) => {
        // In `int a, b` the type is shared.
        const declared = `${type ?? all[0].type ?? ""} ${localName(scope.text, name)}`;
        const written = /^\s*\w+\s*:(?!:)/.test(text) ? `${localName(scope.text, name)}: ${type}` : declared;
        return initializer === undefined ? written : `${written} = ${initializer}`;
      }),
    ),
  );
  return { ...rule, scopes, locals: locals.length > 0 ? { text: locals.join(", "), span: rule.name.span } : undefined };
}

function declarationsOf(attributes: Code | undefined): string[] {
  return (attributes?.text ?? "")
    .replace(COMMENT, " ")
    .split(/[;\n]/)
    .filter((text) => text.trim());
}

const openers = new WeakMap<Unit, Map<string, Rule[]>>();

/** The references to dynamic scopes in a piece of code. */
export function scopeReferences(code: string, unit: Unit): ScopeReference[] {
  if (unit.file.dialect !== 3 || !code.includes("$")) return [];
  if (!openers.has(unit)) {
    const byScope = new Map<string, Rule[]>();
    for (const rule of unit.rules) {
      for (const { name } of rule.scopes ?? []) byScope.set(name.text, [...(byScope.get(name.text) ?? []), rule]);
    }
    openers.set(unit, byScope);
  }
  return [...code.matchAll(REFERENCE)].flatMap(({ 0: text, 1: scope, 2: index, 3: attribute, index: start }) => {
    const rules = openers.get(unit)!.get(scope);
    if (rules && !attribute && isRuleAttribute(unit.ruleByName.get(scope), code, start + text.length)) return [];
    return rules ? { start, end: start + text.length, scope, rules, attribute, index } : [];
  });
}

/** A rule's scope has the rule's name, so `$r.text` is about the rule, and `$r.Count` about the list of its scopes. */
function isRuleAttribute(rule: Rule | undefined, code: string, at: number): boolean {
  MEMBER.lastIndex = at;
  const member = MEMBER.exec(code)?.[1];
  return rule !== undefined && member !== undefined && attributesOf(rule).includes(member);
}

/** What may follow `$rule.` */
export function attributesOf({ parameters, returns }: Rule): string[] {
  const values = [parameters, returns].flatMap((list) => parseDeclarations(list?.text ?? ""));
  return ["text", "start", "stop", "tree", "st", "ctx", "parser", ...values.map(({ name }) => name)];
}

/** Reports references to attributes that a scope lacks. Returns the code without any, for the checks of other references. */
export function checkScopeReferences(code: Code, { unit, diagnostics }: Context): string {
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
