/** One description of a class gives its TypeScript, its JavaScript and its declarations. This file tells them apart. */
import { mayEndInComment } from "../statements/braces.js";
import { Writer } from "../writer.js";
import { comment, withoutText } from "./syntax.js";

export type Dialect = "ts" | "js" | "d.ts";

export interface Signature {
  /** Such as `static get`. Those that only TypeScript has are dropped from JavaScript. */
  readonly modifiers?: string;
  readonly name: string;
  readonly typeParameters?: string;
  readonly parameters?: readonly Parameter[];
  readonly returns?: string;
}

export interface Parameter {
  readonly name: string;
  readonly type: string;
  readonly optional?: boolean;
  readonly initializer?: string;
}

const TYPESCRIPT_MODIFIERS = /(?:override|protected|readonly) /g;

export class Source extends Writer {
  readonly hasTypes: boolean;
  readonly hasCode: boolean;
  readonly comment = comment;
  /** All the author's code and types that the file holds so far. */
  readonly borrowed: string[] = [];
  /** Ranges of lines that hold none of it. */
  private readonly plain: [start: number, end: number][] = [];
  private readonly unassigned: string[] = [];

  constructor(readonly dialect: Dialect) {
    super("  ");
    this.hasTypes = dialect !== "js";
    this.hasCode = dialect !== "d.ts";
  }

  /** `text`, unless this is JavaScript. */
  typed(text: string): string {
    return this.hasTypes ? text : "";
  }

  cast(expression: string, type: string): string {
    return this.hasTypes ? `(${expression} as ${type})` : expression;
  }

  /** Notes that `code` is the author's, and returns it. */
  borrow(code: string): string {
    this.borrowed.push(code);
    return code;
  }

  /** Writes a whole body, which `outline` leaves out unless it borrows something. */
  omissible(body: () => void): void {
    const [start, count] = [this.lines.length, this.borrowed.length];
    body();
    if (this.borrowed.length === count) this.plain.push([start, this.lines.length]);
  }

  /** The text with those bodies blanked, so that offsets stay. Most of a large parser is in them. */
  outline(): string {
    const lines = [...this.lines];
    for (const [start, end] of this.plain) for (let i = start; i < end; i++) lines[i] = " ".repeat(lines[i].length);
    return `${lines.join("\n")}\n`;
  }

  /** Writes the author's statements or members. */
  embed(code: string): void {
    // Moving a line would change a string that spans lines.
    if (/`|\\\r?\n/.test(code)) this.line(code.trim());
    else this.reindented(code);
  }

  /** Ends the last statement if the author did not, so that what follows cannot continue it. */
  statements(code: string): void {
    const isOpen = !/(?:^|;)$/.test(withoutText(code).trim());
    this.embed(isOpen && !mayEndInComment(code) ? `${code.trimEnd()};` : code);
    if (isOpen && mayEndInComment(code)) this.line(";");
  }

  /** Writes a doc comment of the grammar's, which ends where JavaScript's would. */
  doc(text: string | undefined): void {
    if (text === undefined) return;
    const [first, ...rest] = text.split(/\r?\n/);
    this.line(first.trimEnd());
    for (const line of rest) this.line(line.replace(/^\s*\*/, " *").trimEnd());
  }

  /** `rest` follows the name in the class's head. */
  class(name: string, rest: string, body: () => void, exported: boolean = true): void {
    const start = exported ? "export " : "";
    this.block(`${start}${this.hasCode ? "" : "declare "}class ${name}${rest} {`, body);
    const fields = this.unassigned.splice(0);
    if (fields.length > 0) this.block(`${start}interface ${name} {`, () => fields.forEach((field) => this.line(field)));
  }

  /**
   * A field with no initializer is only a type, so it costs nothing until it is assigned. Babel 7 refuses `declare`
   * fields by default, so it goes into an interface that merges with the class.
   */
  field(head: string, type: string, initializer?: string): void {
    if (!this.hasCode) this.line(`${head}: ${type};`);
    else if (initializer !== undefined) this.line(`${this.modified(head)}${this.typed(`: ${type}`)} = ${initializer};`);
    else if (this.hasTypes) this.unassigned.push(`${head}: ${type};`);
  }

  /** A signature with no body: an overload, or an optional method. */
  signature(signature: Signature): void {
    if (this.hasTypes) this.line(`${this.head(signature)};`);
  }

  /** A body that is a string stays on the method's line. */
  method(signature: Signature, body: string | (() => void)): void {
    if (!this.hasCode) this.signature(signature);
    else if (typeof body === "string") this.line(`${this.head(signature)} {${body && ` ${body} `}}`);
    else this.block(`${this.head(signature)} {`, body);
  }

  private head({ modifiers, name, typeParameters = "", parameters, returns }: Signature): string {
    const list = parameters?.map((parameter) => this.parameter(parameter)).join(", ") ?? "";
    const start = modifiers ? this.modified(`${modifiers} `) + name : name;
    return this.hasTypes ? `${start}${typeParameters}(${list})${returns ? `: ${returns}` : ""}` : `${start}(${list})`;
  }

  private parameter({ name, type, optional, initializer }: Parameter): string {
    if (initializer !== undefined && this.hasCode) return `${name}${this.typed(`: ${type}`)} = ${initializer}`;
    return name + this.typed(`${optional || initializer !== undefined ? "?" : ""}: ${type}`);
  }

  private modified(text: string): string {
    return this.hasTypes ? text : text.replace(TYPESCRIPT_MODIFIERS, "");
  }
}
