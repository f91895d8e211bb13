// The line at the foot of the page, which says how the latest run went.
import type { Reading } from "../engine/protocol.js";
import { byId, element, span } from "./dom.js";
import type { Action } from "./notice.js";
import { counted, figure, listed } from "./text.js";

export function setStatus(tone: "busy" | "good" | "bad", message: string, action?: Action): void {
  const status = byId("status");
  const button = action && element("button", { className: "link", onclick: action.run }, action.title);
  status.dataset.tone = tone;
  status.replaceChildren(span("message", message), button ?? "");
}

export function showReadingStatus({ tokens, tree, errorCount, idleWalkers, milliseconds }: Reading): void {
  const verdict = errorCount > 0 ? `${counted(errorCount, "error")} in the input` : "No errors";
  const idle = idleWalkers.length > 0 ? [`${listed(idleWalkers)} not run`] : [];
  const sizes = [counted(tokens.label.length, "token"), ...(tree ? [counted(tree.label.length, "node")] : [])];
  const time = `${figure(milliseconds, milliseconds < 10 ? 1 : 0)} ms`;
  setStatus(errorCount > 0 ? "bad" : "good", [verdict, ...idle, ...sizes, time].join(" · "));
}
