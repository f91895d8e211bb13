/** Makes text of a draft. Each comment of the source is written once, and each note above the line that it is about. */
import { formatMessage } from "../../../syntax/diagnostics.js";
import { baseName, type Span } from "../../../syntax/source.js";
import { hasComment, type Draft, type Gap, type Note, type Word } from "./draft.js";
import { piecesOf, type Piece } from "./print.js";

const MARK = "// TODO(convert)";

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;

export interface Layout {
  readonly text: string;
  readonly notes: readonly Note[];
  /** The word at an offset of the text, or the last one before it. */
  wordAt(offset: number): Word;
}

export function layOut(draft: Draft): Layout {
  const page = new Page(draft);
  const pieces = piecesOf(draft);
  const placed = new Set(pieces.map(({ lead }) => lead.span));
  const hosts = new Map<Piece | undefined, Gap[]>();
  for (const gap of draft.comments.filter(({ span }) => !placed.has(span))) {
    const host = hostOf(gap.span!, pieces);
    hosts.set(host, [...(hosts.get(host) ?? []), gap]);
  }
  for (const piece of pieces) page.write(piece, hosts.get(piece) ?? []);
  page.write({ lead: { text: "\n" }, text: "" }, hosts.get(undefined) ?? []);
  return page.finish();
}

/** The piece that a comment without a word goes before: the declaration if it preceded that, or else the next in the source. */
function hostOf({ source, start }: Span, pieces: readonly Piece[]): Piece | undefined {
  const later = pieces.filter(({ word, text }) => text && word?.span.source === source && word.span.start > start);
  if (later.length === 0 || later[0] === pieces[0]) return later.at(0);
  return later.reduce((best, piece) => (piece.word!.span.start < best.word!.span.start ? piece : best));
}

interface Line {
  text: string;
  readonly notes: Note[];
  readonly words: { readonly column: number; readonly word: Word }[];
}

/** Lines end only between words, so a comment may go before any of them. */
class Page {
  private readonly lines: Line[] = [{ text: "", notes: [], words: [] }];
  private readonly written = new Set<unknown>();
  /** The notes of words that are gone, which go with the next word. */
  private pending: Note[] = [];
  private endsInComment = false;

  constructor(private readonly draft: Draft) {}

  write({ lead, text, word }: Piece, homeless: readonly Gap[]): void {
    const indentation = /\n([ \t]*)$/.exec(lead.text)?.[1];
    const isFirst = word === this.draft.declaration;
    if (!isFirst)
      this.gap(
        homeless.length > 0 && indentation !== undefined ? { text: /^\s*\n/.exec(lead.text)?.[0] ?? "" } : undefined,
      );
    for (const gap of homeless) {
      const isInline = indentation === undefined && !isFirst;
      const before = isInline ? " " : `${this.line.text.trim() ? "\n" : ""}${indentation ?? ""}`;
      this.gap({ text: `${before}${gap.text.trim()}${isFirst ? "\n\n" : ""}` });
    }
    const isRepeat = lead.span !== undefined && hasComment(lead) && this.written.has(lead.span);
    this.written.add(lead.span);
    if (isRepeat || (homeless.length > 0 && !hasComment(lead)))
      this.gap({ text: indentation === undefined ? (isFirst ? "" : " ") : `\n${indentation}` });
    else this.gap(lead);

    const notes = (word?.notes ?? []).filter((note) => !this.written.has(note));
    for (const note of notes) this.written.add(note);
    this.pending.push(...notes);
    if (!text) return;
    if (this.endsInComment) this.gap({ text: `\n${/^[ \t]*/.exec(this.line.text)![0]}` });
    this.line.notes.push(...this.pending.splice(0));
    if (word) this.line.words.push({ column: this.line.text.length, word });
    this.line.text += text;
  }

  finish(): Layout {
    this.line.notes.push(...this.pending);
    const newline = this.draft.source.text.includes("\r\n") ? "\r\n" : "\n";
    const words: { offset: number; word: Word }[] = [];
    let text = "";
    for (const line of this.lines) {
      const indentation = /^[ \t]*/.exec(line.text)![0];
      for (const comment of line.notes.flatMap((note) => this.comment(note))) text += indentation + comment + newline;
      const convert = (part: string): string => part.replace(/\r?\n/g, newline);
      for (const { column, word } of line.words)
        words.push({ offset: text.length + convert(line.text.slice(0, column)).length, word });
      if (text || line.text.trim()) text += convert(line.text.trimEnd()) + newline;
    }
    return {
      text: text.trimEnd() + newline,
      notes: this.lines.flatMap(({ notes }) => notes),
      wordAt: (wanted) => (words.findLast(({ offset }) => offset <= wanted) ?? words[0]).word,
    };
  }

  private get line(): Line {
    return this.lines[this.lines.length - 1];
  }

  private gap(gap: Gap | undefined): void {
    if (!gap?.text) return;
    if (this.endsInComment && !/^[ \t]*(?:[\r\n]|\/\/|\/\*.*\*\/$|$)/.test(gap.text)) this.space("\n");
    let done = 0;
    for (const { 0: comment, index } of gap.text.matchAll(COMMENT)) {
      this.space(gap.text.slice(done, index));
      this.line.text += comment;
      this.endsInComment ||= comment.startsWith("//");
      done = index + comment.length;
    }
    this.space(gap.text.slice(done));
  }

  private space(text: string): void {
    const [first, ...rest] = text.split(/\r\n?|\n/);
    this.line.text += first;
    for (const indentation of rest) this.lines.push({ text: indentation, notes: [], words: [] });
    if (rest.length > 0) this.endsInComment = false;
  }

  private comment({ kind, span: { source, start }, args, quote }: Note): string[] {
    const place = `${baseName(source.name)}:${source.position(start).line}`;
    const [first, ...rest] = quote?.trim().split(/\r\n?|\n/) ?? [];
    const margin = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/\S/)));
    const quoted = first === undefined ? [] : [first, ...rest.map((line) => line.slice(margin))];
    const message = `${MARK} ${place}: ${formatMessage(kind, args)}`.replace(/[\r\n]+/g, " ");
    return [message, ...quoted.map((line) => `//   ${line}`.trimEnd())];
  }
}
