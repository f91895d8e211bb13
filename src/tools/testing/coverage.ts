/** Counts how often inputs reach each rule, alternative and token of the grammars as they are written. */
import type { Automaton } from "../../automaton/automaton.js";
import type { Compilation, Recognizer } from "../../compiler/index.js";
import { tokenType, type Alternative, type Element } from "../../grammar/model.js";
import { type Span, textOf } from "../../syntax/source.js";
import { type CodeOptions, Grammar, type ParseOptions, type Reading } from "../../library/grammar.js";
import type { ParseResult } from "../../library/results.js";
import { chooseRecognizers } from "../../library/runnable.js";
import { PredictionCache } from "../../runtime/engine/cache.js";
import type { CharStream } from "../../runtime/streams/char-stream.js";
import type { LexerInterpreter } from "../../runtime/recognizers/lexer-interpreter.js";
import { traceLexer, traceParser } from "./trace.js";

/** Something that a test can reach. */
export interface Point {
  readonly kind: "rule" | "alternative" | "token";
  /** A rule's or a token's name, or an alternative's text. */
  readonly name: string;
  readonly span: Span;
  /** For an alternative: the rule or alternative around it, which is reached whenever it is. */
  readonly parent?: Point;
  hits: number;
}

/** By the number of a state or rule, or for a member of a set by `state type`. */
type Points = Map<number | string, Point[]>;

export class Coverage {
  /** Grammars that share a file share its points. */
  readonly #points = new Map<string, Point>();

  /** `identify` gives one name to all paths of one file. */
  constructor(private readonly identify: (path: string) => string) {}

  /** By file, then in the order of the text. */
  files(): Map<string, Point[]> {
    const files = new Map<string, Point[]>();
    for (const point of this.#points.values()) {
      const file = this.identify(point.span.source.name);
      if (!files.has(file)) files.set(file, []);
      files.get(file)!.push(point);
    }
    for (const points of files.values()) points.sort((a, b) => a.span.start - b.span.start);
    return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** A grammar whose work is counted. */
  measure({ recognizers, diagnostics }: Compilation): Grammar {
    const { lexer, parser } = chooseRecognizers(recognizers);
    const tokens = lexer ? this.#tokenPoints(lexer) : [];
    const states: Points = parser ? this.#parserPoints(parser.automaton) : new Map();

    class MeasuredGrammar extends Grammar {
      override cache = new PredictionCache({ budget: Infinity });

      override createLexer(input: CharStream, options?: CodeOptions): LexerInterpreter {
        const lexer = super.createLexer(input, options);
        traceLexer(lexer, (rule) => tokens[rule] && tokens[rule].hits++);
        return lexer;
      }

      /** Recovery enters alternatives that the input does not match, so a parse with errors counts for nothing. */
      override parseWith(text: string, options: ParseOptions, reading: Reading): ParseResult {
        const reached: Point[] = [];
        const note = (key: number | string): unknown => reached.push(...(states.get(key) ?? []));
        const result = super.parseWith(text, options, {
          ...reading,
          prepare: (parser) => traceParser(parser, note, (state, type) => note(`${state} ${type}`)),
        });
        if (result.errors.length === 0) for (const point of reached) point.hits++;
        return result;
      }
    }
    return new MeasuredGrammar(recognizers, diagnostics);
  }

  /** By rule index. A rule that the compiler made for a literal goes by the name of its type. */
  #tokenPoints({ unit: { rules, vocabulary } }: Recognizer): (Point | undefined)[] {
    return rules.map(({ name, fragment, helper, implicit }) => {
      if (fragment || (helper && implicit)) return undefined;
      const type = vocabulary.names.get(name.text) ?? 0;
      const shown = helper || implicit ? (vocabulary.literalNames[type] ?? vocabulary.symbolicNames[type]) : name.text;
      return this.#point("token", shown ?? name.text, name.span);
    });
  }

  #parserPoints({ unit, rules, sites, ruleStarts }: Automaton): Points {
    const points: Points = new Map();
    const add = (key: number | string, point: Point): Point => {
      points.set(key, [...new Set(points.get(key)).add(point)]);
      return point;
    };
    const branch = (key: number | string, span: Span, parent: Point): Point =>
      add(key, this.#point("alternative", textOf(span).replace(/\s+/g, " ").trim(), span, parent));
    const stateOf = (node: Element | Alternative): number => sites.get(node)!.entry.number;

    const visitAll = (alternatives: readonly Alternative[], parent: Point, canSkip?: Span): void => {
      for (const alternative of alternatives) {
        const span = alternatives.length > 1 ? alternative.span : canSkip;
        const point = span ? branch(stateOf(alternative), span, parent) : parent;
        for (const element of alternative.elements) visit(element, point);
      }
    };
    const visit = (element: Element, parent: Point): void => {
      if (element.kind === "block") {
        const canSkip = element.quantifier === "?" || element.quantifier === "*";
        visitAll(element.alternatives, parent, canSkip ? element.span : undefined);
      } else if (element.kind === "set" && !element.negated) {
        // The compiler has made one step of `('+' | '-')`, which the author wrote as alternatives.
        for (const member of element.members) {
          branch(`${stateOf(element)} ${tokenType(unit.vocabulary, member)}`, member.span, parent);
        }
      }
    };

    rules.forEach(({ source: { name, helper }, alternatives }, index) => {
      if (helper) return;
      const outermost = alternatives.map(({ alternative }) => alternative);
      visitAll(outermost, add(ruleStarts[index].number, this.#point("rule", name.text, name.span)));
    });
    return points;
  }

  #point(kind: Point["kind"], name: string, span: Span, parent?: Point): Point {
    const key = JSON.stringify([this.identify(span.source.name), kind, name, span.start, span.end]);
    if (!this.#points.has(key)) this.#points.set(key, { kind, name, span, parent, hits: 0 });
    return this.#points.get(key)!;
  }
}
