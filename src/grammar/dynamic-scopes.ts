/**
 * Dynamic scopes. A scope's attributes become locals of each rule that opens it, so the stack of scopes is the chain of
 * nodes, and `$S::x` finds the innermost running rule that has `S`.
 */
import { namesIn, parseDeclarations } from "./checks/declarations.js";
import type { Code, DynamicScope, Rule, Unit } from "./model.js";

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

export function attributeNames({ attributes }: DynamicScope): string[] {
  return declarationsOf(attributes).flatMap((text) => parseDeclarations(text).map(({ name }) => name));
}

export function declarationsOf(attributes: Code | undefined): string[] {
  const code = (attributes?.text ?? "").replace(COMMENT, " ");
  // Where semicolons end the declarations, one may take several lines.
  return code.split(/;\s*$/.test(code) ? ";" : /[;\n]/).filter((text) => text.trim());
}

const openers = new WeakMap<Unit, Map<string, Rule[]>>();

/** The references to dynamic scopes in a piece of code. */
export function scopeReferences(code: string, unit: Unit): ScopeReference[] {
  if (!code.includes("$")) return [];
  if (!openers.has(unit)) {
    const byScope = new Map<string, Rule[]>();
    for (const rule of unit.rules) {
      for (const { name } of rule.scopes ?? []) byScope.set(name.text, [...(byScope.get(name.text) ?? []), rule]);
    }
    openers.set(unit, byScope);
  }
  if (openers.get(unit)!.size === 0) return [];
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
  return ["text", "start", "stop", "tree", "st", "ctx", "parser", ...namesIn(parameters), ...namesIn(returns)];
}
