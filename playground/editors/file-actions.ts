// The buttons beside the grammar's tabs.
import { byId } from "../views/dom.js";
import { notify } from "../views/notice.js";
import type { GrammarEditor } from "./grammar-editor.js";

export function connectFileActions(editor: GrammarEditor): void {
  const names = (): string[] => editor.files.map(({ name }) => name);

  byId("add-file").onclick = async () => {
    const name = await askForName("Add a file", "", names());
    if (name !== undefined) editor.add({ name, text: headerFor(name) });
  };

  byId("rename-file").onclick = async () => {
    const old = editor.current.name;
    const others = names().filter((name) => name !== old);
    const name = await askForName("Rename the file", old, others);
    if (name !== undefined) editor.renameCurrent(name);
  };

  byId("remove-file").onclick = () => {
    const file = editor.current;
    editor.removeCurrent();
    const undo = (): void => {
      let { name } = file;
      while (names().includes(name)) name = `removed/${name}`;
      editor.add({ ...file, name });
    };
    notify(`${file.name} was removed from the playground.`, { title: "Undo", run: undo });
  };

  byId("download-file").onclick = () => {
    const { name, text } = editor.current;
    const href = URL.createObjectURL(new Blob([text]));
    Object.assign(document.createElement("a"), { href, download: name.replace(/.*\//, "") }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
}

function headerFor(fileName: string): string {
  const [, name, kind] = /^(\w*?(Lexer|Parser)?)\.g4?$/.exec(fileName) ?? [];
  return name === undefined ? "" : `${kind ? `${kind.toLowerCase()} ` : ""}grammar ${name};\n\n`;
}

/** Undefined if the user cancels. */
function askForName(title: string, initial: string, taken: readonly string[]): Promise<string | undefined> {
  const dialog = byId<HTMLDialogElement>("name-dialog");
  const field = byId<HTMLInputElement>("name-field");
  const name = (): string => field.value.trim().replace(/^[^.]+$/, "$&.g4");
  const check = (): void => {
    if (!/.(?:\.g4?|\.tokens|TokenTypes\.txt)$/.test(name())) {
      field.setCustomValidity("Give a name that ends in .g4, .g, .tokens or TokenTypes.txt.");
    } else field.setCustomValidity(taken.includes(name()) ? "Another file has this name." : "");
  };
  byId("name-title").textContent = title;
  byId("name-cancel").onclick = () => dialog.close();
  field.value = initial;
  field.oninput = check;
  check();
  dialog.returnValue = "";
  dialog.showModal();
  field.select();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "ok" ? name() : undefined)));
}
