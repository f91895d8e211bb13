// Reads docs/guides/tutorial.md as the steps that its reader takes.
//
// A block after "Save this as `FILE`:" or "Add this to `FILE`:" is a file's text. An `sh` block is commands that must
// succeed. In a `console` block, each command after `$ ` is followed by all that it prints.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/build/common.js";

export interface FileStep {
  readonly file: string;
  readonly text: string;
  readonly appends: boolean;
}

export interface CommandStep {
  readonly command: string;
  /** Absent where the page does not show it. */
  readonly output?: string;
}

export const PLAYGROUND_COMMAND = "npx brocket playground ";

/** Throws for a block that is no step, so that none goes untested. */
export function readTutorial(): (FileStep | CommandStep)[] {
  const page = readFileSync(join(root, "docs", "guides", "tutorial.md"), "utf8");
  const blocks = page.matchAll(/(?:(Save\sthis\sas|Add\sthis\sto)\s`([^`]+)`:\n\n)?^```(\w*)\n([^]*?)^```$/gm);
  return [...blocks].flatMap(([block, verb, file, language, text]): (FileStep | CommandStep)[] => {
    if (verb !== undefined) return [{ file, text, appends: verb.startsWith("Add") }];
    if (language === "sh") return [...text.matchAll(/.+/g)].map(([command]) => ({ command }));
    if (language !== "console")
      throw new Error(`the tutorial has a block that is neither a file nor commands:\n${block}`);
    return [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({ command, output }));
  });
}

export function saveFile({ file, text, appends }: FileStep, folder: string): void {
  (appends ? appendFileSync : writeFileSync)(join(folder, file), text);
}

/** The arguments with which to start the tutorial's playground on a free port. */
export function playgroundArguments({ command }: CommandStep): string[] {
  return ["playground", ...command.slice(PLAYGROUND_COMMAND.length).split(" "), "--port", "0"];
}
