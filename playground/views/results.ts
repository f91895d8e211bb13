import type { Profile } from "brocket";
import type { Span } from "brocket/runtime";
import type { Reading } from "../engine/protocol.js";
import { type ViewName, VIEWS } from "../state/workspace.js";
import { byId } from "./dom.js";
import type { PieceListener } from "./pieces.js";
import { ProfileView } from "./profile-view.js";
import { Tabs } from "./tabs.js";
import { TokenView } from "./token-view.js";
import { TreeView } from "./tree-view.js";

const TITLES: Readonly<Record<ViewName, string>> = { tree: "Tree", tokens: "Tokens", ast: "AST", profile: "Profile" };
const NO_PARSER = "The grammar has no parser rules yet. Its tokens are under Tokens.";
const NO_AST = "The grammar builds no AST. To get one, add options { output = AST; } and mark roots with ^.";

export interface ResultsListener extends PieceListener {
  switched(from: ViewName): void;
}

/** The four views of a reading, one at a time. */
export class Results {
  readonly #tabs: Tabs<ViewName>;
  readonly #views: { tree: TreeView; ast: TreeView; tokens: TokenView; profile: ProfileView };
  #view: ViewName = "tree";
  #reading: Reading | undefined;
  #input = "";
  #hasProfile = false;
  #isStale = false;
  /** What to say in place of results that are missing. */
  #excuse = "";

  constructor(listener: ResultsListener) {
    this.#tabs = new Tabs(byId("views"), byId("results"), (view) => {
      const from = this.#view;
      this.view = view;
      listener.switched(from);
    });
    this.#views = {
      tree: new TreeView(byId("tree"), byId("tree-path"), listener),
      ast: new TreeView(byId("ast"), byId("ast-path"), listener),
      tokens: new TokenView(byId("tokens"), listener),
      profile: new ProfileView(byId("profile"), listener),
    };
  }

  get view(): ViewName {
    return this.#view;
  }

  set view(view: ViewName) {
    this.#view = view;
    this.#draw();
  }

  /** The text that the results in view were made from, if there are any. */
  get input(): string | undefined {
    return this.#reading && this.#input;
  }

  /** Marks the results as no longer following from the editors. `excuse` stands in for those that are missing. */
  dim(excuse: string): void {
    this.#excuse = excuse;
    this.#isStale = true;
    this.#draw();
  }

  show(reading: Reading, input: string): void {
    this.#reading = reading;
    this.#input = input;
    this.#isStale = false;
    this.#hasProfile &&= this.#view === "profile";
    this.#draw();
    this.#views.tokens.show(reading.tokens, input);
    if (reading.tree) this.#views.tree.show(reading.tree, input);
    if (reading.ast) this.#views.ast.show(reading.ast, input);
  }

  undim(): void {
    this.#isStale = false;
    this.#draw();
  }

  showProfile(profile: Profile): void {
    this.#hasProfile = true;
    this.#views.profile.show(profile);
    this.#draw();
  }

  clear(excuse: string): void {
    this.#reading = undefined;
    this.#hasProfile = this.#isStale = false;
    this.#excuse = excuse;
    this.#draw();
  }

  /** Selects the token or node of a span of the input. */
  reveal(span: Span): void {
    if (this.#view !== "profile" && this.#reading?.[this.#view]) this.#views[this.#view].reveal(span);
  }

  #draw(): void {
    const excuse = this.#excuseFor(this.#view);
    const tabs = VIEWS.map((id) => ({ id, title: TITLES[id] }));
    this.#tabs.show(tabs, this.#view);
    for (const view of VIEWS) byId(`${view}-panel`).hidden = view !== this.#view || excuse !== undefined;
    byId("results").classList.toggle("stale", this.#isStale);
    byId("excuse").hidden = excuse === undefined;
    byId("excuse").textContent = excuse ?? "";
  }

  #excuseFor(view: ViewName): string | undefined {
    if (this.#reading === undefined) return this.#excuse;
    const { tree, ast } = this.#reading;
    if (view !== "tokens" && tree === undefined) return NO_PARSER;
    if (view === "profile" && !this.#hasProfile) return this.#isStale ? this.#excuse : "Profiling…";
    if (view === "ast" && !ast?.label.length) return ast ? "The start rule built no AST for this input." : NO_AST;
    return undefined;
  }
}
