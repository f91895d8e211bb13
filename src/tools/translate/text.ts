/**
 * Output as a tree of pieces. A node's text is never copied into its parent's, and indentation is applied once, at the
 * end, so the cost does not depend on how deeply the pieces are nested.
 */
import { tick } from "../../runtime/engine/watchdog.js";

export type Piece = string | Block;

export const enum Layout {
  Plain,
  /** Each line starts with `indent`. */
  Indented,
  /** Also where it starts within a line: a node's template cannot know where its text will stand. */
  Leading,
  /** Later lines start in the column of the first. */
  Anchored,
  /** Later lines get no indentation, which would become part of a quoted value. */
  Verbatim,
}

export class Block {
  readonly pieces: Piece[] = [];
  /** Without indentation. */
  length = 0;

  constructor(
    readonly layout = Layout.Plain,
    readonly indent = "",
  ) {}

  add(piece: Piece): this {
    tick(1);
    if (piece.length > 0) this.pieces.push(piece);
    this.length += piece.length;
    return this;
  }
}

/** The longest string that every JavaScript engine can hold. */
export const MAX_LENGTH = 2 ** 29 - 24;

/** Throws a `RangeError` if the text is too long for a string. */
export function flatten(root: Piece): string {
  if (typeof root === "string") return root;
  if (root.length > MAX_LENGTH) throw new RangeError("Invalid string length");
  const lines = new Lines();
  const open = [{ block: new Block().add(root), next: 0, indent: "" }];
  while (open.length > 0) {
    tick(1);
    const top = open[open.length - 1];
    const piece = top.block.pieces.at(top.next++);
    if (piece === undefined) open.pop();
    else if (typeof piece === "string") lines.write(piece, top.indent, top.block.layout === Layout.Verbatim);
    else {
      if (piece.layout === Layout.Leading && lines.column > 0) lines.write(piece.indent, "", true);
      const indent = piece.layout === Layout.Anchored ? top.indent.padEnd(lines.column) : top.indent + piece.indent;
      open.push({ block: piece, next: 0, indent });
    }
  }
  return lines.text;
}

class Lines {
  text = "";
  column = 0;
  /** False within a line, and after a line break that belongs to a value. */
  private awaitsIndent = true;

  /** Empty lines are not indented. */
  write(text: string, indent: string, verbatim: boolean): void {
    tick(text.length >> 4);
    if (indent !== "") {
      if (!verbatim) text = text.replace(/\n(?=[^\r\n])/g, () => `\n${indent}`);
      if (this.awaitsIndent && text[0] !== "\n" && text[0] !== "\r") text = indent + text;
    }
    const lineStart = text.lastIndexOf("\n") + 1;
    this.column = lineStart > 0 ? text.length - lineStart : this.column + text.length;
    this.awaitsIndent = this.column === 0 && !verbatim;
    this.text += text;
  }
}
