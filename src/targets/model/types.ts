/**
 * The output model: what a generated recognizer consists of, in no particular language.
 *
 *     Recognizer --model/--> LexerModel | ParserModel --statements/ and a folder for each language--> text
 *
 * Names are the grammar's own. Each target decides how to spell them, and which must change.
 */
import type { AstPlan } from "../../runtime/ast/plan.js";
import type { Declaration } from "../../grammar/checks/declarations.js";
import type { TreeMatching } from "../../grammar/model.js";
import type { IntrinsicCall, Tables } from "../../runtime/tables/tables.js";

interface RecognizerModel {
  /** The recognizer's class: `JSONLexer`. */
  readonly name: string;
  /** The name in the grammar's first line, from which listeners and visitors take theirs: `JSON`. */
  readonly grammarName: string;
  /** Without its folder: `JSON.g4`. */
  readonly grammarFileName: string;
  /** A doc comment, with its delimiters. */
  readonly doc?: string;
  readonly options: ReadonlyMap<string, string>;
  /** The code of `@header`, `@members` and any other named action that is in this recognizer's scope. */
  readonly namedActions: ReadonlyMap<string, string>;
  /** Whether it has code that was written for ANTLR 2 or 3, where a token's name needs no qualifier in any language. */
  readonly hasOldCode: boolean;
  readonly tables: Tables;
  readonly tokens: readonly Constant[];
}

export type Model = LexerModel | ParserModel;

export interface LexerModel extends RecognizerModel {
  readonly kind: "lexer";
  /** Without the predefined ones, as are `modes`. */
  readonly channels: readonly Constant[];
  readonly modes: readonly Constant[];
  readonly actions: readonly LexerCode[];
  readonly predicates: readonly LexerCode[];
}

export interface ParserModel extends RecognizerModel {
  readonly kind: "parser";
  /** By rule index. Helper rules, which come last, are only in the tables. */
  readonly rules: readonly RuleModel[];
  /** Without those of precedence. */
  readonly predicates: readonly ParserPredicate[];
  readonly ast?: AstModel;
  readonly tree?: TreeModel;
}

/**
 * For a tree grammar, whose rules have been lowered (see `lower-trees.ts`). Its last four token types are the `Marker`s.
 * Calls of the helper rule `$children` go to a method of the base class. Labels hold tokens that stand for nodes.
 */
export interface TreeModel {
  readonly matching: TreeMatching;
  readonly filter: boolean;
  /** Whether rewrites change the input tree. */
  readonly inPlace: boolean;
  /** Whether this is a filter that runs rules on trial, when actions and `@after` must be left out. */
  readonly trials: boolean;
}

/**
 * For `output = AST`. Each rule tells a builder of the steps that are marked `ast` and of its `AstStep`s, calls `finish`
 * before its `@after`, and calls `fail` once it has recovered from an error.
 */
export interface AstModel {
  readonly plan: AstPlan;
  /** The node classes that the grammar names. */
  readonly classNames: readonly string[];
}

export interface Constant {
  readonly name: string;
  readonly value: number;
  readonly doc?: string;
}

/** Code that the runtime asks for by number, through `sempred` or `action`. Numbers are unique in a recognizer. */
interface Indexed {
  readonly index: number;
  /** Of the rule that the code is written in. The runtime passes it along with `index`. */
  readonly ruleIndex: number;
}

export interface LexerCode extends Indexed {
  /** The author's code up to the first call. A built-in step has none, and one call. */
  readonly before?: string;
  /** What an intrinsic returns, or a property of the token that it returns, and the code up to the next call. */
  readonly calls: readonly { readonly intrinsic: IntrinsicCall; readonly property?: string; readonly after: string }[];
}

export interface ParserPredicate extends Indexed {
  readonly code: Code;
  /** If set, this is called instead, and `code` is empty. An intrinsic predicate has no step in its rule. */
  readonly intrinsic?: IntrinsicCall;
  readonly rule?: RuleSignature;
}

// Rules

