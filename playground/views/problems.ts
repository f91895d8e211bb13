import type { InputError } from "brocket";
import type { Span } from "brocket/runtime";
import { element, span } from "./dom.js";
import { excerpt, figure } from "./text.js";

/** A fault in a grammar, which has a `file`, or in the input. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint?: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly span: Span;
}

const MAX_LISTED = 100;
const MAX_EXPECTED = 12;

export function inputProblem({ message, line, column, span, expected = [], farthest, hint }: InputError): Problem {
  const choices = [...expected.slice(0, MAX_EXPECTED), ...(expected.length > MAX_EXPECTED ? ["…"] : [])];
  const place = farthest && farthest.span.start !== span.start ? ` at ${farthest.line}:${farthest.column}` : "";
  // Most of ANTLR's messages say what was expected at their own place.
  const isNews = choices.length > 0 && (place !== "" || !/^missing | expecting /.test(message));
  const hints = [isNews && `expected${place}: ${choices.join(", ")}`, hint].filter(Boolean);
  return { severity: "error", message: excerpt(message, 300), hint: hints.join("; ") || undefined, line, column, span };
}

/** The list below an editor. It takes no room while it is empty. */
export class ProblemList {
  constructor(
    private readonly list: HTMLElement,
    private readonly chosen: (problem: Problem) => void,
  ) {
    // One stop for Tab, however many problems there are.
    list.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
      event.preventDefault();
      const buttons = [...list.querySelectorAll("button")];
      buttons[buttons.indexOf(event.target as HTMLButtonElement) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
    });
  }

  show(problems: readonly Problem[], total: number = problems.length): void {
    const items = problems.slice(0, MAX_LISTED).map((problem, i) => {
      const { severity, file, line, column, message, hint } = problem;
      const button = element(
        "button",
        { onclick: () => this.chosen(problem), tabIndex: i === 0 ? 0 : -1 },
        span(`severity is-${severity}`, severity),
        span("place", `${file === undefined ? "" : `${file}:`}${line}:${column}`),
        span("message", excerpt(message, 400), hint !== undefined && span("hint", excerpt(hint, 400))),
      );
      return element("li", {}, button);
    });
    if (total > items.length)
      items.push(element("li", { className: "more" }, `and ${figure(total - items.length)} more`));
    this.list.replaceChildren(...items);
  }
}
