import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Span } from "brocket/runtime";
import type { Tokens } from "../engine/protocol.js";
import { byId } from "../views/dom.js";
import { type Problem, ProblemList } from "../views/problems.js";
import { exactKeys } from "./exact-keys.js";
import { editorSetup, markProblems, selectSpan } from "./setup.js";
import { setTokens, tokenMarks } from "./token-marks.js";

export interface InputListener {
  changed(): void;
  /** The cursor or the selection has moved, other than by `select`. */
  selected(): void;
}

/** The text to parse, with its problems below it. */
export class InputEditor {
  readonly #view = new EditorView({ parent: byId("input-editor") });
  readonly #problems = new ProblemList(byId("input-problems"), ({ span }) => this.edit(span));
  readonly #extensions: Extension;
  #text = "";
  #isSelecting = false;

  constructor(listener: InputListener) {
    const update = ({ docChanged, selectionSet, state }: ViewUpdate): void => {
      if (docChanged) {
        this.#text = state.doc.toString();
        listener.changed();
      } else if (selectionSet && !this.#isSelecting) listener.selected();
      byId("input-place").textContent = this.#describeSelection();
    };
    this.#extensions = [
      exactKeys(),
      editorSetup("Input"),
      EditorView.contentAttributes.of({ "aria-describedby": "tab-hint" }),
      // A carriage return matters to a lexer, so it stays in the text and is shown.
      EditorState.lineSeparator.of("\n"),
      placeholder("Type some text for the grammar to read."),
      tokenMarks,
      EditorView.updateListener.of(update),
    ];
  }

  get text(): string {
    return this.#text;
  }

  get hasFocus(): boolean {
    return this.#view.hasFocus;
  }

  /** The selection; for a cursor, the character after it, or the one before it at the end of a word. */
  get focusedSpan(): Span {
    const { from, to } = this.#view.state.selection.main;
    if (from < to) return { start: from, end: to };
    const looksBack = !/\S/.test(this.#text.charAt(from)) && /\S/.test(this.#text.charAt(from - 1));
    return looksBack ? { start: from - 1, end: from } : { start: from, end: from + 1 };
  }

  open(text: string): void {
    this.#text = text;
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#problems.show([]);
  }

  show(tokens: Tokens | null, problems: readonly Problem[], total: number = problems.length): void {
    this.#view.dispatch({ effects: setTokens.of(tokens) });
    markProblems(this.#view, problems);
    this.#problems.show(problems, total);
  }

  select(span: Span): void {
    this.#isSelecting = true;
    selectSpan(this.#view, span);
    this.#isSelecting = false;
  }

  edit(span: Span): void {
    selectSpan(this.#view, span);
    this.#view.focus();
  }

  /** Lines count from 1, and columns count code points from 0, as in all of Brocket's messages. */
  #describeSelection(): string {
    const { doc, selection } = this.#view.state;
    const place = (offset: number): string => {
      const { number, from } = doc.lineAt(offset);
      const pairs = this.#text.slice(from, offset).match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
      return `${number}:${offset - from - pairs}`;
    };
    const { from, to } = selection.main;
    return from === to ? place(from) : `${place(from)} – ${place(to)}`;
  }
}
