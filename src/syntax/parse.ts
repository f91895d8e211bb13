/** The syntax of ANTLR 4, with the tree operators, patterns and rewrites of ANTLR 3. */
import * as common from "./constructs.js";
import { atRuleStart, atTokenName, elementOptions, name, namedAction } from "./constructs.js";
import { Parser } from "./parser.js";
import { isTokenName, Scanner } from "./scanner.js";
import { textOf, type SourceFile } from "./source.js";
import { always, at, before, limited, MAX_NESTING, not } from "./conditions.js";
import { any, list, many, maybe, need, node, seq, when } from "./steps.js";
import type { Step, TreeBuilder } from "./tree-builder.js";
import type { SyntaxTree } from "./tree.js";

/** Subrules may nest more deeply than anything else. This is more than ANTLR's stack holds. */
export const MAX_SUBRULE_NESTING = 900;

const inLexerRule: Step = ({ scanner }) => scanner.inLexerRule;
const inParserRule: Step = ({ scanner }) => !scanner.inLexerRule;

const option = seq(common.option("an option", common.optionValue), ";");
const options = node(
  "Options",
  "options {",
  many(seq(when(at("name"), not(before(":"))), (input) => input.attempt(option, at("}")))),
  need("}", "an option or '}'"),
);

// Elements

const commandArgument = seq("(", any("integer", name("a name or a number")), ")");
const commands = node("Commands", "->", list(node("Command", name("a lexer command", "mode"), commandArgument), ","));
const alternative = [
  when(at("<"), when(inParserRule, elementOptions)),
  many(element),
  when(at("->"), any(when(inLexerRule, commands), common.rewrites)),
];

const literal = seq("literal", elementOptions);
const literalOrRange = common.range(literal, need(literal, "a literal to end the range"));

function reference(input: TreeBuilder): true {
  const { value } = input.next();
  if (input.token.kind === "arguments" && !isTokenName(value)) input.next();
  if (input.token.kind === "<") elementOptions(input);
  return true;
}

const terminal = any(when(atTokenName, reference), literalOrRange, "set");
const member = node("Element", (input) => {
  const expected = inLexerRule(input) ? "a character, a range or a set" : "a token or a literal";
  return terminal(input) || input.fail(expected);
});
const members = node("Subrule", "(", list(node("Alternative", member), "|"), need(")", "'|' or ')'"));

const subrule = node(
  "Subrule",
  at("("),
  limited(MAX_SUBRULE_NESTING),
  "(",
  seq(at("options {", "@", ":"), options, many(namedAction), ":"),
  common.alternatives(...alternative),
  need(")", "')'", (input) => {
    if (input.at("#")) return "only a rule's outermost alternatives take labels";
    return input.at(";") || atRuleStart(input) ? common.unclosedHint(input) : undefined;
  }),
);
const pattern = node(
  "Pattern",
  when(at("^"), inParserRule),
  limited(MAX_NESTING),
  "^",
  need("(", "'(' after '^'"),
  need(element, "the root of the tree pattern"),
  many(element),
  need(")", "')'", (input) => (input.at("|") ? "put a choice among children in parentheses" : undefined)),
);
const ATOMS = new Map<string, Step>([
  ["name", reference],
  ["literal", literalOrRange],
  ["set", terminal],
  [".", seq(".", elementOptions)],
  ["~", node("Negation", "~", any(node("Element", members), member))],
  ["(", subrule],
  ["^", pattern],
]);

const code = seq(any("action", "predicate"), elementOptions);
const label = node(
  "Label",
  "name",
  when(inLexerRule, (input) => {
    input.complain("labels are not allowed in lexer rules", `remove the label ${input.last("name").value}`);
  }),
  any("=", "+="),
);
const SUFFIXES = new Set(["?", "*", "+", "!", "^"]);
const suffixes = seq(
  always,
  when(inParserRule, any("!", when(not(common.atPattern), "^"))),
  node("Quantifier", any("?", "*", "+"), maybe("?")),
);

