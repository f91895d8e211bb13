/** A tree grammar, ready to run on ASTs. */
import type { Recognizer } from "../../compiler/index.js";
import { isFilter, rewritesInPlace } from "../../grammar/tree-patterns.js";
import type { InputError, WalkResult } from "../results.js";
import { astOf } from "../../runtime/ast/frame.js";
import type { CommonTree } from "../../runtime/ast/common-tree.js";
import type { PredictionCache } from "../../runtime/engine/cache.js";
import type { CodeTable, EmbeddedCode } from "../../runtime/recognizers/embedded-code.js";
import { NestingLimitException } from "../../runtime/recognizers/exceptions.js";
import * as intrinsics from "../code/intrinsics.js";
import type { ParserInterpreter } from "../../runtime/recognizers/parser-interpreter.js";
import { spanOf, Token } from "../../runtime/streams/token.js";
import { InPlaceTreeBuilder, TreeBuilder } from "../../runtime/ast/parsing/builder.js";
import { nearestRealToken } from "../../runtime/ast/parsing/error-strategy.js";
import { RewriteLimitError } from "../../runtime/ast/parsing/filter.js";
import { CommonTreeNodeStream } from "../../runtime/ast/parsing/node-stream.js";
import { TreeInterpreter } from "../../runtime/ast/parsing/tree-interpreter.js";
import type { Vocabulary } from "../../runtime/vocabulary.js";
import { type AstOptions, attachAst } from "./attach.js";
import { Runnable } from "../runnable.js";
import { SkippedCode } from "../code/skipped.js";
import { type TimeOptions, withinTime } from "../time-limit.js";

export interface WalkOptions extends AstOptions, TimeOptions {
  /** The tree grammar's name. It may be left out if only one was loaded. */
  readonly walker?: string;
  /** Default: the first rule, or for a filter a search of the whole tree. */
  readonly rule?: string;
  /** Stop where the rule stops, as ANTLR does. By default, nodes left over are an error. */
  readonly allowTrailing?: boolean;
  /** How many rule calls may be under way at once. Default: 1,000,000. */
  readonly maxDepth?: number;
  /** How many rewrites a filter may make before it is taken to be endless. Default: 100,000, and 10 for each node. */
  readonly maxRewrites?: number;
  /** A predicate with no function counts as true. */
  readonly predicates?: CodeTable<TreeInterpreter, boolean>;
  /** An action with no function is skipped. */
  readonly actions?: CodeTable<TreeInterpreter, unknown>;
}

/** What a program may want to know of a tree grammar. */
export interface WalkerInfo {
  readonly name: string;
  /** The name of its source. */
  readonly file: string;
  /** The names of the token types, its own imaginary ones included. */
  readonly vocabulary: Vocabulary;
  /** Whether it has actions, predicates or a base class. */
  readonly hasCode: boolean;
  /** A token to which it gives another type than the parser does, so that it cannot read that parser's trees. */
  readonly clash?: string;
}

export class Walker extends Runnable {
  readonly info: WalkerInfo;
  readonly matchesPrefixes = this.compiled.unit.file.tree === "prefix";

  constructor(compiled: Recognizer, parser: Recognizer | undefined) {
    super(compiled);
    const { unit, hasCode } = compiled;
    const theirs = parser?.unit.vocabulary.names;
    const clash = [...unit.vocabulary.names].find(([name, type]) => (theirs?.get(name) ?? type) !== type)?.[0];
    this.info = { name: unit.name, file: unit.file.name.span.source.name, vocabulary: this.vocabulary, hasCode, clash };
  }

