/** Reads the syntax tree of an ANTLR 3 file into the model. What needs its imports as well is left to `link`. */
import { literalRule, NONE, sequenceOf } from "../../grammar/build.js";
import { forEachElement, optionValue } from "../../grammar/model.js";
import type { DynamicScope, GrammarFile, NamedAction, Option, Rule } from "../../grammar/model.js";
import { readLeaf } from "../../grammar/read/body.js";
import { readCode, readName } from "../../grammar/read/parts.js";
import { kindOfRule, readHeading, readRule } from "../../grammar/read/file.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Span } from "../../syntax/source.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { SyntacticPredicates } from "../lowering/lookahead.js";
import { lowerOption } from "./options.js";
import { BodyReader } from "./read-body.js";
import { withoutRepeatedAliases } from "./token-types.js";

export function readGrammar(file: SyntaxNode, diagnostics: Diagnostics): GrammarFile {
  const heading = readHeading(file);
  const synpreds = new SyntacticPredicates(heading.name.text);
  const scopes: DynamicScope[] = [];
  const rules: Rule[] = [];
  for (const node of file.children) {
    if (node.kind === "Tokens") rules.push(...node.whole("Declaration").flatMap(aliasRule));
    if (node.kind === "Scope" && !node.isBroken) scopes.push(readScope(node, node));
    if (node.kind !== "Rule" || !node.child(":")) continue;
    const body = new BodyReader(kindOfRule(node), synpreds, diagnostics);
    if (node.isBroken) {
      body.checkRemains(node);
      continue;
    }
    const rule = readRule(node, body.alternatives(node));
    const fragment = rule.fragment && rule.kind === "lexer";
    if (rule.name.text !== "EOF") rules.push({ ...rule, fragment, sections: NONE, scopes: scopesOf(node, scopes) });
    else diagnostics.report("NO_EFFECT", rule.name.span, "a rule for EOF").hint("the end of the input needs none");
  }
  const options = heading.options.flatMap(lowerOption);
  return {
    dialect: 3,
    ...heading,
    sections: NONE,
    options: optionValue(options, "output") ? options : [...options, ...impliedOutput(rules)],
    actions: heading.actions.map((action) => scoped(action, heading.kind)),
    scopes,
    rules: [...withoutRepeatedAliases(rules), ...synpreds.rules],
  };
}

/** `NAME = 'text';` is a lexer rule that comes before all others. */
function aliasRule(declaration: SyntaxNode): Rule[] {
  const atom = declaration.child("literal");
  if (!atom) return [];
  return [{ ...literalRule(readName(declaration.children[0]), sequenceOf(atom, [readLeaf({ atom })])), alias: true }];
}

/** It has the name of its `owner`, which for a rule's own scope is the rule. */
function readScope(scope: SyntaxNode, owner: SyntaxNode): DynamicScope {
  return { name: readName(owner.child("name")!), attributes: readCode(scope.child("action")) };
}

function scopesOf(rule: SyntaxNode, declared: readonly DynamicScope[]): DynamicScope[] | undefined {
  const used = (name: SyntaxNode): DynamicScope =>
    declared.findLast((scope) => scope.name.text === name.value) ?? { name: readName(name) };
  const scopes = rule.children.flatMap((node) =>
    node.kind === "Scope" ? readScope(node, rule) : node.kind === "ScopeUses" ? node.all("name").map(used) : [],
  );
  return scopes.length > 0 ? scopes : undefined;
}

/** In a combined grammar, an action without a scope is the parser's alone. */
function scoped(action: NamedAction, kind: GrammarFile["kind"]): NamedAction {
  const { scope = action.name } = action;
  const isParsers = action.scope ? scope.text === "treeparser" : kind === "combined";
  return isParsers ? { ...action, scope: { ...scope, text: "parser" } } : action;
}

/** An operator is enough to make a grammar build an AST, though a rewrite is not. */
function impliedOutput(rules: readonly Rule[]): Option[] {
  let span: Span | undefined;
  for (const { kind, name, manualAst, body } of rules) {
    if (kind === "lexer") continue;
    if (manualAst) span ??= name.span;
    forEachElement(body, (element) => (span ??= element.ast && element.span));
  }
  return span ? [{ name: { text: "output", span }, value: { kind: "name", text: "AST", span } }] : [];
}
