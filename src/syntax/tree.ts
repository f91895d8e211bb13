/**
 * A grammar file as it was written, in any version of ANTLR's notation. Its tokens, each with the text before it, add up
 * to the whole file, whatever errors that has.
 */
import type { Diagnostics } from "./diagnostics.js";
import type { TokenKind } from "./scanner.js";
import { textOf, type SourceFile, type Span } from "./source.js";

export interface SyntaxTree {
  /** The major version of ANTLR whose notation it is in. */
  readonly version: 2 | 3 | 4;
  readonly root: SyntaxNode;
  /** What is wrong with the text. It is kept apart, as a file may be parsed and then turn out not to be needed. */
  readonly problems: Diagnostics;
}

/** With the children of each, in which tokens are in lower case. No version has all of them. */
// prettier-ignore
export type NodeKind =
  | "File"             // Header, then its declarations and rules; or NamedAction* Options? Class*. Last comes `end`.
  | "Class"            // action? Header Options? Tokens? action? Rule*
  | "Header"           // (lexer | parser | tree)? grammar name ;   or   class name extends name ( string ) ;
  | "Options"          // options { Option ; … }
  | "ElementOptions"   // < Option , … >
  | "Option"           // (name | DottedName) (= value)?   ANTLR 2's charVocabulary has Element | … for a value.
  | "DottedName"       // name . …
  | "Tokens"           // tokens { Declaration , … }   or with ;
  | "Channels"         // channels { Declaration , … }
  | "Declaration"      // name? ElementOptions? (= literal ElementOptions?)?
  | "Imports"          // import Import , … ;
  | "Import"           // (name =)? name
  | "NamedAction"      // @ (name ::)? name action   or   header string? action
  | "Scope"            // scope name? NamedAction* action
  | "ScopeUses"        // scope name , … ;
  | "Mode"             // mode name ;
  | "Rule"             // modifier* name !? arguments? clauses, : Alternative | … ; handlers
  | "Returns"          // returns arguments
  | "Throws"           // throws DottedName , …
  | "Locals"           // locals arguments
  | "Exception"        // exception arguments? Catch*
  | "Catch"            // catch arguments action
  | "Finally"          // finally action
  | "Alternative"      // !? ElementOptions? Element* Commands? Rewrite* TextTemplate? AlternativeLabel? Exception*
  | "AlternativeLabel" // # name
  | "Commands"         // -> Command , …
  | "Command"          // name ( name | integer )?
  | "Rewrite"          // -> predicate? Element*
  | "TextTemplate"     // -> and whatever tokens follow
  | "Element"          // See ElementParts.
  | "Variable"         // name =
  | "Label"            // name (= | += | :)
  | "Qualifier"        // name .
  | "Quantifier"       // (? | * | +) ??
  | "Arrow"            // => after a predicate of either kind
  | "Range"            // Element .. Element
  | "Negation"         // ~ Element
  | "Subrule"          // ( Options? NamedAction* action? :? Alternative | … )
  | "Pattern"          // ^ ( Element* )   or   #( Element* )
  | "Group"            // ( Element* ) in a Rewrite
  | "LabelReference"   // $ name in a Rewrite
  | "Error"; //           the tokens that were passed over after a syntax error, if any

const NOTHING: readonly never[] = [];

/**
 * A token, or a construct and its parts. It is also the span from its first token to its last. One without tokens, such
 * as an empty alternative, lies where the next token starts.
 */
export class SyntaxNode implements Span {
  /** Whether a syntax error has cut it short. Its last child is then the `Error`, or is cut short too, and may lack its `Element`. */
  isBroken = false;

  constructor(
    /** The parser settles it for a word that is a keyword only in some places. */
    public kind: NodeKind | TokenKind,
    readonly source: SourceFile,
    readonly start: number,
    readonly end: number,
    readonly children: readonly SyntaxNode[] = NOTHING,
    /** For a token: a word, a mark, digits, a literal's decoded value, or code without its delimiters. */
    readonly value = "",
    /** For a token: where the last one ended. Between them are blanks, comments and characters that ANTLR ignores. */
    readonly lead = start,
    /** For a token: the comments since the last one. */
    readonly comments: readonly Span[] = NOTHING,
  ) {}

  get isToken(): boolean {
    return this.kind[0] < "A" || this.kind[0] > "Z";
  }

  /** Itself, if it has no children. */
  get firstToken(): SyntaxNode {
    return this.children.length > 0 ? this.children[0].firstToken : this;
  }

  /** The last doc comment before it, delimiters included. */
  get doc(): string | undefined {
    const comment = this.firstToken.comments.findLast((span) => /^\/\*\*[^/]/.test(textOf(span)));
    return comment && textOf(comment);
  }

  /** The first child of a kind. */
  child(kind: SyntaxNode["kind"]): SyntaxNode | undefined {
    // A counted loop, because a grammar is mostly read before V8 has optimised this.
    const { children } = this;
    for (let i = 0; i < children.length; i++) if (children[i].kind === kind) return children[i];
    return undefined;
  }

  /** The children of a kind. */
  all(kind: SyntaxNode["kind"]): SyntaxNode[] {
    return this.children.filter((child) => child.kind === kind);
  }

  /** The children of a kind that have all their parts. */
  whole(kind: NodeKind): SyntaxNode[] {
    return this.children.filter((child) => child.kind === kind && !child.isBroken);
  }

  /** Up to the end of the last token before a part of it, if it has that part. */
  spanBefore(part: SyntaxNode | undefined, start = this.start): Span {
    return this.source.span(start, part ? Math.max(start, part.firstToken.lead) : this.end);
  }

  /** Its tokens, in order. The parser limits nesting, so recursion over a tree is safe. */
  tokens(list: SyntaxNode[] = []): SyntaxNode[] {
    if (this.isToken) list.push(this);
    for (const child of this.children) child.tokens(list);
    return list;
  }
}

/** The children of an `Element`. */
export interface ElementParts {
  variable?: SyntaxNode;
  label?: SyntaxNode;
  qualifier?: SyntaxNode;
  /** A token such as a name, a literal or an action, or else a `Range`, a `Subrule` and so on. */
  atom: SyntaxNode;
  arguments?: SyntaxNode;
  options?: SyntaxNode;
  /** `^` or `!` */
  operator?: SyntaxNode;
  quantifier?: SyntaxNode;
  arrow?: SyntaxNode;
}

const PARTS = new Map<SyntaxNode["kind"], keyof ElementParts>([
  ["Variable", "variable"],
  ["Label", "label"],
  ["Qualifier", "qualifier"],
  ["arguments", "arguments"],
  ["ElementOptions", "options"],
  ["^", "operator"],
  ["!", "operator"],
  ["Quantifier", "quantifier"],
  ["Arrow", "arrow"],
]);

export function partsOf({ children }: SyntaxNode): ElementParts {
  const parts: ElementParts = { atom: children[0] };
  if (children.length > 1) children.forEach((child) => (parts[PARTS.get(child.kind) ?? "atom"] = child));
  return parts;
}

/** A rule's alternatives. */
export function bodyOf(rule: SyntaxNode): Span {
  return rule.spanBefore(rule.child(";"), rule.child("Alternative")!.start);
}
