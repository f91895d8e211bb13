/** The syntax that ANTLR 4 has in common with the versions before it. */
import { isTokenName, type TokenKind } from "./scanner.js";
import { stemOf } from "./source.js";
import { always, at, before, limited, MAX_NESTING, not, touches } from "./conditions.js";
import { any, list, many, maybe, need, node, seq, until, when, type Part } from "./steps.js";
import type { Step, TreeBuilder } from "./tree-builder.js";

export const COMMAND_HINT = "commands belong in lexer rules, whose names start with a capital";

/** The lexer commands that cannot be read as a template. */
const COMMANDS = /\s*(?:mode\(|\w+\(\d|\w+(?:\(\w+\))?\s*,)/y;

/** A name is required. It may here be one of these keywords. */
export function name(description?: string, ...keywords: TokenKind[]): Step {
  return (input) => {
    if (keywords.length > 0 && keywords.some((keyword) => input.at(keyword))) input.token.kind = "name";
    return input.expect("name", description);
  };
}

export const dottedName = (description?: string): Step =>
  node("DottedName", name(description), many(seq(".", name("a name after '.'"))));

export const atTokenName: Step = ({ token }) => token.kind === "name" && isTokenName(token.value);

/** Inside a body, this means that a `;` is missing. */
export const atRuleStart: Step = (input) => input.at("fragment") || (input.at("name") && input.scanner.comesTo(":"));

// Options and actions

export const optionValue = any("literal", "integer", "action", dottedName("the option's value"));
export const option = (description: string, value: Step): Step => node("Option", name(description), "=", value);

/** Before ANTLR 4, each entry of a section ends in `;`. */
export const entries = (entry: Step): Step => until("}", seq(entry, ";"));

const elementOption = node("Option", dottedName("an option"), seq("=", optionValue));
export const elementOptions = node(
  "ElementOptions",
  "<",
  any(">", seq(list(elementOption, ","), need(">", "',' or '>'"))),
);

const actionScope = seq(before("::"), name("the action's scope", "lexer", "parser"), "::");
export const grammarAction = node("NamedAction", "@", actionScope, name("the action's name"), "action");
export const namedAction = node("NamedAction", "@", name("the action's name"), "action");

// A file and its rules

const header = node(
  "Header",
  always,
  any("lexer", "parser", "tree"),
  need("grammar", "'grammar'", ({ token }) => `start the file with: grammar ${stemOf(token.source)};`),
  name("the grammar's name"),
  ";",
);

export function file(declaration: Step): Step {
  return (input) => {
    input.attempt(header, atRuleStart);
    while (!input.at("end")) input.attempt(declaration, atRuleStart);
  };
}

const imported = node("Import", name("a grammar's name"), seq("=", name("a grammar's name")));
export const imports = node("Imports", "import", list(imported, ","), need(";", "',' or ';'"));

export const returns = node("Returns", "returns", "arguments");
const throws = node("Throws", "throws", list(dottedName("an exception's name"), ","));
export const signature = seq(always, maybe("!"), maybe("arguments"), returns, throws);
export const colon: Step = (input) =>
  input.at(":") ? input.next() : input.fail(`':' after rule name ${input.last("name").value}`);
export const catches = many(node("Catch", "catch", "arguments", "action"));
export const handlers = seq(catches, node("Finally", "finally", "action"));

// Elements

export const alternatives = (...parts: Part[]): Step => list(node("Alternative", always, ...parts), "|");
export const quantifier = node("Quantifier", any("?", "*", "+"));

/** `from`, or a `Range` from it. */
export function range(from: Part, to: Step): Step {
  const [first, last] = [maybe(from), node("Element", to)];
  return (input) => {
    const { mark } = input;
    if (!first(input)) return false;
    if (!input.at("..")) return true;
    input.wrap("Element", mark);
    input.next();
    last(input);
    return input.wrap("Range", mark);
  };
}

/** In `a ^(b c)` the `^` is no operator, but opens a tree. */
export const atPattern: Step = ({ token: { source, lead, start, end } }) => start > lead && source.text[end] === "(";

export function unclosedHint(input: TreeBuilder): string {
  const { source, start } = input.last("(");
  const { line, column } = source.position(start);
  return `the '(' at ${line}:${column} is not closed`;
}

// Rewrites

const templateAtom = when(
  not(atRuleStart),
  any(
    seq(any("literal", when(atTokenName, "name")), elementOptions, maybe("arguments")),
    node("LabelReference", "$", name("a label after '$'")),
    "name",
    "action",
  ),
);
const templatePart = node("Element", (input) => templateAtom(input) || group(input) || tree(input), quantifier);
const template: Step = seq(limited(MAX_NESTING), many(templatePart));
const group = node("Group", "(", template, ")");
const root = need(node("Element", templateAtom), "the root of the tree: a token, a rule, a $label or {code}");
const tree = node("Pattern", "^", need("(", "'(' after '^'"), root, template, ")");

/** ANTLR 3 reads `...`, and builds nothing for it. */
const rewrite = node("Rewrite", "->", maybe("predicate"), any(when(maybe(".."), "."), template));

/** `-> {p}? template -> template` */
export const rewrites = seq(
  at("->"),
  when(touches(COMMANDS), (input) => input.fail("';'", COMMAND_HINT)),
  many(
    seq(rewrite, (input) => {
      if (!input.at("->") || input.last("Rewrite").child("predicate")) return;
      input.complain("this rewrite is never used", "give the one before it a predicate: -> {…}? …");
    }),
  ),
);
