/** Reads the alternatives of an ANTLR 3 rule. */
import type { AstOperator, Rewrite } from "../../grammar/ast-model.js";
import { bare, isImplied, lookahead, type GuardedAlternative, type Lookaheads } from "../lowering/lookahead.js";
import { optionValue } from "../../grammar/model.js";
import type {
  Alternative,
  Block,
  Code,
  Element,
  ElementSet,
  Label,
  Literal,
  Option,
  Rule,
  SetMember,
} from "../../grammar/model.js";
import { blockOf, NONE, sequenceOf } from "../../grammar/build.js";
import { atRuleStart, MAX_NESTING } from "../../grammar/read-body.js";
import { readElementOptions, readNamedAction } from "../../grammar/read-options.js";
import { readAstOperator, readRewrites } from "../../grammar/read-rewrite.js";
import { isTokenName } from "../../syntax/scanner.js";
import { textOf, type Span } from "../../syntax/source.js";
import { patternOf } from "../../grammar/tree-patterns.js";
import { readOptions } from "./options.js";
import type { Tokens } from "./tokens.js";

/** What the bodies of one grammar's rules share. */
export interface BodyContext {
  readonly input: Tokens;
  readonly lookaheads: Lookaheads;
  /** The grammars whose names may qualify a reference, as in `Common.id`. */
  readonly qualifiers: readonly string[];
  /** The file's own option. An imported file may leave it to the root. */
  readonly output: string | undefined;
  readonly isTree: boolean;
}

/** After `->`: what only a template of text can be, as `name(a={…})` or `template() "…"`. */
const TEXT_TEMPLATE = /\s*(?:\{[^{}]*\}\?\s*)?(?:\w+|\(\s*\{[^{}]*\}\s*\))\s*\(\s*(?:\w+\s*=|\))/y;

export class BodyReader {
  private readonly input: Tokens;
  private depth = 0;
  /** The syntactic predicate that the alternative being read starts with. */
  private guard: Block | undefined;
  /** By the alternatives of a subrule that offers no choice: its predicate, which counts for the choice around it. */
  private readonly unusedGuards = new Map<readonly Alternative[], Block>();

  constructor(
    private readonly context: BodyContext,
    private readonly kind: Rule["kind"],
  ) {
    this.input = context.input;
  }

  /** Reads from after a rule's `:` up to its `;`. */
  read(): Block {
    const { start } = this.input;
    const alternatives = this.alternatives();
    return blockOf(this.input.spanFrom(start), alternatives(false), false);
  }

  /** Only what follows a block tells whether it is optional, so the result waits to be told. */
  private alternatives(): (optional: boolean) => Alternative[] {
    const outerGuard = this.guard;
    const guarded: GuardedAlternative[] = [];
    do {
      this.guard = undefined;
      guarded.push({ alternative: this.alternative(), guard: this.guard });
    } while (this.input.take("|"));
    this.guard = outerGuard;

    const { lookaheads } = this.context;
    const lower = (optional: boolean): Alternative[] => {
      if (this.kind === "parser") return lookaheads.lower("parser", guarded.map(asBacktracking), optional);
      // In a lexer a predicate gates its own alternative. `preferGuarded` sees to what it means for the later ones.
      return guarded.map(({ alternative, guard }) => {
        if (!guard || (!optional && guarded.length === 1)) return alternative;
        const marked = backtracking(alternative, guard.span);
        if (isImplied(guard, alternative)) return marked;
        const test = lookahead(guard.span, lookaheads.define("lexer", bare(guard)), true);
        return { ...marked, elements: [test, ...alternative.elements] };
      });
    };
    return (optional) => {
      const alternatives = lower(optional);
      const [{ guard }, other] = guarded;
      if (guard && !other && !optional) this.unusedGuards.set(alternatives, guard);
      return alternatives;
    };
  }

  private alternative(): Alternative {
    const { input } = this;
    const { start } = input;
    const elements = this.elements(true);
    const rewrites = this.kind === "parser" && input.at("->") && this.rewrites();
    return { span: input.spanFrom(start), options: NONE, elements, commands: NONE, ...(rewrites && { rewrites }) };
  }

  /** ANTLR 3 ignores a syntactic predicate anywhere but at the start of an alternative. */
  private elements(atStart: boolean): Element[] {
    const elements: Element[] = [];
    for (let element; (element = this.element());) {
      const block = element.kind === "block" ? element : undefined;
      const isGuard = block !== undefined && this.input.takeArrow();
      if (block && atStart && elements.every(({ kind }) => kind === "predicate")) {
        this.guard ??= isGuard ? block : this.unusedGuards.get(block.alternatives);
      }
      if (!isGuard) elements.push(element);
    }
    return elements;
  }