  walk(ast: CommonTree | null, options: WalkOptions, cache: PredictionCache): WalkResult {
    const { unit, startRule } = this.compiled;
    const { name, clash } = this.info;
    const { rule = startRule! } = options;
    if (clash) throw new Error(`${name} and the parser give ${clash} different types: set its tokenVocab.`);
    if (!unit.ruleByName.has(rule)) throw new RangeError(`The tree grammar ${name} has no rule named ${rule}.`);

    const errors: InputError[] = [];
    const skipped = new SkippedCode();
    const walker = this.#create(ast, skipped.standIn(unit, options), cache, errors);
    // The functions find what their rule has matched among its context's children.
    walker.buildParseTrees = options.predicates !== undefined || options.actions !== undefined;
    skipped.watch(unit, walker);
    const result = withinTime(
      options,
      () => this.#run(walker, ast, rule, options, errors),
      (message) => {
        errors.push({ ...errorAt(nearestRealToken(walker, null), "limit", message), limit: "timeout" });
        return { ast, errors };
      },
    );
    const isMisfit = ({ kind }: InputError): boolean => kind === "syntax" || kind === "trailing";
    const hint = errors.some(isMisfit) ? skipped.blame() : undefined;
    const hinted = errors.map((error) => (hint && isMisfit(error) ? { ...error, hint } : error));
    return { ...result, errors: hinted, ...skipped.outcome };
  }

  #run(
    walker: TreeInterpreter,
    ast: CommonTree | null,
    rule: string,
    options: WalkOptions,
    errors: InputError[],
  ): WalkResult {
    const { unit } = this.compiled;
    if (isFilter(unit) && options.rule === undefined) return { ast: search(walker, options, errors), errors };
    const context = walker.parse(walker.getRuleIndex(rule));
    // To ANTLR 2, later siblings are none of a rule's business.
    const mustEnd = !options.allowTrailing && unit.file.tree === "exact" && errors.length === 0;
    if (mustEnd && walker.input.LA(1) !== Token.EOF) {
      const message = `extraneous tree node: ${walker.input.LT(1)} expecting <EOF>`;
      errors.push(errorAt(nearestRealToken(walker, null), "trailing", message));
    }
    return { ast: this.compiled.ast ? astOf(context) : ast, errors };
  }

  #create(ast: CommonTree | null, options: WalkOptions, cache: PredictionCache, errors: InputError[]): TreeInterpreter {
    const { unit, annotations, ast: planned } = this.compiled;
    const { predicates, actions, adaptor, maxDepth } = options;
    const nodes = adaptor ? new CommonTreeNodeStream(adaptor, ast) : new CommonTreeNodeStream(ast);
    const walker = new TreeInterpreter(this, nodes, { annotations, predicates, actions, intrinsics }, cache);
    if (maxDepth !== undefined) walker.maxDepth = maxDepth;
    walker.removeErrorListeners();
    walker.addErrorListener({
      syntaxError: (_walker, token, _line, _column, message, e) => {
        if (e instanceof NestingLimitException)
          errors.push({ ...errorAt(token!, "limit", message), limit: "maxDepth" });
        else errors.push(errorAt(token!, "syntax", message));
      },
    });
    if (!planned) return walker;
    const code = options as AstOptions & Omit<EmbeddedCode<ParserInterpreter>, "annotations">;
    attachAst(walker, planned, code, rewritesInPlace(unit) ? InPlaceTreeBuilder : TreeBuilder);
    walker.astBuilder!.onError = (error, { start, ruleIndex }) => {
      const message = `in rule ${walker.ruleNames[ruleIndex]}, ${error.message}`;
      errors.push(errorAt(nearestRealToken(walker, start), "rewrite", message));
    };
    return walker;
  }
}

/** A predicate that has no function is true, which can make a filter rewrite for ever. */
function search(walker: TreeInterpreter, { maxRewrites }: WalkOptions, errors: InputError[]): CommonTree | null {
  try {
    return walker.downup(undefined, maxRewrites ?? 100_000 + 10 * countNodes(walker.input.getTreeSource()));
  } catch (error) {
    if (!(error instanceof RewriteLimitError)) throw error;
    errors.push(errorAt(nearestRealToken(walker, walker.tokenStream.get(0)), "limit", error.message));
    return error.tree;
  }
}

function countNodes(tree: CommonTree | null): number {
  const nodes = tree === null ? [] : [tree];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes.length;
}

/** A tree of imaginary nodes alone has its errors at the start of the input. */
function errorAt(token: Token, kind: InputError["kind"], message: string): InputError {
  return { kind, line: Math.max(token.line, 1), column: Math.max(token.column, 0), message, span: spanOf(token) };
}
