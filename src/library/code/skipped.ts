/** Keeps track of the code that one run has passed over, and on which its tokens or its trees may depend. */
import { mayHideToken, placeOf, shapingCode, type ShapingCode } from "../../grammar/ast/code.js";
import { buildsAst } from "../../grammar/ast/model.js";
import { catalogue } from "../../syntax/catalogue.js";
import { Diagnostics, type GrammarDiagnostic } from "../../syntax/diagnostics.js";
import type { Unit } from "../../grammar/model.js";
import type { Span } from "../../syntax/source.js";
import type { CodeWarnings } from "../results.js";
import type { CodeTable } from "../../runtime/recognizers/embedded-code.js";
import { Lexer } from "../../runtime/recognizers/lexer.js";
import type { Parser } from "../../runtime/recognizers/parser.js";
import type { ParserInterpreter } from "../../runtime/recognizers/parser-interpreter.js";
import type { CharStreamImpl } from "../../runtime/streams/char-stream.js";
import { spanOf } from "../../runtime/streams/token.js";
import type { ParserRuleContext } from "../../runtime/tree/nodes.js";

interface Functions<Host> {
  readonly predicates?: CodeTable<Host, boolean>;
  readonly actions?: CodeTable<Host, unknown>;
}

/** How many pieces of code a hint names. */
const MAX_NAMED = 4;

const placesByUnit = new WeakMap<Unit, readonly ShapingCode[]>();

/** ANTLR 4's own interpreters skip code too, so a grammar that it would take is not watched. */
function placesIn(unit: Unit): readonly ShapingCode[] {
  if (!isOld(unit) && !buildsAst(unit.options)) return [];
  if (!placesByUnit.has(unit)) placesByUnit.set(unit, shapingCode(unit));
  return placesByUnit.get(unit)!;
}

function isOld({ conventions }: Unit): boolean {
  return conventions.isOld;
}

export function isAboutAst({ code }: GrammarDiagnostic): boolean {
  return code === catalogue.AST_DEPENDS_ON_CODE.code;
}

/** A predicate, or a lexer's action that may hide its token, by its text: at one offset of the input, or everywhere. */
export interface Question {
  readonly code: string;
  readonly offset?: number;
}

export class SkippedCode {
  /** The choices that ANTLR 3 would have made otherwise, which are warned of along with the code. */
  readonly lateChoices: Set<Span> = new Set();
  /** The code whose outcome was guessed, in an ANTLR 2 or 3 grammar, and at which offsets. */
  readonly asked: Map<string, number[]> = new Map();
  private readonly passed = new Set<ShapingCode>();
  /** Where the latest of the rules that have passed over some code began. */
  private latestStart = -Infinity;
  /** The code that could cause an error, and the offsets of the tokens that it was making or that came next. */
  private readonly trails = new Map<ShapingCode, number[]>();
  /** The same by offset. Code may be asked at every token, so this is filled only once there is an error. */
  private readonly suspects = new Map<number, ShapingCode[]>();
  private latestSuspect: ShapingCode | undefined;
  /** The parser's, once it is watched. */
  private places: readonly ShapingCode[] = [];

  /** @param reversed A predicate is true and an action hides nothing, unless an odd number of these apply to it. */
  constructor(readonly reversed: readonly Question[] = []) {}

  /** `options`, with a function that only takes note for each piece of the unit's code that has none. */
  standIn<Options extends Functions<never>>(unit: Unit | undefined, options: Options): Options {
    const places = unit ? placesIn(unit) : [];
    if (places.length === 0) return options;
    for (const place of places.filter(({ kind }) => kind === "always")) this.passed.add((this.latestSuspect = place));
    const table = (kind: ShapingCode["kind"]): CodeTable<Lexer | Parser, boolean | null> => {
      const byText = new Map<string, ShapingCode[]>();
      for (const place of places) if (place.kind === kind) listIn(byText, place.code.text.trim()).push(place);
      const entries = Array.from(byText, ([code, alike]) => {
        const isOpen =
          kind === "action"
            ? unit!.kind === "lexer" && mayHideToken(alike[0].code)
            : code !== "true" && alike.some(({ effect }) => effect === "parse");
        const reversals = this.reversed.filter((question) => question.code === code);
        const run = (host: Lexer | Parser, context: ParserRuleContext | null): boolean | null => {
          const own = context && alike.length > 1 ? alike.filter(({ rule }) => rule === context.ruleIndex) : alike;
          this.note(own.length > 0 ? own : alike, host, context);
          const here = offsetOf(host);
          if (isOpen && isOld(unit!)) listIn(this.asked, code).push(here);
          const isReversed = reversals.filter(({ offset = here }) => offset === here).length % 2 === 1;
          if (kind === "predicate") return !isReversed;
          if (isReversed && host instanceof Lexer) host.skip();
          return null;
        };
        return [code, run] as const;
      });
      return Object.fromEntries(entries);
    };
    const predicates = { ...table("predicate"), ...options.predicates };
    return { ...options, predicates, actions: { ...table("action"), ...options.actions } };
  }

