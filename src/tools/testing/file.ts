/** Reads a test file. docs/guides/grammar-tests.md defines the format. */
import { didYouMean } from "../../grammar/checks/suggest.js";
import { isContent, type Item, type Kind, KINDS, NotationError, quote, readItems, readString } from "./notation.js";

/** A later release reads every earlier version. A file that names none has version 1. */
const FORMAT_VERSION = 1;

export interface TestFile {
  readonly name: string;
  readonly text: string;
  /** As written: relative to the file's folder. */
  readonly grammars: readonly string[];
  readonly ignoreCode: boolean;
  readonly tests: readonly Test[];
}

/** An input and what must come of it. */
export interface Claim {
  readonly input: string;
  readonly rule?: string;
  readonly allowTrailing?: boolean;
  readonly lexerOnly: boolean;
  /** Unless one of them lists errors, there must be none. */
  readonly expectations: readonly Expectation[];
}

export interface Expectation {
  readonly kind: Kind;
  /** Undefined if it is still blank. */
  readonly items: readonly Item[] | undefined;
  /** For `spans`: the rules that the divider names. */
  readonly rules?: readonly string[];
}

export interface Test extends Claim {
  readonly title: string;
  /** Of the title. Lines count from 1. */
  readonly line: number;
  /** Where the input starts. Undefined if it is quoted, so that its lines are not the file's. */
  readonly inputLine: number | undefined;
  readonly skip: boolean;
  /** The files of the tree grammars to run, as written. */
  readonly walk: readonly string[];
  readonly expectations: readonly Section[];
}

export interface Section extends Expectation {
  /** Of the divider. */
  readonly line: number;
  /** The lines after the divider, up to the next divider or test. */
  readonly body: readonly string[];
}

/** A test file that is malformed, or whose grammar cannot be found. */
export class TestFileError extends Error {
  override readonly name = "TestFileError";

  constructor(
    readonly file: string,
    readonly line: number,
    readonly reason: string,
    readonly hint?: string,
  ) {
    super(`${file}:${line}: ${reason}${hint ? ` (${hint})` : ""}`);
  }
}

interface Setting {
  readonly hasValue: boolean;
  readonly only?: "file" | "test";
  readonly repeats?: boolean;
}

const SETTINGS: Readonly<Record<string, Setting>> = {
  version: { hasValue: true, only: "file" },
  grammar: { hasValue: true, only: "file", repeats: true },
  walk: { hasValue: true, repeats: true },
  "ignore-code": { hasValue: false, only: "file" },
  rule: { hasValue: true },
  "allow-trailing": { hasValue: false },
  quoted: { hasValue: false, only: "test" },
  skip: { hasValue: false, only: "test" },
};

/** By name, the values in order. */
type Settings = ReadonlyMap<string, readonly string[]>;

const HEADER = /^={3,}((?:[^\s=-]\S*)?)\s*$/;
const DIVIDER = /^-{3,}((?:[^\s=-]\S*)?)(?:\s+(.*))?$/;
const MARK_HINT = "if the input has lines of = or -, add a mark to the test's own lines, as in ===| and ---|";

export function readTestFile(name: string, text: string): TestFile {
  return new Reader(name, text).read();
}

class Reader {
  private readonly lines: readonly string[];
  /** The index of the next line, which is also the number of the last one taken. */
  private at = 0;

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {
    this.lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  }

  read(): TestFile {
    const { name, text } = this;
    if (this.lines.length === 1 && text.includes("\r")) this.fail(1, "lines must end in LF or CRLF, not in CR alone");
    const settings = this.settings("file");
    const tests: Test[] = [];
    while (this.at < this.lines.length) tests.push(this.test(settings));
    if (tests.length === 0) this.fail(1, "the file has no tests", "a test starts with a title between lines of ===");
    return { name, text, grammars: settings.get("grammar") ?? [], ignoreCode: settings.has("ignore-code"), tests };
  }

