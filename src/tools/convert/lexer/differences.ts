/** Lists, at the rules concerned, where a converted lexer gives other tokens than the old one. */
import type { Automaton } from "../../../automaton/automaton.js";
import { buildLexer } from "../../../automaton/build-lexer.js";
import { Diagnostics } from "../../../syntax/diagnostics.js";
import { decodeLiteral, quoteText } from "../../../syntax/escapes.js";
import type { Unit } from "../../../grammar/model.js";
import { vocabularyOf } from "../../../dialects/v2/characters.js";
import { IntervalSet } from "../../../runtime/interval-set.js";
import { Symbols } from "../../../runtime/symbols.js";
import { note } from "../draft/draft.js";
import type { Port } from "../port.js";
import { compareLexers, type Side } from "./compare.js";
import { Paths, type FirstToken } from "./paths.js";
import { classOf } from "../../../dialects/v2/lower.js";

const SURROGATES = IntervalSet.of(0xd800, 0xdfff);
/** The dotted I and the signs for ohm, kelvin and angstrom: ANTLR 2 takes them for letters where case is ignored. */
const ODD_CAPITALS = new IntervalSet([0x130, 0x2126, 0x212a, 0x212b]);

export function listDifferences(port: Port, unit: Unit, converted: Automaton): void {
  const old: Side = {
    paths: new Paths(buildLexer(unit, new Diagnostics())),
    nameOf: (type) => port.tokenName(type, unit.vocabulary) ?? literalOf(unit, type),
  };
  const now: Side = {
    paths: new Paths(converted),
    nameOf: (type) => converted.unit.vocabulary.symbolicNames[type] ?? literalOf(converted.unit, type),
  };
  const grammar = classOf(port.file)?.grammar;
  const alphabet = grammar ? vocabularyOf(grammar).subtract(ODD_CAPITALS) : IntervalSet.of(0, Symbols.MAX_CODE_POINT);
  const { differences, isComplete } = compareLexers(old, now, alphabet.subtract(SURROGATES));

  const rules = port.rules("lexer");
  const { declaration } = port.drafts[0];
  for (const { input, before, after } of differences) {
    const { span } = before ? unit.rules[before.rule].name : declaration;
    const was = rules.find(
      ({ name }) => name.span.start === span.start && name.span.source === span.source && span !== declaration.span,
    );
    const is = after && rules.find(({ name }) => name.text === converted.unit.rules[after.rule].name.text);
    note(
      (was ?? is)?.name ?? declaration,
      "TOKENS_DIFFER",
      quoteText(input),
      describe(old, before),
      describe(now, after),
    );
  }
  if (!isComplete) note(declaration, "TOKENS_NOT_COMPARED", "the lexers are too intricate to compare on every input");
}

function literalOf({ vocabulary }: Unit, type: number): string {
  const literal = vocabulary.literalNames[type]?.slice(1, -1) ?? "";
  return quoteText(
    decodeLiteral(
      literal.replace(/\\(.)/g, (escape, letter: string) => (/[nrtbfu\\']/.test(letter) ? escape : letter)),
      () => {},
    ),
  );
}

function describe({ nameOf }: Side, token: FirstToken | undefined): string {
  if (!token) return "an error";
  const text = quoteText(token.text);
  if (token.type === Symbols.SKIP) return `${text} skipped`;
  const name = nameOf(token.type);
  return `${name === text ? "" : `${name} `}${text}${token.channel === 0 ? "" : ` on channel ${token.channel}`}`;
}
