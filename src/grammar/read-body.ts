/** Reads the alternatives of a rule. */
import { isTokenName } from "../syntax/scanner.js";
import type { Alternative, Block, Command, Element, Label, Literal, NamedAction, Option, SetMember } from "./model.js";
import { blockOf, NONE } from "./build.js";
import { readElementOptions, readNamedAction, readOptions } from "./read-options.js";
import { readAstOperator, readRewrites } from "./read-rewrite.js";
import { textOf } from "../syntax/source.js";
import type { TokenReader } from "../syntax/token-reader.js";
import { patternOf } from "./tree-patterns.js";

/** Every pass recurses over subrules, so this bounds the stack that they need. It is more than ANTLR's stack holds. */
export const MAX_SUBRULE_NESTING = 900;
/** The same for what ANTLR 4 lacks, such as tree patterns and rewrites. */
export const MAX_NESTING = 200;

/** Reads from after a rule's `:` up to its `;`. */
export function readBody(input: TokenReader): Block {
  const { start } = input;
  const alternatives = readAlternatives(input, 0);
  return blockOf(input.spanFrom(start), alternatives, false);
}

/** Whether the current name begins a rule, which inside a body means that a `;` is missing. */
export function atRuleStart(input: TokenReader): boolean {
  return input.at("fragment") || (input.at("name") && input.isFollowedBy(":"));
}

function readAlternatives(input: TokenReader, depth: number): Alternative[] {
  const alternatives = [readAlternative(input, depth)];
  while (input.take("|")) alternatives.push(readAlternative(input, depth));
  return alternatives;
}

function readAlternative(input: TokenReader, depth: number): Alternative {
  const { start, inLexerRule } = input;
  const options = inLexerRule ? NONE : readElementOptions(input);
  const elements = [];
  for (let element; (element = readElement(input, depth));) elements.push(element);
  const commands = inLexerRule && input.take("->") ? readCommands(input) : NONE;
  const rewrites = inLexerRule ? undefined : readRewrites(input);
  const label = !inLexerRule && depth === 0 && input.take("#") ? input.name("the alternative's label") : undefined;
  // The copy has none of the spare room that `push` allocates, which adds up in a large grammar.
  return { span: input.spanFrom(start), options, elements: elements.slice(), label, commands, rewrites };
}

function readCommands(input: TokenReader): Command[] {
  const commands = [];
  do {
    const name = input.at("mode") ? input.takeValue() : input.name("a lexer command");
    let argument;
    if (input.take("(")) {
      argument = input.at("integer") ? input.takeValue() : input.name("a name or a number");
      input.expect(")");
    }
    commands.push({ name, argument, span: input.spanFrom(name.span.start) });
  } while (input.take(","));
  return commands;
}

function readElement(input: TokenReader, depth: number): Element | undefined {
  const { kind, start } = input;
  if (kind === "|" || kind === ")" || kind === ";") return undefined;
  if (kind === "action" || kind === "predicate") {
    const { text, span } = input.takeValue();
    const code = { text, span: kind === "action" ? span : input.file.span(span.start, span.end - 1) };
    return { kind, span, code, options: readElementOptions(input) };
  }
  if (atRuleStart(input)) return undefined;

  const label = kind === "name" ? readLabel(input) : undefined;
  const atom = readAtom(input, depth);
  if (!atom) return label && input.fail("something to label");
  const ast = input.inLexerRule ? undefined : readAstOperator(input);
  const element = ast ? { ...atom, label, ast } : label ? { ...atom, label } : atom;

  const quantifier = input.kind;
  if (quantifier !== "?" && quantifier !== "*" && quantifier !== "+") return element;
  const inner = input.spanFrom(start);
  input.next();
  const greedy = !input.take("?");
  const span = input.spanFrom(start);
  if (element.kind === "block" && !element.pattern && !label && !ast) {
    return blockOf(span, element.alternatives, true, quantifier, greedy, element.options, element.actions);
  }
  const alternatives = [
    { span: inner, options: NONE, elements: [element], label: undefined, commands: NONE, rewrites: undefined },
  ];
  return blockOf(span, alternatives, false, quantifier, greedy);
}

