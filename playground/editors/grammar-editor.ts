import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Extension, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Definition, GrammarDiagnostic } from "brocket";
import type { Span } from "brocket/runtime";
import type { GrammarFile } from "../state/workspace.js";
import { byId } from "../views/dom.js";
import { ProblemList } from "../views/problems.js";
import { Tabs } from "../views/tabs.js";
import { declaredName, nameFitting, renamings, stemOf } from "./file-names.js";
import { grammarLanguage } from "./grammar-language.js";
import { OpenFile } from "./open-file.js";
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

export interface GrammarListener {
  changed(): void;
  /** Another file is in view. */
  switched(): void;
  /** These two come before their `changed`. */
  added(name: string): void;
  renamed(from: string, to: string): void;
}

/** The grammar's files, one in view at a time, with the problems of all below. */
export class GrammarEditor {
  readonly #view = new EditorView({ parent: byId("grammar-editor") });
  readonly #tabs = new Tabs(byId("files"), byId("grammar-editor"), (name) => this.#turnTo(this.#find(name)!));
  readonly #problems = new ProblemList(byId("grammar-problems"), ({ file, span }) =>
    this.#edit(this.#find(file!), span),
  );
  readonly #extensions: Extension = [
    editorSetup("Grammar"),
    grammarLanguage,
    syntaxHighlighting(CLASSES),
    EditorView.updateListener.of((update) => this.#updated(update)),
  ];
  #files: OpenFile[] = [];
  #current!: OpenFile;
  #diagnostics: readonly GrammarDiagnostic[] = [];

  #main: string | undefined;
  /** The files by the names that they had when the results were made. */
  #pinned = new Map<string, OpenFile>();

  constructor(private readonly listener: GrammarListener) {}

  /** To be kept. */
  get files(): GrammarFile[] {
    return this.#files.map(({ name, text }) => ({ name, text }));
  }

  /** To be compiled. */
  get sources(): GrammarFile[] {
    return this.#files.map(({ name, source }) => ({ name, text: source }));
  }

  get current(): GrammarFile {
    return { name: this.#current.name, text: this.#current.text };
  }

  open(files: readonly GrammarFile[], tab: string | undefined): void {
    this.#files = files.map((file) => new OpenFile(file, this.#extensions));
    this.#switchTo(this.#files.find(({ name }) => name === tab) ?? this.#files[0]);
    this.show([], undefined);
  }

  add(file: GrammarFile): void {
    this.#files.push(new OpenFile(file, this.#extensions));
    this.#switchTo(this.#files.at(-1)!);
    this.editEnd();
    this.listener.added(file.name);
    this.listener.changed();
  }

  /** The grammar is renamed with its file, wherever it is named. */
  renameCurrent(name: string): void {
    const [from, to] = [declaredName(this.#current.source), stemOf(name)];
    const others = this.#files.filter((file) => file !== this.#current).map(({ source }) => declaredName(source));
    this.#rename(name);
    if (from !== undefined && to !== undefined && from !== to) {
      // A `tokenVocab` may name a combined grammar's lexer. Where another file has the name, that one may be meant.
      const suffixes = ["", "Lexer"].filter((suffix) => !others.includes(from + suffix));
      const names = new Map(suffixes.map((suffix) => [from + suffix, to + suffix]));
      // Each file has a history of its own, which could undo only its share.
      const annotations = Transaction.addToHistory.of(false);
      for (const file of this.#files) {
        const changes = renamings(file.source, file === this.#current ? new Map([[from, to]]) : names);
        if (file === this.#current) this.#view.dispatch({ changes, annotations });
        else file.advance(file.state.update({ changes, annotations }));
      }
    }
    this.listener.changed();
  }

  /** Returns what puts the file back in its place. */
  removeCurrent(): () => void {
    const [file, index] = [this.#current, this.#files.indexOf(this.#current)];
    this.#files.splice(index, 1);
    this.#switchTo(this.#files[Math.max(0, index - 1)]);
    this.listener.changed();
    return () => {
      while (this.#find(file.name)) file.name = `removed/${file.name}`;
      this.#files.splice(index, 0, file);
      this.#switchTo(file);
      this.#view.focus();
      this.listener.changed();
    };
  }

  /** `main` is the file whose grammar runs. */
  show(diagnostics: readonly GrammarDiagnostic[], main: string | undefined): void {
    this.#diagnostics = diagnostics;
    this.#main = main;
    this.#problems.show(
      diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error")),
    );
    this.#markProblems();
  }

  /** Says that the results are those of the files as they now are. They stay in view while edits break the grammar. */
  pin(): void {
    this.#pinned = new Map(this.#files.map((file) => [file.name, file]));
    for (const file of this.#files) file.pin();
  }

  /** Goes to a place that the results name, wherever edits have since moved it. */
  editPinned({ file: name, span }: Pick<Definition, "file" | "span">): void {
    const file = this.#pinned.get(name);
    if (file && this.#files.includes(file)) this.#edit(file, file.follow(span));
  }

  editEnd(): void {
    this.#edit(this.#current, { start: Infinity, end: Infinity });
  }

  #edit(file: OpenFile | undefined, span: Span): void {
    if (file === undefined) return;
    if (file !== this.#current) this.#turnTo(file);
    selectSpan(this.#view, span, "center");
    this.#view.focus();
  }

  #find(name: string): OpenFile | undefined {
    return this.#files.find((file) => file.name === name);
  }

  #turnTo(file: OpenFile): void {
    this.#switchTo(file);
    this.listener.switched();
  }

  #switchTo(file: OpenFile): void {
    this.#current = file;
    this.#view.setState(file.state);
    this.#view.dispatch({ effects: EditorView.scrollIntoView(file.state.selection.main.head, { y: "center" }) });
    this.#markProblems();
  }

  #rename(name: string): void {
    this.listener.renamed(this.#current.name, name);
    if (this.#main === this.#current.name) this.#main = name;
    this.#current.name = name;
    this.#drawTabs();
  }

  #updated(update: ViewUpdate): void {
    if (this.#current === undefined) return;
    this.#current.advance(update);
    if (!update.docChanged) return;
    // Following the text lets people paste one grammar over another.
    const name = nameFitting(this.#current.name, this.#current.source);
    if (!this.#find(name)) this.#rename(name);
    this.listener.changed();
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
      return { id: name, title: name, errors, runs: name === this.#main };
    });
    this.#tabs.show(tabs, this.#current.name);
    byId<HTMLButtonElement>("remove-file").disabled = tabs.length === 1;
  }
}
