// Decides what the page opens: a link, the files that the command was given, an example, or a blank start.
import { BLANK, EXAMPLES } from "./examples.js";
import { Playground } from "./playground.js";
import { Address } from "./state/address.js";
import { readGiven } from "./state/given.js";
import { LinkError } from "./state/link.js";
import type { Workspace } from "./state/workspace.js";
import { byId, element } from "./views/dom.js";
import { showEditSign } from "./views/edit-sign.js";
import { connectMenu } from "./views/menu.js";
import { dismissNotice, notify } from "./views/notice.js";
import { connectSplitter } from "./views/splitter.js";

const given = readGiven(byId("given").textContent);
const address: Address = new Address(() => playground.workspace, given?.workspace);
const playground: Playground = new Playground(given, () => {
  address.changed();
  if (given) showEditSign(playground.workspace, given);
});

function open(workspace: Workspace): void {
  playground.open(workspace);
  if (given) showEditSign(workspace, given);
}

async function openAddress(): Promise<void> {
  dismissNotice();
  let workspace: Workspace | undefined;
  try {
    workspace = await address.read();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notify(`${error.message} Below is ${given ? "the playground's own grammar" : "an example"} instead.`);
  }
  open(workspace ?? given?.workspace ?? EXAMPLES[0].workspace);
}

/** Back returns to what the page held. False if the user prefers to stay with that. */
async function startWith(workspace: Workspace): Promise<boolean> {
  if (!(await address.leave())) return false;
  dismissNotice();
  open(workspace);
  await address.link();
  return true;
}

/** The server reads its files anew for each visit. */
async function revert(): Promise<void> {
  if (await address.leave()) location.reload();
}

function connectExamples(select: HTMLSelectElement): void {
  const GIVEN = "given";
  const name = given?.workspace.files[0].name;
  if (given) select.append(element("option", { value: GIVEN }, `${name}, without your edits`));
  select.append(...EXAMPLES.map(({ title }, i) => element("option", { value: String(i) }, title)));
  connectMenu(select, (value) => void (value === GIVEN ? revert() : startWith(EXAMPLES[Number(value)].workspace)));
}

/** WebKit lets a page start copying only during the click, so the text has to be a promise. */
async function copy(text: Promise<string | undefined>): Promise<boolean> {
  const type = "text/plain";
  const blob = text.then((found) => (found === undefined ? Promise.reject() : new Blob([found], { type })));
  // Where there is no clipboard, nothing else waits for it.
  blob.catch(() => {});
  try {
    await navigator.clipboard.write([new ClipboardItem({ [type]: blob })]);
    return true;
  } catch {
    return false;
  }
}

function connectSharing(button: HTMLElement): void {
  const title = button.textContent;
  button.onclick = async () => {
    const link = address.link();
    const isCopied = await copy(link);
    if ((await link) === undefined) return notify("The grammar and the input are too large for a link.");
    if (!isCopied) return notify("The browser did not allow copying. The link is in the address bar.");
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = title), 1500);
  };
}

byId("blank").onclick = async () => (await startWith(BLANK)) && playground.editGrammar();
byId("revert").onclick = revert;
connectExamples(byId("examples"));
connectSharing(byId("share"));
document.querySelectorAll<HTMLElement>("[role=separator]").forEach(connectSplitter);
addEventListener("popstate", () => void openAddress());
void openAddress();
