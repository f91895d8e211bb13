// A message shows the input's text. These tell what the text does not: why the lexer read it as it did.
import { forEachElement, type Rule, type Unit } from "../../grammar/model.js";
import { escapeWhitespace } from "../../runtime/escape.js";
import { type Span, Token } from "../../runtime/streams/token.js";
import type { Vocabulary } from "../../runtime/vocabulary.js";
import { hex } from "../../syntax/escapes.js";

/** What made the tokens. */
export interface Lexing {
  readonly lexer: Unit | undefined;
  /** The user's functions, by the text of their predicates. */
  readonly predicates: object | undefined;
}

/** Spaces, format characters, fillers, and controls, but for the plain space and those that messages escape. */
const INVISIBLE = /[^\P{Z} ]|[^\P{Cc}\t\n\r]|[\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/u;
const LONGEST_QUOTE = 40;

export function joinHints(...hints: readonly (string | undefined)[]): string | undefined {
  return hints.filter((hint) => hint !== undefined).join("; ") || undefined;
}

/** For text that no lexer rule fits. Its last character is the one that they could not take, unless the input ended. */
export function hintForText(text: string, { start, end }: Span, isAtEnd: boolean): string | undefined {
  if (isAtEnd) return "the input ends inside the token that starts here";
  const last = [...text.slice(Math.max(start, end - 2), end)].at(-1) ?? "";
  const name = invisibleIn(last);
  return name && `${end - start === last.length ? "this is" : "this ends in"} ${name}`;
}

/** For a token that is none of those `expected`. */
export function hintForToken(
  token: Token,
  expected: readonly number[],
  vocabulary: Vocabulary,
  lexing: Lexing,
): string | undefined {
  const actual = vocabulary.getSymbolicName(token.type);
  const text = token.text ?? "";
  if (actual === null || token.type === Token.EOF || text.length > LONGEST_QUOTE) return undefined;
  const winner = lexing.lexer?.ruleByName.get(actual);
  const isAssumed = predicatesOf(winner, lexing).some((code) => !hasFunction(code, lexing));
  if (vocabulary.getLiteralName(token.type) !== null && !isAssumed) return undefined;

  const reading = `'${escapeWhitespace(text)}' was read as ${actual}`;
  const meant = expected.find((type) => vocabulary.getLiteralName(type) === `'${text}'`);
  if (meant === undefined) {
    const invisible = invisibleIn(text);
    return `${reading}${isAssumed ? ", whose predicate was taken as true" : invisible ? `, and has ${invisible}` : ""}`;
  }
  const name = vocabulary.getSymbolicName(meant) ?? `'${text}'`;
  if (isAssumed) return `${reading}, not ${name}, only because the predicate of ${actual} was taken as true`;
  const loser = lexing.lexer?.rules.find(({ name }) => lexing.lexer!.vocabulary.names.get(name.text) === meant);
  const reason = winner && loser && whyItLost(loser, winner, lexing);
  return `${reading}, not ${name}${reason ? `: ${reason}` : ""}`;
}

/** Undefined if the rules alone do not tell, as when the winner has its type from another rule's command. */
function whyItLost(loser: Rule, winner: Rule, lexing: Lexing): string | undefined {
  const { rules } = lexing.lexer!;
  if (loser.mode !== winner.mode) return `that is a token of mode ${loser.mode}, and this one of ${winner.mode}`;
  if (rules.indexOf(loser) < rules.indexOf(winner)) {
    return predicatesOf(loser, lexing).length > 0 ? `the predicate of ${loser.name.text} was false` : undefined;
  }
  if (predicatesOf(winner, lexing).length > 0) return `the predicate of ${winner.name.text} was true`;
  return "of two lexer rules that match the same text, the first wins";
}

/** The code of the predicates in a lexer rule and in those that it calls. */
function predicatesOf(rule: Rule | undefined, { lexer }: Lexing): string[] {
  const codes: string[] = [];
  const reached = new Set([rule]);
  for (const next of reached) {
    if (next === undefined) continue;
    forEachElement(next.body, (element) => {
      if (element.kind === "predicate" && !element.intrinsic) codes.push(element.code.text);
      else if (element.kind === "token") reached.add(lexer!.ruleByName.get(element.name));
    });
  }
  return codes;
}

function hasFunction(code: string, { predicates = {} }: Lexing): boolean {
  return Object.keys(predicates).some((text) => text.trim() === code.trim());
}

function invisibleIn(text: string): string | undefined {
  const code = INVISIBLE.exec(text)?.[0].codePointAt(0);
  if (code === undefined) return undefined;
  return `the invisible character U+${hex(code)}`;
}
