/** All that the page holds. Links and drafts store it as JSON, so changing what a field means needs a new version. */

export const VIEWS = ["tree", "tokens", "ast", "profile"] as const;
export type ViewName = (typeof VIEWS)[number];

export interface GrammarFile {
  readonly name: string;
  readonly text: string;
}

export interface Workspace {
  /** At least one, with distinct names. */
  readonly files: readonly GrammarFile[];
  readonly input: string;
  /** The file whose grammar runs. Absent for the first that can. */
  readonly main?: string;
  /** Absent for the grammar's default. */
  readonly rule?: string;
  /** The files whose tree grammars run, in turn. */
  readonly walk?: readonly string[];
  /** The file in view. Absent for the first. */
  readonly tab?: string;
  readonly view?: ViewName;
  /** Grammar options, from `-Dname=value`. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** Checks parsed JSON from outside, and keeps only the fields above. Throws a `TypeError` if it is no workspace. */
export function toWorkspace(value: unknown): Workspace {
  const { files, input, main, rule, walk, tab, view, defines } = record(value);
  const grammars = list(files)
    .map(record)
    .map(({ name, text }) => ({ name: string(name), text: string(text) }));
  if (grammars.length === 0) throw new TypeError("Expected a file.");
  if (new Set(grammars.map(({ name }) => name)).size < grammars.length) throw new TypeError("Expected distinct names.");
  const options = optional(defines, (object) => Object.entries(record(object)));
  return {
    files: grammars,
    input: string(input),
    main: optional(main, string),
    rule: optional(rule, string),
    walk: optional(walk, list)?.map(string),
    tab: optional(tab, string),
    view: VIEWS.find((name) => name === view),
    defines: options && Object.fromEntries(options.map(([name, setting]) => [name, string(setting)])),
  };
}

function optional<T>(value: unknown, check: (value: unknown) => T): T | undefined {
  return value === undefined || value === null ? undefined : check(value);
}

function list(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new TypeError("Expected a list.");
  return value;
}

function record(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new TypeError("Expected an object.");
  return value as Record<string, unknown>;
}

function string(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("Expected a string.");
  return value;
}
