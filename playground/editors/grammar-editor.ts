import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { GrammarDiagnostic } from "brocket";
import type { Span } from "brocket/runtime";
import type { GrammarFile } from "../state/workspace.js";
import { byId } from "../views/dom.js";
import { ProblemList } from "../views/problems.js";
import { Tabs } from "../views/tabs.js";
import { declaredName, findDefinition, grammarLanguage } from "./grammar-language.js";
import { editorSetup, markProblems, selectSpan } from "./setup.js";

const CLASSES = HighlightStyle.define([
  { tag: tags.comment, class: "is-comment" },
  { tag: tags.keyword, class: "is-keyword" },
  { tag: [tags.string, tags.regexp], class: "is-string" },
  { tag: tags.number, class: "is-number" },
  { tag: tags.variableName, class: "is-rule" },
  { tag: tags.definition(tags.variableName), class: "is-rule is-definition" },
  { tag: tags.typeName, class: "is-token" },
  { tag: tags.definition(tags.typeName), class: "is-token is-definition" },
  { tag: tags.className, class: "is-definition" },
  { tag: tags.labelName, class: "is-other" },
  { tag: tags.operator, class: "is-keyword" },
  { tag: tags.punctuation, class: "is-punctuation" },
  { tag: tags.meta, class: "is-code" },
]);

/** Each file keeps its own selection and undo history. */
interface OpenFile {
  name: string;
  state: EditorState;
}

/** The grammar's files, one in view at a time, with the problems of all below. */
export class GrammarEditor {
  readonly #view = new EditorView({ parent: byId("grammar-editor") });
  readonly #tabs = new Tabs(byId("files"), byId("grammar-editor"), (name) => this.#switchTo(name));
  readonly #problems = new ProblemList(byId("grammar-problems"), ({ file, span }) => this.edit(file!, span));
  readonly #extensions: Extension = [
    editorSetup("Grammar"),
    grammarLanguage,
    syntaxHighlighting(CLASSES),
    EditorView.updateListener.of((update) => this.#updated(update)),
  ];
  #files: OpenFile[] = [];
  #current!: OpenFile;
  #diagnostics: readonly GrammarDiagnostic[] = [];

  constructor(private readonly changed: () => void) {}

  get files(): GrammarFile[] {
    return this.#files.map(({ name, state }) => ({ name, text: state.doc.toString() }));
  }

  get current(): GrammarFile {
    return { name: this.#current.name, text: this.#current.state.doc.toString() };
  }

  open(files: readonly GrammarFile[]): void {
    this.#files = files.map((file) => this.#load(file));
    this.#switchTo(files[0].name);
    this.show([]);
  }

  add(file: GrammarFile): void {
    this.#files.push(this.#load(file));
    this.edit(file.name, { start: file.text.length, end: file.text.length });
    this.changed();
  }

  renameCurrent(name: string): void {
    this.#current.name = name;
    this.#drawTabs();
    this.changed();
  }

  removeCurrent(): void {
    const index = this.#files.indexOf(this.#current);
    this.#files.splice(index, 1);
    this.#switchTo(this.#files[Math.max(0, index - 1)].name);
    this.changed();
  }

  show(diagnostics: readonly GrammarDiagnostic[]): void {
    this.#diagnostics = diagnostics;
    this.#problems.show(
      diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error")),
    );
    this.#markProblems();
  }

  /** Goes to a rule, or to the first use of a literal. */
  editDefinition(name: string): void {
    for (const file of this.files) {
      const start = findDefinition(file.text, name);
      if (start !== undefined) return this.edit(file.name, { start, end: start + name.length });
    }
  }

  edit(name: string, span: Span): void {
    if (!this.#find(name)) return;
    if (name !== this.#current.name) this.#switchTo(name);
    selectSpan(this.#view, span, "center");
    this.#view.focus();
  }

  #find(name: string): OpenFile | undefined {
    return this.#files.find((file) => file.name === name);
  }

  #load({ name, text }: GrammarFile): OpenFile {
    return { name, state: EditorState.create({ doc: text, extensions: this.#extensions }) };
  }

  #switchTo(name: string): void {
    this.#current = this.#find(name)!;
    this.#view.setState(this.#current.state);
    this.#view.dispatch({ effects: EditorView.scrollIntoView(this.#view.state.selection.main.head, { y: "center" }) });
    this.#markProblems();
  }

  #updated({ state, docChanged }: ViewUpdate): void {
    if (this.#current === undefined) return;
    this.#current.state = state;
    if (!docChanged) return;
    // ANTLR wants a file to be named after its grammar. Following the text lets people paste one grammar over another.
    const declared = declaredName(state.doc.toString());
    const name = declared && this.#current.name.replace(/[^/]*(?=\.g4?$)/, declared);
    if (name && !this.#find(name)) this.renameCurrent(name);
    else this.changed();
  }

  #markProblems(): void {
    markProblems(this.#view, this.#problemsIn(this.#current.name));
    this.#drawTabs();
  }

  #problemsIn(name: string): GrammarDiagnostic[] {
    return this.#diagnostics.filter(({ file }) => file === name);
  }

  #drawTabs(): void {
    const tabs = this.#files.map(({ name }) => {
      const errors = this.#problemsIn(name).filter(({ severity }) => severity === "error").length;
      return { id: name, title: name, errors };
    });
    this.#tabs.show(tabs, this.#current.name);
    byId<HTMLButtonElement>("remove-file").disabled = tabs.length === 1;
  }
}
