// Decides what the page opens: a link, the files that the command was given, or an example.
import { EXAMPLES } from "./examples.js";
import { Playground } from "./playground.js";
import { Address } from "./state/address.js";
import { LinkError } from "./state/link.js";
import { toWorkspace, type Workspace } from "./state/workspace.js";
import { byId, element } from "./views/dom.js";
import { dismissNotice, notify } from "./views/notice.js";
import { connectSplitter } from "./views/splitter.js";

/** The command writes its files into the page. */
const givenJson: unknown = JSON.parse(byId("given").textContent);
const given: Workspace | undefined = givenJson === null ? undefined : toWorkspace(givenJson);

const address: Address = new Address(() => playground.workspace);
const playground: Playground = new Playground(() => address.changed());

async function openAddress(): Promise<void> {
  dismissNotice();
  let workspace: Workspace | undefined;
  try {
    workspace = await address.read();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notify(`${error.message} Below is ${given ? "the playground's own grammar" : "an example"} instead.`);
  }
  playground.open(workspace ?? given ?? EXAMPLES[0].workspace);
}

function connectExamples(select: HTMLSelectElement): void {
  const GIVEN = "given";
  if (given) select.append(element("option", { value: GIVEN }, `${given.files[0].name}, without your edits`));
  select.append(...EXAMPLES.map(({ title }, i) => element("option", { value: String(i) }, title)));
  select.onchange = async () => {
    const { value } = select;
    if (!(await address.leave())) return;
    // The server reads its files anew for each visit.
    if (value === GIVEN) return location.reload();
    dismissNotice();
    playground.open(EXAMPLES[Number(value)].workspace);
    await address.link();
  };
  // Once the user is elsewhere, so that the arrow keys can go through the list, and any entry can be chosen again.
  select.onblur = () => (select.value = "");
}

function connectSharing(button: HTMLElement): void {
  const title = button.textContent;
  button.onclick = async () => {
    const link = await address.link();
    if (link === undefined) return notify("The grammar and the input are too large for a link.");
    try {
      await navigator.clipboard.writeText(link);
    } catch {
      return notify("The browser did not allow copying. The link is in the address bar.");
    }
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = title), 1500);
  };
}

connectExamples(byId("examples"));
connectSharing(byId("share"));
document.querySelectorAll<HTMLElement>("[role=separator]").forEach(connectSplitter);
addEventListener("popstate", () => void openAddress());
void openAddress();