  /** Templates of text are passed over. */
  private rewrites(): Rewrite[] | undefined {
    const { input, output } = this.context;
    TEXT_TEMPLATE.lastIndex = input.end;
    if (output === "AST" || (!output && !TEXT_TEMPLATE.test(input.file.text))) return readRewrites(input);
    for (let depth = 0; !input.at("end") && !input.at(";"); input.next()) {
      if (depth === 0 && (input.at("|") || input.at(")"))) break;
      depth += Number(input.at("(")) - Number(input.at(")"));
    }
    return undefined;
  }

  /** In a tree grammar, `a^(b c)` is `a ^(b c)`. */
  private operator(): AstOperator | undefined {
    const { input, isTree } = this.context;
    return isTree && input.at("^") && input.file.text[input.end] === "(" ? undefined : readAstOperator(input);
  }

  private element(): Element | undefined {
    const { input } = this;
    const { kind, start } = input;
    if (kind === "action" || kind === "predicate") return this.code(kind);
    if (atRuleStart(input)) return undefined;
    const label = kind === "name" ? this.label() : undefined;
    if (input.at("(")) return this.subrule(start, label);
    const atom = input.at("^") ? this.pattern() : this.atom();
    if (!atom) return label && input.fail("something to label");
    const ast = this.operator();
    return this.repeated(start, { ...atom, ...(label && { label }), ...(ast && { ast }) });
  }

  /** Every predicate here is asked whenever its alternative could be taken, so a gated one is no different. */
  private code(kind: "action" | "predicate"): Element {
    const { input } = this;
    const { text, span } = input.takeValue();
    if (kind === "predicate") {
      input.takeArrow();
      return { kind, span, options: NONE, code: { text, span: input.file.span(span.start, span.end - 1) } };
    }
    const isForced = text.startsWith("{") && text.endsWith("}");
    const code: Code = isForced
      ? { text: text.slice(1, -1), span: input.file.span(span.start + 1, span.end - 1) }
      : { text, span };
    return { kind, span, options: NONE, code };
  }

  private label(): Label | undefined {
    const { input } = this;
    if (!input.isFollowedBy("+=") && (!input.isFollowedBy("=") || input.isFollowedBy("=>"))) return undefined;
    const name = input.takeValue();
    const list = input.at("+=");
    input.next();
    return { name, list };
  }

  private quantifier(): Block["quantifier"] {
    const { kind } = this.input;
    if (kind !== "?" && kind !== "*" && kind !== "+") return undefined;
    this.input.next();
    return kind;
  }

  private repeated(start: number, element: Element, greedy?: boolean): Element {
    const { alternatives } = sequenceOf(this.input.spanFrom(start), [element]);
    const quantifier = this.quantifier();
    if (!quantifier) return element;
    greedy ??= !isWildcardLoop(alternatives, quantifier);
    return blockOf(this.input.spanFrom(start), alternatives, false, quantifier, greedy);
  }

  private subrule(start: number, label: Label | undefined): Element {
    const { input } = this;
    const open = input.start;
    let options: readonly Option[] = NONE;
    const lowered = this.nested(() => {
      if (input.at("options {")) {
        options = readOptions(input, "block");
        while (input.at("@")) readNamedAction(input, false);
        input.expect(":");
      } else if (input.at("action") && input.isFollowedBy(":")) {
        // ANTLR 3 reads a subrule's own actions, and generates nothing for them.
        input.next();
        input.next();
      } else input.take(":");
      return this.alternatives();
    });
    const ast = this.operator();
    const written = optionValue(options, "greedy");
    const greedy = written === undefined ? undefined : written !== "false";
    if (label || ast) {
      const block = blockOf(input.spanFrom(open), lowered(false), true, undefined, true, options);
      const marked = { ...(this.kind === "parser" ? flattenSet(block) : block), ...(ast && { ast }) };
      return this.repeated(
        start,
        this.kind === "parser" && label ? withLabel(marked, label) : { ...marked, label },
        greedy,
      );
    }
    const quantifier = this.quantifier();
    const alternatives = lowered(quantifier !== undefined);
    const isGreedy = !quantifier || (greedy ?? !isWildcardLoop(alternatives, quantifier));
    return blockOf(input.spanFrom(start), alternatives, true, quantifier, isGreedy, options);
  }

  private pattern(): Block {
    const { input } = this;
    const { start } = input;
    input.next();
    const [root, ...children] = this.nested(() => this.elements(false));
    if (!root) input.fail("the root of the pattern");
    return patternOf(input.spanFrom(start), root, children);
  }

