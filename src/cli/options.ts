// The options that several verbs share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { encodingNamed } from "../library/files/decode.js";
import { isFolder } from "../library/files/load.js";

export interface GrammarOptions {
  readonly lib?: readonly string[];
  readonly glib?: readonly string[];
  readonly encoding?: string;
  readonly define?: Readonly<Record<string, string>>;
  readonly warningsAsErrors?: boolean;
}

/** For every verb. */
export function addGrammarOptions(command: Command): void {
  command
    .option("--lib <folder>", "also look here for imported grammars and vocabularies (or -lib)", addFolder)
    .option("--glib <files>", "ANTLR 2 files with supergrammars, separated by ; (or -glib)", addFiles)
    .option("--encoding <name>", "the files' encoding, such as windows-1252 or shift_jis (or -encoding)", toEncoding)
    .option("-D, --define <name=value>", "set or override a grammar option", addDefinition)
    .option("--warnings-as-errors", "fail if the grammar has warnings (or -Werror)")
    .option(
      "--max-errors <count>",
      "errors to show for each file, or all (default: 100 in the terminal format)",
      toCap,
    );
}

export interface InputOptions extends GrammarOptions {
  readonly ignoreCode?: boolean;
  readonly maxSize: number;
  readonly timeout?: number;
}

/** For every verb that runs a grammar on inputs. */
export function addInputOptions(command: Command): void {
  command
    .argument("[files...]", "grammars (.g4, .g) and inputs, or globs; without an input, or for -, standard input")
    .usage("[options] <grammars...> [inputs...]")
    .option("--input <file>", "an input, whatever its name ends in")
    .option("--ignore-code", "take predicates as true and skip actions, without a warning")
    .addOption(
      new Option("--max-size <bytes>", "the largest input to accept; k, M and G multiply by 1024")
        .argParser(toSize)
        .default(256 * 2 ** 20, "256M"),
    )
    .addOption(timeoutOption());
}

export function timeoutOption(): Option {
  const description = "give up on an input after this many milliseconds; s means seconds";
  return new Option("--timeout <ms>", description).argParser(toMilliseconds);
}

/** `--ignore-code` promises that predicates are true. With a table of functions, the library tries no other answers. */
export function predicatesFor(ignoreCode: boolean | undefined): Record<string, never> | undefined {
  return ignoreCode ? {} : undefined;
}

/** Reads the whole numbers that `pattern` allows. A word that it allows, such as `all`, stands for no limit. */
export function wholeNumber(pattern: RegExp, expected: string): (text: string) => number {
  return (text) => {
    if (!pattern.test(text)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return /^\d/.test(text) ? Number(text) : Infinity;
  };
}

export const toCount = wholeNumber(/^[1-9]\d{0,14}$/, "a whole number above 0");

/** For an option that can be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** To compilers, 0 is no limit too. */
function toCap(text: string): number {
  if (!/^(all|\d{1,15})$/.test(text)) throw new InvalidArgumentError("Expected a whole number, or all.");
  return Number(text) || Infinity;
}

function toMilliseconds(text: string): number {
  const [, number, unit] = /^(\d*\.?\d+)(ms|s)?$/.exec(text) ?? [];
  if (!(Number(number) > 0)) throw new InvalidArgumentError("Expected a time above 0, such as 500 or 2s.");
  return Number(unit === "s" ? `${number}e3` : number);
}

function toSize(text: string): number {
  const match = /^([1-9]\d*)(?:([kmg])(?:i?b)?)?$/.exec(text.toLowerCase());
  if (!match) throw new InvalidArgumentError("Expected a size such as 5000, 64k or 400M.");
  return Number(match[1]) * 1024 ** (match[2] ? "kmg".indexOf(match[2]) + 1 : 0);
}

function toEncoding(label: string): string {
  try {
    return encodingNamed(label);
  } catch {
    throw new InvalidArgumentError("Expected an encoding such as utf-16le, windows-1252 or shift_jis.");
  }
}

function addFolder(folder: string, earlier: readonly string[] = []): string[] {
  if (isFolder(folder)) return [...earlier, folder];
  throw new InvalidArgumentError("There is no such folder.");
}

function addFiles(list: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...list.split(";").filter((path) => path !== "")];
}

function addDefinition(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const match = /^([^=]+)=(.+)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Expected a name and a value, as in -DcaseInsensitive=true.");
  return { ...earlier, [match[1]]: match[2] };
}
