/**
 * A grammar as plain, immutable data. Readers produce it; every later pass builds new nodes rather than changing
 * these, so a node's identity can key a map.
 *
 *     text --read--> GrammarFile --merge imports, split, number tokens--> Unit --rewrite--> automaton
 *
 * The model holds whatever the syntax allows, so that checks can report it: a lexer rule in a parser grammar, a range
 * in a parser rule, a command in a subrule, two rules of one name.
 */
import type { AstOperator, NodeClass, Rewrite, TreeArgument } from "./ast/model.js";
import type { GrammarSource, Span } from "../syntax/source.js";

export type GrammarKind = "lexer" | "parser" | "combined";

/**
 * How a tree grammar's elements match nodes. With `exact`, as in ANTLR 3, a token matches a node without children and a
 * pattern accounts for every child. With `prefix`, as in ANTLR 2, a token matches a node whatever its children, and a
 * pattern ignores the children after those that it mentions.
 */
export type TreeMatching = "exact" | "prefix";

/** The major version of ANTLR that a grammar was written for. */
export type Dialect = 2 | 3 | 4;

/** One file, as it was written. */
export interface GrammarFile {
  /** 4 if absent. It picks the reader's later steps, and is shown to users. No pass over the model asks for it. */
  readonly dialect?: Dialect;
  readonly kind: GrammarKind;
  /** Set on a tree grammar, whose `kind` is `parser`. There a wildcard takes a whole subtree, unless it is a root. */
  readonly tree?: TreeMatching;
  readonly name: Name;
  readonly doc?: string;
  /** Where each `options`, `tokens`, `channels` and `import` section begins, in order. */
  readonly sections: readonly Section[];
  readonly options: readonly Option[];
  readonly imports: readonly Import[];
  readonly tokens: readonly Name[];
  readonly channels: readonly Name[];
  readonly actions: readonly NamedAction[];
  readonly nodeClasses?: readonly NodeClass[];
  readonly scopes?: readonly DynamicScope[];
  /** The `mode NAME;` lines. */
  readonly modes: readonly Name[];
  /** The rules of all modes, in order. */
  readonly rules: readonly Rule[];
  /** ANTLR 4's if absent. */
  readonly conventions?: CodeConventions;
  /** Set if the grammar backtracks, and counts on choices that are made without a look at the calling rules. */
  readonly ignoresCallers?: boolean;
  readonly linkage?: Linkage;
}

/** How to understand a grammar's embedded code. */
export interface CodeConventions {
  /**
   * Whether it was written for the runtime of ANTLR 2 or 3, where it always ran, and where a `$` reference that means
   * nothing to the grammar is passed on to the target language.
   */
  readonly isOld: boolean;
  /** Whether it sees the labels of its rule's other alternatives. */
  readonly ruleWideLabels: boolean;
  /** Whether `$ID` and `$expr` stand for a token or a call that has no label. */
  readonly namesElements: boolean;
  /** Finds code that moves the input, or leaves its rule or loop, by means that other runtimes lack. */
  readonly steering?: RegExp;
  /** Finds, in a rule's text, what may ask for a token's node. */
  readonly nodeRequest: RegExp;
  /** Splits it at the calls `#tree(…)` and `#node(…)` of the AST's builder, and keeps their names. */
  readonly makerCall?: RegExp;
}

export const ANTLR4_CONVENTIONS: CodeConventions = {
  isOld: false,
  ruleWideLabels: false,
  namesElements: true,
  nodeRequest: /\.(?:tree|Tree|getTree)|_tree/,
};

/**
 * Set on a grammar that names no other by its file, and may share a vocabulary with any that is given or nearby, in both
 * directions. Its reader has settled what the linker does for the others.
 */
export interface Linkage {
  readonly vocabulary: Vocabulary;
  /** The names, and the literals as the vocabulary spells them, that the grammar itself declares. */
  readonly declared: readonly Name[];
  /** The token-types file. */
  readonly exported: GrammarSource;
  /** For a parser: the lexer whose tokens it reads. */
  readonly lexer?: GrammarFile;
  /** Whether a given grammar inherits from this one. */
  readonly isExtended: boolean;
}

/**
 * All that goes into one lexer or one parser: a file with its imports merged in and its tokens numbered. A combined
 * grammar gives two units, a lexer and then a parser. Rules are as the author wrote them, left recursion included.
 */
