import type { Recognizer } from "../recognizers/recognizer.js";
import { Symbols } from "../symbols.js";
import type { ParseTree } from "../tree/nodes.js";
import { childrenOf, ruleIndexOf, tokenTypeOf } from "../tree/queries.js";

/** What gives a path's names their meaning: a parser, or a compiled grammar. */
export type GrammarNames = Pick<Recognizer, "ruleNames" | "vocabulary">;

/** One step of a path. */
interface Step {
  /** After `//`: look at the node itself and all below it, and not at its children. */
  readonly anywhere: boolean;
  readonly accepts: (node: ParseTree) => boolean;
}

/**
 * Finds nodes by a path, such as `//function/parameters/ID`. Steps are joined by `/` (a child) or `//` (anywhere below).
 * A step is a rule's name, a token's name, a quoted literal or `*`; `!` before it takes the other rules, or tokens.
 */
export class XPath {
  static readonly WILDCARD: string = "*";
  static readonly NOT: string = "!";

  readonly #steps: Step[] = [];

  constructor(
    protected readonly parser: GrammarNames,
    protected readonly path: string,
  ) {
    // A separator, a negation, and a wildcard, literal or name. A literal ends at the quote before a separator.
    const step = /(\/\/?)?(!)?(\*|'(?:\\.|[^\\])+?'(?=\/|$)|\p{ID_Start}\p{ID_Continue}*)?/uy;
    let at = 0;
    do {
      const [whole, separator, not, word] = step.exec(path)!;
      const end = at + whole.length;
      if (word === undefined && end === path.length) throw new Error("Missing path element at end of path");
      if (word === undefined || (at > 0 && separator === undefined)) {
        throw new Error(`Invalid tokens or characters at index ${word === undefined ? end : at} in path '${path}'`);
      }
      this.#steps.push({ anywhere: separator === "//", accepts: this.#test(word, not === "!", end - word.length) });
      at = end;
    } while (at < path.length);
  }

  static findAll(tree: ParseTree, xpath: string, parser: GrammarNames): Set<ParseTree> {
    return new XPath(parser, xpath).evaluate(tree);
  }

  /** The first step starts from above `tree`, so `/program` is `tree` itself if that is a `program`. */
  evaluate(tree: ParseTree): Set<ParseTree> {
    let found: ParseTree[] | undefined;
    for (const { anywhere, accepts } of this.#steps) {
      const parents = found?.filter((node) => node.getChildCount() > 0);
      found = (anywhere ? allWithin(parents ?? [tree]) : (parents?.flatMap(childrenOf) ?? [tree])).filter(accepts);
    }
    return new Set(found);
  }

  #test(word: string, isNegated: boolean, at: number): Step["accepts"] {
    if (word === "*") return () => !isNegated;
    const isToken = /^['\p{Lu}]/u.test(word);
    const wanted = isToken ? tokenTypeNamed(word, this.parser) : this.parser.ruleNames.indexOf(word);
    if (isToken ? wanted === Symbols.INVALID : wanted < 0) {
      throw new Error(`${word} at index ${at} isn't a valid ${isToken ? "token" : "rule"} name`);
    }
    const kindOf = isToken ? tokenTypeOf : ruleIndexOf;
    return (node) => kindOf(node) !== undefined && (kindOf(node) === wanted) !== isNegated;
  }
}

function tokenTypeNamed(name: string, { vocabulary }: GrammarNames): number {
  for (let type: number = Symbols.EOF; type <= vocabulary.maxTokenType; type++) {
    if (vocabulary.getSymbolicName(type) === name || vocabulary.getLiteralName(type) === name) return type;
  }
  return Symbols.INVALID;
}

/** The roots and all below them, each once, so that roots nested in each other cost no more than the outermost. */
function allWithin(roots: readonly ParseTree[]): ParseTree[] {
  const seen = new Set<ParseTree>();
  for (const pending = [...roots].reverse(); pending.length > 0;) {
    const node = pending.pop()!;
    if (seen.has(node)) continue;
    seen.add(node);
    for (let i = node.getChildCount() - 1; i >= 0; i--) pending.push(node.getChild(i)!);
  }
  return [...seen];
}
