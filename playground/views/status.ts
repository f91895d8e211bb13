// The line at the foot of the page, which says how the latest run went.
import { byId, element, span } from "./dom.js";
import type { Action } from "./notice.js";

export function setStatus(tone: "busy" | "good" | "bad", message: string, action?: Action): void {
  const status = byId("status");
  const button = action && element("button", { className: "link", onclick: action.run }, action.title);
  status.dataset.tone = tone;
  status.replaceChildren(span("message", message), button ?? "");
}
