// In the input, white space is data: a key types or deletes one character, and nothing is indented.
import { deleteCharBackwardStrict, insertNewline } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

/** They must come before the default keys. */
export function exactKeys(): Extension {
  // Tab types a tab only while the user is at work in the editor. So it passes through, and leaves after Escape.
  let isAtWork = false;
  const typeTab = (view: EditorView): boolean => {
    if (isAtWork) view.dispatch(view.state.replaceSelection("\t"), { scrollIntoView: true, userEvent: "input.type" });
    return isAtWork;
  };
  return [
    keymap.of([
      { key: "Enter", run: insertNewline, shift: insertNewline },
      { key: "Mod-Enter", run: insertNewline },
      { key: "Backspace", run: deleteCharBackwardStrict, shift: deleteCharBackwardStrict },
      { mac: "Ctrl-h", run: deleteCharBackwardStrict },
      { key: "Tab", run: typeTab },
    ]),
    EditorView.domEventObservers({
      keydown({ key }) {
        if (key !== "Tab" && key !== "Shift") isAtWork = key !== "Escape";
      },
      pointerdown: () => (isAtWork = true),
      input: () => (isAtWork = true),
      // Not when the whole window loses the focus.
      blur: (_, view) => (isAtWork &&= document.activeElement === view.contentDOM),
    }),
  ];
}
