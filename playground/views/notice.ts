// The strip below the toolbar, for one message at a time.
import { byId, element, span } from "./dom.js";

export interface Action {
  readonly title: string;
  run(): void;
}

export function notify(message: string, action?: Action): void {
  const button = ({ title, run }: Action): HTMLElement => {
    const onclick = (): void => {
      dismissNotice();
      run();
    };
    return element("button", { className: "button", onclick }, title);
  };
  const buttons = [...(action ? [action] : []), { title: "Dismiss", run() {} }].map(button);
  byId("notice").replaceChildren(span("message", message), ...buttons);
}

export function dismissNotice(): void {
  byId("notice").replaceChildren();
}
