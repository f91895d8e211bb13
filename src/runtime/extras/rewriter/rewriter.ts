import type { Interval } from "../../interval.js";
import { Symbols } from "../../symbols.js";
import type { TokenStream } from "../../streams/token-stream.js";
import type { Token } from "../../streams/token.js";
import { Edits, type RewriteOperation } from "./edits.js";

const DEFAULT = "default";

/**
 * Edits the text of a buffered token stream, without changing the stream or its indexes. Edits are queued in named
 * *programs*, so one parse can give several results, and are carried out by `getText`.
 */
export class TokenStreamRewriter {
  static readonly DEFAULT_PROGRAM_NAME: string = DEFAULT;
  static readonly MIN_TOKEN_INDEX: number = 0;

  protected readonly programs: Map<string, RewriteOperation[]> = new Map();
  /** By program: what `getText` has worked out so far. */
  readonly #edits = new WeakMap<readonly RewriteOperation[], Edits>();

  constructor(protected readonly tokens: TokenStream) {}

  getTokenStream(): TokenStream {
    return this.tokens;
  }

  insertBefore(token: Token | number, text: unknown, programName: string = DEFAULT): void {
    this.getProgram(programName).push({ kind: "before", index: indexOf(token), text });
  }

  insertAfter(token: Token | number, text: unknown, programName: string = DEFAULT): void {
    this.getProgram(programName).push({ kind: "after", index: indexOf(token) + 1, text });
  }

  replaceSingle(token: Token | number, text: unknown, programName: string = DEFAULT): void {
    this.replace(token, token, text, programName);
  }

  /** Replaces the tokens from `from` to `to`, both included. */
  replace(from: Token | number, to: Token | number, text: unknown, programName: string = DEFAULT): void {
    const [index, lastIndex] = [indexOf(from), indexOf(to)];
    const { size } = this.tokens;
    if (index > lastIndex || lastIndex >= size) {
      throw new RangeError(`Cannot replace tokens ${index}..${lastIndex}: the stream has fetched ${size}.`);
    }
    this.getProgram(programName).push({ kind: "replace", index, lastIndex, text });
  }

  delete(from: Token | number, to?: Token | number | null, programName: string = DEFAULT): void {
    this.replace(from, to ?? from, null, programName);
  }

  /** A program's operations, in order. Its length is a point that `rollback` can return to. */
  getProgram(name: string = DEFAULT): RewriteOperation[] {
    return this.programs.get(name) ?? this.initializeProgram(name);
  }

  /** Starts a program afresh. */
  initializeProgram(name: string): RewriteOperation[] {
    // Callers get the list and may change it. Only adding to its end leaves its edits valid.
    const program = new Proxy<RewriteOperation[]>([], {
      set: (operations, key, value) => {
        const changed = Number(key === "length" ? value : String(key));
        if (changed < this.#edits.get(program)!.count) this.#edits.set(program, new Edits());
        return Reflect.set(operations, key, value);
      },
    });
    this.#edits.set(program, new Edits());
    this.programs.set(name, program);
    return program;
  }

  /** Keeps only the first `instructionIndex` operations. */
  rollback(instructionIndex: number, programName: string = DEFAULT): void {
    this.getProgram(programName).splice(Math.max(0, instructionIndex));
  }

  deleteProgram(programName: string = DEFAULT): void {
    this.programs.delete(programName);
  }

  /** The edited text of the tokens in an interval; by default, of all that the stream has fetched. */
  getText(intervalOrProgram?: Interval | string, programName: string = DEFAULT): string {
    const { tokens } = this;
    const isName = typeof intervalOrProgram === "string";
    const program = this.programs.get(isName ? intervalOrProgram : programName) ?? [];
    const edits = (this.#edits.get(program) ?? new Edits()).catchUp(program);
    const interval = isName ? undefined : intervalOrProgram;
    const last = tokens.size - 1;
    const stop = Math.min(interval?.stop ?? last, last);

    let text = "";
    for (let i = Math.max(0, interval?.start ?? 0); i <= stop;) {
      const edit = edits.at(i);
      if (edit !== undefined) text += edit.text;
      if (edit !== undefined && edit.next > i) i = edit.next;
      else {
        const token = tokens.get(i++);
        if (token.type !== Symbols.EOF) text += token.text ?? "";
      }
    }
    // What was inserted after the last token has no token to come before.
    return stop === last ? text + edits.textBeyond(last) : text;
  }
}

function indexOf(token: Token | number): number {
  const index = typeof token === "number" ? token : token.tokenIndex;
  if (Number.isInteger(index) && index >= 0) return index;
  throw new RangeError(`${index} is not a token's index. A token that error recovery made up has none.`);
}
