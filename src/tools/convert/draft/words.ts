/** Makes a draft's words of the tokens of an ANTLR 2 or 3 file, and its gaps of the text between them. */
import { textOf } from "../../../syntax/source.js";
import type { SyntaxNode, SyntaxTree } from "../../../syntax/tree.js";
import { hasComment, type Gap, type Word } from "./draft.js";

export type OldDialect = 2 | 3;

const TRAILING_COMMENTS = /^(?:[ \t]*\/\*(?:[^*\r\n]|\*(?!\/))*\*\/)*(?:[ \t]*\/\/[^\r\n]*)?(?=[ \t]*(?:[\r\n]|$))/;

/** Each gap is made once, as its identity tells whether it has been printed. */
export class Words {
  /** By the offset at which the text before them starts. */
  private readonly tokens: Map<number, SyntaxNode>;
  private readonly leads = new Map<SyntaxNode, Gap>();
  /** By the token that they precede. */
  private readonly trails = new Map<SyntaxNode, Gap>();

  constructor(readonly tree: SyntaxTree) {
    this.tokens = new Map(tree.root.tokens().map((token) => [token.lead, token]));
  }

  /** The tokens of the nodes as one word, on one line. */
  of(...nodes: SyntaxNode[]): Word {
    const [first, ...rest] = nodes.flatMap((node) => node.tokens());
    const text = textOf(first) + rest.map((token) => (token.start > token.lead ? " " : "") + textOf(token)).join("");
    const span = first.source.span(first.start, (rest.at(-1) ?? first).end);
    return { lead: this.lead(first), text, span, value: first.value };
  }

  lead({ firstToken: token }: SyntaxNode): Gap {
    if (!this.leads.has(token)) {
      const start = token.lead === 0 && token.source.text.startsWith("\uFEFF") ? 1 : token.lead;
      this.leads.set(token, gapOf(token, this.trails.get(token)?.span!.end ?? start, token.start));
    }
    return this.leads.get(token)!;
  }

  /** The comments between a node and the end of its line, which are then no part of the next token's lead. */
  trail({ source, end }: SyntaxNode): Gap | undefined {
    const next = this.tokens.get(end)!;
    const found = TRAILING_COMMENTS.exec(source.text.slice(end, next.start))?.[0];
    if (found) this.trails.set(next, gapOf(next, end, end + found.length));
    return this.trails.get(next);
  }

  /** The gaps with comments between two offsets, once the trails there have been taken. */
  comments(start: number, end: number): Gap[] {
    return [...this.tokens.values()]
      .flatMap((token) => [this.trails.get(token), this.lead(token)])
      .filter((gap): gap is Gap => hasComment(gap) && gap!.span!.start >= start && gap!.span!.end <= end);
  }
}

/** Part of the text before a token, without the characters that ANTLR 3 passes over. */
function gapOf({ source, comments }: SyntaxNode, start: number, end: number): Gap {
  const blanks = (from: number, to: number): string => source.text.slice(from, to).replace(/[^ \t\r\n\f]/g, "");
  let [text, at] = ["", start];
  for (const comment of comments.filter((one) => one.start >= start && one.end <= end)) {
    text += blanks(at, comment.start) + textOf(comment);
    at = comment.end;
  }
  text += blanks(at, end);
  return { text: text || (end > start ? " " : ""), span: source.span(start, end) };
}
