// A profile for people: totals, a table of decisions, the deepest lookaheads, and the ambiguities.
import { shorten } from "../../library/profile/decisions.js";
import type { Ambiguity, Decision, GrammarPlace, InputPlace } from "../../library/profile/model.js";
import type { Profile, ProfiledDecision, Reading } from "../../library/profile/model.js";
import { type Colors, stdout } from "../output.js";
import { cells } from "../messages/terminal.js";
import { printable } from "../text.js";

const MAX_GRAMMAR_TEXT = 32;
const MAX_INPUT_TEXT = 70;
const DEEPEST_ROWS = 3;
/** Less than this many tokens of lookahead is not worth pointing out. */
const MIN_DEPTH = 3;

const KINDS: Readonly<Record<Decision["kind"], string>> = {
  choice: "which of ",
  optional: "whether to take ",
  loop: "whether to repeat ",
  operand: "which operand of ",
  "operator-loop": "whether to apply ",
  operator: "which operator of ",
};

export function printProfile(profile: Profile, rows: number, colors: Colors): void {
  printTotals(profile);
  const shown = profile.decisions.slice(0, rows);
  if (shown.length > 0) printDecisions(shown, profile, colors);
  printDeepest(profile, colors);
  for (const ambiguity of profile.ambiguities) printAmbiguity(ambiguity, profile, colors);
}

function printTotals({ inputs, decisions }: Profile): void {
  const times = [
    `lexing ${millis(sum(inputs, "lexTime"))} ms`,
    `parsing ${millis(sum(inputs, "parseTime"))} ms`,
    `of which deciding ${millis(sum(decisions, "time"))} ms`,
  ];
  const counts = [
    count(sum(decisions, "calls"), "call"),
    count(sum(decisions, "fallbacks"), "full-context fallback"),
    count(sum(decisions, "ambiguities"), "ambiguity", "ambiguities"),
  ];
  stdout.write(`${count(inputs.length, "input")}: ${times.join(", ")}\n`);
  stdout.write(`${count(decisions.length, "decision")}: ${counts.join(", ")}\n`);
}

function printDecisions(shown: readonly ProfiledDecision[], { decisions }: Profile, colors: Colors): void {
  const totalTime = sum(decisions, "time");
  const figures: Readonly<Record<string, (decision: ProfiledDecision) => string>> = {
    ms: ({ time }) => millis(time),
    share: ({ time }) => `${Math.round((100 * time) / (totalTime || 1))}%`,
    calls: ({ calls }) => whole(calls),
    look: ({ lookahead, calls }) => (lookahead.total / calls).toFixed(1),
    max: ({ lookahead }) => whole(lookahead.max),
    fallbacks: ({ fallbacks }) => whole(fallbacks),
    "LL max": ({ fullLookahead }) => whole(fullLookahead.max),
    ambig: ({ ambiguities }) => whole(ambiguities),
    preds: ({ predicates }) => whole(predicates),
  };
  const headings = [...Object.keys(figures), "where", "rule", "decision"];
  const body = shown.map((decision) => [
    ...Object.values(figures).map((figure) => figure(decision)),
    lineOf(decision),
    printable(decision.rule),
    KINDS[decision.kind] + printable(shorten(decision.text, MAX_GRAMMAR_TEXT)),
  ]);
  const [heading, ...lines] = align([headings, ...body], Object.keys(figures).length);
  stdout.write(`\n${colors.bold(heading)}\n${lines.join("\n")}\n`);
  const rest = decisions.length - shown.length;
  if (rest > 0) stdout.write(`${colors.dim(`and ${whole(rest)} more; --top all lists them`)}\n`);
}

function printDeepest(profile: Profile, colors: Colors): void {
  const rows = profile.decisions
    .map((decision) => {
      const { lookahead, fullLookahead } = decision;
      return { decision, ...(fullLookahead.max > lookahead.max ? fullLookahead : lookahead) };
    })
    .filter(({ max }) => max >= MIN_DEPTH)
    .sort((a, b) => b.max - a.max || a.decision.decision - b.decision.decision)
    .slice(0, DEEPEST_ROWS)
    .map(({ decision, max, deepest }) => [
      `  ${count(max, "token")}`,
      lineOf(decision),
      printable(decision.rule),
      `at ${quote(deepest!, profile, colors)}`,
    ]);
  if (rows.length > 0) stdout.write(`\n${colors.bold("Deepest lookahead")}\n${align(rows, 1).join("\n")}\n`);
}

function printAmbiguity(ambiguity: Ambiguity, profile: Profile, colors: Colors): void {
  const { rule, alternatives, examples } = ambiguity;
  const title = `${lineOf(ambiguity)}: ${colors.yellow("ambiguity")} in rule ${printable(rule)}`;
  const among = `between alternatives ${alternatives.slice(0, -1).join(", ")} and ${alternatives.at(-1)}`;
  stdout.write(`\n${colors.bold(title)} ${among} (${count(ambiguity.count, "time")})\n`);
  for (const example of examples) {
    stdout.write(`  at ${quote(example, profile, colors)}\n`);
    example.readings.forEach((reading, i) => {
      const verdict = i === 0 ? "takes" : "or   ";
      stdout.write(
        `    ${verdict} ${colors.cyan(describe(reading, ambiguity))} ${colors.dim(`(${lineOf(reading.place)})`)}\n`,
      );
      const tree = reading.tree === null ? colors.dim("no tree: it fails further on") : printable(reading.tree);
      stdout.write(`          ${tree}\n`);
    });
  }
}

function describe({ alternative, action, place }: Reading, { kind }: Decision): string {
  const text = printable(shorten(place.text, MAX_INPUT_TEXT)) || "nothing";
  const match = kind === "loop" ? "repeat " : kind === "operator-loop" ? "apply " : "";
  return `${alternative}: ${{ match, skip: "skip ", exit: "leave " }[action]}${text}`;
}

function lineOf({ file, line }: GrammarPlace): string {
  return printable(`${file}:${line}`);
}

function quote({ input, line, column, text }: InputPlace, { inputs }: Profile, colors: Colors): string {
  const excerpt = printable(shorten(text.replace(/\s+/g, " "), MAX_INPUT_TEXT).trim()) || "<EOF>";
  return `${printable(`${inputs[input].name}:${line}:${column}`)}  ${colors.green(excerpt)}`;
}

/** The first `figures` columns are set to the right, and the last is not padded. */
function align(rows: readonly (readonly string[])[], figures: number): string[] {
  const widths = rows[0].map((_, i) => rows.reduce((most, row) => Math.max(most, cells(row[i])), 0));
  const pad = (cell: string, i: number): string => {
    const gap = i === widths.length - 1 ? "" : " ".repeat(widths[i] - cells(cell));
    return i < figures ? gap + cell : cell + gap;
  };
  return rows.map((row) => row.map(pad).join("  "));
}

function sum<Figure extends string>(items: readonly Record<Figure, number>[], figure: Figure): number {
  return items.reduce((total, item) => total + item[figure], 0);
}

function count(number: number, one: string, many = `${one}s`): string {
  return `${whole(number)} ${number === 1 ? one : many}`;
}

function whole(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

function millis(time: number): string {
  return time.toFixed(2);
}
