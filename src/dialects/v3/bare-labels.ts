/**
 * In ANTLR 3 a label is a variable of its rule's method, so code may leave out the `$`. Here labels are fields of a context,
 * so generated code and a converted grammar need it back.
 */
import { buildsAst } from "../../grammar/ast/model.js";
import { parseDeclarations } from "../../grammar/checks/declarations.js";
import { forEachElement, type Element, type Rule, type Unit } from "../../grammar/model.js";
import { attributesOf } from "../../grammar/dynamic-scopes.js";

const TEXT = String.raw`\/\/.*|\/\*[^]*?\*\/|#[ \t].*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
/** A name that is no member, call or attribute, and any field that follows it. Strings and comments match as a whole. */
const VARIABLE = new RegExp(
  String.raw`${TEXT}|(?<![\w$.]|::|->)([A-Za-z_]\w*)\b(?!\s*\(|::)(?=(?:\.(\w+)\b(?!\s*\())?)`,
  "g",
);
/** What stands before a name that is being declared: a type, or a word such as `let`. */
const DECLARES =
  /(?:\b(?!(?:return|throw|case|else|if|elif|while|in|is|not|and|or|of|assert|print)\b)\w+|\w>+|\]|\bcatch\s*\()[ \t]*$/;
const ASSIGNMENT = /^\s*=(?!=)/;
/** What follows the parameter of an anonymous function. */
const ARROW = /^\s*(?:,\s*\w+\s*)*\)?\s*(?:=>|->\s)/;

const labelsByRule = new WeakMap<Rule, ReadonlyMap<string, Element>>();

/** A piece of a parser rule's code, with a `$` before each label. */
export function markLabels(code: string, rule: Rule, unit: Unit): string {
  if (!labelsByRule.has(rule)) labelsByRule.set(rule, freeLabels(rule, unit));
  const labels = labelsByRule.get(rule)!;
  return code.replace(VARIABLE, (text, name: string | undefined, field: string | undefined, at: number) => {
    if (name === undefined) return text;
    const [list, token] = [/^list_(\w+)$/, /^(\w+)_tree$/].map((form) => labels.get(form.exec(name)?.[1] ?? ""));
    if (list?.label!.list) return `$${list.label!.name.text}`;
    if (token && buildsAst(unit.options)) return `$${token.label!.name.text}.tree`;
    const element = labels.get(name);
    // Bare, a list label is only its latest match, which no attribute gives.
    if (!element || element.label!.list) return text;
    const callee = element.kind === "rule" ? unit.ruleByName.get(element.name) : undefined;
    if (!callee || attributesOf(callee).includes(field ?? "")) return `$${name}`;
    // A rule that has only one thing to return, returns that.
    const results = unit.options.has("output") ? [] : parseDeclarations(callee.returns?.text ?? "");
    if (results.length !== 1) return `$${name}.ctx`;
    return `$${name}.${ASSIGNMENT.test(code.slice(at + name.length)) ? "ctx." : ""}${results[0].name}`;
  });
}

/** The labels whose names the rule's code gives no meaning of its own, as code written for another runtime may. */
function freeLabels({ body, actions, catches, finally: last }: Rule, { options }: Unit): Map<string, Element> {
  const labels = new Map<string, Element>();
  const pieces = [...actions, ...catches].map(({ code }) => code).concat(last ?? []);
  forEachElement(body, (element) => {
    if (element.label) labels.set(element.label.name.text, element);
    if (element.kind === "action" || element.kind === "predicate") pieces.push(element.code);
  });
  for (const { parameter } of catches) labels.delete(parseDeclarations(parameter.text).at(0)?.name ?? "");
  for (const { text } of labels.size > 0 ? pieces : []) {
    for (const { 1: name, index } of text.matchAll(VARIABLE)) {
      if (!labels.has(name)) continue;
      const [before, after] = [text.slice(Math.max(index - 40, 0), index), text.slice(index + name.length)];
      const isKey = /[{,]\s*$/.test(before) && /^\s*:/.test(after);
      const isLocal = options.get("language") === "Python3" && ASSIGNMENT.test(after);
      if (DECLARES.test(before) || ARROW.test(after) || isKey || isLocal) labels.delete(name);
    }
  }
  return labels;
}