  /** Sees the code that runs when a rule starts or ends, and excuses a rewrite that lacks a tree because of skipped code. */
  watch(unit: Unit, parser: ParserInterpreter): void {
    this.places = placesIn(unit);
    const noteAll = (when: ShapingCode["kind"]): ((context: ParserRuleContext) => void) => {
      const all = this.places.filter(({ kind }) => kind === when);
      const byRule = unit.rules.map((_, index) => all.filter(({ rule }) => rule === index));
      return (context) => this.note(byRule[context.ruleIndex], parser, context);
    };
    if (parser.astBuilder) parser.astBuilder.isIncomplete = ({ start }) => this.latestStart >= start!.tokenIndex;
    if (!this.places.some(({ kind }) => kind === "start" || kind === "end")) return;
    const ignore = (): void => {};
    const [enterEveryRule, exitEveryRule] = [noteAll("start"), noteAll("end")];
    parser.addParseListener({ enterEveryRule, exitEveryRule, visitTerminal: ignore, visitErrorNode: ignore });
  }

  /**
   * A hint, if skipped code may be the cause of an error.
   * @param near For a parser's error: the offsets between which code bears on it, and the rule in which it was found.
   * Other errors can come from code at any distance.
   */
  blame(near?: { readonly from: number; readonly to: number; readonly rule?: number }): string | undefined {
    const { from = 0, to = -1, rule } = near ?? {};
    const found = near ? [] : [this.latestSuspect];
    for (const [place, offsets] of this.trails) for (const offset of offsets) listIn(this.suspects, offset).push(place);
    this.trails.clear();
    for (let offset = to; offset >= from; offset--) found.push(...(this.suspects.get(offset) ?? []));
    // Prediction looks past a rule's actions before the parser comes to them.
    const isOwn = (place: ShapingCode): boolean =>
      place.rule === rule && (place.kind === "error" || (place.kind === "action" && place.effect === "parse"));
    found.push(
      this.places.find(isOwn),
      [...this.passed].find(({ kind }) => kind === "always"),
    );
    const named = [...new Set(found)].filter((place) => place !== undefined).slice(0, MAX_NAMED);
    const lines = named.map((place) => {
      this.passed.add(place);
      const { source, start } = placeOf(place.code);
      return `${source.name}:${source.position(start).line}`;
    });
    return lines.length > 0
      ? `the input may be right: the code at ${[...new Set(lines)].join(", ")} was not run`
      : undefined;
  }

  /** For a result. Empty if nothing that counts was skipped. */
  get outcome(): CodeWarnings {
    if (this.passed.size + this.lateChoices.size === 0) return {};
    const diagnostics = new Diagnostics();
    for (const { code, effect } of this.passed) {
      diagnostics.report(effect === "ast" ? "AST_DEPENDS_ON_CODE" : "PARSE_DEPENDS_ON_CODE", placeOf(code));
    }
    for (const place of this.lateChoices) {
      diagnostics
        .report("ANTLR3_CHOOSES_OTHERWISE", place, "choose an earlier way here")
        .hint(
          "it does not ask what the calling rules need; to agree with it, keep the caller from this way by a predicate",
        );
    }
    return { warnings: diagnostics.list() };
  }

  private note(places: readonly ShapingCode[], host: Lexer | Parser, context: ParserRuleContext | null): void {
    for (const place of places) {
      // A parser's predicate that is true only allows more.
      if (place.effect !== "ast" && (place.kind !== "predicate" || host instanceof Lexer)) {
        listIn(this.trails, place).push(offsetOf(host));
        if (place.effect === "parse") this.latestSuspect = place;
      }
      if (place.effect === "unknown") continue;
      this.passed.add(place);
      this.latestStart = Math.max(this.latestStart, context?.start?.tokenIndex ?? -Infinity);
    }
  }
}

function listIn<Key, Value>(lists: Map<Key, Value[]>, key: Key): Value[] {
  return lists.get(key) ?? lists.set(key, []).get(key)!;
}

/** Of the token that is being made, or that comes next. */
function offsetOf(host: Lexer | Parser): number {
  if (host instanceof Lexer) return (host.inputStream as CharStreamImpl).offsetAt(host.tokenStartCharIndex);
  return spanOf(host.getCurrentToken()).start;
}