/** What a rule's callers know of it. */
export interface RuleSignature {
  readonly name: string;
  readonly index: number;
  readonly leftRecursive: boolean;
  readonly buildsAst?: boolean;
  readonly parameters: readonly Declaration[];
  /** Parameters, results and locals: the fields that the author declared on the rule's context. */
  readonly attributes: readonly Declaration[];
  /** The dynamic scopes that the rule opens. Their attributes are among `attributes`, under their `localName`s. */
  readonly scopes?: readonly string[];
}

export interface RuleModel {
  readonly signature: RuleSignature;
  readonly doc?: string;
  readonly startState: number;
  readonly context: ContextClass;
  /** A subclass of `context` for each `# label`. Either all alternatives have one, or none. */
  readonly labelledContexts: readonly ContextClass[];
  /** For a left-recursive rule: a choice of operands, then a loop of operators. */
  readonly body: BlockStep;
  readonly init?: Code;
  readonly after?: Code;
  /** If there are any, they replace error recovery. */
  readonly catches: readonly { readonly parameter: Declaration; readonly code: Code }[];
  readonly finally?: Code;
}

export interface ContextClass {
  readonly rule: RuleSignature;
  readonly label?: string;
  readonly fields: readonly LabelField[];
  readonly accessors: readonly Accessor[];
}

/** Holds what `name=x` or `name+=x` matched. Code that says `$ID` or `$expr.text` gets a field of that name too. */
export interface LabelField {
  readonly name: string;
  readonly owner: ContextClass;
  readonly list: boolean;
  /** The rule whose nodes it holds. If there is none, it holds tokens. */
  readonly rule?: RuleSignature;
}

/** A method that finds a node's children of one token type or rule. */
export interface Accessor {
  readonly name: string;
  /** A token type, or a rule. */
  readonly child: number | RuleSignature;
  /** How many such children a node has after a parse without errors. */
  readonly count: "one" | "optional" | "many";
}

// Steps

export type Step =
  TokenStep | SetStep | WildcardStep | CallStep | ActionStep | PredicateStep | LevelStep | AstStep | BlockStep;

interface MatchingStep {
  readonly state: number;
  /** The fields that receive the token or node. */
  readonly labels: readonly LabelField[];
  /** Whether the builder of the AST gets it too, with `state`. */
  readonly ast?: boolean;
}

export interface TokenStep extends MatchingStep {
  readonly kind: "token";
  readonly type: number;
  /** The name or literal, as written. */
  readonly text: string;
}

export interface SetStep extends MatchingStep {
  readonly kind: "set";
  /** Distinct and ascending. */
  readonly types: readonly number[];
  /** A negated set never matches EOF. */
  readonly negated: boolean;
  readonly text: string;
}

export interface WildcardStep extends MatchingStep {
  readonly kind: "wildcard";
}

export interface CallStep extends MatchingStep {
  readonly kind: "call";
  readonly rule: RuleSignature;
  /** The lowest precedence that a left-recursive callee may take. */
  readonly precedence: number;
  readonly arguments?: Code;
}

export interface ActionStep {
  readonly kind: "action";
  readonly code: Code;
  /** If set, this is called instead, and `code` is empty. */
  readonly intrinsic?: IntrinsicCall;
}

export interface PredicateStep {
  readonly kind: "predicate";
  readonly state: number;
  readonly code: Code;
  /** The code as written, for the default message. */
  readonly text: string;
  /** From `<fail=…>`: a message, or code that computes one. */
  readonly fail?: string | Code;
}

/** Fails unless an operator of this precedence may apply. */
export interface LevelStep {
  readonly kind: "level";
  readonly state: number;
  readonly level: number;
  /** It takes up a predicate's number, although no runtime asks for it by that. */
  readonly index: number;
}

/** Tells the builder of the AST that `state` has been passed, which is where rewrites are applied. */
export interface AstStep {
  readonly kind: "ast";
  readonly state: number;
  /** Expressions that the builder may ask for, by their place here. */
  readonly code: readonly Code[];
}

