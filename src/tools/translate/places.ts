/** Turns StringTemplate's positions, which count code points within a template's unescaped body, into spans of its file. */
import type { SourceFile, Span } from "../../syntax/source.js";

/** Offsets in code points. `stop` is that of the last one. */
export interface Range {
  readonly start: number;
  readonly stop: number;
}

/** The text of a template, and where it was written. */
export interface Body {
  readonly file: SourceFile;
  /** The whole token, with its quotes or brackets. */
  readonly token: Range;
  readonly text: string;
}

function offsetAt(text: string, codePoints: number, from = 0): number {
  let at = from;
  for (let i = 0; i < codePoints && at < text.length; i++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return at;
}

export function spanInFile(file: SourceFile, { start, stop }: Range): Span {
  const from = offsetAt(file.text, start);
  return file.span(from, offsetAt(file.text, stop + 1 - start, from));
}

export function spanAtLine(file: SourceFile, line: number, column: number): Span {
  let lineStart = 0;
  for (let i = 1; i < line; i++) lineStart = file.text.indexOf("\n", lineStart) + 1 || file.text.length;
  const at = offsetAt(file.text, column, lineStart);
  return file.span(at, at);
}

export function spanInBody({ file, token, text }: Body, { start, stop }: Range): Span {
  const written = spanInFile(file, token);
  const opener = /^<[<%](?:\r?\n)?|^./.exec(file.text.slice(written.start, written.end))?.[0] ?? "";
  // The body is what was written less some backslashes, so its characters are found there in order.
  const place = (offset: number): number => {
    let at = written.start + opener.length;
    for (let i = 0; i <= offset && i < text.length; i++) {
      while (at < written.end && file.text[at] !== text[i]) at++;
      if (i < offset) at++;
    }
    return Math.min(at, written.end);
  };
  const from = place(offsetAt(text, start));
  return file.span(from, Math.max(from, place(offsetAt(text, stop + 1) - 1) + 1));
}
