/** What a target language must provide. */
import type { LexerModel, ParserModel } from "./model/types.js";

export interface TargetOptions {
  readonly listener: boolean;
  readonly visitor: boolean;
  /** For languages that have packages. */
  readonly packageName?: string;
  /** Where generated JavaScript and TypeScript import the runtime from. */
  readonly runtime: string;
  /** Whether decisions that one token settles use prediction too. */
  readonly forceAtn: boolean;
}

export interface TargetFile {
  /** Without a folder. */
  readonly name: string;
  readonly text: string;
}

/** Renders one recognizer as source files. */
export type Target = (model: LexerModel | ParserModel, options: TargetOptions) => TargetFile[];
