// Joins the editors to the engine, and the engine to the views.
import { connectFileActions } from "./editors/file-actions.js";
import { stemOf } from "./editors/file-names.js";
import { GrammarEditor } from "./editors/grammar-editor.js";
import { InputEditor } from "./editors/input-editor.js";
import { Engine, TIME_LIMIT } from "./engine/engine.js";
import type { Compilation, Job, Reading, Reply } from "./engine/protocol.js";
import type { Given } from "./state/given.js";
import type { ViewName, Workspace } from "./state/workspace.js";
import { byId } from "./views/dom.js";
import { inputProblem } from "./views/problems.js";
import { Results } from "./views/results.js";
import { RunPicker } from "./views/run-picker.js";
import { setStatus, showReadingStatus } from "./views/status.js";

/** How long typing must pause before a run starts, in milliseconds. */
const PAUSE = 120;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Playground {
  readonly #grammar: GrammarEditor = new GrammarEditor({
    changed: () => this.#edited(),
    switched: () => this.changed(),
    added: (name) => this.#added(name),
    renamed: (from, to) => this.#picker.rename(from, to),
  });
  readonly #input = new InputEditor({ changed: () => this.#edited(), selected: () => this.#followCursor() });
  readonly #picker = new RunPicker((what) => {
    if (what === "walk") this.#results.view = "ast";
    this.#edited();
  });
  readonly #results: Results = new Results({
    selected: (span) => this.#isCurrent && this.#input.select(span),
    opened: (place) => this.#grammar.editPinned(place),
    switched: (from) => this.#switched(from),
  });
  readonly #engine: Engine = new Engine(() => new Worker(workerUrl), {
    reply: (reply, job) => this.#receive(reply, job),
    slow: () => this.#slow(),
    stopped: (reason) => this.#stopped(reason),
  });
  #defines: Workspace["defines"];
  /** Set while an edit waits for its run. Replies are then out of date. */
  #timer: number | undefined;
  /** What the latest job has come to: a reading, or the reason why there is none. */
  #outcome: Reading | string = "";
  /** Whether a grammar without parser rules may still turn the view to its tokens. */
  #mayPickView = false;
  /** The file whose grammar runs, or would without its errors. */
  #main: string | undefined;
  /** Where the input's cursor was when each view was left. */
  readonly #leftAt = new Map<ViewName, string>();

  /** `changed` is called for each change that the user makes to the workspace. */
  constructor(
    given: Given | undefined,
    private readonly changed: () => void,
  ) {
    connectFileActions(this.#grammar, given);
  }

  get workspace(): Workspace {
    const [{ files, current }, input] = [this.#grammar, this.#input.text];
    const tab = current.name === files[0].name ? undefined : current.name;
    return { files, input, ...this.#picker.choices, tab, view: this.#results.view, defines: this.#defines };
  }

  open({ files, input, main, rule, walk, tab, view, defines }: Workspace): void {
    this.#defines = defines;
    this.#mayPickView = view === undefined;
    this.#leftAt.clear();
    this.#grammar.open(files, tab);
    this.#input.open(input);
    this.#picker.choices = { main, rule, walk };
    this.#picker.showGrammars({ grammars: [], treeGrammars: [] });
    this.#picker.showRules([]);
    this.#results.view = view ?? "tree";
    this.#results.clear("");
    this.#showRemarks(false);
    setStatus("busy", "Compiling…");
    this.#run();
  }

  editGrammar(): void {
    this.#grammar.editEnd();
  }

  /** Whether the results' offsets are those of the text in the editor. */
  get #isCurrent(): boolean {
    return this.#results.input === this.#input.text;
  }

  /** A new grammar is the one to try. If another turns out to need it, that one runs. */
  #added(name: string): void {
    if (stemOf(name) !== undefined) this.#picker.choices = { ...this.#picker.choices, main: name };
  }

  #edited(): void {
    this.changed();
    this.#leftAt.clear();
    byId("results").ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#run(), PAUSE);
  }

  #switched(from: ViewName): void {
    this.#mayPickView = false;
    this.changed();
    if (this.#results.view === "profile") this.#run();
    // Following unfolds, so a view stays as it was left unless the cursor has moved.
    const cursor = JSON.stringify(this.#input.focusedSpan);
    if (this.#leftAt.set(from, cursor).get(this.#results.view) !== cursor) this.#followCursor();
  }

  #followCursor(): void {
    if (this.#isCurrent) this.#results.reveal(this.#input.focusedSpan);
  }

  #run(limit?: number): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    byId("results").ariaBusy = "true";
    const sources = { files: this.#grammar.sources, input: this.#input.text, defines: this.#defines };
    this.#engine.run({ ...sources, ...this.#picker.choices, wantsProfile: this.#results.view === "profile" }, limit);
  }

  #receive(reply: Reply, job: Job): void {
    if (this.#timer !== undefined) return;
    switch (reply.step) {
      case "compiled":
        return this.#compiled(reply.compilation);
      case "read":
        return this.#read(reply.reading, job.input);
      case "profiled":
        return this.#results.showProfile(reply.profile);
      case "done":
        if (reply.failure !== undefined) this.#giveUp(`Brocket failed, which is a bug: ${reply.failure}`);
        return this.#done();
    }
  }

  #compiled(compilation: Compilation): void {
    const { diagnostics, main, grammar, obstacle } = compilation;
    this.#grammar.show(diagnostics, main);
    this.#picker.showGrammars(compilation);
    if (main !== this.#main) {
      // Another grammar's results and rules must not pass for this one's.
      this.#main = main;
      this.#results.clear("");
      this.#picker.showRules([]);
      this.#showRemarks(false);
    }
    if (grammar) {
      this.#picker.showRules(grammar.ruleNames, grammar.defaultRule);
      this.#showRemarks(grammar.hasCode);
      if (this.#mayPickView && grammar.defaultRule === undefined) this.#results.view = "tokens";
      this.#mayPickView = false;
    }
    if (obstacle !== undefined) this.#giveUp(obstacle);
  }

  #read(reading: Reading, input: string): void {
    const { tokens, errors, errorCount } = reading;
    this.#input.show(tokens, errors.map(inputProblem), errorCount);
    this.#results.show(reading, input);
    this.#grammar.pin();
    if (this.#input.hasFocus) this.#followCursor();
    this.#outcome = reading;
  }

  #done(): void {
    byId("results").ariaBusy = "false";
    if (typeof this.#outcome === "string") return setStatus("bad", this.#outcome);
    this.#results.undim();
    showReadingStatus(this.#outcome);
  }

  /** Most grammars are broken only for a few keystrokes, so earlier results stay for as long as they fit the input. */
  #giveUp(reason: string): void {
    this.#outcome = reason;
    if (this.#isCurrent) this.#results.dim(reason);
    else {
      this.#results.clear(reason);
      this.#input.show(null, []);
    }
  }

  #slow(): void {
    this.#results.dim("Working…");
    setStatus("busy", "Working…", { title: "Stop", run: () => this.#engine.stop() });
  }

  #stopped(reason: "limit" | "user"): void {
    const message = reason === "limit" ? `Stopped after ${TIME_LIMIT / 1000} seconds.` : "Stopped.";
    this.#giveUp(message);
    byId("results").ariaBusy = "false";
    setStatus("bad", message, { title: "Run without a time limit", run: () => this.#run(Infinity) });
  }

  #showRemarks(hasCode: boolean): void {
    const remarks = Object.entries(this.#defines ?? {}).map(([name, value]) => `-D${name}=${value}`);
    if (hasCode) remarks.push("The grammar's code is not run: predicates count as true.");
    byId("remarks").textContent = remarks.join(" · ");
  }
}
