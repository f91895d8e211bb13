/** Ports the rules of a lexer. */
import type { Unit } from "../../../grammar/model.js";
import { isTokenName } from "../../../syntax/scanner.js";
import { textOf } from "../../../syntax/source.js";
import { lookaheadDepth } from "../../../dialects/v2/options.js";
import { alternativesIn, drop, elementOf, elementsIn, groupOf, note, noteAt, SPACE } from "../draft/draft.js";
import type { Alternative, Clause, Element, Rule } from "../draft/draft.js";
import { portGreed } from "../greed.js";
import { dropAndList, legalName, renameReserved, spellLiteral, type Port } from "../port.js";
import { FRAGMENT_HINT, LexerActions, TEXT_HINT } from "./actions.js";
import { addFilter, addLiteralRules, portCharacters } from "./additions.js";
import { divideRules } from "./divide.js";
import { reserveBackslash, stopAtTerminator } from "./loops.js";
import { Sets } from "./sets.js";
import { classOf } from "../../../dialects/v2/lower.js";

export function portLexer(port: Port, unit: Unit): void {
  for (const draft of port.drafts) {
    draft.rules = draft.rules.filter(({ name }) => name.text !== "EOF");
    for (const rule of draft.rules.filter(({ name }) => isTokenName(name.text))) {
      const actions = new LexerActions(port, draft);
      portHeading(rule);
      portBody(port, rule, actions);
      stopAtTerminator(rule, actions.tests);
      renameReserved(rule.name);
    }
  }
  const rules = port.rules("lexer");
  listCalledActions(rules);
  const sets = new Sets(new Map(rules.toReversed().map((rule) => [rule.name.text, rule])));
  for (const rule of rules) rule.alternatives = sets.port(rule.alternatives);
  const grammar = classOf(port.file)?.grammar;
  for (const rule of rules) reserveBackslash(rule, sets, !grammar || lookaheadDepth(grammar) > 1);
  addLiteralRules(port, unit);
  divideRules(port);
  addFilter(port);
  if (port.dialect === 2) portCharacters(port);
}

/** The old lexers ran the actions of every rule that they called. */
function listCalledActions(rules: readonly Rule[]): void {
  const acting = rules.filter(({ alternatives }) => elementsIn(alternatives).some(({ kind }) => kind === "action"));
  for (const call of rules.flatMap(({ alternatives }) => elementsIn(alternatives))) {
    if (call.kind !== "name" || !acting.some(({ name }) => name.text === call.text)) continue;
    note(call, "DROPPED", `the running of ${call.text}'s actions in this call`).hint = FRAGMENT_HINT;
  }
}

/** A lexer rule has no heading now. `@init` and `@after` become its first and last actions. */
function portHeading(rule: Rule): void {
  for (const clause of rule.signature)
    dropAndList(
      clause,
      `a lexer rule's list of ${clause.title === "throws" ? "exceptions" : clause.title ? "results" : "parameters"}`,
      "keep such values in `@members`",
    );
  const handlers = [
    ...alternativesIn(rule.alternatives).flatMap((alternative) => alternative.handlers as Clause[]),
    ...rule.handlers,
  ];
  for (const handler of handlers)
    if (handler.title !== "finally") dropAndList(handler, "an exception handler in a lexer", "use an error listener");
  for (const clause of rule.actions) if (clause.title === "scope") dropAndList(clause, "the scope of a lexer rule");

  const clauses = [...rule.actions, ...rule.handlers].filter(({ text }) => text);
  const asAction = ({ span, value }: Clause): Element => ({ ...elementOf("action", textOf(span), span), value });
  const [before, after] = [true, false].map((wanted) =>
    clauses.filter(({ title }) => /init$/.test(title) === wanted).map(asAction),
  );
  clauses.forEach(drop);
  if (clauses.length === 0) return;
  const [only, other] = rule.alternatives;
  const body = other
    ? [{ ...groupOf([[]], rule.name.span), lead: SPACE, alternatives: rule.alternatives }]
    : only.elements;
  rule.alternatives = [{ ...only, silent: only.silent && !other, elements: [...before, ...body, ...after] }];
}

function portBody(port: Port, rule: Rule, actions: LexerActions): void {
  const ignored = rule.options?.entries.findLast(({ name }) => name === "ignore")?.value;
  rule.options?.entries.forEach(drop);
  const elements = elementsIn(rule.alternatives);
  const labels = elements.flatMap(({ label }) => label?.name ?? []);
  const isCut = (one: Pick<Alternative, "silent">): boolean => one.silent === true;
  const cut = elements.filter(({ ast, kind }) => ast === "!" && kind !== "group");
  if (port.dialect === 2 && (cut.length > 0 || [rule, ...alternativesIn(rule.alternatives)].some(isCut))) {
    const span = cut.at(0)?.extent ?? rule.name.span;
    noteAt(
      rule.name,
      span,
      "DROPPED",
      `'!', which left ${cut.map(({ span }) => textOf(span)).join(" ") || "text"} out of the token's text,`,
    ).hint = TEXT_HINT;
  }
  rule.silent = false;

  const visit = (element: Element): void => {
    if (element.quantifier === "=>" || element.kind === "predicate") return actions.predicate(element, labels);
    if (element.kind === "action") return actions.action(element, labels, rule.modifier !== undefined);
    for (const inner of element.alternatives) inner.elements.forEach(visit);
    portGreed(element, port.dialect);
    if (element.args) dropAndList(element.args, `the argument list of ${element.text}`);
    if (element.variable) note(element, "DROPPED", `the assignment to ${element.variable.text}`);
    Object.assign(element, { label: undefined, ast: undefined, nodeClass: undefined });
    if (element.kind === "name") element.text = legalName(element.text);
    else if (element.kind === "literal" && element.value) element.text = spellLiteral(element);
    else if (element.kind === "literal") drop(element);
  };
  for (const alternative of rule.alternatives) alternative.elements.forEach(visit);
  if (ignored) insertIgnored(rule.alternatives, legalName(ignored), true);
}

/** ANTLR 2's option `ignore` lets a rule follow each element but the last. */
function insertIgnored(alternatives: readonly Alternative[], name: string, isOutermost: boolean): void {
  for (const alternative of alternatives) {
    alternative.elements = alternative.elements.flatMap((element, i, all) => {
      if (element.kind === "group") insertIgnored(element.alternatives, name, false);
      const isAtom = !["group", "action", "predicate", "dropped"].includes(element.kind);
      if (!isAtom || (isOutermost && i === all.length - 1)) return [element];
      const optional = { ...elementOf("name", name, element.span), quantifier: "?" };
      const { quantifier } = element;
      return quantifier
        ? [{ ...groupOf([[{ ...element, quantifier: undefined }, optional]], element.span), quantifier }]
        : [element, optional];
    });
  }
}
