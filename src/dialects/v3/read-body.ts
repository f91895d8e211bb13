/** Reads the alternatives of an ANTLR 3 rule into the model, and lowers their syntactic predicates. */
import type { AstOperator } from "../../grammar/ast/model.js";
import { blockOf, NONE, sequenceOf } from "../../grammar/build.js";
import { optionValue } from "../../grammar/model.js";
import type { Alternative, Block, Element, ElementSet, Label, Option, Rule, SetMember } from "../../grammar/model.js";
import { marked, readLabel, readLeaf } from "../../grammar/read/body.js";
import { readOptions, readQuantifier } from "../../grammar/read/parts.js";
import { readRewrites } from "../../grammar/read/rewrite.js";
import { patternOf } from "../../grammar/tree-patterns.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { textOf, type Span } from "../../syntax/source.js";
import { partsOf, type ElementParts, type SyntaxNode } from "../../syntax/tree.js";
import {
  bare,
  isImplied,
  lookahead,
  type GuardedAlternative,
  type SyntacticPredicates,
} from "../lowering/lookahead.js";
import { isSyntacticPredicate } from "./parse.js";

export class BodyReader {
  /** By the alternatives of a subrule that offers no choice: its predicate, which counts for the choice around it. */
  private readonly unusedGuards = new Map<readonly Alternative[], Block>();

