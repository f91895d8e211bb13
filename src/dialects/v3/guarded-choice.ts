/**
 * An ANTLR 3 lexer reads ahead until one alternative is left, so `('p')=> 'p' | 'pq'` takes all of `pq`. But once it has
 * read a text that two alternatives both match, it looks no further and asks the predicate: `('px')=> 'px' | NAME` takes
 * only the `px` of `pxy`. So the later alternative fails where such a text is ahead and the predicate holds.
 */
import { IntervalSet } from "../../runtime/interval-set.js";
import { lookahead, type Lookaheads } from "../lowering/lookahead.js";
import { mapElements } from "../lowering/transform.js";
import { optionValue, type Alternative, type Block, type Element } from "../../grammar/model.js";
import { blockOf, NONE, sequenceOf } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";
import { setOf, type Characters } from "./characters.js";

/** Bounds on the search for the texts that two alternatives share, which loops make endless: characters, and steps. */
const MAX_LENGTH = 16;
const MAX_STEPS = 5000;

/** One way to go on in a sequence. Without characters, it is the end. */
interface Move {
  readonly characters?: IntervalSet;
  readonly rest: readonly Element[];
}

export function preferGuarded(body: Block, characters: Characters, lookaheads: Lookaheads): Block {
  const order = (block: Block): Block => {
    const earlier: { tests: Element[]; elements: readonly Element[] }[] = [];
    const alternatives = block.alternatives.map((alternative): Alternative => {
      const { span, options } = alternative;
      const [first] = alternative.elements;
      const isGuarded = optionValue(options, "backtrack") === "true";
      const tests = isGuarded && first?.kind === "predicate" && first.intrinsic ? [first] : [];
      const elements = alternative.elements.slice(tests.length);
      const lost = earlier.flatMap((rival) => {
        const shared = new Search(span, characters).shared(rival.elements, elements);
        return shared ? sequenceOf(span, [...rival.tests.map((test) => ({ ...test })), ...shared]).alternatives : [];
      });
      if (isGuarded) earlier.push({ tests, elements });
      const test =
        lost.length > 0 ? [lookahead(span, lookaheads.define("lexer", blockOf(span, lost, false)), false)] : [];
      return { ...alternative, options: NONE, elements: [...test, ...alternative.elements] };
    });
    return { ...block, alternatives };
  };
  return order(mapElements(body, (element) => (element.kind === "block" ? order(element) : element)));
}

class Search {
  private steps = 0;

  constructor(
    private readonly span: Span,
    private readonly characters: Characters,
  ) {}

  /** Matches the shortest of the texts that both sequences match. Undefined if none is found. */
  shared(first: readonly Element[], second: readonly Element[], length: number = 0): Element[] | undefined {
    const [ours, theirs] = [this.moves(first), this.moves(second)];
    if ([ours, theirs].every((moves) => moves.some(({ characters }) => !characters))) return [];
    const ways = (length < MAX_LENGTH ? ours : []).flatMap((a) =>
      theirs.flatMap((b) => {
        const common = a.characters && b.characters?.and(a.characters);
        const rest = common?.length ? this.shared(a.rest, b.rest, length + 1) : undefined;
        return rest ? sequenceOf(this.span, [setOf(this.span, common!), ...rest]).alternatives : [];
      }),
    );
    return ways.length > 0 ? [blockOf(this.span, ways, false)] : undefined;
  }

  /** There is no way past a predicate, whose outcome is not known here, nor back into a block before any character. */
  private moves(elements: readonly Element[], open: readonly Block["alternatives"][] = []): Move[] {
    if (elements.length === 0) return [{ rest: [] }];
    if (++this.steps > MAX_STEPS) return [];
    const [element, ...after] = elements;
    const characters = this.characters.single(element);
    if (characters) return [{ characters, rest: after }];
    if (element.kind === "action") return this.moves(after, open);
    if (element.kind === "literal" && element.value !== "") {
      const [head, ...tail] = element.value;
      return [
        { characters: IntervalSet.of(head.codePointAt(0)!), rest: [{ ...element, value: tail.join("") }, ...after] },
      ];
    }
    const block = element.kind === "token" ? this.characters.bodyOf(element.name) : element;
    if (block?.kind !== "block" || open.includes(block.alternatives)) return [];
    const { quantifier, alternatives } = block;
    const again: Element[] = quantifier === "*" || quantifier === "+" ? [{ ...block, quantifier: "*" }] : [];
    const inner = alternatives.flatMap((way) =>
      this.moves([...way.elements, ...again, ...after], [...open, alternatives]),
    );
    return quantifier === "?" || quantifier === "*" ? [...inner, ...this.moves(after, open)] : inner;
  }
}
