/** Reads the code in rewrites that means the same in every target language, and so needs no host code. */
import { decodeLiteral } from "../../syntax/escapes.js";
import type { Code } from "../model.js";

export type RewriteValue =
  | { readonly kind: "string"; readonly text: string }
  /** Without a name it is about the running rule. Without a property it is the token or the call itself. */
  | { readonly kind: "reference"; readonly name?: string; readonly property?: ValueProperty }
  | { readonly kind: "join" | "all"; readonly parts: readonly RewriteValue[] }
  | { readonly kind: "isNull" | "not"; readonly value: RewriteValue }
  | { readonly kind: "hasType"; readonly value: RewriteValue; readonly type: number }
  | { readonly kind: "hasText"; readonly value: RewriteValue; readonly text: string }
  /** The whole of the code, run by the host. */
  | { readonly kind: "host" };

const PROPERTIES = ["text", "start", "stop", "tree"] as const;
export type ValueProperty = (typeof PROPERTIES)[number];

/** What the names at one place can mean. */
export interface ValueScope {
  readonly rule: string;
  /** Of a label, or of a token or a rule that is mentioned. */
  kindOf(name: string): "token" | "call" | undefined;
  isLabel(name: string): boolean;
  isList(label: string): boolean;
  typeOf(token: string): number | undefined;
}

