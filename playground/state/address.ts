// Keeps the workspace in the address bar, so that reloading, bookmarking and going back all work.
//
// The address lags behind typing, and has room for only so much. So a page that is being left also puts a draft into
// the tab's storage, marked with the fragment that it supersedes.
import { decodeLink, encodeLink, LinkError } from "./link.js";
import { toWorkspace, type Workspace } from "./workspace.js";

/** Firefox refuses addresses of more than 1 MiB, and Chromium of more than 2. */
const MAX_LINK_LENGTH = 1_000_000;
/** Stands in for a link that would be longer. */
const TOO_LONG = "#draft";
const DRAFT_KEY = `brocket-draft-v1:${location.pathname}`;
const DELAY = 400;

export class Address {
  #timer = 0;
  /** Counts changes, so that a link that was overtaken while it was being compressed is dropped. */
  #revision = 0;
  /** Whether the address holds less than the page does. */
  #isBehind = false;
  /** That of the workspace in the page. After Back or Forward, `location` already has the next one's. */
  #fragment = "";

  constructor(private readonly current: () => Workspace) {
    addEventListener("pagehide", () => this.#saveDraft());
    addEventListener("beforeunload", (event) => {
      if (!this.#saveDraft()) event.preventDefault();
    });
  }

  /** What the address holds; undefined if it has no fragment. Rejects with a `LinkError`. */
  async read(): Promise<Workspace | undefined> {
    clearTimeout(this.#timer);
    this.#saveDraft();
    this.#revision++;
    this.#isBehind = false;
    this.#fragment = location.hash;
    const draft = takeDraft();
    if (draft) {
      this.changed();
      return draft;
    }
    if (location.hash === TOO_LONG) throw new LinkError("This address holds nothing: the text was too large for it.");
    return location.hash === "" ? undefined : decodeLink(location.hash);
  }

  changed(): void {
    this.#revision++;
    this.#isBehind = true;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#update(), DELAY);
  }

  /** The page's URL with all that it holds, or undefined if that is too large. */
  async link(): Promise<string | undefined> {
    return (await this.#update()) === TOO_LONG ? undefined : location.href;
  }

  /** Starts a new entry of the history, so that Back returns to this one. False if the user prefers to stay. */
  async leave(): Promise<boolean> {
    const isLost = this.#isBehind && (await this.#update()) === TOO_LONG;
    if (isLost && !confirm("Your text is too large for the browser's history. Discard it?")) return false;
    this.#isBehind = false;
    this.#fragment = "";
    history.pushState(null, "", location.pathname + location.search);
    return true;
  }

  async #update(): Promise<string> {
    clearTimeout(this.#timer);
    const revision = this.#revision;
    const link = await encodeLink(this.current());
    const fragment = link.length > MAX_LINK_LENGTH ? TOO_LONG : link;
    if (revision === this.#revision) {
      history.replaceState(null, "", fragment);
      this.#fragment = fragment;
      this.#isBehind = fragment === TOO_LONG;
    }
    return fragment;
  }

  /** False if edits would be lost: the storage is full, or turned off. */
  #saveDraft(): boolean {
    if (!this.#isBehind) return true;
    try {
      sessionStorage.setItem(DRAFT_KEY, JSON.stringify({ fragment: this.#fragment, workspace: this.current() }));
      return true;
    } catch {
      return false;
    }
  }
}

function takeDraft(): Workspace | undefined {
  try {
    const draft = JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? "{}") as { fragment?: string; workspace?: unknown };
    if (draft.fragment !== location.hash) return undefined;
    sessionStorage.removeItem(DRAFT_KEY);
    return toWorkspace(draft.workspace);
  } catch {
    return undefined;
  }
}
