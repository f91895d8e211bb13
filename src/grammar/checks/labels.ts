/** Checks of the names that become members of a rule's context class: labels, parameters, results and locals. */
import type { DiagnosticKind } from "../../syntax/diagnostics.js";
import { elementsIn, type Alternative, type Block, type Element, type Label, type Name, type Rule } from "../model.js";
import { Has, spanIn, type Check, type Context } from "./context.js";
import { parseDeclarations } from "./declarations.js";
import { operatorsOf } from "./recursion.js";

export const LISTS = ["parameters", "returns", "locals"] as const;
type List = (typeof LISTS)[number];

/** For each kind of name, the error for sharing it with each other kind. */
const CONFLICTS: Record<List | "label", Partial<Record<List | "rule" | "token", DiagnosticKind>>> = {
  parameters: { rule: "ARG_CONFLICTS_WITH_RULE", token: "ARG_CONFLICTS_WITH_TOKEN" },
  returns: {
    rule: "RETVAL_CONFLICTS_WITH_RULE",
    token: "RETVAL_CONFLICTS_WITH_TOKEN",
    parameters: "RETVAL_CONFLICTS_WITH_ARG",
  },
  locals: {
    rule: "LOCAL_CONFLICTS_WITH_RULE",
    token: "LOCAL_CONFLICTS_WITH_TOKEN",
    parameters: "LOCAL_CONFLICTS_WITH_ARG",
    returns: "LOCAL_CONFLICTS_WITH_RETVAL",
  },
  label: {
    rule: "LABEL_CONFLICTS_WITH_RULE",
    token: "LABEL_CONFLICTS_WITH_TOKEN",
    parameters: "LABEL_CONFLICTS_WITH_ARG",
    returns: "LABEL_CONFLICTS_WITH_RETVAL",
    locals: "LABEL_CONFLICTS_WITH_LOCAL",
  },
};

export type Labelled = Element & { readonly label: Label };

export const checkDeclarations: Check = (context) => {
  for (const code of context.rulesWith(Has.Declarations).flatMap((rule) => LISTS.flatMap((list) => rule[list] ?? []))) {
    for (const { name, start } of parseDeclarations(code.text)) {
      if (name) continue;
      context.diagnostics
        .report("CANNOT_FIND_ATTRIBUTE_NAME_IN_DECL", spanIn(code, start, 1))
        .hint("write `Type name` or `name: Type`");
    }
  }
};

export const checkNameConflicts: Check = (context) => {
  const { unit, diagnostics } = context;
  if (unit.kind !== "parser") return;
  // A token that the parser never mentions gets no accessor, so its name is free.
  const tokens = new Set(unit.tokens.map((token) => token.text));
  context.forEach("token", ({ name }) => tokens.add(name));

  for (const rule of context.rulesWith(Has.Labels | Has.Declarations)) {
    const declared = LISTS.filter((kind) => rule[kind]).flatMap((kind) =>
      parseDeclarations(rule[kind]!.text).map(({ name, start }) => {
        return { kind, text: name, span: spanIn(rule[kind]!, start, name.length) };
      }),
    );
    const check = (kind: List | "label", { text, span }: Name): void => {
      const report = (error: DiagnosticKind | undefined): void =>
        error && diagnostics.report(error, span, text).hint(`rename it, say to \`${text}_\``);
      if (unit.ruleByName.has(text)) report(CONFLICTS[kind].rule);
      if (tokens.has(text)) report(CONFLICTS[kind].token);
      for (const other of declared) if (text && other.text === text) report(CONFLICTS[kind][other.kind]);
    };
    for (const name of declared) check(name.kind, name);
    context.elementsOf(rule).forEach(({ label }) => label && check("label", label.name));
  }
};

export const checkLabelTypes: Check = (context) => {
  for (const elements of context.rulesWith(Has.Labels).flatMap((rule) => labelScopes(context, rule))) {
    const firsts = new Map<string, Labelled>();
    for (const element of elements) {
      const { text, span } = element.label.name;
      const first = firsts.get(text) ?? element;
      firsts.set(text, first);
      const report = (subject: string, previous: string): void =>
        context.diagnostics
          .report("LABEL_TYPE_CONFLICT", span, subject, previous)
          .hint("a label has one type; use another name here");
      if (labelType(element) !== labelType(first)) report(text, `${labelType(element)}!=${labelType(first)}`);
      if (element.kind === "rule" && first.kind === "rule" && element.name !== first.name) {
        report(assignment(element) + element.name, assignment(first) + first.name);
      }
    }
  }
};

