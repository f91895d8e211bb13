// A workspace as its differences from the one that the command gave. The server reads its files anew for each visit, so
// what is stored this way follows the disk wherever the user has not edited it.
import { toWorkspace, type Workspace } from "./workspace.js";

/** Survives JSON. */
export interface Edits {
  /** All of them, in order. One without a text has the given file's. */
  readonly files: readonly { readonly name: string; readonly text?: string }[];
  /** The files that were given, which tells one that the user has removed from one that is new. */
  readonly known: readonly string[];
  /** The other fields that differ. Null stands for one that is absent. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/** Undefined for a workspace that has neither a given file nor the given input, such as an example. */
export function editsOf({ files, ...rest }: Workspace, given: Workspace): Edits | undefined {
  const known = given.files.map(({ name }) => name);
  const hasInput = given.input !== "" && rest.input === given.input;
  if (!hasInput && !files.some(({ name }) => known.includes(name))) return undefined;
  const differing = Object.entries(rest).filter(([key, value]) => !isEqual(value, given[key as keyof Workspace]));
  return {
    files: files.map(({ name, text }) => (text === textIn(given, name) ? { name } : { name, text })),
    known,
    fields: Object.fromEntries(differing.map(([key, value]) => [key, value ?? null])),
  };
}

/** Undefined if the command has since been given other files altogether. */
export function applyEdits({ files, known, fields }: Edits, given: Workspace): Workspace | undefined {
  const kept = files.flatMap(({ name, text = textIn(given, name) }) => (text === undefined ? [] : { name, text }));
  if (kept.length === 0 || known.every((name) => textIn(given, name) === undefined)) return undefined;
  const added = given.files.filter(({ name }) => !known.includes(name) && !kept.some((file) => file.name === name));
  return toWorkspace({ ...given, ...fields, files: [...kept, ...added] });
}

/** The names of the files that differ, or that only one of the two has. */
export function differingFiles(a: Workspace, b: Workspace): string[] {
  const names = new Set([...a.files, ...b.files].map(({ name }) => name));
  return [...names].filter((name) => textIn(a, name) !== textIn(b, name));
}

function textIn({ files }: Workspace, name: string): string | undefined {
  return files.find((file) => file.name === name)?.text;
}

function isEqual(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));
}
