import { CommonToken } from "../../streams/token.js";

/** A piece of a pattern: text, or a tag. */
export abstract class Chunk {}

export class TextChunk extends Chunk {
  constructor(readonly text: string) {
    super();
  }

  override toString(): string {
    return `'${this.text}'`;
  }
}

/** `<expr>` or `<left:expr>`. */
export class TagChunk extends Chunk {
  readonly tag: string;
  readonly label: string | undefined;

  constructor(...parts: [tag: string] | [label: string | undefined, tag: string]) {
    super();
    [this.label, this.tag] = parts.length === 1 ? [undefined, parts[0]] : parts;
    if (!this.tag) throw new Error("tag cannot be null or empty");
  }

  override toString(): string {
    return this.label === undefined ? this.tag : `${this.label}:${this.tag}`;
  }
}

/** A tag as the parser sees it. */
export abstract class TagToken extends CommonToken {
  constructor(
    protected readonly tag: string,
    type: number,
    readonly label?: string,
  ) {
    super({ source: [null, null], type, start: -1, stop: -1, text: `<${new TagChunk(label, tag)}>` });
  }

  /** The names under which a match lists what the tag stood for. */
  get names(): string[] {
    return this.label === undefined ? [this.tag] : [this.tag, this.label];
  }

  override toString(): string {
    return `${this.tag}:${this.type}`;
  }
}

/** Stands for any token of its type. */
export class TokenTagToken extends TagToken {
  get tokenName(): string {
    return this.tag;
  }
}

/** Stands for any subtree of a rule. Its type is the one that the rule's bypass alternative matches. */
export class RuleTagToken extends TagToken {
  get ruleName(): string {
    return this.tag;
  }
}

/** Splits a pattern at its tags. In text, `escape` before a delimiter makes it text too. */
export function splitPattern(pattern: string, open: string, close: string, escape: string): Chunk[] {
  const chunks: Chunk[] = [];
  let text = "";
  for (let at = 0; at < pattern.length;) {
    const escaped = escape && [open, close].find((delimiter) => pattern.startsWith(escape + delimiter, at));
    if (escaped) {
      text += escaped;
      at += escape.length + escaped.length;
    } else if (pattern.startsWith(open, at)) {
      const end = pattern.indexOf(close, at + open.length);
      const tag = pattern.slice(at + open.length, end);
      if (end < 0 || tag.includes(open)) throw new Error(`unterminated tag in pattern: ${pattern}`);
      if (text !== "") chunks.push(new TextChunk(text));
      const colon = tag.indexOf(":");
      chunks.push(new TagChunk(colon < 0 ? undefined : tag.slice(0, colon), tag.slice(colon + 1)));
      text = "";
      at = end + close.length;
    } else if (pattern.startsWith(close, at)) throw new Error(`missing start tag in pattern: ${pattern}`);
    else text += pattern[at++];
  }
  return text === "" ? chunks : [...chunks, new TextChunk(text)];
}
