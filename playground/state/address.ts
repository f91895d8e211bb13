// Keeps the workspace in the browser's history, so that reloading, bookmarking and going back all work.
//
//     the fragment    a link, with every text as it stood: for bookmarks and for other tabs
//     history.state   a `Snapshot`, which outranks the link in this tab, since it lets unedited files follow the disk
//     a draft         one more in the tab's storage, made as the page is left
//
// The first two lag behind typing, and Firefox ignores what is written to them once a reload has begun. Hence the draft.
import { applyEdits, differingFiles, type Edits, editsOf } from "./edits.js";
import { decodeLink, encodeLink, LinkError } from "./link.js";
import { toWorkspace, type Workspace } from "./workspace.js";

/** Firefox refuses addresses of more than 1 MiB, and Chromium of more than 2. */
const MAX_LINK_LENGTH = 1_000_000;
/** Stands in for a link that would be longer. */
const TOO_LONG = "#draft";
const DRAFT_KEY = `brocket-draft-v2:${location.pathname}`;
const ENTRY_KEY = `brocket-entry:${location.pathname}`;
const DELAY = 400;

interface Stamp {
  /** Tells the entries of the history apart. */
  readonly entry: number;
  /** Counts the changes to an entry. */
  readonly revision: number;
}

/** It has edits, a whole workspace, or neither if the link says all. */
interface Snapshot extends Stamp {
  readonly edits?: Edits;
  readonly workspace?: unknown;
}

export class Address {
  #timer = 0;
  /** That of the workspace in the page. After Back or Forward, `history` already has the next one's. */
  #stamp = newStamp();
  /** Whether the history holds less than the page does. */
  #isBehind = false;

  constructor(
    private readonly current: () => Workspace,
    private readonly given: Workspace | undefined,
  ) {
    recoverEntry();
    addEventListener("pagehide", () => this.#saveDraft());
    addEventListener("beforeunload", (event) => {
      if (!this.#saveDraft() && this.#isBehind) event.preventDefault();
    });
  }

  /** What this entry of the history holds, if anything. Rejects with a `LinkError`. */
  async read(): Promise<Workspace | undefined> {
    clearTimeout(this.#timer);
    if (this.#isBehind) this.#saveDraft();
    if (history.state === null) history.replaceState(newStamp(), "");
    const [state, draft] = [history.state as Snapshot, readStored<Snapshot>(DRAFT_KEY)];
    const latest = draft?.entry === state.entry && draft.revision > state.revision ? draft : state;
    this.#stamp = { entry: latest.entry, revision: latest.revision };
    this.#isBehind = latest === draft;
    const restored = this.#restore(latest);
    if (restored) {
      // The link may have older texts.
      this.#updateSoon();
      return restored;
    }
    if (location.hash === TOO_LONG) throw new LinkError("This address holds nothing: the text was too large for it.");
    return location.hash === "" ? undefined : decodeLink(location.hash);
  }

  changed(): void {
    this.#stamp = { ...this.#stamp, revision: this.#stamp.revision + 1 };
    this.#isBehind = true;
    this.#updateSoon();
  }

  /** The page's URL with all that it holds, or undefined if that is too large. The address bar gets it too. */
  async link(): Promise<string | undefined> {
    const fragment = await this.#update(true);
    return fragment === TOO_LONG ? undefined : withFragment(fragment);
  }

  /** Starts a new entry of the history, so that Back returns to this one. False if the user prefers to stay. */
  async leave(): Promise<boolean> {
    const isLost = this.#isBehind && (await this.#update()) === TOO_LONG && this.#isBehind;
    if (isLost && !confirm("Your text is too large for the browser's history. Discard it?")) return false;
    clearTimeout(this.#timer);
    this.#isBehind = false;
    this.#stamp = newStamp();
    history.pushState(this.#stamp, "", withFragment(""));
    return true;
  }

  #updateSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#update(), DELAY);
  }

  /** The given texts need no link, unless one is wanted. Without it, a bookmark too opens the files as they then are. */
  async #update(wantsLink: boolean = false): Promise<string> {
    clearTimeout(this.#timer);
    const [stamp, workspace, given] = [this.#stamp, this.current(), this.given];
    const isGiven = given?.input === workspace.input && differingFiles(workspace, given).length === 0;
    const link = isGiven && !wantsLink ? "" : await encodeLink(workspace);
    const fragment = link.length > MAX_LINK_LENGTH ? TOO_LONG : link;
    // A link may be overtaken while it is being compressed.
    if (stamp === this.#stamp) this.#write(withFragment(isGiven && fragment === TOO_LONG ? "" : fragment));
    return fragment;
  }

  #write(url: string): void {
    try {
      history.replaceState(this.#snapshot(), "", url);
      this.#isBehind = false;
    } catch {
      // The snapshot is too large for this browser, and is left to the draft.
      history.replaceState({ ...this.#stamp, revision: 0 }, "", url);
      this.#isBehind = true;
    }
  }

  #snapshot(): Snapshot {
    const workspace = this.current();
    const edits = this.given && editsOf(workspace, this.given);
    return { ...this.#stamp, ...(edits ? { edits } : { workspace }) };
  }

  #restore({ edits, workspace }: Snapshot): Workspace | undefined {
    if (edits) return this.given && applyEdits(edits, this.given);
    return workspace === undefined ? undefined : toWorkspace(workspace);
  }

  /** False if the storage is full, or turned off. */
  #saveDraft(): boolean {
    try {
      sessionStorage.setItem(ENTRY_KEY, String(this.#stamp.entry));
      if (this.#stamp.revision > 0) sessionStorage.setItem(DRAFT_KEY, JSON.stringify(this.#snapshot()));
      return true;
    } catch {
      return false;
    }
  }
}

function newStamp(): Stamp {
  return { entry: Math.random(), revision: 0 };
}

/** Chromium drops an entry's state if its address changes while a reload waits for the server. */
function recoverEntry(): void {
  const [visit] = performance.getEntriesByType("navigation") as (PerformanceNavigationTiming | undefined)[];
  const entry = visit?.type === "reload" ? readStored<number>(ENTRY_KEY) : undefined;
  if (history.state === null && entry !== undefined) history.replaceState({ entry, revision: 0 }, "");
}

function readStored<Value>(key: string): Value | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(key) ?? "null") as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function withFragment(fragment: string): string {
  return location.href.replace(/#.*/, "") + fragment;
}
