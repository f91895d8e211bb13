/** What a target language must provide. */
import type { Model } from "./model/types.js";

/** How relative imports end: as `tsc` wants them, as the files are named, or bare. */
export const IMPORT_EXTENSIONS = { js: ".js", ts: ".ts", none: "" } as const;
export type ImportExtension = keyof typeof IMPORT_EXTENSIONS;

export interface GenerateOptions {
  /** Default: each grammar's `language` option, or else TypeScript. */
  readonly language?: string;
  /** Default: true. */
  readonly listener?: boolean;
  /** Default: false. */
  readonly visitor?: boolean;
  /** For languages that have packages. */
  readonly packageName?: string;
  /** The specifier by which generated code imports the runtime. Default: `brocket/runtime`. */
  readonly runtime?: string;
  /** How generated TypeScript names the files beside it. Default: `js`. */
  readonly importExtension?: ImportExtension;
  /** Whether decisions that one token settles use prediction too, as with ANTLR's `-Xforce-atn`. */
  readonly forceAtn?: boolean;
  /** Saved caches in base 64, by the name of the TypeScript or JavaScript recognizer that starts from them. */
  readonly caches?: ReadonlyMap<string, string>;
}

/** The options, with those defaults filled in that are not false or nothing. */
export type TargetOptions = GenerateOptions &
  Required<Pick<GenerateOptions, "listener" | "runtime" | "importExtension">>;

export interface TargetFile {
  /** Without a folder. */
  readonly name: string;
  readonly text: string;
  /** Why the file cannot load, if the target can tell. Only the author's code can be the cause. */
  readonly fault?: { readonly offset: number; readonly message: string };
}

/** Renders one recognizer as source files. */
export type Target = (model: Model, options: TargetOptions) => TargetFile[];
