/** Lint: rules and tokens that nothing uses. Imported rules are a library, and are never reported. */
import type { Rule } from "../model.js";
import { FILTER_RULES, isFilter } from "../tree-patterns.js";
import type { Check, Context } from "./context.js";

/** Any rule can be a start rule, so this spares those that look like one. */
export const lintUnusedRules: Check = (context) => {
  const { unit, rules } = context;
  if (unit.kind !== "parser") return;
  const hasEof = (rule: Rule): boolean => context.elementsOf(rule).some((e) => e.kind === "token" && e.name === "EOF");
  // A parser grammar that has no tokens of its own is there to be imported.
  if (unit.file.kind === "parser" && !unit.options.has("tokenVocab") && !rules.some(hasEof)) return;

  const called = calledRules(context);
  const roots = rules.filter((rule) => !called.has(rule));
  const isStart = (rule: Rule): boolean => hasEof(rule) || (isFilter(unit) && FILTER_RULES.includes(rule.name.text));
  const starts = new Set([rules[0], ...roots.filter(isStart)]);
  const reached = reachableFrom(context, starts);
  for (const rule of roots) {
    if (starts.has(rule) || !context.isOwn(rule)) continue;
    // A rule that alone leads to much of the grammar is an entry point, whatever it ends with.
    const behind = reachableFrom(context, [rule], reached).size;
    if (behind > 1 && behind * 4 >= reached.size) continue;
    context.diagnostics
      .report("UNUSED_RULE", rule.name.span, rule.name.text)
      .hint("remove it or, if it is a start rule, end it with `EOF`");
  }
};

export const lintUnusedFragments: Check = (context) => {
  if (context.unit.kind !== "lexer" || context.rules.every((rule) => rule.fragment)) return;
  const called = calledRules(context);
  for (const rule of context.rules) {
    // One fragment for each letter is the old way to ignore case, and its alphabet is kept whole.
    if (!rule.fragment || called.has(rule) || !context.isOwn(rule) || /^[A-Z]_?$/.test(rule.name.text)) continue;
    context.diagnostics.report("UNUSED_TOKEN", rule.name.span, "fragment", rule.name.text).hint("remove it");
  }
};

/** Reports the tokens that reach the parsers of `lexer`, and that no rule of theirs can accept. */
export function lintUnusedTokens(lexer: Context): void {
  const { parsers } = lexer;
  // A lexer's superclass may take tokens out of the stream.
  if (parsers.length === 0 || lexer.unit.options.has("superClass")) return;
  const used = new Set<number | undefined>();
  let acceptsAny = false;
  for (const parser of parsers) {
    const { names, literals } = parser.unit.vocabulary;
    parser.forEach("token", ({ name }) => used.add(names.get(name)));
    parser.forEach("literal", ({ text }) => used.add(literals.get(text)));
    parser.forEach("wildcard", () => (acceptsAny = true));
    parser.forEach("set", () => (acceptsAny = true));
  }
  if (acceptsAny) return;

  const called = calledRules(lexer);
  const tokens = lexer.rules.filter((rule) => !rule.fragment);
  const lastOfMode = new Map(tokens.map((rule) => [rule.mode, rule]));
  for (const rule of tokens) {
    const { text, span } = rule.name;
    if (used.has(lexer.unit.vocabulary.names.get(text)) || called.has(rule) || !lexer.isOwn(rule)) continue;
    if (mayBypassParser(lexer, rule) || isErrorToken(lexer, rule, lastOfMode.get(rule.mode) === rule)) continue;
    lexer.diagnostics
      .report("UNUSED_TOKEN", span, "token", text)
      .hint("no parser rule accepts it; use it in one, add `-> skip`, or remove it");
  }
}

function mayBypassParser(context: Context, rule: Rule): boolean {
  const commands = rule.body.alternatives.flatMap((alternative) => alternative.commands);
  if (commands.some(({ name }) => /^(skip|more|type|channel)$/i.test(name.text))) return true;
  return context.elementsOf(rule).some((element) => element.kind === "action");
}

/** Whether the token exists to turn bad input into a syntax error. */
function isErrorToken(context: Context, rule: Rule, isLast: boolean): boolean {
  if (/err|unknown|unexpected|unrecogni|unterminated|unclosed|invalid|illegal|^bad/i.test(rule.name.text)) return true;
  return isLast && context.elementsOf(rule).some(({ kind }) => kind === "wildcard" || kind === "set");
}

/** The rules that some other rule calls. */
function calledRules(context: Context): Set<Rule> {
  const called = new Set<Rule>();
  context.forEach(context.unit.kind === "lexer" ? "token" : "rule", (element, caller) => {
    const callee = context.callee(element);
    if (callee && callee !== caller) called.add(callee);
  });
  return called;
}

function reachableFrom(context: Context, starts: Iterable<Rule>, except?: ReadonlySet<Rule>): Set<Rule> {
  const reached = new Set(starts);
  for (const rule of reached) {
    for (const element of context.elementsOf(rule)) {
      const callee = context.callee(element);
      if (callee && !except?.has(callee)) reached.add(callee);
    }
  }
  return reached;
}