/** In characters. It bounds how deep reading a condition, and evaluating it, can recurse. */
export const MAX_CONDITION = 1000;
const NULL = /^(?:null|None|NULL|nil|undefined)$/;
/** In Python `//` divides, so it counts only where a comment could follow a whole condition. */
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?\*\/|(?<=(?:null|&&|\|\|)\s*)\/\/.*/g;
const CAST = /^\(\s*[A-Z][\w.]*\s*\)\s*(?=[$\w(])/;
/** `.text`, `.Text` or `.getText()`, and what stands before it. */
const MEMBER = /^([^]+?)\s*\.\s*(?:get([A-Z]\w*)\(\s*\)|(\w+))$/;

type Operator = readonly [mark: RegExp, combine: (parts: RewriteValue[]) => RewriteValue | undefined];
/** From the loosest to the tightest. The eager ones run all their operands, so none may be left to the host. */
const LAZY_OPERATORS: readonly Operator[] = [
  [/\|\||\bor\b/, any],
  [/&&|\band\b/, all],
];
const EAGER_OPERATORS: readonly Operator[] = [
  [/\|/, any],
  [/\^/, differ],
  [/&/, all],
];

/** A string, a reference such as `$x` or `$x.text`, texts joined by `+`, or a comparison. Undefined for any other code. */
export function readValue(code: string, scope: ValueScope): RewriteValue | undefined {
  const parts = splitCode(code, /\+/).map(({ text }) => readTerm(text, scope));
  if (parts.length === 1) return parts[0] ?? readComparison(code, scope);
  return parts.every(isText) ? { kind: "join", parts } : undefined;
}

/**
 * Comparisons and labels, joined by logical operators. Where only the first operands can be read, they are asked before
 * the host, as they often settle the outcome.
 */
export function readCondition(written: string, scope: ValueScope): RewriteValue {
  if (written.length > MAX_CONDITION) return { kind: "host" };
  const code = written.replace(STRING_OR_COMMENT, (_, string = " ") => string as string);
  const whole = readLogic(code, scope);
  if (whole || splitCode(code, /[?,]|\bif\b/).length > 1) return whole ?? { kind: "host" };
  const { operands, combine } = operandsOf(code, LAZY_OPERATORS);
  const read = operands.map((operand) => readLogic(operand, scope));
  const known = read.slice(0, read.indexOf(undefined)) as RewriteValue[];
  return (known.length > 0 && combine([...known, { kind: "host" }])) || { kind: "host" };
}

export function needsHost(value: RewriteValue | undefined): boolean {
  if (value === undefined || value.kind === "host") return true;
  return "parts" in value ? value.parts.some(needsHost) : "value" in value && needsHost(value.value);
}

function readLogic(written: string, scope: ValueScope): RewriteValue | undefined {
  const code = unwrap(written);
  const { operands, combine } = operandsOf(code, [...LAZY_OPERATORS, ...EAGER_OPERATORS]);
  if (operands.length > 1) {
    const parts = operands.map((operand) => readLogic(operand, scope));
    return parts.every((part) => part !== undefined) ? combine(parts) : undefined;
  }
  if (/^(?:true|True)$/.test(code)) return all([]);
  if (/^(?:false|False)$/.test(code)) return not(all([]));
  // `!` binds tighter than a comparison, and `not` looser.
  const [, negated] = (comparisonIn(code) ? /^not\b([^]*)/ : /^(?:!|not\b)([^]*)/).exec(code) ?? [];
  if (negated !== undefined) {
    const value = readLogic(negated, scope);
    return value && not(value);
  }
  const term = readTerm(code, scope);
  return term && !isText(term) ? not({ kind: "isNull", value: term }) : readComparison(code, scope);
}

/** What the loosest operator of a condition joins. */
function operandsOf(code: string, operators: readonly Operator[]): { operands: string[]; combine: Operator[1] } {
  const [mark, combine] = operators.find(([one]) => splitCode(code, one).length > 1) ?? operators[0];
  return { operands: splitCode(code, mark).map(({ text }) => text), combine };
}

/** With null, of a type with a token's name, of a text by `equals`, or of two comparisons. In Java, `==` does not compare texts. */
function readComparison(code: string, scope: ValueScope): RewriteValue | undefined {
  const comparison = comparisonIn(code.trim());
  if (!comparison) return undefined;
  const { left, operator, right } = comparison;
  const test = (subject: string, other: string): RewriteValue | undefined => {
    const { object, member } = memberOf(unwrap(subject));
    const type = member === "type" ? scope.typeOf(/^(?:\w+\.)*([A-Z]\w*)$/.exec(other)?.[1] ?? "") : undefined;
    // `list_x` is the variable of `x+=`, and is null until that has matched.
    const list = NULL.test(other) && !scope.isLabel(subject) ? /^list_(\w+)$/.exec(subject)?.[1] : undefined;
    const value = readTerm(list && scope.isList(list) ? list : type === undefined ? subject : object, scope);
    if (value?.kind !== "reference") return undefined;
    if (type !== undefined) return isNode(value, scope) ? { kind: "hasType", value, type } : undefined;
    if (NULL.test(other)) return { kind: "isNull", value };
    const text = /^(?:equals|[=!]==)$/.test(operator) && isText(value) ? readString(other) : undefined;
    return text === undefined ? undefined : { kind: "hasText", value, text };
  };
  const alike = (): RewriteValue | undefined => {
    const sides = [left, right].map((side) => (comparisonIn(unwrap(side)) ? readLogic(side, scope) : undefined));
    const difference = sides.every((side) => side !== undefined) ? differ(sides) : undefined;
    return difference && not(difference);
  };
  const value = test(left, right) ?? test(right, left) ?? alike();
  return value && /^!|not$/.test(operator) ? not(value) : value;
}

function comparisonIn(code: string): { left: string; operator: string; right: string } | undefined {
  const sides = splitCode(code, /[=!]==?|\bis(?:\s+not)?\b/);
  if (sides.length === 2) {
    const operator = code.slice(sides[0].text.length, sides[1].offset);
    return { left: sides[0].text.trim(), operator, right: sides[1].text.trim() };
  }
  const [, left, right] = /^([^!][^]*)\.[eE]quals(\([^]*\))$/.exec(code) ?? [];
  return left === undefined ? undefined : { left, operator: "equals", right: unwrap(right) };
}

function readTerm(written: string, scope: ValueScope): RewriteValue | undefined {
  const code = unwrap(written);
  const text = readString(code);
  if (text !== undefined) return { kind: "string", text };
  const { object, member } = memberOf(code.replace(/^(\$\w+)\.ctx\b/, "$1"));
  const [, sign, name] = /^(\$?)(\w+)$/.exec(unwrap(object)) ?? [];
  // In ANTLR 3 a label is a variable, so it needs no `$`.
  if (name === undefined || (!sign && !scope.isLabel(name))) return undefined;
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

function readString(code: string): string | undefined {
  const string = /^(["'])((?:(?!\1)[^\\]|\\[nrtbf\\'"$]|\\u[\dA-Fa-f]{4})*)\1$/.exec(code)?.[2];
  const escapes = string?.replace(/\\(.)/g, (escape, letter: string) => ('"$'.includes(letter) ? letter : escape));
  return escapes && decodeLiteral(escapes, () => {});
}

function memberOf(code: string): { object: string; member?: string } {
  const [, object = code, getter, field] = MEMBER.exec(code) ?? [];
  const member = getter ?? field;
  return { object, member: /^(?:Text|Type|Tree|Start|Stop)$/.test(member) ? member.toLowerCase() : member };
}

/** Without the spaces, parentheses and casts around it. */
function unwrap(written: string): string {
  let code = written.trim().replace(CAST, "");
  while (isParenthesized(code)) code = code.slice(1, -1).trim().replace(CAST, "");
  return code;
}

function isParenthesized(code: string): boolean {
  return code.startsWith("(") && code.endsWith(")") && splitCode(code, /[^]/).length === 1;
}

function isText(value: RewriteValue | undefined): value is RewriteValue & { kind: "string" | "reference" } {
  return value?.kind === "string" || (value?.kind === "reference" && value.property === "text");
}

/** Whether a reference is to a token or a node, which have a type. */
function isNode({ name, property }: RewriteValue & { kind: "reference" }, scope: ValueScope): boolean {
  return property === undefined ? scope.kindOf(name!) === "token" : property !== "text";
}

function all(parts: readonly RewriteValue[]): RewriteValue {
  return { kind: "all", parts };
}

function any(parts: readonly RewriteValue[]): RewriteValue {
  return not(all(parts.map(not)));
}

/** Each operand is written twice, so one that is long is left to the host. */
function differ(parts: readonly RewriteValue[]): RewriteValue | undefined {
  const [a, b] = parts;
  const isShort = parts.length === 2 && JSON.stringify(parts).length <= MAX_CONDITION;
  return isShort ? any([all([a, not(b)]), all([not(a), b])]) : undefined;
}

function not(value: RewriteValue): RewriteValue {
  return value.kind === "not" ? value.value : { kind: "not", value };
}

/** The arguments between a token's brackets, each as code of its own. */
export function argumentsOf(list: Code | undefined): Code[] {
  if (list === undefined || list.text.trim() === "") return [];
  const { source, start } = list.span;
  // The span of code includes a delimiter on each side.
  return splitCode(list.text, /,/).map(({ text, offset }) => ({
    text,
    span: { source, start: start + offset, end: Math.min(start + offset + text.length + 2, list.span.end) },
  }));
}

/** Splits at each `separator` that is outside strings and brackets. */
function splitCode(code: string, separator: RegExp): { text: string; offset: number }[] {
  const pieces = [];
  const marks = new RegExp(String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|([([{])|([)\]}])|(${separator.source})`, "g");
  let [offset, depth] = [0, 0];
  for (const { 1: open, 2: close, 3: mark, index } of code.matchAll(marks)) {
    if (open) depth++;
    else if (close) depth--;
    else if (mark && depth === 0) {
      pieces.push({ text: code.slice(offset, index), offset });
      offset = index + mark.length;
    }
  }
  return [...pieces, { text: code.slice(offset), offset }];
}