function readLabel(input: TokenReader): Label | undefined {
  if (!input.isFollowedBy("=") && !input.isFollowedBy("+=")) return undefined;
  const name = input.takeValue();
  const list = input.at("+=");
  if (input.inLexerRule) input.complain("labels are not allowed in lexer rules", `remove the label ${name.text}`);
  input.next();
  return { name, list };
}

function readAtom(input: TokenReader, depth: number): Element | undefined {
  switch (input.kind) {
    case "(":
      return readSubrule(input, depth + 1);
    case "^":
      return input.inLexerRule ? undefined : readPattern(input, depth + 1);
    case "~":
      return readNegatedSet(input);
    case ".":
      return { kind: "wildcard", span: input.takeValue().span, options: readElementOptions(input) };
    case "name": {
      if (isTokenName(input.value)) return readMember(input);
      const { text: name, span } = input.takeValue();
      const args = input.at("arguments") ? input.takeValue() : undefined;
      return { kind: "rule", span, options: readElementOptions(input), name, arguments: args };
    }
    case "literal":
    case "set":
      return readMember(input);
    default:
      return undefined;
  }
}

function limitNesting(input: TokenReader, depth: number, limit: number): void {
  if (depth <= limit) return;
  input.problems.report("NESTING_TOO_DEEP", input.span(), limit).hint("move the inner part into a rule");
  input.abandon();
}

function readPattern(input: TokenReader, depth: number): Block {
  const { start } = input;
  limitNesting(input, depth, MAX_NESTING);
  input.next();
  input.expect("(", "'(' after '^'");
  const root = readElement(input, depth) ?? input.fail("the root of the tree pattern");
  const children = [];
  for (let child; (child = readElement(input, depth));) children.push(child);
  if (!input.take(")")) input.fail("')'", input.at("|") ? "put a choice among children in parentheses" : undefined);
  return patternOf(input.spanFrom(start), root, children);
}

function readSubrule(input: TokenReader, depth: number): Block {
  const { start } = input;
  limitNesting(input, depth, MAX_SUBRULE_NESTING);
  input.next();
  let options: readonly Option[] = NONE;
  const actions: NamedAction[] = [];
  if (input.at("options {") || input.at("@") || input.at(":")) {
    if (input.at("options {")) options = readOptions(input);
    while (input.at("@")) actions.push(readNamedAction(input, false));
    input.expect(":");
  }
  const alternatives = readAlternatives(input, depth);
  if (!input.take(")")) {
    const { line, column } = input.file.position(start);
    const hint = input.at("#")
      ? "only a rule's outermost alternatives take labels"
      : input.at(";") || atRuleStart(input)
        ? `the '(' at ${line}:${column} is not closed`
        : undefined;
    input.fail("')'", hint);
  }
  return blockOf(input.spanFrom(start), alternatives, true, undefined, true, options, actions);
}

function readNegatedSet(input: TokenReader): Element {
  const { start } = input;
  input.next();
  const members = [];
  if (input.take("(")) {
    do members.push(readMember(input));
    while (input.take("|"));
    input.expect(")", "'|' or ')'");
  } else {
    members.push(readMember(input));
  }
  return { kind: "set", span: input.spanFrom(start), options: NONE, negated: true, members };
}

function readMember(input: TokenReader): SetMember {
  if (input.at("set")) {
    const { span } = input.takeValue();
    return { kind: "charSet", span, options: NONE, text: textOf(span) };
  }
  if (input.at("name") && isTokenName(input.value)) {
    const { text: name, span } = input.takeValue();
    return { kind: "token", span, options: readElementOptions(input), name };
  }
  if (!input.at("literal")) input.fail(input.inLexerRule ? "a character, a range or a set" : "a token or a literal");
  const from = readLiteral(input);
  if (!input.take("..")) return from;
  if (!input.at("literal")) input.fail("a literal to end the range");
  const to = readLiteral(input);
  return { kind: "range", span: input.spanFrom(from.span.start), options: NONE, from, to };
}

function readLiteral(input: TokenReader): Literal {
  const { text: value, span } = input.takeValue();
  return { kind: "literal", span, options: readElementOptions(input), text: textOf(span), value };
}
