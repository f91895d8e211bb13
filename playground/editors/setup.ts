// What both editors have. Their colours are in editors.css.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorSelection, EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLineGutter, highlightSpecialChars } from "@codemirror/view";
import { keymap, lineNumbers, ViewPlugin } from "@codemirror/view";
import type { Span } from "brocket/runtime";
import { element } from "../views/dom.js";
import type { Problem } from "../views/problems.js";
import { escape } from "../views/text.js";

export function editorSetup(label: string): Extension {
  return [
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars({ render: (code, title) => drawEscape(String.fromCharCode(code), title) }),
    EditorState.allowMultipleSelections.of(true),
    history(),
    drawSelection(),
    bracketMatching(),
    search({ top: true }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    keepCursorInView,
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** The list of problems takes its room from the editor, and may do so just where the user is typing. */
const keepCursorInView = ViewPlugin.define((view) => {
  const box = view.scrollDOM;
  let height = box.clientHeight;
  const observer = new ResizeObserver(() => {
    const { head } = view.state.selection.main;
    const top = view.lineBlockAt(head).top + view.documentPadding.top - box.scrollTop;
    const wasInView = top >= 0 && top < height;
    const hasShrunk = box.clientHeight < height;
    height = box.clientHeight;
    if (view.hasFocus && hasShrunk && wasInView) view.dispatch({ effects: EditorView.scrollIntoView(head) });
  });
  observer.observe(box);
  return { destroy: () => observer.disconnect() };
});

/** Few fonts have the pictures of control characters that CodeMirror would draw. */
function drawEscape(character: string, title: string | null): HTMLElement {
  return element("span", { className: "cm-specialChar", title: title ?? "" }, escape(character));
}

export function markProblems(view: EditorView, problems: readonly Problem[]): void {
  const diagnostics = problems.map(({ span, severity, message, hint }): Diagnostic => {
    const { from, to } = within(view, span);
    return { from, to, severity, message: hint === undefined ? message : `${message}\n${hint}` };
  });
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

/** Selects a span and brings its start into view. The focus stays where it is. */
export function selectSpan(view: EditorView, span: Span, y: "nearest" | "center" = "nearest"): void {
  const { from, to } = within(view, span);
  const effects = EditorView.scrollIntoView(from, { y, yMargin: 24, xMargin: 48 });
  view.dispatch({ selection: EditorSelection.range(from, to), effects });
}

function within({ state: { doc } }: EditorView, { start, end }: Span): { from: number; to: number } {
  const from = Math.max(0, Math.min(start, doc.length));
  return { from, to: Math.max(from, Math.min(end, doc.length)) };
}
