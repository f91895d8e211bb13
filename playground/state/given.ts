// What the command has written into the page: see src/cli/playground/given.ts.
import { toWorkspace, type Workspace } from "./workspace.js";

export interface Given {
  readonly workspace: Workspace;
  /** Whether a server has just read it from the disk. Otherwise it is a static site's. */
  readonly isServed: boolean;
  /** The bytes of the file that has this text, if they are not simply its UTF-8. */
  bytesOf(text: string): Uint8Array<ArrayBuffer> | undefined;
}

/** Undefined if the command had no files. */
export function readGiven(json: string): Given | undefined {
  const data = JSON.parse(json) as { served?: boolean; files: { text: string; base64?: string }[] } | null;
  if (data === null) return undefined;
  return {
    workspace: toWorkspace(data),
    isServed: data.served === true,
    bytesOf(text) {
      const base64 = data.files.find((file) => file.text === text)?.base64;
      return base64 === undefined ? undefined : Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    },
  };
}
