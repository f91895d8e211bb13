/** What a target language must provide. */
import type { LexerModel, ParserModel } from "./model/types.js";

/** How relative imports end: as `tsc` wants them, as the files are named, or bare. */
export const IMPORT_EXTENSIONS = { js: ".js", ts: ".ts", none: "" } as const;
export type ImportExtension = keyof typeof IMPORT_EXTENSIONS;

export interface TargetOptions {
  readonly listener: boolean;
  readonly visitor: boolean;
  /** For languages that have packages. */
  readonly packageName?: string;
  /** Where generated JavaScript and TypeScript import the runtime from. */
  readonly runtime: string;
  readonly importExtension: ImportExtension;
  /** Whether decisions that one token settles use prediction too. */
  readonly forceAtn: boolean;
  /** For Brocket's runtime: saved caches in base 64, by the name of the recognizer that ships them. */
  readonly caches?: ReadonlyMap<string, string>;
}

export interface TargetFile {
  /** Without a folder. */
  readonly name: string;
  readonly text: string;
  /** Why the file cannot load, if the target can tell. Only the author's code can be the cause. */
  readonly fault?: { readonly offset: number; readonly message: string };
}

/** Renders one recognizer as source files. */
export type Target = (model: LexerModel | ParserModel, options: TargetOptions) => TargetFile[];
