/** Reads the code in rewrites that means the same in every target language, and so needs no host code. */
import { forEachPart, type Rewrite } from "./ast-model.js";
import { decodeLiteral } from "./escapes.js";
import type { Code } from "./model.js";

export type RewriteValue =
  | { readonly kind: "string"; readonly text: string }
  /** Without a name it is about the running rule. Without a property it is the token or the call itself. */
  | { readonly kind: "reference"; readonly name?: string; readonly property?: ValueProperty }
  | { readonly kind: "join"; readonly parts: readonly RewriteValue[] }
  | { readonly kind: "isNull"; readonly value: RewriteValue; readonly expected: boolean };

const PROPERTIES = ["text", "start", "stop", "tree"] as const;
export type ValueProperty = (typeof PROPERTIES)[number];

/** What the `$name`s at one place can mean. */
export interface ValueScope {
  readonly rule: string;
  kindOf(name: string): "token" | "call" | undefined;
}

/**
 * A string, `$x`, `$x.text`, `$x.start`, `$x.stop`, `$x.tree`, texts joined by `+`, or a comparison with null.
 * Undefined for any other code.
 */
export function readValue(code: string, scope: ValueScope): RewriteValue | undefined {
  const test = /^(.*?)(==|!=|\bis\s+not\b|\bis\b)=?\s*(?:null|None|NULL|nil)$/s.exec(code.trim());
  if (test) {
    const value = readTerm(test[1].trim(), scope);
    return value && { kind: "isNull", value, expected: test[2] === "==" || test[2] === "is" };
  }
  const parts = splitCode(code, "+").map(({ text }) => readTerm(text.trim(), scope));
  if (parts.length === 1) return parts[0];
  const isText = (part: RewriteValue | undefined): part is RewriteValue =>
    part?.kind === "string" || (part?.kind === "reference" && part.property === "text");
  return parts.every(isText) ? { kind: "join", parts } : undefined;
}

function readTerm(code: string, scope: ValueScope): RewriteValue | undefined {
  const string = /^(["'])((?:(?!\1)[^\\]|\\[nrtbf\\'"$]|\\u[\dA-Fa-f]{4})*)\1$/.exec(code)?.[2];
  if (string !== undefined) {
    const escapes = string.replace(/\\(.)/g, (escape, letter: string) => ('"$'.includes(letter) ? letter : escape));
    return { kind: "string", text: decodeLiteral(escapes, () => {}) };
  }
  const [, name, member] = /^\$(\w+)(?:\.(\w+))?$/.exec(code.replace(/\.getText\(\)$/, ".text")) ?? [];
  if (name === undefined) return undefined;
  const kind = scope.kindOf(name);
  const wanted = kind === undefined && member === undefined ? name : member;
  const property = PROPERTIES.find((candidate) => candidate === wanted);
  if (wanted !== undefined && property === undefined) return undefined;
  if (kind === undefined)
    return member === undefined || name === scope.rule ? { kind: "reference", property } : undefined;
  return kind === "token" && (property === "start" || property === "stop")
    ? undefined
    : { kind: "reference", name, property };
}

/** The arguments between a token's brackets, each as code of its own. */
export function argumentsOf(list: Code | undefined): Code[] {
  if (list === undefined || list.text.trim() === "") return [];
  const { source, start } = list.span;
  // The span of code includes a delimiter on each side.
  return splitCode(list.text, ",").map(({ text, offset }) => ({
    text,
    span: { source, start: start + offset, end: Math.min(start + offset + text.length + 2, list.span.end) },
  }));
}

/** All the code in some rewrites, in the order of the text. */
export function codeInRewrites(rewrites: readonly Rewrite[] | undefined): Code[] {
  const found: Code[] = [];
  for (const { predicate, template } of rewrites ?? []) {
    if (predicate) found.push(predicate);
    forEachPart(template, (part) => {
      if (part.kind === "code") found.push(part.code);
      else if (part.kind === "token") found.push(...argumentsOf(part.arguments));
    });
  }
  return found;
}

/** Splits at each `separator` that is outside strings and brackets. */
function splitCode(code: string, separator: string): { text: string; offset: number }[] {
  const pieces = [];
  let [offset, depth] = [0, 0];
  for (const { 0: piece, index } of code.matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^]/g)) {
    if ("([{".includes(piece)) depth++;
    else if (")]}".includes(piece)) depth--;
    else if (piece === separator && depth === 0) {
      pieces.push({ text: code.slice(offset, index), offset });
      offset = index + 1;
    }
  }
  return [...pieces, { text: code.slice(offset), offset }];
}