  private test(defaults: Settings): Test {
    const mark = HEADER.exec(this.lines[this.at++])![1];
    const title = this.lines.at(this.at++)?.trim();
    const line = this.at;
    if (!title || title.startsWith(":") || HEADER.test(title)) this.fail(line - 1, "a title must follow this line");
    const settings = this.settings("test");
    if (HEADER.exec(this.lines[this.at++] ?? "")?.[1] !== mark) {
      this.fail(line, `the title and its settings must be closed by a line of ===${mark}`, MARK_HINT);
    }

    const isDivider = (text: string): boolean => DIVIDER.exec(text)?.[1] === mark;
    const inputLine = this.at + 1;
    const inputLines = this.takeUntil((text) => isDivider(text) || HEADER.exec(text)?.[1] === mark);
    const isQuoted = settings.has("quoted");
    const input = isQuoted ? this.unquote(inputLines, inputLine) : inputLines.join("\n");

    const sections = new Map<string, Section | undefined>();
    while (isDivider(this.lines[this.at] ?? "")) this.section(sections, isDivider);
    if (sections.size === 0)
      this.fail(line, `the test expects nothing: add ---${mark} tree, or another kind`, MARK_HINT);
    if (sections.has("valid") && sections.has("errors")) this.fail(line, "the test expects both errors and none");

    const isForLexer = (kind: string): boolean => kind === "tokens" || kind === "errors";
    return {
      title,
      line,
      input,
      inputLine: isQuoted ? undefined : inputLine,
      rule: (settings.get("rule") ?? defaults.get("rule"))?.[0],
      allowTrailing: settings.has("allow-trailing") || defaults.has("allow-trailing"),
      lexerOnly:
        sections.has("tokens") &&
        [...sections.keys()].every(isForLexer) &&
        !settings.has("rule") &&
        !settings.has("walk"),
      walk: settings.get("walk") ?? defaults.get("walk") ?? [],
      skip: settings.has("skip"),
      expectations: [...sections.values()].filter((section) => section !== undefined),
    };
  }

  /** `valid` has nothing to compare, and is entered without a section. */
  private section(sections: Map<string, Section | undefined>, isDivider: (text: string) => boolean): void {
    const [word, ...rules] = (DIVIDER.exec(this.lines[this.at++])![2]?.trim() || "tree").split(/\s+/);
    const line = this.at;
    const body = this.takeUntil((text) => isDivider(text) || HEADER.test(text));
    const kind = KINDS.find((known) => known === word);
    if (!kind && word !== "valid") {
      const known = [...KINDS, "valid"];
      this.fail(line, `${quote(word)} is not one of ${known.join(", ")}`, didYouMean(word, known) ?? MARK_HINT);
    }
    if (sections.has(word)) this.fail(line, `the test has a second '${word}'`, MARK_HINT);
    if (rules.length > 0 && kind !== "spans") this.fail(line, `nothing may follow '${word}' on this line`);
    if (!kind && body.some(isContent)) this.fail(line + 1 + body.findIndex(isContent), "nothing may follow 'valid'");
    try {
      sections.set(word, kind && { kind, rules, items: readItems(kind, body), line, body });
    } catch (error) {
      if (error instanceof NotationError) this.fail(line + 1 + error.line, error.message);
      throw error;
    }
  }

  private settings(scope: "file" | "test"): Settings {
    const settings = new Map<string, string[]>();
    const first = this.at + 1;
    this.takeUntil((text) => HEADER.test(text)).forEach((text, i) => {
      if (!isContent(text)) return;
      const fail = (reason: string, hint?: string): never => this.fail(first + i, reason, hint);
      const [, name, value] =
        /^:(\S+)\s*(.*)$/s.exec(text.trim()) ??
        fail("expected a :setting, a # comment or a line of ===", scope === "test" ? MARK_HINT : undefined);
      if (!Object.hasOwn(SETTINGS, name)) fail(`there is no setting :${name}`, didYouMean(name, Object.keys(SETTINGS)));
      const { hasValue, only = scope, repeats } = SETTINGS[name];
      if (only !== scope)
        fail(`:${name} belongs ${only === "file" ? "before the first test" : "under a test's title"}`);
      if (hasValue !== (value !== "")) fail(`:${name} ${hasValue ? "needs a" : "takes no"} value`);
      if (settings.has(name) && !repeats) fail(`:${name} is set twice`);
      if (name === "version" && value !== String(FORMAT_VERSION)) {
        fail(`this release reads test files of version ${FORMAT_VERSION}, not ${value}`, "upgrade Brocket");
      }
      settings.set(name, [...(settings.get(name) ?? []), value]);
    });
    return settings;
  }

  private unquote(lines: readonly string[], first: number): string {
    const pieces = lines.map((text, i) =>
      isContent(text) ? (readString(text) ?? this.fail(first + i, "each line of a quoted input is a JSON string")) : "",
    );
    return pieces.join("");
  }

  private takeUntil(isEnd: (text: string) => boolean): string[] {
    const start = this.at;
    while (this.at < this.lines.length && !isEnd(this.lines[this.at])) this.at++;
    return this.lines.slice(start, this.at);
  }

  private fail(line: number, reason: string, hint?: string): never {
    throw new TestFileError(this.name, line, reason, hint);
  }
}
