// What has to happen to the command line before the option parser sees it.
import { MESSAGE_FORMATS, type MessageFormat } from "./messages/formats.js";

/** ANTLR writes long options with one dash. */
const ANTLR_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...[
    ...["-lib", "-encoding", "-message-format", "-long-messages", "-package", "-depend", "-atn"],
    ...["-listener", "-no-listener", "-visitor", "-no-visitor", "-Xlog", "-XdbgST", "-XdbgSTWait"],
  ].map((flag) => [flag, `-${flag}`] as const),
  ["-glib", "--glib"],
  ["-Werror", "--warnings-as-errors"],
  ["-Xexact-output-dir", "--exact-output-dir"],
  ["-Xforce-atn", "--force-atn"],
  ...["-tree", "-tokens", "-trace", "-diagnostics", "-gui"].map((flag) => [flag, `-${flag}`] as const),
  ["-SLL", "--mode=sll"],
]);

/** With these `parse` stands in for grun, and so writes its messages as grun does. */
const GRUN_LISTINGS = ["--tree", "--tokens", "--trace", "--diagnostics"];

/** Marks a file that came with `--input`. No real argument can hold this character. */
export const INPUT_MARK = "\0";

/** Respells ANTLR's options, and turns `--input FILE` into a marked operand, which keeps its place among the others. */
export function normalize(args: readonly string[]): string[] {
  const result: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg === "--") return result.concat(args.slice(i));
    if (arg === "--input" && i + 1 < args.length) result.push(INPUT_MARK + args[++i]);
    else if (arg.startsWith("--input=")) result.push(INPUT_MARK + arg.slice("--input=".length));
    else result.push(ANTLR_SPELLINGS.get(arg) ?? arg);
  }
  return result;
}

export function hasGrammarEnding(path: string): boolean {
  return /\.g[34]?$/i.test(path);
}

/** ANTLR's command line has no verb: it is options and grammars, and it means `generate`. */
export function withVerb(args: readonly string[]): readonly string[] {
  // The one option that may come before a verb.
  const first = args.find((arg, i) => !arg.startsWith("--message-format") && args[i - 1] !== "--message-format") ?? "";
  const verbless = hasGrammarEnding(first) || /^-(?!(h|-help|V|-version)$)/.test(first);
  return verbless && args.some(hasGrammarEnding) ? ["generate", ...args] : args;
}

/** Finds the message format in a command line that may be wrong in any other way. */
export function messageFormatIn(args: readonly string[]): MessageFormat {
  const isGrun = args.includes("parse") && GRUN_LISTINGS.some((flag) => args.includes(flag));
  let found: MessageFormat = isGrun ? "antlr" : "terminal";
  for (let i = 0; i < args.length && args[i] !== "--"; i++) {
    const option = args[i] === "--message-format" ? `${args[i]}=${args[i + 1]}` : args[i];
    found = MESSAGE_FORMATS.find((format) => option === `--message-format=${format}`) ?? found;
  }
  return found;
}