export interface Unit {
  readonly kind: "lexer" | "parser";
  /** The recognizer's name: `JSONLexer` and `JSONParser` for `grammar JSON;`, otherwise the grammar's own. */
  readonly name: string;
  /** The root file. Its `kind` tells whether this unit is half of a combined grammar. */
  readonly file: GrammarFile;
  /** The files that the root imports, directly or not, depth first. */
  readonly imported: readonly GrammarFile[];
  /** The value of each grammar option, with `-D` options applied. */
  readonly options: ReadonlyMap<string, string>;
  readonly tokens: readonly Name[];
  readonly channels: readonly Name[];
  readonly actions: readonly NamedAction[];
  /** The declared modes, without the default one. */
  readonly modes: readonly Name[];
  /** By rule index. Imported rules that are overridden are gone; a file's own duplicates are still here. */
  readonly rules: readonly Rule[];
  /** The first rule of each name. */
  readonly ruleByName: ReadonlyMap<string, Rule>;
  readonly vocabulary: Vocabulary;
  readonly conventions: CodeConventions;
  /** See `GrammarFile`. Imported rules count. */
  readonly ignoresCallers?: boolean;
}

/** The token types and channels of a unit. */
export interface Vocabulary {
  /** Token name to type, in order of definition. Includes `EOF`. */
  readonly names: ReadonlyMap<string, number>;
  /** Literal, quoted and spelt as in the grammar, to type. */
  readonly literals: ReadonlyMap<string, number>;
  /** Declared channel to number. */
  readonly channels: ReadonlyMap<string, number>;
  readonly maxTokenType: number;
  /** By token type. */
  readonly literalNames: readonly (string | null)[];
  /** By token type. The tokens made for a combined grammar's literals have none. */
  readonly symbolicNames: readonly (string | null)[];
  /** The names that have a type only because a parser rule mentions them. */
  readonly implicit: ReadonlySet<string>;
}

export const DEFAULT_MODE = "DEFAULT_MODE";

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** Code in the target language. `text` is what stands between the braces or brackets; `span` includes them. */
export type Code = Name;

export interface Section {
  readonly kind: "options" | "tokens" | "channels" | "import";
  /** The keyword. */
  readonly span: Span;
}

/** `name = value` in an `options` section or between `<` and `>`, where the value may be left out. */
export interface Option {
  readonly name: Name;
  readonly value?: OptionValue;
}

export interface OptionValue {
  readonly kind: "name" | "string" | "integer" | "code";
  /** A string has its quotes removed and its escapes decoded; code has its braces removed. */
  readonly text: string;
  readonly span: Span;
}

/** `import name;` or `import alias = name;` */
export interface Import {
  readonly name: Name;
  readonly alias?: Name;
}

/** `@name {…}` or `@scope::name {…}` */
export interface NamedAction {
  readonly scope?: Name;
  readonly name: Name;
  readonly code: Code;
}

export interface Rule {
  /** Told by the first letter of the name. */
  readonly kind: "lexer" | "parser";
  readonly name: Name;
  readonly span: Span;
  /** The text of the doc comment before the rule, delimiters included. */
  readonly doc?: string;
  readonly fragment: boolean;
  /** The mode that a lexer rule belongs to. `DEFAULT_MODE` for parser rules. */
  readonly mode: string;
  /** Set on the `T__n` rules made for a combined grammar's literals, whose spans are the literal's. */
  readonly implicit?: boolean;
  /** Set on a rule that a lowering added, such as the body of a syntactic predicate. It gets no method or node class. */
  readonly helper?: boolean;
  /** Set on the lexer rule that ANTLR 3's `tokens { NAME = 'text'; }` stands for. */
  readonly alias?: boolean;
  /** The dynamic scopes that a call of the rule opens. In a unit, their attributes are among its `locals`. */
  readonly scopes?: readonly DynamicScope[];
  /** `rule! : …`: the rule's elements add nothing to its AST, so only a rewrite or an action gives it one. */
  readonly manualAst?: boolean;
  readonly parameters?: Code;
  readonly returns?: Code;
  readonly locals?: Code;
  readonly throws: readonly Name[];
  /** Where each `options` section begins. */
  readonly sections: readonly Section[];
  readonly options: readonly Option[];
  /** `@init` and `@after`. */
  readonly actions: readonly NamedAction[];
  readonly body: Block;
  readonly catches: readonly { readonly parameter: Code; readonly code: Code }[];
  readonly finally?: Code;
}

/** ANTLR 3's `scope name {…}`. A rule's own scope has the rule's name. */
export interface DynamicScope {
  readonly name: Name;
  /** Absent in a file that opens a scope which another file declares. */
  readonly attributes?: Code;
}

