// The sign in the toolbar that the page no longer holds what the command gave it.
import { differingFiles } from "../state/edits.js";
import type { Given } from "../state/given.js";
import type { Workspace } from "../state/workspace.js";
import { byId } from "./dom.js";
import { listed } from "./text.js";

export function showEditSign(workspace: Workspace, given: Given): void {
  const { input } = given.workspace;
  // An empty input stands for none, from which nothing can differ.
  const inputDiffers = input !== "" && input !== workspace.input;
  const parts = [...differingFiles(workspace, given.workspace), ...(inputDiffers ? ["the input"] : [])];
  const text = `Differs from ${given.isServed ? "the disk" : "the original"}: ${listed(parts)}`;
  byId("edits").hidden = parts.length === 0;
  const message = byId("edits-message");
  if (message.textContent !== text) message.textContent = message.title = text;
}