/** Written out, as steps would take stack at every level of subrules, and time at every element of a large grammar. */
function element(input: TreeBuilder): unknown {
  const { mark, scanner } = input;
  const { kind } = input.token;
  const afterName = kind === "name" && scanner.upcoming;
  if (kind === "|" || kind === ")" || kind === ";" || afterName === ":") return false;
  const hasLabel = (afterName === "=" || (afterName === "+" && scanner.comesTo("+="))) && label(input);
  if (ATOMS.get(input.token.kind)?.(input)) {
    if (SUFFIXES.has(input.token.kind)) suffixes(input);
  } else if (hasLabel) input.fail("something to label");
  else if (!code(input)) return false;
  return input.wrap("Element", mark);
}

// Declarations

const alternativeLabel = when(inParserRule, node("AlternativeLabel", "#", name("the alternative's label")));
const body = seq(common.colon, common.alternatives(...alternative, alternativeLabel), any(";", missingSemicolon));
const locals = node("Locals", "locals", "arguments");
const lexerRule = seq("name", options, body);
const parserRule = seq("name", common.signature, locals, many(any(options, namedAction)), body, common.handlers);

/** The rule is kept if what follows can only be the next declaration. */
function missingSemicolon(input: TreeBuilder): void {
  const isAtMode = input.at("mode") && !input.scanner.comesTo(";");
  if (!atRuleStart(input) && !input.at("end") && !isAtMode) input.fail("an element, '|' or ';'");
  const next = input.at("end") ? "the end of the file" : `'${textOf(input.token)}'`;
  input.complain(`missing ';' before ${next}`, `end rule ${input.last("name").value} with ';'`);
}

function names(...rest: Step[]): Step {
  const surplus = seq(at("}"), (input) =>
    input.complain("expected a name but found '}'", "the list must end with a name"),
  );
  return seq(
    list(any(surplus, node("Declaration", name("a name"), ...rest)), ","),
    when(at("="), (input) => input.fail("',' or '}'", "give the token its text in a lexer rule")),
    need("}", "',' or '}'"),
  );
}

const HEADING = new Map<string, readonly [description: string, Step]>([
  ["options {", ["'options'", options]],
  ["tokens {", ["'tokens'", node("Tokens", "tokens {", any("}", names(elementOptions)))]],
  ["channels {", ["'channels'", node("Channels", "channels {", names())]],
  ["import", ["'import'", common.imports]],
  ["@", ["a named action", common.grammarAction]],
]);

export function parseVersion4(source: SourceFile): SyntaxTree {
  const input = new Parser(new Scanner(source));
  let isInHeading = true;
  let isInMode = false;

  const mode = node("Mode", "mode", name("the mode's name"), enterMode, ";");
  function enterMode(): void {
    isInHeading = false;
    isInMode = input.last("name").value !== "DEFAULT_MODE";
  }

  const rule = node("Rule", always, () => {
    const isFragment = input.at("fragment") && input.next();
    const { value } = input.at("name") ? input.token : input.fail("a rule");
    // This comes before the token after the name is scanned.
    input.scanner.inLexerRule = isTokenName(value);
    if (input.scanner.inLexerRule) return lexerRule(input);
    if (isFragment || isInMode) {
      const what = isFragment ? "a fragment" : "in a mode";
      input.complain(`parser rule ${value} cannot be ${what}`, "a lexer rule's name starts with a capital");
    }
    return parserRule(input);
  });

  function declaration(): void {
    const [what, section] = HEADING.get(input.token.kind) ?? [];
    if (section && !isInHeading) input.complain(`${what} must come before the first rule`);
    if (input.at("mode") && isInHeading && !input.hasFailed) {
      input.complain("expected a rule but found 'mode'", "the default mode's rules come first");
    }
    if (!section?.(input) && !mode(input) && rule(input)) isInHeading = false;
  }
  return input.parse(4, common.file(declaration));
}
