/** Where a grammar's text defines a rule or a token. */
import { forEachPart } from "../grammar/ast/model.js";
import { alternativesIn, forEachElement, isWritten, tokenType, type Name, type Unit } from "../grammar/model.js";
import type { Position } from "./results.js";
import type { Span } from "../runtime/index.js";

/** A name or a literal in a grammar's text. */
export interface Definition extends Position {
  /** The name of the source that has it, which may be an imported one. */
  readonly file: string;
  readonly span: Span;
}

/** What may stand for a symbol's definition, best first. */
const CANDIDATES = [writtenRules, declaredTokens, mentionedTokens];

/** `symbol` is the name of a rule or a token, or a token type. */
export function findDefinition(units: readonly Unit[], symbol: string | number): Definition | undefined {
  for (const candidatesIn of CANDIDATES) {
    for (const unit of units) {
      const type = typeof symbol === "number" ? symbol : unit.vocabulary.names.get(symbol);
      const hasType = (text: string): boolean => type !== undefined && tokenType(unit.vocabulary, text) === type;
      const found = candidatesIn(unit).find(({ text }) => text === symbol || hasType(text));
      if (found === undefined) continue;
      const { source, start, end } = found.span;
      return { file: source.name, ...source.position(start), span: { start, end } };
    }
  }
  return undefined;
}

function writtenRules({ rules }: Unit): readonly Name[] {
  return rules.filter(isWritten).map(({ name }) => name);
}

function declaredTokens({ tokens, file }: Unit): readonly Name[] {
  return file.linkage?.declared ?? tokens;
}

/** A literal, or a name that nothing declares, is defined by being used. */
function mentionedTokens({ kind, rules }: Unit): readonly Name[] {
  const mentions: Name[] = [];
  for (const { body } of kind === "parser" ? rules : []) {
    forEachElement(body, (element) => {
      if (element.kind === "token") mentions.push({ text: element.name, span: element.span });
      if (element.kind === "literal") mentions.push(element);
    });
    for (const { template } of alternativesIn(body).flatMap(({ rewrites = [] }) => rewrites)) {
      forEachPart(template, (part) => part.kind === "token" && mentions.push({ text: part.name, span: part.span }));
    }
  }
  return mentions;
}
