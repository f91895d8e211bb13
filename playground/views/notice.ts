// The strip below the toolbar, for one message at a time.
import { byId, element, span } from "./dom.js";

export interface Action {
  readonly title: string;
  run(): void;
}

/** The element that it returns is in the page for as long as the message is. */
export function notify(message: string, action?: Action): HTMLElement {
  const button = ({ title, run }: Action): HTMLElement => {
    const onclick = (): void => {
      dismissNotice();
      run();
    };
    return element("button", { className: "button", onclick }, title);
  };
  const buttons = [...(action ? [action] : []), { title: "Dismiss", run() {} }].map(button);
  const text = span("message", message);
  byId("notice").replaceChildren(text, ...buttons);
  return text;
}

export function dismissNotice(): void {
  byId("notice").replaceChildren();
}
