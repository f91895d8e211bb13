import type { CharStreamImpl } from "./char-stream.js";
import { BaseToken, type Span, type Token, type TokenOrigin } from "./token.js";

/** A token's fields within its row of `TokenColumns.data`. `Start` and `End` are UTF-16 offsets. */
export const enum Column {
  Type,
  Channel,
  Start,
  End,
  Line,
  Position,
  Width,
}

/** In `Type` and `Channel`: the token is an object made elsewhere, so ask it. */
export const enum Cell {
  Foreign = -0x4000_0000,
}

const SAMPLE_ROWS = 1000;

/**
 * A stream's tokens. A lexer writes plain integers here, and an object is made only for a token that someone asks
 * for, so hidden tokens and lookahead cost the garbage collector nothing.
 */
export class TokenColumns {
  data: Int32Array = new Int32Array(Column.Width).fill(Cell.Foreign);
  count: number = 0;
  /** Where the rows that are not foreign came from. */
  origin: TokenOrigin = [null, null];
  /** By row: text that stands in for the input's. */
  texts: Map<number, string> | undefined = undefined;
  /** By row: the index that another stream has given the token. */
  indexes: Map<number, number> | undefined = undefined;
  private readonly objects: (Token | undefined)[] = [];

  /** Returns the type, as does `addObject`. */
  add(type: number, channel: number, start: number, end: number, line: number, column: number): number {
    const at = this.count++ * Column.Width;
    if (at === 0 || at === this.data.length) this.makeRoom(end);
    const { data } = this;
    data[at + Column.Type] = type;
    data[at + Column.Channel] = channel;
    data[at + Column.Start] = start;
    data[at + Column.End] = end;
    data[at + Column.Line] = line;
    data[at + Column.Position] = column;
    return type;
  }

  addObject(token: Token): number {
    token.tokenIndex = this.count;
    this.add(Cell.Foreign, Cell.Foreign, 0, 0, 0, 0);
    this.objects[this.count - 1] = token;
    return token.type;
  }

  token(row: number): Token {
    return (this.objects[row] ??= new ColumnToken(this, row));
  }

  type(row: number): number {
    const type = this.data[row * Column.Width + Column.Type];
    return type !== Cell.Foreign ? type : this.objects[row]!.type;
  }

  channel(row: number): number {
    const channel = this.data[row * Column.Width + Column.Channel];
    return channel !== Cell.Foreign ? channel : this.objects[row]!.channel;
  }

  /** Growing is much of the cost of a long input, so once its density is known, room is made for all of it. */
  private makeRoom(offset: number): void {
    const { count } = this;
    const isKnown = count > SAMPLE_ROWS && offset > 0;
    const likely = isKnown
      ? (count / offset) * (this.origin[1] as CharStreamImpl).text.length * 1.1
      : count * (count > SAMPLE_ROWS ? 2 : 4);
    const rows = Math.ceil(Math.min(Math.max(likely, count * 1.5, 64), count * 64));
    const data = new Int32Array(rows * Column.Width);
    data.set(this.data);
    this.data = data;
    // V8 turns an array that is lengthened this far into a dictionary, but not one that is filled in order.
    if (rows < 2 ** 24) this.objects.length = rows;
    else while (this.objects.length < rows) this.objects.push(undefined);
  }

  setText(row: number, text: string | undefined): void {
    if (text === undefined) this.texts?.delete(row);
    else (this.texts ??= new Map()).set(row, text);
  }
}

/** A view of one row. Writes go through to the columns, where the parser sees them. */
class ColumnToken extends BaseToken {
  constructor(
    private readonly columns: TokenColumns,
    private readonly row: number,
  ) {
    super();
  }

  get tokenIndex(): number {
    return this.columns.indexes?.get(this.row) ?? this.row;
  }

  set tokenIndex(index: number) {
    if (index !== this.tokenIndex) (this.columns.indexes ??= new Map()).set(this.row, index);
  }

  get source(): TokenOrigin {
    return this.columns.origin;
  }

  get type(): number {
    return this.columns.data[this.row * Column.Width + Column.Type];
  }

  set type(type: number) {
    this.write(Column.Type, type);
  }

  get channel(): number {
    return this.read(Column.Channel);
  }

  set channel(channel: number) {
    this.write(Column.Channel, channel);
  }

  get line(): number {
    return this.columns.data[this.row * Column.Width + Column.Line];
  }

  set line(line: number) {
    this.write(Column.Line, line);
  }

  get column(): number {
    return this.read(Column.Position);
  }

  set column(column: number) {
    this.write(Column.Position, column);
  }

  get start(): number {
    return this.input.indexAt(this.read(Column.Start));
  }

  set start(index: number) {
    this.write(Column.Start, this.input.offsetAt(index));
  }

  get stop(): number {
    return this.input.indexAt(this.read(Column.End)) - 1;
  }

  set stop(index: number) {
    this.write(Column.End, this.input.offsetAt(index + 1));
  }

  get span(): Span {
    return { start: this.read(Column.Start), end: this.read(Column.End) };
  }

  get text(): string {
    const { text } = this.input;
    const start = this.read(Column.Start);
    return (
      this.columns.texts?.get(this.row) ?? (start < text.length ? text.slice(start, this.read(Column.End)) : "<EOF>")
    );
  }

  set text(text: string | undefined) {
    this.columns.setText(this.row, text);
  }

  private get input(): CharStreamImpl {
    return this.columns.origin[1] as CharStreamImpl;
  }

  private read(column: Column): number {
    return this.columns.data[this.row * Column.Width + column];
  }

  private write(column: Column, value: number): void {
    this.columns.data[this.row * Column.Width + column] = value;
  }
}
