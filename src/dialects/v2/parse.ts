/** The syntax of ANTLR 2. After an error, parsing goes on at the next rule. */
import { catches, dottedName, entries, name, option, quantifier, range, returns } from "../../syntax/constructs.js";
import type { TokenKind } from "../../syntax/scanner.js";
import { textOf, type SourceFile, type Span } from "../../syntax/source.js";
import { always, at, before, limited, MAX_NESTING, not } from "../../syntax/conditions.js";
import { any, list, many, maybe, need, node, seq, when } from "../../syntax/steps.js";
import { TreeBuilder, type Step } from "../../syntax/tree-builder.js";
import { partsOf, type SyntaxNode, type SyntaxTree } from "../../syntax/tree.js";
import { Version2Scanner } from "./scanner.js";

/** Lowering takes several calls for each level, so the stack holds fewer than for a `.g4` file. */
export const MAX_SUBRULE_NESTING = 400;
export const ACCESS = ["public", "protected", "private"] as const;

export function parseVersion2(source: SourceFile): SyntaxTree {
  return new Version2Parser(new Version2Scanner(source)).parse(2, file);
}

/** An element without its label, its suffix and its options. */
export function coreOf(element: SyntaxNode): Span {
  const { atom, quantifier, arrow } = partsOf(element);
  return element.source.span(atom.start, (quantifier ?? arrow ?? atom).end);
}

class Version2Parser extends TreeBuilder {
  expect(kind: TokenKind): SyntaxNode {
    if (this.at(kind)) return this.next();
    return this.fail(/^\w+$/.test(kind) ? `${/^[ai]/.test(kind) ? "an" : "a"} ${kind}` : `'${kind}'`);
  }

  fail(expected: string): never {
    const found = this.at("end") ? "the end of the file" : `'${/.{0,30}/.exec(textOf(this.token))![0]}'`;
    this.complain(this.at("invalid") ? this.token.value : `expected ${expected}, but found ${found}`);
    return this.abandon();
  }
}

const setting = option("an option", any("string", "character", "integer", dottedName()));
const characters = list(node("Element", range(need("character"), need("character"))), "|");
const vocabulary = when(({ token }) => token.value === "charVocabulary", option("an option", characters));
const options = node("Options", "options {", entries(any(vocabulary, setting)));
const elementOptions = node("ElementOptions", "<", list(setting, ";"), ">");
const exceptions = many(node("Exception", "exception", maybe("arguments"), catches));

// Elements

const atElement = at("name", "character", "string", ".", "~", "(", "#(", "action", "predicate");
const elements = many(when(atElement, when(not(at("exception")), element)));
const alternatives = list(node("Alternative", always, maybe("!"), elements, exceptions), "|");

const nested = limited(MAX_SUBRULE_NESTING, "Negation");
const prologue = seq(any(at("options {"), when(at("action"), before(":"))), options, maybe("action"), ":");
const subrule = node("Subrule", at("("), nested, "(", prologue, alternatives, ")");
const negation = node(
  "Negation",
  at("~"),
  nested,
  "~",
  node("Element", (input) => atom(input)),
);
const root = seq(element, (input) => {
  const written = input.last("Element");
  if (["name", "string", "."].includes(partsOf(written).atom.kind)) return;
  input.complain("a tree's root is a token", undefined, coreOf(written));
  input.abandon();
});
const terminal = any("character", "string", name());

/** Only a subrule has a quantifier. */
const atom: Step = any(
  seq(subrule, any(quantifier, node("Arrow", "=>"))),
  node("Pattern", at("#("), limited(MAX_NESTING, "Negation"), "#(", root, elements, ")"),
  negation,
  any("action", "predicate", "."),
  range("character", need("character")),
  range(terminal, terminal),
);

const variable = node("Variable", when(before(/=(?!>)/y), "name"), "=");
const label = node("Label", when(before(":"), "name"), ":");
const operator = any("^", "!");
/** Arguments follow a rule's name directly, but a token's suffix. */
const referenceSuffixes = any(seq("arguments", operator), seq(operator, maybe("arguments")));

function element(input: TreeBuilder): SyntaxNode {
  input.open("Element");
  const isAssigned = variable(input);
  label(input);
  const { kind, source, start, end } = input.token;
  atom(input);
  if (kind === "name" && input.token.lead === end) referenceSuffixes(input);
  else if (!isAssigned) operator(input);
  else {
    input.complain("only a rule's result can be assigned", undefined, source.span(start, input.token.lead));
    input.abandon();
  }
  elementOptions(input);
  return input.close();
}

// Declarations

const signature = seq(name(), maybe("!"), maybe("arguments"), returns, node("Throws", "throws", list(name(), ",")));
const rule = node(
  "Rule",
  always,
  any(...ACCESS),
  signature,
  options,
  maybe("action"),
  ":",
  alternatives,
  ";",
  exceptions,
);

const token = node("Declaration", any("string", seq(name(), seq("=", "string"))), elementOptions);
const tokens = node("Tokens", "tokens {", entries(token));
const className = any(seq("lexclass", "name"), seq(need("class"), "name", "extends", "name"));
const header = node("Header", always, className, seq("(", "string", ")"), ";");
const atClassEnd = any(at("end", "class", "lexclass"), when(at("action"), before(/(?:lex)?class\b/y)));
const rules = many(seq(not(atClassEnd), (input) => input.attempt(rule)));
const grammarClass = node("Class", always, maybe("action"), header, options, tokens, maybe("action"), rules);

const preamble = seq(many(node("NamedAction", "header", maybe("string"), "action")), options);
const restOfClass = node("Error", not(atClassEnd), many(when(not(atClassEnd), (input) => input.next())));

function file(input: TreeBuilder): void {
  input.attempt(preamble);
  do if (!input.attempt(grammarClass)) restOfClass(input);
  while (!input.at("end"));
}
