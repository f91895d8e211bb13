/** Lint: notation from regular expressions that is legal in a grammar, but means something else there. */
import { elementsIn, forEachElement, type Block, type CharSet, type Element, type Rule } from "../model.js";
import { textOf } from "../../syntax/source.js";
import { Has, type Check, type Context } from "./context.js";

/** One character or escape between the brackets of a set. */
const MEMBER = /\\[upP]\{[^}]*\}|\\u.{4}|\\?./gsu;
const OPERATOR = /^\\?[-+*/%&|~!=]$/;
const SYMBOL = /^\\?[-+*/%&|~!=<>?@#$_]$/;

/** `[^"]` is the two characters `^` and `"`. */
export const lintCaretInSets: Check = (context) => {
  const negated = new Set<Element>();
  context.forEach("set", ({ members }) => members.forEach((member) => negated.add(member)));
  context.forEach("charSet", (set, rule) => {
    const { text, span } = set;
    if (!/^\[\^./s.test(text.slice(0, -1)) || negated.has(set) || meansCaret(context, set, rule)) return;
    context.diagnostics
      .report("CARET_IN_SET", span, text)
      .hint(`write \`~[${text.slice(2)}\` for every other character; if you mean a caret, move it from the front`);
  });
};

/** Whether a set that starts with `^` looks like a list of operators, of which the caret is one. */
function meansCaret(context: Context, set: CharSet, rule: Rule): boolean {
  const others: string[] = set.text.slice(2, -1).match(MEMBER) ?? [];
  // A range from the caret on, unless its end starts another, as in `[^-a-z]`.
  if (others[0] === "-" && others.length > 1 && !others.slice(2, -1).includes("-")) return true;
  const hasRange = others.slice(1, -1).includes("-");
  if (hasRange || others.some((member) => /^(?:[\s"']|\\\w)/.test(member))) return false;
  if (others.filter((member) => OPERATOR.test(member)).length >= 3) return true;
  // A fragment is mostly there to be repeated.
  if (rule.fragment || isRepeated(context, set, rule)) return false;
  const symbols = others.filter((member) => SYMBOL.test(member)).length;
  return symbols >= Math.min(others.length, 2);
}

function isRepeated(context: Context, element: Element, rule: Rule): boolean {
  const isLoop = (one: Element): one is Block =>
    one.kind === "block" && (one.quantifier === "*" || one.quantifier === "+");
  return context.elementsOf(rule).some((one) => isLoop(one) && elementsIn(one).includes(element));
}

/** What may stand on each side of a separator for it to look like one. */
const CHOICES = [
  { separator: "|", choice: /^(?:(?:\w-\w)+|\w|\\[nrt]|\\?[-+ ])$/ },
  { separator: ",", choice: /^(?:(?:\w-\w)+|[a-zA-Z])$/ },
];

/** `[e|E]` and `[a-z,A-Z]` also match the bar and the comma. */
export const lintSeparatorsInSets: Check = (context) => {
  context.forEach("charSet", ({ text, span }) => {
    for (const { separator, choice } of CHOICES) {
      const choices = text.slice(1, -1).split(separator);
      if (choices.length < 2 || !choices.every((one) => choice.test(one))) continue;
      const joined = choices.map((one, i) => (one === "-" && i > 0 && i < choices.length - 1 ? "\\-" : one)).join("");
      context.diagnostics
        .report("SEPARATOR_IN_SET", span, text, `'${separator}'`)
        .hint(`write \`[${joined}]\`; if you mean '${separator}' too, move it to the front`);
    }
  });
};

const COUNT = /^\s*(?=,?\s*\d)(\d*)\s*(,?)\s*(\d*)\s*$/;

/** `x{2,3}` is `x` and an action, and `x{2,3}?` is `x` and a predicate. */
export const lintCounts: Check = (context) => {
  for (const rule of context.rulesWith(Has.Code)) {
    forEachElement(rule.body, (element, { elements }) => {
      if (element.kind !== "action" && element.kind !== "predicate") return;
      const count = COUNT.exec(element.code.text);
      const operand = count && elements[elements.indexOf(element) - 1];
      // In some targets `{0}?` and `{1}?` are false and true.
      if (!operand || (element.kind === "predicate" && /^\s*[01]\s*$/.test(count[0]))) return;
      const [, least, comma, most] = count;
      const example = repeat(textOf(operand.span), Number(least), comma ? Number(most || Infinity) : Number(least));
      context.diagnostics
        .report("COUNT_IS_CODE", element.span, textOf(element.span).replace(/\s+/g, " "))
        .hint(`a grammar has no counts; write the element as often as it is needed${example}`);
    });
  }
};

/** The end of a hint that spells a count out, if that is short. */
function repeat(operand: string, least: number, most: number): string {
  const optional = most === Infinity ? 1 : most - least;
  if (most < Math.max(least, 1) || (least + optional) * operand.length > 60 || /[\n?*+]$|\n/.test(operand)) return "";
  const tail = `${operand}${most === Infinity ? "*" : "?"} `.repeat(optional);
  return `: \`${(`${operand} `.repeat(least) + tail).trimEnd()}\``;
}

const PATTERN =
  /\[[^\][]*(?:a-[fz]|A-[FZ]|[01]-9)[^\][]*\]|\[\^[^\]]+\][*+]|^(?:a-z|A-Z|0-9|a\.\.z|A\.\.Z|0\.\.9)$|^\\[dsw][*+]$/;

/** `'[a-z]+'` is six characters. */
export const lintPatternsInLiterals: Check = (context) => {
  context.forEach("literal", ({ text, value, span }) => {
    if (!PATTERN.test(value)) return;
    context.diagnostics
      .report("PATTERN_IN_LITERAL", span, text)
      .hint("in a lexer rule, write sets and quantifiers outside the quotes, as in `[a-z]+`");
  });
};

/** `[\u+00E9]` is `\u000E` and `9`. */
export const lintSignsInEscapes: Check = (context) => {
  context.forEach("charSet", ({ text, span }) => {
    for (const { 0: member, index } of text.matchAll(MEMBER)) {
      if (!/^\\u\{?\+/.test(member)) continue;
      const start = span.start + index + member.indexOf("+");
      context.diagnostics
        .report("CHARACTER_IGNORED", span.source.span(start, start + 1), "'+'")
        .hint("it takes the place of a leading zero; write `\\uXXXX` or `\\u{X…}` with digits only");
    }
  });
};