export const checkLabelledBlocks: Check = (context) => {
  context.forEach("block", (element) => {
    if (!element.label || isTokenSet(element)) return;
    const { text, span } = element.label.name;
    context.diagnostics
      .report("LABEL_BLOCK_NOT_A_SET", span, text)
      .hint("only a choice of single tokens, such as `(A | B)`, can take a label; label the elements inside instead");
  });
};

export const checkAllOrNoAlternativeLabels: Check = ({ rules, diagnostics }) => {
  for (const { name, body } of rules) {
    const bare = body.alternatives.findIndex((alternative) => !alternative.label);
    if (bare < 0 || !hasAlternativeLabels(body)) continue;
    diagnostics
      .report("RULE_WITH_TOO_FEW_ALT_LABELS", name.span, name.text)
      .hint(`alternative ${bare + 1} has no \`# Label\``);
  }
};

/** Labels and rules both name classes, so the case of the first letter does not tell them apart. */
export const checkAlternativeLabelNames: Check = ({ unit, rules, diagnostics }) => {
  const labels = rules
    .filter(({ body }) => hasAlternativeLabels(body))
    .flatMap(({ name, body }) =>
      body.alternatives.flatMap(({ label }) =>
        label ? { ...label, rule: name.text, key: uncapitalize(label.text) } : [],
      ),
    );
  // ANTLR takes the last rule with a label for its owner, and reports the earlier ones.
  const owners = new Map(labels.map(({ key, rule }) => [key, rule]));
  for (const { text, span, rule, key } of labels) {
    const hint = `each label names a class of its own; rename it, say to \`${text}Alt\``;
    if (unit.ruleByName.has(key)) diagnostics.report("ALT_LABEL_CONFLICTS_WITH_RULE", span, text, key).hint(hint);
    const owner = owners.get(key) ?? rule;
    if (owner !== rule) diagnostics.report("ALT_LABEL_REDEF", span, text, rule, owner).hint(hint);
  }
};

export function labelled(elements: readonly Element[]): Labelled[] {
  return elements.filter((element): element is Labelled => element.label !== undefined);
}

/** The groups of labelled elements that share a namespace: the whole rule, or each of its labelled alternatives. */
function labelScopes(context: Context, rule: Rule): Labelled[][] {
  const { body } = rule;
  if (!hasAlternativeLabels(body)) return [labelled(context.elementsOf(rule))];
  // In a left-recursive rule, ANTLR also compares the alternatives that have the same label.
  const byName = operatorsOf(rule).length > 0;
  const groups = new Map<unknown, Alternative[]>();
  for (const alternative of body.alternatives) {
    const key = byName && alternative.label ? alternative.label.text : alternative;
    groups.set(key, [...(groups.get(key) ?? []), alternative]);
  }
  return [...groups.values()].map((alternatives) => labelled(elementsIn({ ...body, alternatives })));
}

function labelType({ kind, label }: Labelled): string {
  return `${kind === "rule" ? "RULE" : "TOKEN"}${label.list ? "_LIST" : ""}_LABEL`;
}

function assignment({ label }: Labelled): string {
  return label.name.text + (label.list ? "+=" : "=");
}

/** ANTLR turns `A | B # Label` into a set and forgets the label, unless the first alternative has one. */
function hasAlternativeLabels(body: Block): boolean {
  const first = body.alternatives.findIndex(({ label }) => label);
  return first === 0 || (first > 0 && !isTokenSet(body));
}

function isTokenSet({ alternatives, options }: Block): boolean {
  if (options.length > 0) return false;
  const isToken = ({ kind, label }: Element): boolean => (kind === "token" || kind === "literal") && !label;
  return alternatives.length > 1 && alternatives.every(({ elements }) => elements.length === 1 && isToken(elements[0]));
}

function uncapitalize(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