  constructor(
    private readonly kind: Rule["kind"],
    private readonly synpreds: SyntacticPredicates,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Of a rule, or of a subrule, which is `optional` if it has a quantifier. */
  alternatives(owner: SyntaxNode, optional = false): Alternative[] {
    const guarded = owner.all("Alternative").map((node) => this.alternative(node));
    const isChoice = optional || guarded.length > 1;
    const alternatives =
      this.kind === "parser"
        ? this.synpreds.lower("parser", guarded.map(asBacktracking), optional)
        : guarded.map(({ alternative, guard }) => (guard && isChoice ? this.gated(alternative, guard) : alternative));
    if (guarded[0].guard && !isChoice) this.unusedGuards.set(alternatives, guarded[0].guard);
    return alternatives;
  }

  /** Reports the faults of what is whole in a node that a syntax error has cut short. */
  checkRemains({ children }: SyntaxNode): void {
    for (const node of children) {
      if (node.kind === "Element" && !node.isBroken) this.element(node);
      else this.checkRemains(node);
    }
  }

  /** In a lexer a predicate gates its own alternative. `guardChoices` sees to what it means for the later ones. */
  private gated(alternative: Alternative, guard: Block): Alternative {
    const rule = this.synpreds.define("lexer", bare(guard));
    const test = isImplied(guard, alternative) ? [] : [lookahead(guard.span, rule, true)];
    return { ...backtracking(alternative, guard.span, rule), elements: [...test, ...alternative.elements] };
  }

  /** A template of text is passed over. */
  private alternative(node: SyntaxNode): GuardedAlternative {
    const { elements, guard } = this.sequence(node);
    const rewrites = readRewrites(node);
    return { alternative: { span: node, options: NONE, elements, commands: NONE, rewrites }, guard };
  }

  /** ANTLR 3 ignores a syntactic predicate anywhere but at the start. */
  private sequence(owner: SyntaxNode): { elements: Element[]; guard?: Block } {
    const elements: Element[] = [];
    let guard: Block | undefined;
    for (const node of owner.all("Element")) {
      const element = this.element(node);
      const isGuard = isSyntacticPredicate(node);
      if (element.kind === "block" && elements.every(({ kind }) => kind === "predicate")) {
        guard ??= isGuard ? element : this.unusedGuards.get(element.alternatives);
      }
      if (!isGuard) elements.push(element);
    }
    return { elements, guard };
  }

  private element(node: SyntaxNode): Element {
    const parts = partsOf(node);
    if (parts.atom.kind === "Subrule") return this.subrule(node, parts);
    return repeated(node, parts.quantifier, marked(this.atom(parts), parts));
  }

  /** ANTLR 3 reads a subrule's own actions, and generates nothing for them. */
  private subrule(node: SyntaxNode, { label, atom, operator, quantifier: suffix }: ElementParts): Element {
    const options = readOptions(atom.child("Options"));
    const written = optionValue(options, "greedy");
    const greedy = written === undefined ? undefined : written !== "false";
    const span = node.source.span(atom.start, (operator ?? (label ? atom : (suffix ?? atom))).end);
    if (!label && !operator) {
      const quantifier = readQuantifier(suffix);
      const alternatives = this.alternatives(atom, quantifier !== undefined);
      const isGreedy = !quantifier || (greedy ?? !isWildcardLoop(alternatives, quantifier));
      return blockOf(span, alternatives, true, quantifier, isGreedy, options);
    }
    const block = blockOf(span, this.alternatives(atom), true, undefined, true, options);
    if (this.kind === "lexer") return repeated(node, suffix, marked(block, { label, operator }), greedy);
    const set = { ...flattenSet(block), ast: operator?.kind as AstOperator | undefined };
    return repeated(node, suffix, label ? withLabel(set, readLabel(label)) : set, greedy);
  }

  /** Every predicate here is asked whenever its alternative could be taken, so a gated one is no different. */
  private atom(parts: ElementParts): Element {
    const { atom } = parts;
    if (atom.kind === "Negation") return this.negatedSet(atom);
    if (atom.kind === "Pattern") {
      const [root, ...children] = this.sequence(atom).elements;
      return patternOf(atom, root, children);
    }
    const isForced = atom.kind === "action" && atom.value.startsWith("{") && atom.value.endsWith("}");
    if (!isForced) return readLeaf(parts);
    const code = { text: atom.value.slice(1, -1), span: atom.source.span(atom.start + 1, atom.end - 1) };
    return { kind: "action", span: atom, options: NONE, code };
  }

  private negatedSet(span: SyntaxNode): Element {
    // A set in a lexer may name a rule, which is how it can hold another negated set.
    const named = (set: Element): SetMember => {
      const name = this.synpreds.define("lexer", sequenceOf(set.span, [set]));
      return { kind: "token", span: set.span, options: NONE, name };
    };
    const parts = membersOf(this.element(span.children[1]));
    if (!parts) this.diagnostics.report("SYNTAX_ERROR", span, "'~' applies only to single characters or tokens");
    const members = (parts ?? []).flatMap((part) =>
      part.kind !== "set" ? part : this.kind === "lexer" ? named(part) : [],
    );
    const [first, ...others] = this.kind === "lexer" ? [] : (parts ?? []).filter((part) => part.kind === "set");
    if (!first) return { kind: "set", span, options: NONE, negated: true, members };
    // In a parser, `~(~(A | B) | B)` is what all the inner sets exclude and the outer one does not.
    const has = (set: readonly SetMember[], member: SetMember): boolean =>
      set.some((other) => textOf(other.span) === textOf(member.span));
    const left = first.members.filter((one) => !has(members, one) && others.every((set) => has(set.members, one)));
    if (left.length === 0) this.diagnostics.report("SYNTAX_ERROR", span, "this '~' leaves no token");
    return { kind: "set", span, options: NONE, negated: false, members: left };
  }
}

/** In a block of its own, if the node that it was read from has a quantifier. */
function repeated(node: SyntaxNode, suffix: SyntaxNode | undefined, element: Element, greedy?: boolean): Element {
  if (!suffix) return element;
  const quantifier = readQuantifier(suffix);
  const { alternatives } = sequenceOf(node.spanBefore(suffix), [element]);
  greedy ??= !isWildcardLoop(alternatives, quantifier);
  return blockOf(node.source.span(node.start, suffix.end), alternatives, false, quantifier, greedy);
}

/** `(x)=> x` is the option `backtrack` for one alternative. */
function asBacktracking({ alternative, guard }: GuardedAlternative): GuardedAlternative {
  if (!guard || !isImplied(guard, alternative)) return { alternative, guard };
  return { alternative: backtracking(alternative, guard.span) };
}

/** @param text In a lexer, the rule that the predicate has become. */
function backtracking(alternative: Alternative, span: Span, text = "true"): Alternative {
  const option: Option = { name: { text: "backtrack", span }, value: { kind: "name", text, span } };
  return { ...alternative, options: [option] };
}

/** `.*` and `.+` stop at whatever follows them. */
function isWildcardLoop(alternatives: readonly Alternative[], quantifier: Block["quantifier"]): boolean {
  const [{ elements }] = alternatives;
  return quantifier !== "?" && alternatives.length === 1 && elements.length === 1 && elements[0].kind === "wildcard";
}

/** The members of a choice of tokens such as `(A | (B | 'c'))`. */
function tokensOf(element: Element): Element[] | undefined {
  if (element.label ?? element.ast) return undefined;
  if (element.kind === "token" || element.kind === "literal") return [element];
  if (element.kind !== "block" || element.quantifier || element.pattern || element.options.length > 0) return undefined;
  const lists = element.alternatives.map(({ elements, rewrites }) =>
    elements.length === 1 && !rewrites ? tokensOf(elements[0]) : undefined,
  );
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** `(A | (B | C))` as `(A | B | C)`, which can take a label or an operator. */
function flattenSet(block: Block): Block {
  const alternatives = tokensOf(block)?.flatMap((token) => sequenceOf(token.span, [token]).alternatives);
  return alternatives && alternatives.length > block.alternatives.length ? { ...block, alternatives } : block;
}

/** The label of a subrule that is not a choice of tokens goes to each element inside that has none. */
function withLabel(element: Element, label: Label): Element {
  if (element.label || element.kind === "action" || element.kind === "predicate") return element;
  if (element.kind !== "block") return { ...element, label };
  const set = flattenSet({ ...element, ast: undefined });
  if (set.alternatives.length > 1 && tokensOf(set)) return { ...set, ast: element.ast, label };
  const alternatives = element.alternatives.map((alternative) => ({
    ...alternative,
    elements: alternative.elements.map((inner) => withLabel(inner, label)),
  }));
  return { ...element, alternatives };
}

/** The characters, tokens and negated sets of which an element matches one, if it does no more. */
function membersOf(element: Element): (SetMember | ElementSet)[] | undefined {
  if (element.kind === "set") return element.negated ? [element] : [...element.members];
  if (element.kind === "token" || element.kind === "literal" || element.kind === "range") return [element];
  if (element.kind !== "block" || element.quantifier || element.pattern) return undefined;
  const lists = element.alternatives.map(({ elements }) =>
    elements.length === 1 ? membersOf(elements[0]) : undefined,
  );
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
