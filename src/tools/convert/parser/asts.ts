/** Ports what builds a rule's AST: keeps it, turns ANTLR 2's actions into rewrites, or removes it for ANTLR 4. */
import { buildsAst, type TemplatePart } from "../../../grammar/ast/model.js";
import { RewriteScope } from "../../../grammar/ast/scope.js";
import * as Model from "../../../grammar/model.js";
import { textOf } from "../../../syntax/source.js";
import { rewritesInPlace } from "../../../grammar/tree-patterns.js";
import {
  alternativesIn,
  drop,
  elementsIn,
  note,
  noteAt,
  soleElement,
  wordOf,
  type Alternative,
  type Rule,
} from "../draft/draft.js";
import type { Port } from "../port.js";
import { Shapes } from "./shapes.js";
import { rewriteTreeActions, statementsOf } from "./tree-actions.js";

const shapes = new WeakMap<Port, Shapes>();

export function portAsts(port: Port, rule: Rule, model: Model.Rule): void {
  if (port.plain || !buildsAst(port.unit.options)) return removeAsts(port, rule);
  if (!shapes.has(port)) shapes.set(port, new Shapes(port.unit));
  if (port.dialect === 3) {
    rule.silent = false;
    rule.alternatives.forEach((alternative, i) =>
      dropIdleParts(alternative, new RewriteScope(model, model.body.alternatives[i], port.unit.vocabulary)),
    );
    if (!rewritesInPlace(port.unit)) listFlatCopies(rule);
    return listSharedLists(port, rule, model, shapes.get(port)!);
  }
  for (const alternative of rule.alternatives) {
    const actions = elementsIn([alternative]).filter((element) => statementsOf(port, element).length > 0);
    if (actions.length > 0 && rewriteTreeActions(port, rule, alternative, shapes.get(port)!)) continue;
    for (const action of actions) {
      const hint = "no rewrite does the same; move the part that it builds to a rule of its own";
      Object.assign(note(action, "DROPPED", "an action that changes the tree"), { hint, quote: textOf(action.span) });
    }
    if (!rule.silent) silence(alternative, false);
  }
  if (rule.alternatives.every(({ rewrite }) => rewrite.length > 0)) rule.silent = false;
}

/** What ANTLR 3 reads and then builds nothing for: a subrule's operator beside a rewrite, and a loop over no matches. */
function dropIdleParts(alternative: Alternative, scope: RewriteScope): void {
  for (const element of scope.isRewritten ? elementsIn([alternative]) : []) element.ast = undefined;
  const words = alternativesIn([alternative]).flatMap(({ rewrite }) => rewrite);
  scope.forEachPart((part) => {
    if (part.kind !== "block" || scope.controlsOf(part).length > 0) return;
    const inside = words.filter(({ span, text }) => text && span.start >= part.span.start && span.end <= part.span.end);
    if (inside.length > 0) noteAt(inside[0], part.span, "DROPPED", `${textOf(part.span)}, which builds nothing,`);
    inside.forEach(drop);
  });
}

/** ANTLR 3 makes no root of a subrule that is not a set. */
function listFlatCopies({ alternatives }: Rule): void {
  const copied = alternatives.filter((one) => alternativesIn([one]).every(({ rewrite }) => rewrite.length === 0));
  for (const pattern of elementsIn(copied).filter(({ kind }) => kind === "pattern")) {
    const [root] = pattern.alternatives[0].elements;
    const members = root.alternatives.map(soleElement);
    if (root.kind !== "group" || members.every((one) => one && !one.label && /^[A-Z']/.test(one.text))) continue;
    note(pattern, "DROPPED", "the flat list that ANTLR 3 copies this pattern to").hint = "the copy now keeps its root";
  }
}

/** ANTLR 2's `!` before an alternative is for each of its elements. */
function silence(alternative: Alternative, isSilent: boolean): void {
  for (const element of alternative.elements) {
    const silent = isSilent || alternative.silent === true;
    if (element.kind === "group" || element.kind === "pattern")
      for (const inner of element.alternatives) silence(inner, silent);
    else if (silent && !["action", "predicate", "dropped"].includes(element.kind)) element.ast = "!";
  }
}

/** Without `buildAST`, ANTLR 2 ignores operators, so nothing is lost. */
function removeAsts(port: Port, rule: Rule): void {
  const elements = elementsIn(rule.alternatives);
  const marked = elements.filter(({ ast, nodeClass }) => ast ?? nodeClass);
  const alternatives = alternativesIn(rule.alternatives);
  if (buildsAst(port.unit.options) && (marked.length > 0 || rule.silent || alternatives.some(({ silent }) => silent))) {
    const operators = marked.map(
      ({ kind, text, ast = "", nodeClass }) =>
        `${kind === "group" ? "(…)" : text}${nodeClass ? `<${nodeClass}>` : ""}${ast}`,
    );
    note(rule.name, "DROPPED", `the tree notation ${[...new Set(operators)].join(" ") || "!"}`);
  }
  rule.silent = false;
  for (const element of elements) {
    Object.assign(element, { ast: undefined, nodeClass: undefined });
    if (statementsOf(port, element).length > 0)
      note(element, "DROPPED", "an action that changes the tree").quote = textOf(element.span);
  }
  for (const alternative of alternatives.filter(({ rewrite }) => rewrite.length > 0)) {
    const {
      rewrite,
      elements: [first],
    } = alternative;
    const span = { ...rewrite[0].span, end: rewrite.at(-1)!.span.end };
    const place = wordOf("", span);
    drop(place);
    noteAt(first ?? place, span, "DROPPED", "a rewrite").quote = textOf(span);
    alternative.rewrite = [place];
  }
}

/** ANTLR 3 does not copy a list of roots for its second use. */
function listSharedLists(port: Port, rule: Rule, model: Model.Rule, { lists }: Shapes): void {
  model.body.alternatives.forEach((alternative, i) => {
    const scope = new RewriteScope(model, alternative, port.unit.vocabulary);
    const repeated = new Set<Model.Element>();
    for (const element of scope.elements) {
      if (element.kind === "block" && /[*+]/.test(element.quantifier ?? ""))
        Model.forEachElement(element, (inner) => repeated.add(inner));
    }
    for (const { template } of scope.rewrites) {
      const uses = new Map<string, number>();
      const visit = (part: TemplatePart, times: number): void => {
        if (part.kind === "tree") return part.children.forEach((child) => visit(child, times));
        if (part.kind === "block") {
          const repeats = part.quantifier !== "?" && scope.controlsOf(part).length > 1;
          return part.parts.forEach((inner) => visit(inner, repeats ? 2 : times));
        }
        if (part.kind !== "rule" && part.kind !== "label") return;
        const calls = scope.elements.filter(
          (call) => (part.kind === "label" ? call.label?.name.text : call.kind === "rule" && call.name) === part.name,
        );
        const used = uses.get(part.name) ?? 0;
        uses.set(part.name, used + times);
        const isList = calls.some((call) => call.kind === "rule" && lists.has(call.name) && !repeated.has(call));
        if (isList && calls.length === 1 && used <= 1 && used + times > 1) {
          noteAt(rule.alternatives[i].rewrite[0] ?? rule.name, part.span, "LIST_USED_TWICE", textOf(part.span));
        }
      };
      for (const part of template) visit(part, 1);
    }
  });
}
