/** Reads what builds ASTs: the operators `^` and `!`, and the rewrites after `->`. */
import type { AstOperator, Rewrite, TemplateAtom, TemplatePart } from "./ast-model.js";
import { atRuleStart, MAX_NESTING } from "./read-body.js";
import { readElementOptions } from "./read-options.js";
import { isTokenName } from "../syntax/scanner.js";
import { textOf } from "../syntax/source.js";
import type { TokenReader } from "../syntax/token-reader.js";

export const COMMAND_HINT = "commands belong in lexer rules, whose names start with a capital";

/** The lexer commands that cannot be read as a template. */
const COMMANDS = /\s*(?:mode\(|\w+\(\d|\w+(?:\(\w+\))?\s*,)/y;

/** The `^` or `!` after an element. In `a ^(b c)` the `^` opens a tree instead. */
export function readAstOperator(input: TokenReader): AstOperator | undefined {
  if (input.take("!")) return "!";
  if (!input.at("^") || (input.file.text[input.end] === "(" && input.start > input.previousEnd)) return undefined;
  input.next();
  return "^";
}

/** `-> {p}? template -> template`, if it is there. */
export function readRewrites(input: TokenReader): Rewrite[] | undefined {
  if (!input.at("->")) return undefined;
  COMMANDS.lastIndex = input.end;
  if (COMMANDS.test(input.file.text)) input.fail("';'", COMMAND_HINT);
  const rewrites: Rewrite[] = [];
  while (input.at("->")) {
    if (rewrites.length > 0 && !rewrites.at(-1)!.predicate) {
      input.complain("this rewrite is never used", "give the one before it a predicate: -> {…}? …");
    }
    const { start } = input;
    input.next();
    const code = input.at("predicate") ? input.takeValue() : undefined;
    const predicate = code && { text: code.text, span: input.file.span(code.span.start, code.span.end - 1) };
    // ANTLR 3 reads `...`, and builds nothing for it.
    const template = input.take("..") && input.take(".") ? [] : readParts(input, 0);
    rewrites.push({ span: input.spanFrom(start), predicate, template });
  }
  return rewrites;
}

function readParts(input: TokenReader, depth: number): TemplatePart[] {
  if (depth > MAX_NESTING) {
    input.problems.report("NESTING_TOO_DEEP", input.span(), MAX_NESTING).hint("move the inner part into a rule");
    input.abandon();
  }
  const parts: TemplatePart[] = [];
  for (;;) {
    const { start } = input;
    const inner = readGroup(input, depth);
    if (!inner) return parts;
    const quantifier = input.kind;
    if (quantifier === "?" || quantifier === "*" || quantifier === "+") {
      input.next();
      parts.push({ kind: "block", span: input.spanFrom(start), quantifier, parts: inner });
    } else {
      parts.push(...inner);
    }
  }
}

/** What a quantifier can follow. */
function readGroup(input: TokenReader, depth: number): TemplatePart[] | undefined {
  const { start } = input;
  if (input.take("(")) {
    const parts = readParts(input, depth + 1);
    input.expect(")");
    return parts;
  }
  if (input.take("^")) {
    input.expect("(", "'(' after '^'");
    const root = readAtom(input) ?? input.fail("the root of the tree: a token, a rule, a $label or {code}");
    const children = readParts(input, depth + 1);
    input.expect(")");
    return [{ kind: "tree", span: input.spanFrom(start), root, children }];
  }
  const atom = readAtom(input);
  return atom && [atom];
}

function readAtom(input: TokenReader): TemplateAtom | undefined {
  const { start } = input;
  if (input.at("action")) {
    const code = input.takeValue();
    return { kind: "code", span: code.span, code };
  }
  if (input.take("$")) {
    const { text: name } = input.name("a label after '$'");
    return { kind: "label", span: input.spanFrom(start), name };
  }
  const isLiteral = input.at("literal");
  if (!isLiteral && (!input.at("name") || atRuleStart(input))) return undefined;
  const { text, span } = input.takeValue();
  if (!isLiteral && !isTokenName(text)) return { kind: "rule", span, name: text };
  const options = readElementOptions(input);
  const args = input.at("arguments") ? input.takeValue() : undefined;
  return { kind: "token", span, name: isLiteral ? textOf(span) : text, options, arguments: args };
}
