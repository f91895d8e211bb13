import { type ChangeDesc, ChangeSet, EditorState, type Extension } from "@codemirror/state";
import type { Span } from "brocket/runtime";
import type { GrammarFile } from "../state/workspace.js";

/** A file in the grammar's editor, with its own selection and undo history. */
export class OpenFile {
  name: string;
  #state: EditorState;
  readonly #original: { readonly text: string; readonly state: EditorState };
  #sincePin: ChangeDesc;

  constructor({ name, text }: GrammarFile, extensions: Extension) {
    this.name = name;
    this.#state = EditorState.create({ doc: text, extensions });
    this.#original = { text, state: this.#state };
    this.#sincePin = ChangeSet.empty(this.#state.doc.length).desc;
  }

  get state(): EditorState {
    return this.#state;
  }

  /** With `\n` between lines, so that the compiler's offsets are the editor's. */
  get source(): string {
    return this.#state.doc.toString();
  }

  /** With the line breaks that it came with. Once it is edited, all are like its first. */
  get text(): string {
    const { text, state } = this.#original;
    if (this.#state.doc.eq(state.doc)) return text;
    return this.#state.doc.sliceString(0, undefined, /\r\n?|\n/.exec(text)?.[0]);
  }

  advance({ state, changes }: { state: EditorState; changes: ChangeDesc }): void {
    this.#state = state;
    this.#sincePin = this.#sincePin.composeDesc(changes);
  }

  /** Marks the text as it now is, for `follow`. */
  pin(): void {
    this.#sincePin = ChangeSet.empty(this.#state.doc.length).desc;
  }

  /** Where a span of the pinned text has moved to. */
  follow({ start, end }: Span): Span {
    return { start: this.#sincePin.mapPos(start, 1), end: this.#sincePin.mapPos(end, -1) };
  }
}
