import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { CharStream, CommonTokenStream, ParseTreeWalker, RecognitionException } from "../../src/runtime/index.js";
import { CALCULATOR, SHAPES } from "./grammars.js";
import { build, filesOf } from "./support.js";

describe.each(["TypeScript", "JavaScript"])("generated %s", (language) => {
  const shapes = build(SHAPES, { language });

  test("gives the interpreter's trees and errors", () => {
    const grammar = compileGrammar(SHAPES);
    const pieces = [..."abcdefghx,;!^-*()", "axbc", "bxaac", "ex^x^x!,-x*(x);", "axxbx;", "dbb;", "fbc;", "g,", "hb"];
    const inputs = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
    const agrees = (input: string) => {
      const expected = grammar.parse(input, { allowTrailing: true });
      const { parser, text, errors } = shapes.parse(input);
      expect(text).toBe(expected.tree.toStringTree(parser));
      expect(errors).toEqual(expected.errors.map(({ line, column, message }) => `${line}:${column} ${message}`));
    };
    fc.assert(fc.property(inputs, agrees), { seed: 3, numRuns: 500 });
  });

  test("reports too much nesting once, and parses the next input", () => {
    const { parser, errors } = shapes.open(`e${"(".repeat(50_000)}x${")".repeat(50_000)};`);
    parser.s();
    expect(errors).toEqual([expect.stringMatching(/too deep for the call stack/)]);
    expect(shapes.parse("e(x);").errors).toEqual([]);
  });

  test("lets a subclass watch `state` and `tokenFactory`, and gives a clean node no exception", () => {
    const { TLexer, TParser, parse } = build("grammar T; s : 'a' b ; b : 'b' ;", { language });
    const states = [];
    class Watching extends TParser {
      get state() {
        return super.state;
      }
      set state(state) {
        states.push(state);
        super.state = state;
      }
    }
    class Marking extends TLexer {
      get tokenFactory() {
        return { create: (...parts) => Object.assign(super.tokenFactory.create(...parts), { isMarked: true }) };
      }
    }
    const tree = new Watching(new CommonTokenStream(new Marking(CharStream.fromString("ab")))).s();
    expect([tree.getText(), tree.start.isMarked, tree.exception]).toEqual(["ab", true, null]);
    expect(states).toEqual(expect.arrayContaining([0, tree.b().invokingState, -1]));
    expect(parse("aa").tree.b().exception).toBeInstanceOf(RecognitionException);
  });

  test("has nodes with labels and accessors", () => {
    const { parse, ProductContext, EContext, TParser } = build(CALCULATOR, { language });
    const product = parse("2*3").tree.e();
    expect(product).toBeInstanceOf(ProductContext);
    expect(product).toBeInstanceOf(EContext);
    expect([product.altLabel, product.ruleIndex]).toEqual(["Product", TParser.RULE_e]);
    expect(product.e()).toEqual([product._l, product._r]);
    expect([product.e(1).INT().getText(), product.e(2)]).toEqual(["3", null]);
    expect(product.TIMES().symbol).toBe(product._op);
    expect(parse("2/3").tree.e().TIMES()).toBeNull();
  });

  test("calls listeners, after the parse and during it, and visitors", () => {
    const { open, TListener, TVisitor } = build(CALCULATOR, { language });
    class Listener extends TListener {
      heard = [];
      enterS = () => this.heard.push("s");
      exitSum(ctx) {
        this.heard.push(ctx.getText());
      }
    }
    class Counter extends TVisitor {
      visitNumber = () => 1;
      aggregateResult = (a, b) => (a ?? 0) + (b ?? 0);
    }
    const [during, after] = [new Listener(), new Listener()];
    const { parser } = open("1+2*(3)+4");
    parser.addParseListener(during);
    const tree = parser.s();
    ParseTreeWalker.DEFAULT.walk(after, tree);
    expect(after.heard).toEqual(["s", "1+2*(3)", "1+2*(3)+4"]);
    expect(during.heard).toEqual(after.heard);
    expect(new Counter().visit(tree)).toBe(4);
  });
});

test("a label keeps the token that a set failed on", () => {
  const { tree, errors } = build("grammar T; s : 'a' op=('b' | 'c') 'd' ; X : 'x' ;").parse("axx");
  expect([tree._op.text, errors.length]).toEqual(["x", 1]);
});

test("alternatives that form a set ignore their label", () => {
  const grammar = "grammar T; s : A | B # Label ; A : 'a' ; B : 'b' ; C : 'c' ;";
  expect(filesOf(grammar)["TParser.ts"]).not.toContain("LabelContext");
  const { parser, tree } = build(grammar).parse("b");
  expect([tree.altLabel, tree.B().getText(), parser.atn.getNumberOfDecisions()]).toEqual([undefined, "b", 0]);
});

test("forceAtn predicts where one token would do", () => {
  const grammar = "grammar T; s : a 'c' ; a : 'a' 'b'? ; X : 'x' ;";
  const decisionsPredicted = (forceAtn: boolean) => {
    const { parser } = build(grammar, { forceAtn }).open("abc");
    parser.s();
    return parser.getDFAStrings() !== "";
  };
  expect([decisionsPredicted(false), decisionsPredicted(true)]).toEqual([false, true]);
});
