import type { Ambiguity, Decision, Profile, ProfiledDecision, Reading } from "brocket";
import type { Span } from "brocket/runtime";
import { element, span } from "./dom.js";
import type { PieceListener } from "./pieces.js";
import { counted, excerpt, figure } from "./text.js";

interface Column {
  readonly title: string;
  readonly meaning: string;
  readonly decimals?: number;
  value(decision: ProfiledDecision): number;
  /** The input that a cell leads to. */
  source?(decision: ProfiledDecision): Span | undefined;
}

const deeper = ({ lookahead: sll, fullLookahead: ll }: ProfiledDecision): ProfiledDecision["lookahead"] =>
  ll.max > sll.max ? ll : sll;

const COLUMNS: readonly Column[] = [
  { title: "ms", meaning: "The time spent on the decision", decimals: 1, value: ({ time }) => time },
  { title: "Calls", meaning: "How often it was made", value: ({ calls }) => calls },
  {
    title: "Mean look",
    meaning: "How many tokens a call looked at, on average, before any fallback",
    decimals: 1,
    value: ({ lookahead, calls }) => lookahead.total / calls,
  },
  {
    title: "Max look",
    meaning: "How many tokens a call looked at, at most",
    value: (decision) => deeper(decision).max,
    source: (decision) => deeper(decision).deepest?.span,
  },
  { title: "Fallbacks", meaning: "How many calls needed the full context", value: ({ fallbacks }) => fallbacks },
  { title: "Predicates", meaning: "How many predicates it met", value: ({ predicates }) => predicates },
];

const ACTIONS: Readonly<Record<Reading["action"], string>> = { match: "Match", skip: "Skip", exit: "Leave" };
const MAX_AMBIGUITIES = 20;
const MAX_DECISIONS = 100;

/** The ambiguities, each with its competing trees, and then the decisions by cost. */
export class ProfileView {
  constructor(
    private readonly box: HTMLElement,
    private readonly listener: PieceListener,
  ) {}

  show({ decisions, ambiguities }: Profile): void {
    const heading = (text: string, count: number, limit: number): HTMLElement =>
      element("h3", {}, text, count > limit && `, of which ${limit} are shown`);
    const found = counted(ambiguities.length, "ambiguity", "ambiguities").replace(/^0/, "No");
    this.box.replaceChildren(
      heading(`${found} in this input`, ambiguities.length, MAX_AMBIGUITIES),
      ...ambiguities.slice(0, MAX_AMBIGUITIES).map((ambiguity) => this.#drawAmbiguity(ambiguity)),
      heading(`${counted(decisions.length, "decision")}, by time`, decisions.length, MAX_DECISIONS),
      decisions.length > 0 ? this.#drawTable(decisions.slice(0, MAX_DECISIONS)) : "",
    );
  }

  #drawAmbiguity(ambiguity: Ambiguity): HTMLElement {
    const examples = ambiguity.examples.flatMap(({ text, span: source, readings }) => {
      const onclick = (): void => this.listener.selected(source);
      const trees = readings.flatMap(({ action, place, tree }, i) => [
        element("dt", {}, `${ACTIONS[action]} `, element("code", {}, excerpt(place.text)), i === 0 && " (taken)"),
        element("dd", {}, ...(tree === null ? ["leads to a syntax error"] : markDifference(tree, readings))),
      ]);
      const input = element("button", { className: "lexeme", onclick }, excerpt(text) || "<EOF>");
      return [element("p", {}, "On ", input), element("dl", {}, ...trees)];
    });
    const title = element("p", {}, ...this.#drawPlace(ambiguity), " ", span("aside", counted(ambiguity.count, "time")));
    return element("section", { className: "ambiguity" }, title, ...examples);
  }

  #drawTable(decisions: readonly ProfiledDecision[]): HTMLElement {
    const headings = COLUMNS.map(({ title, meaning }) => element("th", { scope: "col", title: meaning }, title));
    const rows = decisions.map((decision) => {
      const place = element(
        "th",
        { scope: "row" },
        ...this.#drawPlace(decision),
        element("code", {}, excerpt(decision.text)),
      );
      return element("tr", {}, place, ...COLUMNS.map((column) => this.#drawCell(column, decision)));
    });
    const head = element("tr", {}, element("th", { scope: "col" }, "Decision"), ...headings);
    return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
  }

  #drawCell({ value, decimals, source }: Column, decision: ProfiledDecision): HTMLElement {
    const [text, target] = [figure(value(decision), decimals), source?.(decision)];
    const link =
      target && element("button", { className: "link", onclick: () => this.listener.selected(target) }, text);
    return element("td", { className: Number(text) === 0 ? "zero" : "" }, link ?? text);
  }

  #drawPlace(decision: Decision): (HTMLElement | string)[] {
    const { rule, file, line } = decision;
    const onclick = (): void => this.listener.opened(decision);
    return [span("is-rule", rule), " ", element("button", { className: "link", onclick }, `${file}:${line}`)];
  }
}

/** Competing trees often differ by one parenthesis, so all between the start and the end that they share is marked. */
function markDifference(tree: string, readings: readonly Reading[]): (HTMLElement | string)[] {
  const toWords = (text: string): string[] => excerpt(text, 2000).split(/(?<= )/);
  const words = toWords(tree);
  const all = readings.flatMap((reading) => (reading.tree === null ? [] : [toWords(reading.tree)]));
  const differsAt = (i: number): boolean => all.some((other) => other.at(i) !== words.at(i));
  const start = words.findIndex((_, i) => differsAt(i));
  const end = words.findLastIndex((_, i) => differsAt(i - words.length)) + 1;
  if (start < 0 || end <= start) return [words.join("")];
  const [before, middle, after] = [words.slice(0, start), words.slice(start, end), words.slice(end)];
  return [before.join(""), element("mark", {}, middle.join("")), after.join("")];
}
