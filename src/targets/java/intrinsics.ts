/** Renders the built-in actions and predicates of older grammars, as calls of objects of the support classes. */
import type { PeekTest } from "../../runtime/intrinsics/peek.js";
import type { IntrinsicCall, IntrinsicValue } from "../../runtime/tables/tables.js";
import type { LexerSyntax } from "../statements/lexer-code.js";
import type { LibraryTypes } from "./names.js";
import type { Source } from "./source.js";
import { quote } from "./syntax.js";
import { tokenProperty } from "./tokens.js";

type Helper = "$trial" | "$labels" | "$draft";

/** The intrinsics that are just a method of a helper. */
const METHODS: Readonly<Record<string, readonly [Helper, string]>> = {
  beginLabel: ["$labels", "begin"],
  endLabel: ["$labels", "end"],
  labelledToken: ["$labels", "token"],
  labelledTokens: ["$labels", "tokens"],
  labelledCharacter: ["$labels", "character"],
  dropText: ["$draft", "drop"],
  markText: ["$draft", "mark"],
  replaceText: ["$draft", "replace"],
  finishText: ["$draft", "finish"],
  testLiterals: ["$draft", "testLiterals"],
};

/** How to get each attribute of the token under way. */
const CURRENT: Readonly<Record<string, string>> = {
  text: "getText()",
  type: "_type",
  channel: "_channel",
  line: "_tokenStartLine",
  pos: "_tokenStartCharPositionInLine",
  index: "(-1)",
  start: "_tokenStartCharIndex",
  stop: "(getCharIndex() - 1)",
};

const ASSIGNMENT = /^\s*(\+?=)(?!=)\s*/;

/** A test that is longer than this gets a method, so that `sempred` stays small however large the grammar's sets are. */
const MAX_INLINE_TEST = 200;

/** Notes which helpers the rendered code uses, so render first and write the fields afterwards. */
export class Intrinsics implements LexerSyntax {
  private readonly helpers: Set<Helper> = new Set();
  private readonly longTests: string[] = [];

  constructor(
    private readonly out: Source,
    private readonly kind: "lexer" | "parser",
    private readonly types: LibraryTypes,
  ) {}

  /** An expression. */
  intrinsic({ name, arguments: values }: IntrinsicCall): string {
    if (name === "lookahead" || name === "lookaheadFromLast") {
      const [rule, expected] = values;
      return (
        (expected ? "" : "!") + this.invoke("$trial", name === "lookahead" ? "matches" : "matchesFromLast", [rule])
      );
    }
    if (name !== "peek") return this.invoke(...METHODS[name], values);
    const test = this.peek(values[0] as PeekTest);
    return test.length > MAX_INLINE_TEST ? `$peek${this.longTests.push(test)}()` : test;
  }

  tokenProperty(token: string, property: string): string {
    return tokenProperty(token, property, this.types);
  }

  currentToken(call: IntrinsicCall, property: string, after: string): string {
    if (property === "int") return `${this.types.Integer}.parseInt(${CURRENT.text})${after}`;
    const assignment = ASSIGNMENT.exec(after);
    // Until an action sets it, the type is the rule's.
    if (!assignment && property === "type") return `(_type != 0 ? _type : ${call.arguments[0]})${after}`;
    if (!assignment || property !== "text") return CURRENT[property] + after;
    // ANTLR 2's `$setText(…)` and `$append(…)` take a character or a buffer too.
    const value = after.slice(assignment[0].length);
    return `_text = ${assignment[1] === "+=" ? "getText() + " : value.startsWith("(") ? '"" + ' : ""}${value}`;
  }

  writeFields(): void {
    const classes: Record<Helper, string> = {
      $trial: this.kind === "lexer" ? "BrocketLexerTrial" : "BrocketParserTrial",
      $labels: "BrocketLabels",
      $draft: "BrocketTokenText",
    };
    for (const helper of this.helpers) {
      const type = this.out.support(classes[helper]);
      this.out.line(`private final ${type} ${helper} = new ${type}(this);`);
    }
  }

  writeMethods(): void {
    const { out } = this;
    this.longTests.forEach((test, i) =>
      out.member(`private boolean $peek${i + 1}()`, () => out.line(`return ${test};`)),
    );
  }

  private invoke(helper: Helper, method: string, values: readonly IntrinsicValue[]): string {
    this.helpers.add(helper);
    return `${helper}.${method}(${values.map((value) => (typeof value === "string" ? quote(value) : value)).join(", ")})`;
  }

  /** The result needs no parentheses as an operand. */
  private peek(test: PeekTest): string {
    const join = (terms: readonly string[], operator: string, empty: boolean): string =>
      terms.length < 2 ? (terms[0] ?? `${empty}`) : `(${terms.join(` ${operator} `)})`;
    switch (test[0]) {
      case "at": {
        const [, distance, ...bounds] = test;
        const next = `_input.LA(${distance})`;
        const ranges = bounds.flatMap((low, i) => {
          const high = bounds[i + 1];
          return i % 2 === 1 ? [] : low === high ? `(${next} == ${low})` : `(${next} >= ${low} && ${next} <= ${high})`;
        });
        return join(ranges, "||", false);
      }
      case "ahead":
        return this.invoke("$trial", "matches", [test[1]]);
      case "not":
        return `!${this.peek(test[1])}`;
      default: {
        const [kind, ...tests] = test;
        const terms = tests.map((each) => this.peek(each));
        return kind === "all" ? join(terms, "&&", true) : join(terms, "||", false);
      }
    }
  }
}
