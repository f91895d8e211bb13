/** Numbers what a parser or a lexer reads, so that a set of tokens or characters is a set of bits. */
import { Diagnostics } from "../../syntax/diagnostics.js";
import {
  forEachElement,
  isEof,
  tokenType,
  type Element,
  type Rule,
  type Unit,
  type Vocabulary,
} from "../../grammar/model.js";
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import { CharacterSets, setOfRanges } from "../character-sets.js";
import { END, setOf, setOfRuns, type SymbolSet } from "../../grammar/lookahead/outlook.js";

export interface Alphabet {
  /** A set for each symbol that the element matches. Undefined for a block, a call or code. */
  spell(element: Element): readonly SymbolSet[] | undefined;
}

/** A token's bit is its type. `EOF` is `END`. */
export class TokenAlphabet implements Alphabet {
  /** What a wildcard matches. */
  readonly all: SymbolSet;

  constructor(private readonly vocabulary: Vocabulary) {
    this.all = setOf([...vocabulary.names.values(), ...vocabulary.literals.values()].filter((type) => type > 0));
  }

  spell(element: Element): readonly SymbolSet[] | undefined {
    if (["block", "rule", "action", "predicate"].includes(element.kind)) return undefined;
    return [typesOf(element, this.vocabulary) & (this.all | END)];
  }
}

/** The types that an element of a parser rule matches. A wildcard or a negated set has all bits but a few. */
export function typesOf(element: Element, vocabulary: Vocabulary): SymbolSet {
  if (element.kind === "wildcard") return ~END;
  if (element.kind === "set") {
    const members = element.members.reduce((set, member) => set | typesOf(member, vocabulary), 0n);
    return element.negated ? ~(END | members) : members;
  }
  const type = tokenType(vocabulary, element);
  return type === Symbols.EOF ? END : type ? setOf([type]) : 0n;
}

/**
 * The code points are cut into ranges wherever one of the lexer's sets starts or stops, and each has a bit. Bit `n` stands
 * for the code points from `cuts[n]` up to `cuts[n + 1]`. The first two are `END` and `EOF`, as -2 and -1.
 */
export class CharacterAlphabet implements Alphabet {
  readonly cuts: readonly number[];
  private readonly spellings = new Map<Element, SymbolSet[]>();

  constructor(unit: Unit) {
    const characters = new CharacterSets(unit, new Diagnostics());
    const sets = new Map<Element, IntervalSet[]>();
    for (const rule of unit.rules) {
      forEachElement(rule.body, (element) => {
        const row = charactersOf(element, rule, characters);
        if (row) sets.set(element, row);
      });
    }
    const cuts = new Set([Symbols.EOF - 1, Symbols.EOF, 0, Symbols.MAX_CODE_POINT + 1]);
    for (const set of [...sets.values()].flat()) for (const { start, stop } of set) cuts.add(start).add(stop + 1);
    this.cuts = [...cuts].sort((a, b) => a - b);

    const bits = new Map(this.cuts.map((cut, bit) => [cut, bit]));
    const bitsOf = (set: IntervalSet): SymbolSet =>
      setOfRuns(Array.from(set, ({ start, stop }) => [bits.get(start)!, bits.get(stop + 1)!]));
    for (const [element, row] of sets) this.spellings.set(element, row.map(bitsOf));
  }

  spell(element: Element): readonly SymbolSet[] | undefined {
    return this.spellings.get(element);
  }
}

function charactersOf(element: Element, rule: Rule, characters: CharacterSets): IntervalSet[] | undefined {
  if (element.kind === "literal") {
    const codePoints = Array.from(element.value, (character) => character.codePointAt(0)!);
    return codePoints.map((codePoint) => setOfRanges(characters.forms(codePoint, codePoint, rule)));
  }
  if (element.kind === "token") return isEof(element) ? [IntervalSet.of(Symbols.EOF)] : undefined;
  const set = element.kind === "block" ? undefined : characters.ofElement(element, rule);
  return set && [set];
}
