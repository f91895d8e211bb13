// Joins the editors to the engine, and the engine to the views.
import { connectFileActions } from "./editors/file-actions.js";
import { GrammarEditor } from "./editors/grammar-editor.js";
import { InputEditor } from "./editors/input-editor.js";
import { Engine, TIME_LIMIT } from "./engine/engine.js";
import type { Compilation, Job, Reading, Reply } from "./engine/protocol.js";
import type { Workspace } from "./state/workspace.js";
import { byId } from "./views/dom.js";
import { inputProblem } from "./views/problems.js";
import { Results } from "./views/results.js";
import { RulePicker } from "./views/rule-picker.js";
import { setStatus, showReadingStatus } from "./views/status.js";
import { counted } from "./views/text.js";

/** How long typing must pause before a run starts, in milliseconds. */
const PAUSE = 120;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Playground {
  readonly #grammar = new GrammarEditor(() => this.#edited());
  readonly #input = new InputEditor({ changed: () => this.#edited(), selected: () => this.#followCursor() });
  readonly #rules = new RulePicker(() => this.#edited());
  readonly #results: Results = new Results({
    selected: (span) => this.#isCurrent && this.#input.select(span),
    opened: (name) => this.#grammar.editDefinition(name),
    openedPlace: ({ file, span }) => this.#grammar.edit(file, span),
    switched: () => this.#switched(),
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

  /** `changed` is called for each change that the user makes to the workspace. */
  constructor(private readonly changed: () => void) {
    connectFileActions(this.#grammar);
  }

  get workspace(): Workspace {
    const [files, input] = [this.#grammar.files, this.#input.text];
    return { files, input, rule: this.#rules.rule, view: this.#results.view, defines: this.#defines };
  }

  open({ files, input, rule, view, defines }: Workspace): void {
    this.#defines = defines;
    this.#mayPickView = view === undefined;
    this.#grammar.open(files);
    this.#input.open(input);
    this.#rules.rule = rule;
    this.#rules.show([]);
    this.#results.view = view ?? "tree";
    this.#results.clear("");
    this.#showRemarks(false);
    setStatus("busy", "Compiling…");
    this.#run();
  }

  /** Whether the results' offsets are those of the text in the editor. */
  get #isCurrent(): boolean {
    return this.#results.input === this.#input.text;
  }

  #edited(): void {
    this.changed();
    byId("results").ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#run(), PAUSE);
  }

  #switched(): void {
    this.#mayPickView = false;
    if (this.#results.view === "profile") this.#run();
    this.#followCursor();
  }

  #followCursor(): void {
    if (this.#isCurrent) this.#results.reveal(this.#input.focusedSpan);
  }

  #run(limit?: number): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    byId("results").ariaBusy = "true";
    const { view, ...sources } = this.workspace;
    this.#engine.run({ ...sources, wantsProfile: view === "profile" }, limit);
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

  #compiled({ diagnostics, grammar }: Compilation): void {
    this.#grammar.show(diagnostics);
    if (grammar === undefined) {
      const errors = diagnostics.filter(({ severity }) => severity === "error").length;
      return this.#giveUp(`The grammar has ${counted(errors, "error")}.`);
    }
    this.#rules.show(grammar.ruleNames, grammar.defaultRule);
    this.#showRemarks(grammar.hasCode);
    if (this.#mayPickView && grammar.defaultRule === undefined) this.#results.view = "tokens";
    this.#mayPickView = false;
    if (!grammar.hasLexer) this.#giveUp("There is no lexer. Add its grammar as another file.");
  }

  #read(reading: Reading, input: string): void {
    const { tokens, errors, errorCount } = reading;
    this.#input.show(tokens, errors.map(inputProblem), errorCount);
    this.#results.show(reading, input);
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
