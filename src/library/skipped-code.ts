/** Keeps track of the code that one run has passed over, and on which its tokens or its trees may depend. */
import { placeOf, shapingCode, type ShapingCode } from "../grammar/ast-code.js";
import { buildsAst } from "../grammar/ast-model.js";
import { catalogue } from "../syntax/catalogue.js";
import { Diagnostics, type GrammarDiagnostic } from "../syntax/diagnostics.js";
import type { Unit } from "../grammar/model.js";
import type { Span } from "../syntax/source.js";
import type { CodeWarnings } from "./results.js";
import type { AstBuilder } from "../runtime/ast/builder.js";
import type { CodeTable } from "../runtime/recognizers/embedded-code.js";
import type { ParserRuleContext } from "../runtime/tree/nodes.js";

interface Functions<Host> {
  readonly predicates?: CodeTable<Host, boolean>;
  readonly actions?: CodeTable<Host, unknown>;
}

const placesByUnit = new WeakMap<Unit, readonly ShapingCode[]>();

/** ANTLR 4's own interpreters skip code too, so a grammar that it would take is not watched. */
function placesIn(unit: Unit): readonly ShapingCode[] {
  if ((unit.file.dialect ?? 4) === 4 && !buildsAst(unit.options)) return [];
  if (!placesByUnit.has(unit)) placesByUnit.set(unit, shapingCode(unit));
  return placesByUnit.get(unit)!;
}

export function isAboutAst({ code }: GrammarDiagnostic): boolean {
  return code === catalogue.AST_DEPENDS_ON_CODE.code;
}

export class SkippedCode {
  /** The choices that ANTLR 3 would have made otherwise, which are warned of along with the code. */
  readonly lateChoices: Set<Span> = new Set();
  private readonly passed = new Set<ShapingCode>();
  /** Where the latest of the rules that have passed over some code began. */
  private latestStart = -Infinity;

  /** `options`, with a function that only takes note for each piece of the unit's code that has none. */
  standIn<Options extends Functions<never>>(unit: Unit | undefined, options: Options): Options {
    const places = unit ? placesIn(unit) : [];
    if (places.length === 0) return options;
    this.note(places.filter(({ kind }) => kind === "always"));
    const table = <Result>(kind: ShapingCode["kind"], result: Result): CodeTable<unknown, Result> => {
      const byText = new Map<string, ShapingCode[]>();
      for (const place of places.filter((candidate) => candidate.kind === kind)) {
        byText.set(place.code.text.trim(), [...(byText.get(place.code.text.trim()) ?? []), place]);
      }
      const entries = Array.from(byText, ([text, alike]) => {
        const run = (_host: unknown, context: ParserRuleContext | null): Result => {
          const own = alike.filter(({ rule }) => rule === context?.ruleIndex);
          this.note(own.length > 0 ? own : alike, context);
          return result;
        };
        return [text, run] as const;
      });
      return Object.fromEntries(entries);
    };
    const predicates = { ...table("predicate", true), ...options.predicates };
    return { ...options, predicates, actions: { ...table("action", null), ...options.actions } };
  }

  /** Sees the code that runs when a rule ends, and excuses a rewrite that lacks a tree because of skipped code. */
  watch(unit: Unit, builder: AstBuilder | undefined): void {
    const places = placesIn(unit).filter(({ kind }) => kind === "rule");
    if (!builder || placesIn(unit).length === 0) return;
    builder.isIncomplete = ({ start }) => this.latestStart >= start!.tokenIndex;
    if (places.length === 0) return;
    builder.onFinish = (context) => {
      const own = places.filter(({ rule }) => rule === context.ruleIndex);
      if (own.length > 0) this.note(own, context);
    };
  }

  /** For a result. Empty if nothing that counts was skipped. */
  get outcome(): CodeWarnings {
    if (this.passed.size + this.lateChoices.size === 0) return {};
    const diagnostics = new Diagnostics();
    for (const { code, isAstOnly } of this.passed) {
      diagnostics.report(isAstOnly ? "AST_DEPENDS_ON_CODE" : "PARSE_DEPENDS_ON_CODE", placeOf(code));
    }
    for (const place of this.lateChoices) {
      diagnostics
        .report("ANTLR3_CHOOSES_OTHERWISE", place)
        .hint(
          "it does not ask what the calling rules need; to agree with it, keep the caller from this way by a predicate",
        );
    }
    return { warnings: diagnostics.list() };
  }

  private note(places: readonly ShapingCode[], context?: ParserRuleContext | null): void {
    for (const place of places) this.passed.add(place);
    this.latestStart = Math.max(this.latestStart, context?.start?.tokenIndex ?? -Infinity);
  }
}