export interface Alternative {
  readonly span: Span;
  /** Such as `<assoc=right>`. */
  readonly options: readonly Option[];
  readonly elements: readonly Element[];
  /** `# Label` */
  readonly label?: Name;
  /** `-> skip, channel(HIDDEN)` */
  readonly commands: readonly Command[];
  /** `-> ^(CALL ID arg*)`, in a parser rule at any depth. Never empty. */
  readonly rewrites?: readonly Rewrite[];
  /** ANTLR 2's `!` before an alternative: its elements add nothing to the rule's AST. */
  readonly manualAst?: boolean;
}

export interface Command {
  readonly name: Name;
  /** A name or digits. */
  readonly argument?: Name;
  readonly span: Span;
}

export type Element =
  TokenRef | RuleRef | Literal | Range | CharSet | Wildcard | ElementSet | Block | Action | Predicate;

interface ElementBase {
  /** Leaves out the label and the options. */
  readonly span: Span;
  readonly label?: Label;
  /** On a block, it applies to each token and call inside that has none. `x^*` is read as `(x^)*`. */
  readonly ast?: AstOperator;
  /** `<name=value, …>` */
  readonly options: readonly Option[];
}

/** `name=` or, when `list` is set, `name+=` */
export interface Label {
  readonly name: Name;
  readonly list: boolean;
}

/** A name that starts with a capital: a token type in a parser rule, a call of another rule in a lexer rule, or `EOF`. */
export interface TokenRef extends ElementBase {
  readonly kind: "token";
  readonly name: string;
}

export interface RuleRef extends ElementBase {
  readonly kind: "rule";
  readonly name: string;
  readonly arguments?: Code;
  /** Set where a lowering calls its own copy of a rule: the name that rewrites know the call by. */
  readonly standsFor?: string;
  readonly trees?: readonly TreeArgument[];
  /** Set by the left-recursion rewrite: the lowest precedence of the operators that this call may take. */
  readonly precedence?: number;
}

export interface Literal extends ElementBase {
  readonly kind: "literal";
  /** As written, with its quotes. This is the literal's name in a vocabulary. */
  readonly text: string;
  /** With its escapes decoded. */
  readonly value: string;
}

/** `'a'..'z'` */
export interface Range extends ElementBase {
  readonly kind: "range";
  readonly from: Literal;
  readonly to: Literal;
}

/** `[a-z\p{L}]` */
export interface CharSet extends ElementBase {
  readonly kind: "charSet";
  /** As written, with its brackets. */
  readonly text: string;
}

export interface Wildcard extends ElementBase {
  readonly kind: "wildcard";
}

export type SetMember = TokenRef | Literal | Range | CharSet;

/** `~x` or `~(x | y)`. Readers make only negated sets; the rewrite makes the others from blocks such as `(x | y)`. */
export interface ElementSet extends ElementBase {
  readonly kind: "set";
  readonly negated: boolean;
  readonly members: readonly SetMember[];
  /** Set on what a tree grammar's wildcard is lowered to, if its node stands for a whole subtree. */
  readonly wildcard?: boolean;
}

/**
 * A rule's body or a subrule. Only blocks repeat: `x*` is read as `(x)*`, `a=x*` as `(a=x)*` and `a=(x | y)*` as
 * `(a=(x | y))*`, where the added block is not `parenthesized`.
 */
export interface Block extends ElementBase {
  readonly kind: "block";
  readonly alternatives: readonly Alternative[];
  readonly parenthesized: boolean;
  readonly quantifier?: "?" | "*" | "+";
  /**
   * Set on the tree pattern `^(ROOT child…)`. It has no quantifier and one alternative, whose first element is the root:
   * a token, a literal, a wildcard, a set, a call, or a subrule. The other elements match the children.
   */
  readonly pattern?: boolean;
  /** Set on a pattern that adds its root and its children to the AST as one list, rather than as a tree. */
  readonly copiedFlat?: boolean;
  /** False for `??`, `*?` and `+?`. */
  readonly greedy: boolean;
  /** From `( options {…} @name {…} : … )`; the options are in `options`. */
  readonly actions: readonly NamedAction[];
}

export interface Action extends ElementBase {
  readonly kind: "action";
  /** Empty if the action is a `command` or an `intrinsic`. */
  readonly code: Code;
  /** In a lexer rule: a command that takes effect if the match passes this place. */
  readonly command?: Command;
  readonly intrinsic?: Intrinsic;
  /** In an ANTLR 3 lexer rule. */
  readonly references?: readonly CodeReference[];
}

/** A `$name` in a lexer's code, which stands for what an intrinsic returns, or for a property of that token. */
export interface CodeReference {
  /** Offsets into the code's text. */
  readonly start: number;
  readonly end: number;
  readonly intrinsic: Intrinsic;
  readonly property?: string;
}

