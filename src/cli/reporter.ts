import type { GrammarDiagnostic } from "../syntax/diagnostics.js";
import type { FileError } from "../library/files/load.js";
import type { InputError } from "../library/results.js";
import { handedOver, isPoolThread } from "./memory/elsewhere.js";
import { type Message, type MessageFormat, ONE_LINE_FORMATS } from "./messages/formats.js";
import { type Colors, OutputError, stderr } from "./output.js";
import { formatTerminal } from "./messages/terminal.js";

export const enum Status {
  Clean = 0,
  /** Errors in a grammar or an input. */
  Errors = 1,
  /** Wrong usage, or a file that cannot be read. */
  Failure = 2,
}

/** A command line that cannot be carried out. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const MAX_ERRORS_FOR_PEOPLE = 100;
const LIMIT_OPTIONS = { maxDepth: "--max-depth", maxLength: "--max-size", timeout: "--timeout" };

/** Writes messages to standard error, and keeps the exit status that the worst of them calls for. */
export class Reporter {
  status = Status.Clean;
  warnings = 0;
  /** Whether the `antlr` format must say which input an error is in. */
  severalInputs = false;
  /** Another thread or process says nothing until it gets to its inputs: the main one has said it already. */
  muted = handedOver !== undefined || isPoolThread;
  private maxErrors = Infinity;
  /** By file, since the last `flush`. */
  private readonly errorCounts = new Map<string, number>();

  constructor(
    private readonly format: MessageFormat,
    private readonly colors: Colors,
  ) {}

  /** Programs that read the other formats take every line for a problem. */
  get isForPeople(): boolean {
    return this.format === "terminal";
  }

  /** Programs are given all errors, unless they ask for fewer. */
  capErrors(count = this.isForPeople ? MAX_ERRORS_FOR_PEOPLE : Infinity): void {
    this.maxErrors = count;
  }

  report(message: Message): void {
    if (this.muted) return;
    if (message.severity === "error" && this.status === Status.Clean) this.status = Status.Errors;
    if (message.severity === "warning") this.warnings++;
    if (message.severity === "note" && !this.isForPeople) return;
    if (this.isOneTooMany(message)) return;
    unlessClosed(() => stderr.write(`${this.render(message)}\n`));
  }

  /** Reports that some of the work could not be done at all. */
  failure(message: Omit<Message, "severity">): void {
    this.report({ ...message, severity: "error" });
    this.status = Status.Failure;
  }

  unreadable({ file, reason, position }: FileError, hint?: string): void {
    this.failure({ file, message: reason, ...position, hint });
  }

  grammarDiagnostics(diagnostics: readonly GrammarDiagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const { sourceLine: text, column, span } = diagnostic;
      let start = 0;
      for (let i = 0; i < column && start < text.length; i++) start += text.codePointAt(start)! > 0xffff ? 2 : 1;
      this.report({ ...diagnostic, excerpt: { text, start, end: start + span.end - span.start } });
    }
  }

  inputErrors(
    file: string,
    text: string,
    errors: readonly InputError[],
    severity: Message["severity"] = "error",
  ): void {
    for (const { span, farthest, limit, ...error } of errors) {
      this.report({
        ...(limit && { hint: `raise the limit with ${LIMIT_OPTIONS[limit]}` }),
        ...error,
        severity,
        file,
        excerpt: { text, start: span.start, end: span.end },
        farthest: farthest && { ...farthest, excerpt: { text, start: farthest.span.start, end: farthest.span.end } },
      });
    }
  }

  /** Writes out what another thread's reporter has rendered. */
  relay(text: string): void {
    unlessClosed(() => stderr.write(text));
    this.flush();
  }

  /** Ends the messages about the files so far. */
  flush(): void {
    for (const [file, count] of this.errorCounts) {
      const rest = count - this.maxErrors;
      const message = `${rest} more ${rest === 1 ? "error is" : "errors are"} not shown`;
      if (rest > 0) this.report({ severity: "note", file, message, hint: "see all with --max-errors all" });
    }
    this.errorCounts.clear();
    unlessClosed(() => stderr.flush());
  }

  /** A limit is always shown, as it tells why there is no more. */
  private isOneTooMany({ severity, file, line, kind }: Message): boolean {
    if (severity !== "error" || file === undefined || line === undefined || kind === "limit") return false;
    const count = (this.errorCounts.get(file) ?? 0) + 1;
    this.errorCounts.set(file, count);
    return count > this.maxErrors;
  }

  private render(message: Message): string {
    if (this.format === "terminal") return formatTerminal(message, this.colors);
    return ONE_LINE_FORMATS[this.format](message, this.severalInputs);
  }
}

/** The results and the exit status are still worth having when nobody reads the messages. */
function unlessClosed(write: () => void): void {
  try {
    write();
  } catch (error) {
    if (!(error instanceof OutputError)) throw error;
  }
}
