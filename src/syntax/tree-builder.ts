/** The steps that the parser of every version takes: matching tokens, making nodes, reporting, and recovering. */
import type { Diagnostics } from "./diagnostics.js";
import type { Scanner, TokenKind } from "./scanner.js";
import type { SourceFile, Span } from "./source.js";
import { SyntaxNode, type NodeKind, type SyntaxTree } from "./tree.js";

/** Every pass recurses over what nests, such as tree patterns and rewrites, so this bounds the stack that they need. */
export const MAX_NESTING = 200;

/** Thrown after a syntax error has been reported, to unwind to the nearest `attempt`. */
const ABANDON = Symbol("abandon");

/** No token can be lost: the only way past one is `next`, which adds it to the innermost open node. */
export abstract class TreeBuilder {
  protected abstract readonly version: SyntaxTree["version"];
  protected readonly source: SourceFile;
  protected readonly problems: Diagnostics;
  /** The first token that is not in the tree yet. */
  protected token: SyntaxNode;

  /** The children so far of all open nodes, the outermost's first. */
  private readonly children: SyntaxNode[] = [];
  /** For each open node: its kind, and the index of its first child. */
  private readonly kinds: NodeKind[] = [];
  private readonly marks: number[] = [];

  constructor(protected readonly scanner: Scanner) {
    ({ source: this.source, problems: this.problems } = scanner);
    this.token = scanner.next();
  }

  parse(): SyntaxTree {
    this.open("File");
    this.file();
    this.next();
    return { version: this.version, root: this.close(), problems: this.problems };
  }

  /** Reads up to the `end` token. */
  protected abstract file(): void;

  /** Moves past a token of this kind, and fails at any other. */
  protected abstract expect(kind: TokenKind, description?: string): SyntaxNode;

  /** The place of the next child, from which a node can be opened once it is clear that there is one. */
  protected get mark(): number {
    return this.children.length;
  }

  protected open(kind: NodeKind, mark = this.children.length): void {
    this.kinds.push(kind);
    this.marks.push(mark);
  }

  protected close(value?: string): SyntaxNode {
    const children = this.children.splice(this.marks.pop()!);
    const start = children.length > 0 ? children[0].start : this.token.start;
    const end = children.length > 0 ? children[children.length - 1].end : start;
    const node = new SyntaxNode(this.kinds.pop()!, this.source, start, end, children, value);
    this.children.push(node);
    return node;
  }

  /** Makes a node of the children since `mark`. */
  protected wrap(kind: NodeKind, mark: number): SyntaxNode {
    this.open(kind, mark);
    return this.close();
  }

  /** Moves past the token, whatever it is, and returns it. */
  protected next(): SyntaxNode {
    const { token } = this;
    this.children.push(token);
    this.token = this.scanner.next();
    return token;
  }

  /** Makes a node of the next tokens, whatever they are. */
  protected group(kind: NodeKind, count: number): SyntaxNode {
    this.open(kind);
    for (let i = 0; i < count; i++) this.next();
    return this.close();
  }

  protected at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Moves past the token if it is of this kind. */
  protected take(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.next();
    return true;
  }

  /** Whether the token is this keyword, even if the version lets it be a name elsewhere. */
  protected atWord(word: TokenKind): boolean {
    return this.at(word) || (this.at("name") && this.token.value === word);
  }

  protected takeWord(word: TokenKind): boolean {
    if (this.atWord(word)) this.token.kind = word;
    return this.take(word);
  }

  protected separated(separator: TokenKind, item: () => void): void {
    do item();
    while (this.take(separator));
  }

  /** A node of a keyword and what `rest` reads, if the keyword is there. */
  protected clause(kind: NodeKind, keyword: TokenKind, rest: () => void): boolean {
    if (!this.atWord(keyword)) return false;
    this.open(kind);
    this.takeWord(keyword);
    rest();
    this.close();
    return true;
  }

  protected returns(): void {
    this.clause("Returns", "returns", () => this.expect("arguments"));
  }

  protected catches(): void {
    const rest = (): void => {
      this.expect("arguments");
      this.expect("action");
    };
    while (this.clause("Catch", "catch", rest));
  }

  protected dottedName(description?: string): SyntaxNode {
    this.open("DottedName");
    let { value } = this.expect("name", description);
    while (this.take(".")) value += `.${this.expect("name", "a name after '.'").value}`;
    return this.close(value);
  }

  protected atQuantifier(): boolean {
    const { kind } = this.token;
    return kind === "?" || kind === "*" || kind === "+";
  }

  /** If the token is `..`: makes the children since `mark` the start of a range, whose other end `to` reads. */
  protected range(mark: number, to: () => void): SyntaxNode | undefined {
    if (!this.at("..")) return undefined;
    this.wrap("Element", mark);
    this.open("Range", mark);
    this.next();
    this.open("Element");
    to();
    this.close();
    return this.close();
  }

  protected limitNesting(depth: number, limit: number): void {
    if (depth <= limit) return;
    this.problems.report("NESTING_TOO_DEEP", this.token, limit).hint("move the inner part into a rule");
    throw ABANDON;
  }

  protected complain(message: string, hint?: string, span: Span = this.token): void {
    this.problems.report("SYNTAX_ERROR", span, message).hint(hint);
  }

  /** Complains, and gives up on the construct being read. */
  protected abandon(message: string, hint?: string, span?: Span): never {
    this.complain(message, hint, span);
    throw ABANDON;
  }

  /**
   * Runs `read`, and returns whether it came to its end. If not, the nodes that it has opened are broken, and the
   * innermost ends in an `Error`, which runs through the next `;` or up to a token at which `canResume` holds.
   */
  protected attempt(read: () => void, canResume?: () => boolean): boolean {
    const { token: first, kinds } = this;
    const depth = kinds.length;
    try {
      read();
      return true;
    } catch (error) {
      if (error !== ABANDON) throw error;
      this.open("Error");
      while (!this.at("end") && (this.token === first || !canResume?.()) && this.next().kind !== ";");
      while (kinds.length > depth) this.close().isBroken = true;
      return false;
    }
  }
}
