import type { STWriter } from "stringtemplate4ts";
import { Block, Layout, type Piece } from "./text.js";

/** Collects what a template writes as pieces. StringTemplate's own writers copy each character, and drop `\r`. */
export class PieceWriter implements STWriter {
  /** The innermost block is last. */
  private readonly open = [new Block()];
  private written = 0;

  get result(): Piece {
    const [block] = this.open;
    return block.pieces.length > 1 ? block : (block.pieces[0] ?? "");
  }

  write(piece: Piece): number {
    this.open[this.open.length - 1].add(piece);
    this.written += piece.length;
    return piece.length;
  }

  writeSeparator(text: string): number {
    return this.write(text);
  }

  pushIndentation(indent: string): void {
    this.open.push(new Block(this.written === 0 ? Layout.Leading : Layout.Indented, indent));
  }

  popIndentation(): string {
    const block = this.open.pop()!;
    this.open[this.open.length - 1].add(block);
    return block.indent;
  }

  pushAnchorPoint(): void {
    this.open.push(new Block(Layout.Anchored));
  }

  popAnchorPoint(): void {
    this.popIndentation();
  }

  index(): number {
    return this.written;
  }

  // Lines have no greatest width, so `wrap` never breaks one.

  setLineWidth(): void {}

  writeWrap(): number {
    return 0;
  }
}
