// The buttons beside the grammar's tabs.
import type { Given } from "../state/given.js";
import type { GrammarFile } from "../state/workspace.js";
import { byId } from "../views/dom.js";
import { notify } from "../views/notice.js";
import { listed } from "../views/text.js";
import { faultInName, headerFor } from "./file-names.js";
import type { GrammarEditor } from "./grammar-editor.js";

export function connectFileActions(editor: GrammarEditor, given: Given | undefined): void {
  const names = (): string[] => editor.files.map(({ name }) => name);

  byId("add-file").onclick = async () => {
    const name = await askForName("Add a file", { name: "", text: "" }, names());
    if (name !== undefined) editor.add({ name, text: headerFor(name) });
  };

  byId("rename-file").onclick = async () => {
    const { current } = editor;
    const others = names().filter((name) => name !== current.name);
    const name = await askForName("Rename the file", current, others);
    if (name !== undefined) editor.renameCurrent(name);
  };

  // Removals add up for as long as their notice stands, and are undone together.
  let removals: { name: string; restore(): void }[] = [];
  let notice: HTMLElement | undefined;
  byId("remove-file").onclick = () => {
    if (!notice?.isConnected) removals = [];
    removals.push({ name: editor.current.name, restore: editor.removeCurrent() });
    const subject = `${listed(removals.map(({ name }) => name))} ${removals.length === 1 ? "was" : "were"}`;
    const undo = (): void => removals.toReversed().forEach(({ restore }) => restore());
    notice = notify(`${subject} removed from the playground.`, { title: "Undo", run: undo });
  };

  byId("download-file").onclick = () => {
    const { name, text } = editor.current;
    const href = URL.createObjectURL(new Blob([given?.bytesOf(text) ?? text]));
    Object.assign(document.createElement("a"), { href, download: name.replace(/.*\//, "") }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
}

/** Undefined if the user cancels. */
function askForName(title: string, file: GrammarFile, taken: readonly string[]): Promise<string | undefined> {
  const dialog = byId<HTMLDialogElement>("name-dialog");
  const field = byId<HTMLInputElement>("name-field");
  const name = (): string => field.value.trim().replace(/^[^.]+$/, "$&.g4");
  const check = (): void =>
    field.setCustomValidity(taken.includes(name()) ? "Another file has this name." : faultInName(name(), file.text));
  byId("name-title").textContent = title;
  byId("name-cancel").onclick = () => dialog.close();
  field.value = file.name;
  field.oninput = check;
  check();
  dialog.returnValue = "";
  dialog.showModal();
  field.select();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "ok" ? name() : undefined)));
}
