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
  /** Absent for the grammar's default. */
  readonly rule?: string;
  readonly view?: ViewName;
  /** Grammar options, from `-Dname=value`. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** Checks parsed JSON from outside, and keeps only the fields above. Throws a `TypeError` if it is no workspace. */
export function toWorkspace(value: unknown): Workspace {
  const { files, input, rule, view, defines } = record(value);
  if (!Array.isArray(files) || files.length === 0) throw new TypeError("Expected a list of files.");
  const grammars = files.map(record).map(({ name, text }) => ({ name: string(name), text: string(text) }));
  if (new Set(grammars.map(({ name }) => name)).size < grammars.length) throw new TypeError("Expected distinct names.");
  const options = defines === undefined ? undefined : Object.entries(record(defines));
  return {
    files: grammars,
    input: string(input),
    rule: rule === undefined ? undefined : string(rule),
    view: VIEWS.find((name) => name === view),
    defines: options && Object.fromEntries(options.map(([name, setting]) => [name, string(setting)])),
  };
}

function record(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new TypeError("Expected an object.");
  return value as Record<string, unknown>;
}

function string(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("Expected a string.");
  return value;
}
