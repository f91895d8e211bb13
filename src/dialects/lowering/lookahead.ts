/**
 * Syntactic predicates. `(A B)=> x | y` becomes a helper rule and an intrinsic predicate that tries it:
 *
 *     r : {lookahead(synpred1_G)}? x | y ;      synpred1_G : A B ;
 *
 * A parser takes the first alternative that fits, so that is all it needs. A lexer takes the longest, so where a predicate
 * that holds must settle the choice, as in ANTLR 2, the later alternatives also ask that it fails.
 */
import {
  isAuthored,
  type Alternative,
  type Block,
  type Element,
  type Predicate,
  type Rule,
} from "../../grammar/model.js";
import { helperRule, NONE } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";
import { intrinsicPredicate } from "./built-ins.js";

/** An alternative, and the `(…)` of the `(…)=>` before it. */
export interface GuardedAlternative {
  readonly alternative: Alternative;
  readonly guard?: Block;
}

/** Lowers the syntactic predicates of one grammar, and collects the rules that this takes. */
export class SyntacticPredicates {
  /** To be added to the grammar's rules. */
  readonly rules: Rule[] = [];

  constructor(private readonly grammarName: string) {}

  /**
   * The alternatives of one block, with their predicates lowered. `optional` says whether the block has a quantifier:
   * where there is nothing to choose, a syntactic predicate is ignored.
   */
  lower(kind: Rule["kind"], guarded: readonly GuardedAlternative[], optional: boolean): Alternative[] {
    const earlier: Predicate[] = [];
    return guarded.map(({ alternative, guard }) => {
      const tests = earlier.map((test) => ({ ...test }));
      if (guard && (optional || guarded.length > 1)) {
        const implied = isImplied(guard, alternative);
        const name = implied && kind === "parser" ? undefined : this.define(kind, bare(guard));
        if (name && !implied) tests.push(lookahead(guard.span, name, true));
        if (name && kind === "lexer") earlier.push(lookahead(guard.span, name, false));
      }
      return tests.length > 0 ? { ...alternative, elements: [...tests, ...alternative.elements] } : alternative;
    });
  }

  /** Adds a helper rule that matches `body`, and returns its name. */
  define(kind: Rule["kind"], body: Block): string {
    const name = `${kind === "lexer" ? "SYNPRED" : "synpred"}${this.rules.length + 1}_${this.grammarName}`;
    this.rules.push(helperRule(kind, name, body));
    return name;
  }
}

/** Holds if whether the rule matches the input ahead is as `expected`. */
export function lookahead(span: Span, rule: string, expected: boolean): Predicate {
  return intrinsicPredicate(span, { name: "lookahead", arguments: [{ rule }, expected] });
}

/** What a block matches, without what it does: no actions, labels, arguments or tree construction. */
export function bare(block: Block): Block {
  return { ...block, label: undefined, ast: undefined, alternatives: block.alternatives.map(bareAlternative) };
}

function bareAlternative({ span, elements }: Alternative): Alternative {
  const kept = elements.flatMap((element): Element[] => {
    if (element.kind === "block") return [bare(element)];
    if (element.kind === "action") return [];
    // No rule is running, so there are no parameters or labels to read.
    if (element.kind === "predicate") return /\$\w+\b(?!::)/.test(element.code.text) ? [] : [{ ...element }];
    const plain = { ...element, label: undefined, ast: undefined, options: NONE };
    return [plain.kind === "rule" ? { ...plain, arguments: undefined } : plain];
  });
  return { span, options: NONE, elements: kept, commands: NONE };
}

/** Whether the guard only repeats how its alternative starts, so that it holds wherever the alternative fits. */
export function isImplied(written: Block, alternative: Alternative): boolean {
  if (written.quantifier || written.pattern) return false;
  const guard = bare(written);
  const start = bareAlternative(alternative).elements.map(shapeOf);
  return (
    shapeOf(guard) === start[0] ||
    guard.alternatives.some((way) => way.elements.every((element, i) => shapeOf(element) === start[i]))
  );
}

/** Equal for elements that match the same input. */
function shapeOf(element: Element): string {
  switch (element.kind) {
    case "token":
    case "rule":
      return element.name;
    case "literal":
    case "charSet":
      return element.text;
    case "range":
      return `${element.from.text}..${element.to.text}`;
    case "wildcard":
      return ".";
    case "set":
      return `${element.negated ? "~" : ""}(${element.members.map(shapeOf).join("|")})`;
    case "block": {
      const ways = element.alternatives.map(({ elements }) => elements.map(shapeOf).join(" "));
      return `${element.pattern ? "^" : ""}(${ways.join("|")})${element.quantifier ?? ""}${element.greedy ? "" : "?"}`;
    }
    default:
      return `{${isAuthored(element) ? element.code.text : JSON.stringify(element.intrinsic)}}`;
  }
}