/**
 * A built-in action or predicate, which is the same in every target language and is not counted as the grammar's code.
 * The runtime has a function for each, in `src/runtime/intrinsics/`.
 */
export interface Intrinsic {
  readonly name: string;
  readonly arguments: readonly IntrinsicArgument[];
}

/** A `rule` is passed as its index, and a `token`, which is a name or a quoted literal, as its type. */
export type IntrinsicArgument =
  string | number | boolean | { readonly rule: string } | { readonly token: string } | readonly IntrinsicArgument[];

/** `{…}?` */
export interface Predicate extends ElementBase {
  readonly kind: "predicate";
  /** Empty if the predicate is an `intrinsic`. */
  readonly code: Code;
  /** In a parser it only steers prediction, and is not asked again when the parser comes to it. */
  readonly intrinsic?: Intrinsic;
  /** In an ANTLR 3 lexer rule. */
  readonly references?: readonly CodeReference[];
  /** Set on the predicates that the left-recursion rewrite adds: the precedence of the operator that follows. */
  readonly precedence?: number;
}

/** The elements that are not code. */
export function matching(elements: readonly Element[]): Element[] {
  return elements.filter(({ kind }) => kind !== "action" && kind !== "predicate");
}

export function isEof(element: Element): boolean {
  return element.kind === "token" && element.name === "EOF";
}

/** Whether an action or predicate is the author's code, rather than built in. */
export function isAuthored(element: Action | Predicate): boolean {
  return !element.intrinsic && !(element.kind === "action" && element.command);
}

/** ANTLR takes `Skip` for `skip`, and so on. */
export function commandName({ text }: Name): string {
  return text[0].toLowerCase() + text.slice(1);
}

/** Whether the author wrote a rule, rather than a reader making it up. */
export function isWritten({ helper, implicit }: Rule): boolean {
  return !helper && !implicit;
}

/** The type of a token or a literal, given as an element or as the vocabulary spells it. */
export function tokenType({ names, literals }: Vocabulary, token: Element | string): number | undefined {
  if (typeof token === "string") return names.get(token) ?? literals.get(token);
  return token.kind === "token"
    ? names.get(token.name)
    : token.kind === "literal"
      ? literals.get(token.text)
      : undefined;
}

/** Of several with one name, the last counts. */
export function optionNamed(options: readonly Option[], name: string): Option | undefined {
  return options.findLast((option) => option.name.text === name);
}

export function optionValue(options: readonly Option[], name: string): string | undefined {
  return optionNamed(options, name)?.value?.text;
}

/** The value of `caseInsensitive`. ANTLR ignores any but a bare `true` or `false`. */
export function caseOption(options: readonly Option[]): "true" | "false" | undefined {
  const value = optionNamed(options, "caseInsensitive")?.value;
  return value?.kind === "name" && (value.text === "true" || value.text === "false") ? value.text : undefined;
}

/**
 * Calls `visit` on every element inside `block`, in the order of the text: a subrule before its contents, a set before
 * its members. Readers limit nesting, so recursion over a model is safe.
 */
export function forEachElement(block: Block, visit: (element: Element, alternative: Alternative) => void): void {
  // Counted loops, because the compiler mostly runs before V8 has optimised it, and iterators are then slow.
  const { alternatives } = block;
  for (let i = 0; i < alternatives.length; i++) {
    const alternative = alternatives[i];
    for (let j = 0; j < alternative.elements.length; j++) {
      const element = alternative.elements[j];
      visit(element, alternative);
      if (element.kind === "block") forEachElement(element, visit);
      else if (element.kind === "set") for (const member of element.members) visit(member, alternative);
    }
  }
}

export function elementsIn(block: Block): Element[] {
  const elements: Element[] = [];
  forEachElement(block, (element) => elements.push(element));
  return elements;
}

/** Those of the block itself, and then those of its subrules. */
export function alternativesIn(block: Block): Alternative[] {
  return [block, ...elementsIn(block)].flatMap((element) => (element.kind === "block" ? element.alternatives : []));
}

/** All the code of a rule, but for that of its rewrites. */
export function codeIn(rule: Rule): Code[] {
  const pieces = [rule.parameters, rule.returns, rule.locals, rule.finally];
  for (const { code } of [...rule.actions, ...rule.catches]) pieces.push(code);
  forEachElement(rule.body, (element) => {
    if (element.kind === "action" || element.kind === "predicate") pieces.push(element.code);
    else if (element.kind === "rule") pieces.push(element.arguments);
  });
  return pieces.filter((piece) => piece !== undefined);
}
