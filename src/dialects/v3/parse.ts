/** The syntax of ANTLR 3. A lexer rule is written like any other, so the scanner is never told of one. */
import { optionValue } from "../../grammar/model.js";
import { readOption, readOptions } from "../../grammar/read/parts.js";
import * as common from "../../syntax/constructs.js";
import { atRuleStart, elementOptions, name, namedAction, quantifier } from "../../syntax/constructs.js";
import { Parser } from "../../syntax/parser.js";
import { isTokenName } from "../../syntax/scanner.js";
import type { SourceFile } from "../../syntax/source.js";
import { always, at, before, limited, MAX_NESTING, not, touches } from "../../syntax/conditions.js";
import { any, many, maybe, need, node, seq, until, when } from "../../syntax/steps.js";
import type { Step, TreeBuilder } from "../../syntax/tree-builder.js";
import type { NodeKind, SyntaxNode, SyntaxTree } from "../../syntax/tree.js";
import { checkOption, lowerOption, type OptionPlace } from "./options.js";
import { Version3Scanner } from "./scanner.js";

export function parseVersion3(source: SourceFile): SyntaxTree {
  return new Parser(new Version3Scanner(source)).parse(3, file);
}

/** Whether an element is `(…)=>`, rather than something to match or `{…}?=>`. */
export function isSyntacticPredicate(element: SyntaxNode): boolean {
  return element.child("Arrow") !== undefined && !element.child("predicate");
}

function declared(input: TreeBuilder, kind: NodeKind): SyntaxNode[] {
  return input.soFar(0).filter((declaration) => declaration.kind === kind && !declaration.isBroken);
}

const inParserRule: Step = (input) => !isTokenName(input.soFar(1).find(({ kind }) => kind === "name")!.value);

const value = any("literal", "integer", "*", common.dottedName("the option's value"));
function options(place: OptionPlace): Step {
  const check: Step = (input) => checkOption(readOption(input.last("Option")), place, input.scanner.problems);
  return node("Options", "options {", until("}", seq(common.option("an option or '}'", value), ";", check)));
}

// Alternatives

/** After `->`: what only a template of text can be, as `name(a={…})` or `template() "…"`. */
const looksLikeText = touches(/\s*(?:\{[^{}]*\}\?\s*)?(?:\w+|\(\s*\{[^{}]*\}\s*\))\s*\(\s*(?:\w+\s*=|\))/y);

/** An imported file may leave the option to the root. */
function atTextTemplate(input: TreeBuilder): unknown {
  const output = optionValue(declared(input, "Options").flatMap(readOptions).flatMap(lowerOption), "output");
  return output ? output !== "AST" : looksLikeText(input);
}

const textTemplate = node("TextTemplate", atTextTemplate, (input) => {
  for (let depth = 0; !input.at("end") && !input.at(";"); input.next()) {
    if (depth === 0 && (input.at("|") || input.at(")"))) break;
    depth += Number(input.at("(")) - Number(input.at(")"));
  }
});
const elements = many((input) => element(input));
const alternatives = common.alternatives(
  elements,
  seq(at("->"), when(inParserRule, any(textTemplate, common.rewrites))),
);

// Elements

const close = need(")", "')'", (input) => (input.at(";") ? common.unclosedHint(input) : undefined));
const parenthesized = (...inside: Step[]): Step => seq(limited(MAX_NESTING), "(", ...inside, close);
const prologue = any(seq(options("block"), many(namedAction), ":"), seq(when(before(":"), "action"), ":"), ":");
const subrule = node("Subrule", at("("), parenthesized(prologue, alternatives));
const pattern = seq(node("Pattern", "^", parenthesized(elements)), (input) => {
  if (input.last("Pattern").all("Element").every(isSyntacticPredicate)) input.fail("the root of the pattern");
});

/** The grammar's own name, or an import's, may qualify a reference, as in `Common.id`. */
function atGrammarName(input: TreeBuilder): boolean {
  const grammars = [input.last("Header"), ...declared(input, "Imports").flatMap((list) => list.all("Import"))];
  return grammars.some((grammar) => grammar.child("name")?.value === input.token.value);
}

const qualifier = node("Qualifier", when(touches(/\.\w/y), when(atGrammarName, "name")), ".");
const args = seq("arguments", (input) => {
  if (!isTokenName(input.last("name").value) || !inParserRule(input)) return;
  const what = "an argument list on a token outside a rewrite";
  input.scanner.problems.report("UNSUPPORTED_IN_ANTLR3", input.last("arguments"), what);
});
const atQuote: Step = ({ token }) => token.source.text[token.start] === "'";
const literal = need(seq(atQuote, "literal", elementOptions), "a literal", () => "literals take single quotes");
const simple = any(
  seq(at("name"), qualifier, name("a rule's name"), elementOptions, args),
  common.range(when(at("literal"), literal), literal),
  seq(".", elementOptions),
);
const negated = node("Element", any(node("Subrule", at("("), parenthesized(alternatives)), simple));
const negationHint = (input: TreeBuilder): string | undefined =>
  input.at("~") ? "write the inner set in parentheses" : undefined;
const negation = node("Negation", "~", need(negated, "a character, a token or a set", negationHint));

/** In a tree grammar, `a^(b c)` is `a ^(b c)`. */
const atPattern = any(
  common.atPattern,
  when(touches(/\(/y), (input) => input.last("Header").child("tree")),
);
const operator = any("!", when(at("^"), when(not(atPattern), "^")));
const arrow = node("Arrow", when(touches(/>/y), "="), ">");
const suffixed = any(
  seq(any(simple, negation), operator, seq(quantifier, arrow)),
  seq(any(subrule, pattern), operator, quantifier, arrow),
);
const label = node("Label", when(before(/\+=|=(?!>)/y), "name"), any("=", "+="));
const labelled = seq(label, need(suffixed, "something to label"));
const code = any("action", seq("predicate", arrow));
const element: Step = node("Element", when(not(atRuleStart), any(labelled, suffixed, code)));

// Declarations

const text = seq("=", need("literal", "a literal"), elementOptions);
const token = node("Declaration", name("a token's name or '}'"), elementOptions, text);
const tokens = node("Tokens", "tokens {", common.entries(token));

const scopeAction = seq(namedAction, (input) => {
  const title = input.last("NamedAction").child("name")!;
  input.scanner.problems
    .report("NO_EFFECT", title, `@${title.value} in a scope`)
    .hint("move the code to the rules that open the scope");
});
const scope = node("Scope", "scope", name("the scope's name"), many(scopeAction), "action");
const uses = node("ScopeUses", when(before(/\p{L}/uy), "scope"), until(";", seq(name("a scope's name"), maybe(","))));
const ownScope = node("Scope", "scope", many(scopeAction), "action");

/** The rule is kept if what follows can only be the next one. */
function missingSemicolon(input: TreeBuilder): void {
  if (!atRuleStart(input) && !input.at("end")) input.fail("an element, '|' or ';'");
  input.complain(`missing ';' after rule ${input.last("name").value}`);
}

const modifiers = seq(always, maybe("fragment"), when(not(before(":")), any("public", "protected", "private")));
const heading = seq(name("a rule"), common.signature, many(any(options("block"), namedAction, uses, ownScope)));
const rule = node("Rule", modifiers, heading, common.colon, alternatives, any(";", missingSemicolon), common.handlers);
const file = common.file(any(options("grammar"), tokens, common.imports, common.grammarAction, scope, rule));