  /** Reads `(`, what `read` does, and `)`. */
  private nested<Result>(read: () => Result): Result {
    const { input } = this;
    if (++this.depth > MAX_NESTING) {
      input.problems.report("NESTING_TOO_DEEP", input.span(), MAX_NESTING).hint("move the inner part into a rule");
      input.abandon();
    }
    const { line, column } = input.file.position(input.start);
    input.expect("(");
    const result = read();
    if (!input.take(")")) input.fail("')'", input.at(";") ? `the '(' at ${line}:${column} is not closed` : undefined);
    this.depth--;
    return result;
  }

  private atom(): Element | undefined {
    const { input } = this;
    switch (input.kind) {
      case "~":
        return this.negatedSet();
      case ".":
        return { kind: "wildcard", span: input.takeValue().span, options: readElementOptions(input) };
      case "name":
        return this.reference();
      case "literal":
        return this.literalOrRange();
      default:
        return undefined;
    }
  }

  private reference(): Element {
    const { input } = this;
    const isQualifier = /^\.\w/.test(input.file.text.slice(input.end, input.end + 2));
    if (isQualifier && this.context.qualifiers.includes(input.value)) {
      input.next();
      input.next();
    }
    const { text: name, span } = input.name("a rule's name");
    const options = readElementOptions(input);
    const args = input.at("arguments") ? input.takeValue() : undefined;
    if (!isTokenName(name)) return { kind: "rule", span, options, name, arguments: args };
    if (args && this.kind === "parser") this.unsupported(args.span, "an argument list on a token outside a rewrite");
    return { kind: "token", span, options, name };
  }

  private negatedSet(): Element {
    const { input } = this;
    const { start } = input;
    input.next();
    if (input.at("~")) input.fail("a character, a token or a set", "write the inner set in parentheses");
    const operand = input.at("(")
      ? blockOf(input.span(), this.nested(() => this.alternatives())(false), true)
      : (this.atom() ?? input.fail("a character, a token or a set"));
    const span = input.spanFrom(start);
    // A set in a lexer may name a rule, which is how it can hold another negated set.
    const named = (set: Element): SetMember => {
      const name = this.context.lookaheads.define("lexer", sequenceOf(set.span, [set]));
      return { kind: "token", span: set.span, options: NONE, name };
    };
    const parts = partsOf(operand);
    if (!parts) input.complain("'~' applies only to single characters or tokens", undefined, span);
    const members = (parts ?? []).flatMap((part) =>
      part.kind !== "set" ? part : this.kind === "lexer" ? named(part) : [],
    );
    const [first, ...others] = this.kind === "lexer" ? [] : (parts ?? []).filter((part) => part.kind === "set");
    if (!first) return { kind: "set", span, options: NONE, negated: true, members };
    // In a parser, `~(~(A | B) | B)` is what all the inner sets exclude and the outer one does not.
    const has = (set: readonly SetMember[], member: SetMember): boolean =>
      set.some((other) => textOf(other.span) === textOf(member.span));
    const left = first.members.filter((one) => !has(members, one) && others.every((set) => has(set.members, one)));
    if (left.length === 0) input.complain("this '~' leaves no token", undefined, span);
    return { kind: "set", span, options: NONE, negated: false, members: left };
  }

  private literalOrRange(): Element {
    const { input } = this;
    const from = this.literal();
    if (!input.take("..")) return from;
    const to = this.literal();
    return { kind: "range", span: input.spanFrom(from.span.start), options: NONE, from, to };
  }

  private literal(): Literal {
    const { input } = this;
    if (!input.at("literal") || input.file.text[input.start] !== "'")
      input.fail("a literal", "literals take single quotes");
    const { text: value, span } = input.takeValue();
    return { kind: "literal", span, options: readElementOptions(input), text: textOf(span), value };
  }

  private unsupported(span: Span, what: string): void {
    this.input.problems.report("UNSUPPORTED_IN_ANTLR3", span, what);
  }
}

/** `(x)=> x` is the option `backtrack` for one alternative. */
function asBacktracking({ alternative, guard }: GuardedAlternative): GuardedAlternative {
  if (!guard || !isImplied(guard, alternative)) return { alternative, guard };
  return { alternative: backtracking(alternative, guard.span) };
}

function backtracking(alternative: Alternative, span: Span): Alternative {
  const option: Option = { name: { text: "backtrack", span }, value: { kind: "name", text: "true", span } };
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
function partsOf(element: Element): (SetMember | ElementSet)[] | undefined {
  if (element.kind === "set") return element.negated ? [element] : [...element.members];
  if (element.kind === "token" || element.kind === "literal" || element.kind === "range") return [element];
  if (element.kind !== "block" || element.quantifier || element.pattern) return undefined;
  const lists = element.alternatives.map(({ elements }) => (elements.length === 1 ? partsOf(elements[0]) : undefined));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
