import { expect } from "vitest";
import * as reserved from "../../src/targets/python/reserved.js";
import { pythonOf, run, testPython } from "./python-support.js";

const NOT_A_RULE_NAME = /^(?:import|finally|locals|parser|mode|_.*|[A-Z].*)$/;
const NAMES = [
  ...new Set([
    ...Object.values(reserved).flatMap((names) => [...names]),
    ..."start_ match_ everyRule terminal listener s_sempred größe 名前 a℃ x·y fix ﬁx".split(" "),
  ]),
].filter((name) => !NOT_A_RULE_NAME.test(name));

testPython("the reserved names cover the runtime's members and Python's keywords", () => {
  const script = `
    import keyword
    from TLexer import TLexer
    for names in dir(parser_of("")), dir(TLexer()), dir(parse("a")), keyword.kwlist:
        log([name for name in names if not name.startswith("_")])`;
  const [parser, lexer, context, keywords] = run(pythonOf("grammar T; s : 'a' ;"), script);
  const beyond = (names: string[], known: ReadonlySet<string>) => names.filter((name) => !known.has(name));
  expect(beyond(parser, reserved.PARSER_MEMBERS)).toEqual(["RULE_s", "SContext", "T__0", "s"]);
  expect(beyond(lexer, reserved.LEXER_MEMBERS)).toEqual(["T__0"]);
  expect(beyond(context, reserved.CONTEXT_MEMBERS)).toEqual(["EMPTY", "depth"]);
  expect(beyond(keywords, reserved.WORDS)).toEqual([]);
});

testPython("any name works for a rule or a token", () => {
  const grammar = `grammar T;
    s : {True}? ${NAMES.join(" ")} None+ EMPTY RULE_s SContext ;
    ${NAMES.map((name) => `${name} : A ;`).join("\n")}
    A : 'a' ; None : 'n' ; EMPTY : 'e' ; RULE_s : 'r' ; SContext : 's' ;`;
  const script = `
    from TListener import TListener
    from TVisitor import TVisitor
    tree = parse("a" * ${NAMES.length} + "ners")
    log(show(tree))
    name = lambda node: tree.parser.ruleNames[node.getRuleIndex()]
    log([name(node) for node in (tree.class_(), tree.match(), tree.start__(), tree.größe(), tree.fix(), tree.fix_())])
    log([tree.start.text, tree.None_(0).getText(), tree.EMPTY().getText(), show(parser_of("a").state_())])
    class Hearer(TListener):
        def enterEveryRule_(self, node): log(name(node))
    class Caller(TVisitor):
        def visitTerminal_(self, node): log(name(node))
    antlr4.ParseTreeWalker.DEFAULT.walk(Hearer(), tree)
    Caller().visit(tree)`;
  expect(run(pythonOf(grammar), script)).toEqual([
    `(s ${NAMES.map((name) => `(${name} a)`).join(" ")} n e r s)`,
    ["class", "match", "start", "größe", "fix", "ﬁx"],
    ["a", "n", "e", "(state a)"],
    "everyRule",
    "terminal",
  ]);
});

testPython("any name works for a label or an attribute", () => {
  const attributes = [...NAMES.filter((name) => /^\w+$/.test(name)), "_la", "__hidden", "_A", "TParser"];
  const grammar = `grammar T;
    s : labels values[${attributes.map((_, i) => i)}] cases cases ;
    labels : ${NAMES.map((name) => `${name}=A`).join(" ")} ;
    values [${attributes}] : (A | B) A {log([$A.text, ${attributes.map((name) => `$${name}`)}])} ;
    cases : A # same | B # Same ;
    A : 'a' ; B : 'b' ;`;
  const script = `
    tree = parse("a" * ${NAMES.length} + "baab")
    log([tree.labels().start.tokenIndex, tree.labels().start__.tokenIndex, tree.labels().from_.tokenIndex])
    log([type(node).__name__ for node in tree.cases()])`;
  expect(run(pythonOf(grammar), script)).toEqual([
    ["a", ...attributes.keys()],
    [0, NAMES.indexOf("start"), NAMES.indexOf("from")],
    ["SameContext", "SameContext_"],
  ]);
});

testPython("any name works for a grammar, a mode or a channel", () => {
  const names = ["Parser", "Token", "SContext", "class", "sys", "antlr4", "self", "i"];
  const lexer = `lexer grammar Lexer; channels { text }
    A : 'a' -> pushMode(line), channel(text) ; mode line; B : 'b' -> mode(sys) ; mode sys; C : 'c' ;`;
  const parsers = names.map((name) => `parser grammar ${name}; options { tokenVocab = Lexer; } s : B C* ;`);
  const script = `
    from Lexer import Lexer
    log([Lexer.text_, Lexer.line_, Lexer.sys_])
    for module, name in [(n, n) for n in "Parser Token SContext class_ sys_ antlr4_".split()] + [("self", "self_"), ("i", "i_")]:
        log(getattr(__import__(module), name)(antlr4.CommonTokenStream(Lexer("abc"))).s().C(0).getText())
    import classListener, sysVisitor`;
  expect(run(pythonOf([lexer, ...parsers]), script)).toEqual([[2, 1, 2], ...names.map(() => "c")]);
});

testPython("the grammar's text stays text", () => {
  const doc = String.raw`Says \N and """ and "" \x ` + '\0 \f log("doc") "';
  const grammar = `/** ${doc} */
    grammar T;
    /** One.
     *  Two \\ */
    s : '"""' '\u2028' '\0' '\\\\' /* \r log("comment") */ // \\
      {"\\"" != '\\n'}? ;
    /** A\rlog("token") */ A : 'a' ;`;
  const script = `
    tree = parse('"""\\u2028\\0\\\\')
    log([tree.getText(), type(tree.parser).__doc__, tree.parser.s.__doc__.split()])`;
  expect(run(pythonOf(grammar), script)).toEqual([['"""\u2028\0\\', doc, ["One.", "Two", "\\"]]]);
});
