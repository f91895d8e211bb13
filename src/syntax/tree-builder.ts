/** What parsing every version takes: moving over tokens, making nodes, and going on after an error. */
import type { Scanner, TokenKind } from "./scanner.js";
import type { Span } from "./source.js";
import { SyntaxNode, type NodeKind, type SyntaxTree } from "./tree.js";

/** Reads a construct if it is there, and returns something truthy. Once it has begun, a missing part is an error. */
export type Step = (input: TreeBuilder) => unknown;

/** Thrown after a syntax error has been reported, to unwind to the nearest `attempt`. */
const ABANDON = Symbol("abandon");

/** No token can be lost: the only way past one is `next`, which adds it to the innermost open node. */
export abstract class TreeBuilder {
  /** The first token that is not in the tree yet. */
  token: SyntaxNode;
  /** The kinds of the open nodes, the outermost first. */
  readonly kinds: NodeKind[] = [];
  /** The place of the next child, from which a node can be opened once it is clear that there is one. */
  mark = 0;
  /** Up to `mark`, the children so far of all open nodes. The rest is stale: shortening an array is slow. */
  private readonly children: SyntaxNode[] = [];
  /** For each open node, the index of its first child. */
  private readonly marks: number[] = [];

  constructor(readonly scanner: Scanner) {
    this.token = scanner.next();
  }

  /** `file` reads up to the `end` token. */
  parse(version: SyntaxTree["version"], file: Step): SyntaxTree {
    this.open("File");
    file(this);
    this.next();
    return { version, root: this.close(), problems: this.scanner.problems };
  }

  /** Moves past a token of this kind, and fails at any other. */
  abstract expect(kind: TokenKind, description?: string): SyntaxNode;

  /** Reports the token as unexpected, and gives up on the construct being read. */
  abstract fail(expected: string, hint?: string): never;

  open(kind: NodeKind, mark = this.mark): void {
    this.kinds.push(kind);
    this.marks.push(mark);
  }

  close(): SyntaxNode {
    return this.wrap(this.kinds.pop()!, this.marks.pop()!);
  }

  /** Makes a node of the children since `mark`. */
  wrap(kind: NodeKind, mark: number): SyntaxNode {
    const children = this.children.slice(mark, this.mark);
    const start = children.length > 0 ? children[0].start : this.token.start;
    const end = children.length > 0 ? children[children.length - 1].end : start;
    this.mark = mark + 1;
    return (this.children[mark] = new SyntaxNode(kind, this.scanner.source, start, end, children));
  }

  /** The finished children of an open node: the file's at level 0, the current declaration's at 1, and so on. */
  soFar(level: number): SyntaxNode[] {
    return this.children.slice(this.marks[level], this.marks[level + 1] ?? this.mark);
  }

  /** The latest of a kind among the children of the open nodes. */
  last(kind: SyntaxNode["kind"]): SyntaxNode {
    let at = this.mark - 1;
    while (this.children[at].kind !== kind) at--;
    return this.children[at];
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Moves past the token, whatever it is, and returns it. */
  next(): SyntaxNode {
    const { token } = this;
    this.children[this.mark++] = token;
    this.token = this.scanner.next();
    return token;
  }

  complain(message: string, hint?: string, span: Span = this.token): void {
    this.scanner.problems.report("SYNTAX_ERROR", span, message).hint(hint);
  }

  abandon(): never {
    throw ABANDON;
  }

  /**
   * Returns whether `step` came to its end. If not, the nodes that it has opened are broken, and the innermost ends in an
   * `Error`, which runs through the next `;` or up to a token at which `canResume` holds.
   */
  attempt(step: Step, canResume?: Step): boolean {
    const { token: first, kinds } = this;
    const depth = kinds.length;
    try {
      step(this);
      return true;
    } catch (error) {
      if (error !== ABANDON) throw error;
      this.open("Error");
      while (!this.at("end") && (this.token === first || !canResume?.(this)) && this.next().kind !== ";");
      while (kinds.length > depth) this.close().isBroken = true;
      return false;
    }
  }
}
