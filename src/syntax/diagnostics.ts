import { catalogue, type DiagnosticKind, type Severity } from "./catalogue.js";
import type { Span } from "./source.js";

export { catalogue, type DiagnosticKind, type Severity };

/** Codes below this are ANTLR's. */
export const FIRST_OWN_CODE = 1000;

/** A problem in a grammar, as plain data that can be stored or sent to another thread. */
export interface GrammarDiagnostic {
  /** ANTLR's number for the problem, or one of Brocket's, which start at 1000. */
  code: number;
  severity: Severity;
  message: string;
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 0, in code points. */
  column: number;
  /** UTF-16 offsets in the text of `file`. */
  span: { start: number; end: number };
  /** How to fix the problem, such as "did you mean `expr`?". */
  hint?: string;
  /** The text of `line`, without its line break. */
  sourceLine: string;
}

/** A report that has been filed, to which a fix can be added. */
export interface Report {
  hint(text: string | undefined): void;
}

interface Entry {
  readonly kind: DiagnosticKind;
  readonly span: Span;
  readonly message: string;
  hint?: string;
}

/** Collects the problems of one compilation: `diagnostics.report("UNDEFINED_RULE_REF", span, name).hint("…")`. */
export class Diagnostics {
  private readonly entries = new Map<string, Entry>();
  private readonly muted = new Map<Span["source"], readonly DiagnosticKind[]>();
  private errors = 0;

  /** From now on, problems of these kinds in this source are not filed: its dialect allows them. */
  mute(source: Span["source"], kinds: readonly DiagnosticKind[]): void {
    this.muted.set(source, kinds);
  }

  /** Files a problem. The same message at the same place counts once, however many passes find it. */
  report(kind: DiagnosticKind, span: Span, ...args: (string | number)[]): Report {
    const entry = this.add({ kind, span, message: formatMessage(kind, args) });
    return {
      hint(text) {
        entry.hint = text ?? entry.hint;
      },
    };
  }

  /** Files the problems that another has collected. */
  include(other: Diagnostics): void {
    for (const entry of other.entries.values()) this.add({ ...entry });
  }

  private add(entry: Entry): Entry {
    const { kind, span, message } = entry;
    if (this.muted.get(span.source)?.includes(kind)) return entry;
    const { code, severity } = catalogue[kind];
    const key = `${code} ${span.start} ${span.source.name} ${message}`;
    const known = this.entries.get(key);
    if (known) return known;
    if (severity === "error") this.errors++;
    this.entries.set(key, entry);
    return entry;
  }

  get errorCount(): number {
    return this.errors;
  }

  get hasErrors(): boolean {
    return this.errors > 0;
  }

  /** Whether a problem of any of these kinds has been reported. */
  has(...kinds: DiagnosticKind[]): boolean {
    for (const entry of this.entries.values()) if (kinds.includes(entry.kind)) return true;
    return false;
  }

  /** Whether a problem of this kind has been reported at the start of `span`. */
  hasAt(kind: DiagnosticKind, { source, start }: Span): boolean {
    for (const { kind: other, span } of this.entries.values()) {
      if (other === kind && span.start === start && span.source === source) return true;
    }
    return false;
  }

  /** The problems, file by file and in order of position. */
  list(): GrammarDiagnostic[] {
    const byFile = new Map<Span["source"], Entry[]>();
    for (const entry of this.entries.values()) {
      const entries = byFile.get(entry.span.source) ?? [];
      byFile.set(entry.span.source, entries);
      entries.push(entry);
    }
    return [...byFile.values()].flatMap((entries) => entries.sort((a, b) => a.span.start - b.span.start).map(describe));
  }
}

export function formatMessage(kind: DiagnosticKind, args: readonly (string | number)[]): string {
  return catalogue[kind].format.replace(/\{(\d)\}/g, (_, index: string) => String(args[Number(index)] ?? ""));
}

function describe({ kind, span, message, hint }: Entry): GrammarDiagnostic {
  const { code, severity } = catalogue[kind];
  const { source, start, end } = span;
  const { line, column } = source.position(start);
  return {
    code,
    severity,
    message,
    file: source.name,
    line,
    column,
    span: { start, end },
    ...(hint === undefined ? {} : { hint }),
    sourceLine: source.lineText(line),
  };
}
