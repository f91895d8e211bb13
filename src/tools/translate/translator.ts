import type { Grammar, ParseOptions } from "../../library/grammar.js";
import { withinTime } from "../../library/time-limit.js";
import type { InputError } from "../../library/results.js";
import { astOf } from "../../runtime/ast/frame.js";
import { type Span, spanOf, Token } from "../../runtime/streams/token.js";
import type { ParserRuleContext } from "../../runtime/tree/nodes.js";
import { type Kind, Kinds } from "./kinds.js";
import { TemplateError } from "./problems.js";
import { Refusals } from "./refusals.js";
import type { NodeTemplate, TemplateSet } from "./template-set.js";
import type { Templates } from "./templates.js";
import { flatten } from "./text.js";
import { Translation } from "./translation.js";

export interface TranslatorOptions {
  /** Translate the AST of a grammar with `output = AST`, instead of the parse tree. */
  readonly ast?: boolean;
}

export interface TranslateResult {
  /** Undefined if there are errors. */
  readonly output: string | undefined;
  readonly errors: readonly InputError[];
  /** @internal Whether one template made the whole output, which is then no longer the input with changes. */
  readonly isNewText?: boolean;
}

/** What a parser made of a text. A `ParseResult` will do. */
export interface Parsed {
  /** The start rule's node. An AST is found through it. */
  readonly tree: ParserRuleContext;
  /** The tokens of all channels. */
  readonly tokens: readonly Token[];
}

/** A grammar and templates that have been checked against each other. */
export class Translator {
  readonly #grammar: Grammar;
  readonly #kinds: Kinds;
  readonly #templates: ReadonlyMap<Kind, NodeTemplate>;

  /** Throws a `TemplateError` if the templates use names that the grammar does not have. */
  constructor(grammar: Grammar, templates?: Templates, { ast = false }: TranslatorOptions = {}) {
    const { parser, lexer } = grammar.units;
    if (!parser) throw new Error("The grammar has no parser rules.");
    if (ast && !grammar.buildsAst) throw new RangeError("The grammar builds no AST: give it options { output = AST; }");
    if (templates !== undefined && typeof (templates as TemplateSet).bind !== "function") {
      throw new TypeError("The templates must come from `await loadTemplates(…)` or `await compileTemplates(…)`.");
    }
    this.#grammar = grammar;
    this.#kinds = new Kinds(parser, lexer, ast);
    this.#templates = (templates as TemplateSet | undefined)?.bind(this.#kinds) ?? new Map();
  }

  /** Parses a text and translates it. The errors of the input are returned; a template that fails throws a `TemplateError`. */
  translate(text: string, options: ParseOptions = {}): TranslateResult {
    const since = performance.now();
    const parsed = this.#grammar.parse(text, options);
    if (parsed.errors.length > 0) return { output: undefined, errors: parsed.errors };
    const giveUp = (): TranslateResult =>
      pastLimit({ limit: "timeout", message: `input takes more than ${options.timeout} ms to translate` });
    return withinTime(options, () => this.#translate(parsed, text), giveUp, since);
  }

  #translate(parsed: Parsed, text: string): TranslateResult {
    const refusals = new Refusals(text);
    try {
      const { output, isNewText } = this.#render(parsed, text, refusals);
      if (refusals.errors.length > 0) return { output: undefined, errors: refusals.errors };
      return Object.defineProperty({ output, errors: [] }, "isNewText", { value: isNewText });
    } catch (error) {
      // A template goes on after `error`, and may then fail on just what it refused.
      if (error instanceof TemplateError && refusals.errors.length > 0)
        return { output: undefined, errors: refusals.errors };
      if (!(error instanceof RangeError)) throw error;
      const hint = "a template that writes a child twice doubles the output at each level";
      return pastLimit({ message: "the translation is too large", hint });
    }
  }

  /** Translates a tree without errors, from the interpreter or from a parser that was generated from the grammar. */
  render(parsed: Parsed): string {
    const input = parsed.tree.start?.inputStream;
    if (!input) throw new TypeError("The tree's tokens have no input to take the source text from.");
    return this.#render(parsed, input.getTextFromRange(0, input.size - 1)).output;
  }

  #render(parsed: Parsed, source: string, refusals?: Refusals): { output: string; isNewText: boolean } {
    const [kinds, { tree }] = [this.#kinds, parsed];
    const translation = new Translation(kinds, this.#templates, source, refusals);
    // The interpreter makes objects of hidden tokens only on request.
    if ([...this.#templates.keys()].some(({ sort }) => sort === "token")) translation.renderHidden(parsed.tokens);
    const root = kinds.isAst ? astOf(tree) : tree;
    const isNewText = root !== null && translation.templateOf(root) !== undefined && kinds.isTopRule(tree.ruleIndex);
    const output = flatten(translation.render(root, isNewText ? parsedSpan(parsed, source) : undefined));
    return { output, isNewText };
  }
}

function pastLimit(error: Pick<InputError, "limit" | "message" | "hint">): TranslateResult {
  return { output: undefined, errors: [{ kind: "limit", line: 1, column: 0, span: { start: 0, end: 0 }, ...error }] };
}

/** From the start of the input to its end, or to the first token that the parser left over. */
function parsedSpan(parsed: Parsed, source: string): Span {
  const { stop } = parsed.tree;
  const isLeftOver = ({ tokenIndex, channel }: Token): boolean =>
    tokenIndex > (stop?.tokenIndex ?? -1) && channel === Token.DEFAULT_CHANNEL;
  const next = stop?.type === Token.EOF ? undefined : parsed.tokens.find(isLeftOver);
  return { start: 0, end: next ? spanOf(next).start : source.length };
}
