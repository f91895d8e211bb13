import { describe, expect, test } from "vitest";
import * as runtime from "../../src/runtime/index.js";
import * as reserved from "../../src/targets/typescript/reserved.js";
import { AWKWARD_NAMES, CLASS_NAMES, FIELD_NAMES, MODE_NAMES, parserNamed, RULE_NAMES } from "./grammars.js";
import { build, filesOf, load } from "./support.js";

/** The names on an object and its prototypes that a grammar could also use. */
function membersOf(object: object): string[] {
  if (object === null) return [];
  const own = Object.getOwnPropertyNames(object).filter((name) => !name.startsWith("$"));
  return [...own, ...membersOf(Object.getPrototypeOf(object))];
}

test("the reserved names are the real classes' members", () => {
  const { parse, TLexer, TParser, TListener, TVisitor } = build("grammar T; s : 'a' 'b' ;");
  const { parser, tree } = parse("aa");
  const others = (object: object, own: RegExp) => new Set(membersOf(object).filter((name) => !own.test(name)));
  const matching = (object: object, form: RegExp) => new Set(membersOf(object).filter((name) => form.test(name)));
  expect(reserved.PARSER_MEMBERS).toEqual(others(parser, /^s$/));
  expect(reserved.CONTEXT_MEMBERS).toEqual(others(tree, /^$/));
  expect(reserved.STATIC_MEMBERS).toEqual(new Set([TLexer, TParser].flatMap((c) => [...others(c, /^T__|^RULE_/)])));
  expect(reserved.LISTENER_MEMBERS).toEqual(matching(new TListener(), /^(enter|exit)./));
  expect(reserved.VISITOR_MEMBERS).toEqual(matching(new TVisitor(), /^visit./));
  expect(Object.keys(runtime)).toEqual(expect.arrayContaining([...reserved.RUNTIME_EXCEPTIONS]));
});

describe.each(["TypeScript", "JavaScript"])("names in %s", (language) => {
  test("any name works for a rule", () => {
    const { parse, TParser, TListener, TVisitor, ParserRuleContext } = build(RULE_NAMES, { language });
    const { parser, tree, text, errors } = parse("a".repeat(AWKWARD_NAMES.length));
    expect([text, errors]).toEqual([`(s ${AWKWARD_NAMES.map((name) => `(${name} a)`).join(" ")})`, []]);

    const ruleOf = (node) => parser.ruleNames[node.ruleIndex];
    const children = [tree.class(), tree.match(), tree.start_(), tree.start__(), tree.größe(), tree.a_u2103()];
    expect(children.map(ruleOf)).toEqual(["class", "match", "start_", "start", "größe", "a℃"]);
    expect(tree.parserRule()).toBeInstanceOf(ParserRuleContext);
    expect([tree.start.text, TParser.RULE_s, TParser.RULE_s_]).toEqual(["a", 2, 0]);
    expect([parser.class_, parser.start, parser.match__].map((method) => typeof method)).toEqual(
      Array(3).fill("function"),
    );

    const heard = [];
    const hear = (node) => heard.push(ruleOf(node));
    runtime.ParseTreeWalker.DEFAULT.walk(Object.assign(new TListener(), { enterEveryRule_: hear }), tree);
    Object.assign(new TVisitor(), { visitChildren_: hear, visitTerminal_: hear }).visit(tree);
    expect(heard).toEqual(["everyRule", "children", "terminal"]);
  });

  test("any name works for a label or an attribute", () => {
    const { parse, SameContext, SameContext_ } = build(FIELD_NAMES, { language });
    const { tree, log, errors } = parse(`${"a".repeat(AWKWARD_NAMES.length + 1)}aba`);
    expect(errors).toEqual([]);
    const [local, label, ...values] = log[0];
    expect([local, label, values]).toEqual([-1, "a", values.map((_, i) => i)]);
    const labels = tree.labels();
    expect([labels.start.tokenIndex, labels._start.tokenIndex]).toEqual([0, AWKWARD_NAMES.indexOf("start")]);
    expect(tree.cases().map((node) => node.constructor)).toEqual([SameContext, SameContext_, SameContext]);
  });

  test("any name works for a mode or a channel", () => {
    const { Token } = load(filesOf(MODE_NAMES, { language }));
    const tokens = new Token(runtime.CharStream.fromString("abc")).getAllTokens();
    expect(tokens.map(({ channel }) => channel)).toEqual([Token.length_, 0, 0]);
    expect([Token.name_, Token.prototype_, Token.constructor_, Token.ruleNames_]).toEqual([2, 1, 2, 3]);
  });

  test.each(CLASS_NAMES)("a grammar may be called %s", (name) => {
    const logged = [];
    const exported = load(filesOf(parserNamed(name), { language }), (value) => logged.push(value));
    const { TLexer } = build("grammar T; s : A ; A : '7' ;");
    new exported[name](new runtime.CommonTokenStream(new TLexer(runtime.CharStream.fromString("7")))).s();
    expect(logged).toEqual([7]);
  });
});