export interface BlockStep {
  readonly kind: "block";
  readonly alternatives: readonly AlternativeModel[];
  readonly quantifier?: "?" | "*" | "+";
  /** The way past a block or out of a loop is the last choice of its decision if this is set, and else the first. */
  readonly greedy: boolean;
  /** Chooses among the alternatives, and for `?` whether to take one. Absent if there is nothing to choose. */
  readonly choice?: Decision;
  readonly loop?: Loop;
}

export interface Loop {
  /** Chooses whether to go round. */
  readonly decision: Decision;
  /** The state before the first round. */
  readonly entryState: number;
  /** The state after each round. */
  readonly backState: number;
  /** Whether each round applies an operator of a left-recursive rule. */
  readonly appliesOperators: boolean;
}

export interface Decision {
  readonly number: number;
  readonly state: number;
  /** If ANTLR decides this by testing one token: the token types of each choice. Computed on each call. */
  oneTokenSets(): number[][] | undefined;
}

export interface AlternativeModel {
  /** As written. */
  readonly text: string;
  readonly steps: readonly Step[];
  /** Set if the author wrote this as one of the rule's outermost alternatives. */
  readonly outer?: OuterAlternativeModel;
}

export interface OuterAlternativeModel {
  /** From 1, as written. */
  readonly number: number;
  readonly context: ContextClass;
  /** Set for an operator, whose node goes above the one matched so far: the fields that receive that operand. */
  readonly operandLabels?: readonly LabelField[];
  /** For an operator: the state with which the builder of the AST gets that operand, once the new node is current. */
  readonly operandAstState?: number;
}

// Embedded code

/** The author's code, with each `$` reference resolved. */
export type Code = readonly Chunk[];

export type Chunk =
  string | LabelChunk | TokenPropertyChunk | NodePropertyChunk | AttributeChunk | TreeChunk | MakerChunk;

interface Reference {
  /** Whether the code around it assigns to it, so that it must be rendered as a variable. */
  readonly assigned?: boolean;
}

/** `$x.tree` or, without a field, the running rule's AST. With a `value`, it is a whole assignment statement. */
export interface TreeChunk extends Reference {
  readonly kind: "tree";
  readonly field?: LabelField;
  readonly value?: Code;
}

/** The method of the AST's builder for ANTLR 2's `#(…)` or `#[…]`. Its arguments follow. */
export interface MakerChunk extends Reference {
  readonly kind: "maker";
  readonly method: "makeTree" | "makeNode";
}

/** A token, or a list: `$x`. */
export interface LabelChunk extends Reference {
  readonly kind: "label";
  readonly field: LabelField;
}

export type TokenProperty = "text" | "type" | "line" | "index" | "pos" | "channel" | "int";

export interface TokenPropertyChunk extends Reference {
  readonly kind: "tokenProperty";
  readonly field: LabelField;
  readonly property: TokenProperty;
}

/** The node that a reference is about: the running rule's, a labelled child, or that of a caller as in `$rule::x`. */
export type NodeRef =
  | { readonly kind: "current" | "caller"; readonly rule: RuleSignature; readonly scope?: ScopeEntry }
  | { readonly kind: "child"; readonly rule: RuleSignature; readonly field: LabelField };

/** Which caller is meant, if it is an entry of an ANTLR 3 dynamic scope. `rule` is then the first of the rules. */
export interface ScopeEntry {
  readonly name: string;
  /** The indexes of the rules that open the scope. */
  readonly rules: readonly number[];
  /** `stack` is the list of all entries, outermost first. */
  readonly from: "innermost" | "outermost" | "stack";
  /** How many entries to pass over. */
  readonly distance?: Code;
}

export type NodeProperty = "text" | "start" | "stop" | "ctx" | "parser";

export interface NodePropertyChunk extends Reference {
  readonly kind: "nodeProperty";
  readonly node: NodeRef;
  readonly property: NodeProperty;
}

/** A parameter, result or local. With a `value`, it is a whole assignment statement. */
export interface AttributeChunk extends Reference {
  readonly kind: "attribute";
  readonly node: NodeRef;
  readonly name: string;
  readonly value?: Code;
}
