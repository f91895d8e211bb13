// What Java code sees of ASTs, tree parsers and ANTLR 2 and 3 grammars: in actions, and around the generated classes.
import { describe, expect, test } from "vitest";
import { type Answer, runJava } from "../../conformance/drivers/java/run.js";
import { compile } from "../../src/compiler/index.js";
import { generate } from "../../src/targets/index.js";
import { testWith } from "../support/toolchains.js";
import * as samples from "./java-tree-samples.js";

type Files = Record<string, string>;

function javaOf(grammars: Files, options = {}, resolve = undefined) {
  const compilation = compile(
    Object.entries(grammars).map(([name, text]) => ({ name, text })),
    { resolve },
  );
  const { files, diagnostics } = generate(compilation, { language: "Java", listener: false, ...options });
  expect([...compilation.diagnostics, ...diagnostics].filter(({ severity }) => severity === "error")).toEqual([]);
  return files.filter(({ name }) => name.endsWith(".java"));
}

/** Each grammar file is generated in a run of its own. All go in one package, with a `Main` that has these methods. */
function program(grammars: Files, methods: Files) {
  const resolve = (name: string) => (name in grammars ? { name, text: grammars[name] } : undefined);
  const files = new Map();
  for (const [name, text] of Object.entries(grammars)) {
    for (const file of javaOf({ [name]: text }, { listener: true, visitor: true }, resolve)) {
      if (files.has(file.name)) expect(file.text).toBe(files.get(file.name).text);
      files.set(file.name, file);
    }
  }
  const main = `import java.util.*; import org.antlr.v4.runtime.*;
    public class Main {
      static List<String> shown;
      static void show(Object value) { shown.add("" + value); }
      static CommonTokenStream lex(java.util.function.Function<CharStream, Lexer> lexer, String text) {
        return new CommonTokenStream(lexer.apply(CharStreams.fromString(text)));
      }
      static <R extends Recognizer<?, ?>> R heard(R recognizer) {
        recognizer.removeErrorListeners();
        recognizer.addErrorListener(new BaseErrorListener() {
          public void syntaxError(Recognizer<?, ?> r, Object t, int line, int column, String text, RecognitionException e) {
            show(line + ":" + column + " " + text);
          }
        });
        return recognizer;
      }
      ${Object.entries(methods)
        .map(([name, body]) => `static void ${name}() { ${body} }`)
        .join("\n")}
      public static List<String> run(List<String> names) throws Exception {
        List<String> all = new ArrayList<>();
        for (String name : names) {
          shown = new ArrayList<>();
          Main.class.getDeclaredMethod(name).invoke(null);
          all.add(String.join("\\n", shown));
        }
        return all;
      }
    }`;
  return { files: [...files.values(), { name: "Main.java", text: main }], main: "Main", args: Object.keys(methods) };
}

const suites: { grammars: Files; methods: Files }[] = [];
let answers: Answer[];

/** Returns a function that declares a test: some Java, and the lines that it shows. All share one JVM. */
function withGrammars(grammars: Files) {
  const methods = {};
  const index = suites.push({ grammars, methods }) - 1;
  return (title: string, body: string, expected: string[]) => {
    const place = Object.keys(methods).length;
    methods[`test${place}`] = body;
    const check = () => {
      answers ??= runJava(suites.map((suite) => program(suite.grammars, suite.methods)));
      expect(answers[index].faults).toEqual([]);
      expect(answers[index].values[place].split("\n")).toEqual(expected);
    };
    testWith("JDK", title, check, 180_000);
  };
}

describe("grammars that share a package", () => {
  const shows = withGrammars(samples.TREES);
  const parse = (text: string) => `heard(new CalcParser(lex(CalcLexer::new, "${text}")))`;
  const nodes = (text: string) => `new CommonTreeNodeStream(${parse(text)}.program().getTree())`;

  shows(
    "one builds a tree, one simplifies it and one evaluates it",
    `CommonTree tree = new Simplify(${nodes("x = 2 * 3 + 1; y = x * 1 + 0; print x * y;")}).downup();
    show(tree.toStringTree());
    show(new Evaluate(new CommonTreeNodeStream(tree)).program().printed);`,
    ["(= x 7) (= y x) (print (* x y))", "[49]"],
  );

  shows(
    "a filter's rule can be tried at one node",
    `Simplify filter = new Simplify(new CommonTreeNodeStream(null));
    CommonTree sum = ${parse("x * 1 * 1")}.e().getTree();
    show(filter.applyOnce(sum.getChild(1), filter::bottomup) + " " + filter.applyRepeatedly(sum, filter::bottomup));`,
    ["1 x"],
  );

  shows(
    "actions go over a subtree again, even a faulty one",
    `show(new Evaluate(${nodes("n = 0; repeat 3 { n = n + 2; print n; } print 0;")}).program().printed);
    CommonTree tree = ${parse("repeat 2 { print 1; }")}.program().getTree();
    tree.getChild(1).getChild(0).addChild(new CommonTree(CalcParser.INT, "5"));
    heard(new Evaluate(new CommonTreeNodeStream(tree))).program();`,
    ["[2, 4, 6, 0]", ...Array(2).fill("1:17 mismatched tree node: 5 expecting <UP>")],
  );

  shows(
    "a tree parser's code sees nodes, their ancestors and their source",
    `CommonTokenStream tokens = lex(CalcLexer::new, "repeat 1 { print a  + 1; print b; } print c;");
    CommonTreeNodeStream nodes = new CommonTreeNodeStream(new CalcParser(tokens).program().getTree());
    nodes.setTokenStream(tokens);
    new Find(nodes).downup();`,
    ["2 statements, the last print b;", "a true +", "b true print"],
  );

  shows(
    "nodes have spans, and a rule that fails has an error node",
    `CommonTokenStream tokens = lex(CalcLexer::new, "x = (1 + 2) * 3; y ; ;");
    CommonTree tree = heard(new CalcParser(tokens)).program().getTree();
    show(tokens.getTokenSource().getInputStream().getText(tree.getChild(0).getChild(1).getChild(0).getSpan()));
    CommonErrorNode error = (CommonErrorNode) tree.getChild(1);
    show(error.trappedException.getClass().getSimpleName() + " " + error.getText());`,
    ["1:19 mismatched input ';' expecting '='", "(1 + 2)", "InputMismatchException y ; ;"],
  );

  shows(
    "an adaptor that was written for ANTLR 3 makes the nodes, and no parse tree is needed",
    `class Node extends CommonTree { Node(Token token) { super(token); } }
    CalcParser parser = ${parse("1 + 2")};
    parser.setBuildParseTree(false);
    parser.setTreeAdaptor(new CommonTreeAdaptor() { @Override public Object create(Token token) { return new Node(token); } });
    RuleReturnScope result = parser.e();
    CommonTree copy = parser.getTreeAdaptor().dupTree(result.getTree());
    show(copy.toStringTree() + " " + copy.getChild(1).getClass().getSimpleName());`,
    ["(+ 1 2) Node"],
  );

  shows(
    "the node stream reads, jumps and replaces",
    `CommonTreeNodeStream nodes = ${nodes("x = 1; print 2;")};
    show(nodes + " / " + nodes.size());
    nodes.consume(); nodes.push(5); show(nodes.remove() + " " + nodes.LT(-1) + " " + nodes.pop() + " " + nodes.LT(1));
    show(nodes.getKnownPositionElement(false) + " " + nodes.getKnownPositionElement(true));
    nodes.replaceChildren(nodes.get(0), 1, 1, ${parse("print 3; print 4;")}.program().getTree());
    nodes.reset();
    show(nodes.getTreeSource().toStringTree() + " " + nodes.get(0).getChild(2).getChildIndex() + nodes.LA(100));`,
    ["= DOWN x 1 UP print DOWN 2 UP / 9", "print print 1 DOWN", "null =", "(= x (print 3) (print 4)) (print 2) 2-1"],
  );

  shows(
    "a deep tree is built, copied, printed and searched on a small stack",
    `Thread thread = new Thread(null, () -> {
      CommonTree tree = new CalcParser(lex(CalcLexer::new, "x" + String.join("", Collections.nCopies(20000, "*1")))).e().getTree();
      show(new CommonTreeAdaptor().dupTree(tree).toStringTree().length());
      show(new Simplify(new CommonTreeNodeStream(tree)).downup());
    }, "small", 1 << 18);
    thread.start();
    try { thread.join(); } catch (InterruptedException e) { throw new IllegalStateException(e); }`,
    ["120001", "x"],
  );

  const code = (rule: string, text: string) => `new CodeParser(lex(CodeLexer::new, "${text}")).${rule}()`;

  shows("actions read and set trees", `show(${code("trees", "a 1 2")}.getTree());`, ["1", "1", "(a 1 2)", "1"]);

  shows(
    "a rewrite's code uses the rule's variables, only when it is reached",
    `for (String text : Arrays.asList("a b 1 + 7", "a b 2 + 7")) {
      show(new CodeParser(lex(CodeLexer::new, text)).variables().getTree().toStringTree());
    }`,
    ["(2 (1 a) (2 b))", "(B 7)"],
  );

  shows(
    "node classes are made by the constructor that fits, and copies keep their class",
    `for (CommonTree node : ${code("classes", "a 41 +")}.getTree().getChildren()) show(node.getClass().getSimpleName() + " " + node);
    try { ${code("misfit", "a")}; } catch (IllegalArgumentException e) { show(e.getMessage().replaceAll("\\\\S*Num", "Num")); }`,
    [
      ...["Name a", "Num X=42", "Num X=42", "Bare +", "Name Z"],
      "The node class Num has no constructor for (Integer, Boolean, Boolean)",
    ],
  );

  shows(
    "rules may have the names of the added methods",
    `CodeParser.GetTreeAdaptorContext context = ${code("getTreeAdaptor_", "a")};
    show(context.getTree_().getText() + context.getTree());`,
    ["aa"],
  );
});

describe("ANTLR 3's code", () => {
  const shows = withGrammars(samples.VERSION_3);

  shows(
    "has scopes that several rules open, and defaults for calls that were not made",
    `new OldParser(lex(OldLexer::new, "a { b [ a b c ] c } 1 ; 1 2 ;")).s();`,
    ["a 1 [a]", "b 2 [a]", "a 3 [a]", "b 3 [a]", "c 3 [a]", "c 2 [a]", "1 0 false null", "1 2 true 2"],
  );

  shows(
    "has the input and error recovery under their old names",
    `OldParser parser = heard(new OldParser(null));
    parser.setTokenStream(lex(OldLexer::new, "key 1 a"));
    parser.words();
    parser.setTokenStream(lex(OldLexer::new, "key ; ;"));
    parser.keyword();
    show(heard(new OldLexer(CharStreams.fromString("a..b"))).getAllTokens().size());`,
    ["key 1", "1:4 mismatched input ';' expecting INT", "caught", "1:1 token recognition error at: '.'", "3"],
  );

  shows(
    "shares variables among the actions of a lexer's rule",
    `for (Token token : new OldLexer(CharStreams.fromString("\\"ab%!c\\"\\"%?\\"")).getAllTokens()) show(token.getText());`,
    ["b; ab!!c 3 8", "b; ?? 0 5"],
  );

  shows(
    "has a lexer's attributes, with each action at its own place in every token",
    `CommonTokenStream tokens = lex(OldLexer::new, "#a:1 #abcd:22 #ab:333");
    tokens.fill();
    for (Token token : tokens.getTokens()) if (token.getText().startsWith("#")) show(token.getType() == OldLexer.ID);`,
    ["#a 1 true", "#abcd 22 true", "#ab 333 true", "false", "true", "true"],
  );
});

describe("ANTLR 2's code", () => {
  const shows = withGrammars(samples.VERSION_2);
  const texts = `for (Token token : new L(CharStreams.fromString(text)).getAllTokens())`;

  shows(
    "sets a token's text and type",
    `String text = "ab abcd =x"; ${texts} show(token.getText() + " " + L.VOCABULARY.getSymbolicName(token.getType()));`,
    ["ab! ID", "abcd! LONG", "x EQ"],
  );

  shows(
    "drops text at more places than the lexer caches states for",
    `StringBuilder text = new StringBuilder();
    for (int i = 0; i < 1 << 13; i++) text.append("<" + Integer.toBinaryString(i).replace("0", "_1") + ">");
    int[] next = {0, 0};
    ${texts.replace("(text)", "(text.toString())")} {
      if (token.getText().equals(Integer.toBinaryString(next[0]++).replace('0', '1'))) next[1]++;
    }
    show(next[1] + " " + (L._decisionToDFA[0].states.size() < 10100));`,
    ["8192 true"],
  );

  shows(
    "builds trees inside its own statements, and from parameters",
    `for (String text : "a,a b".split(",")) show(new P(lex(L::new, text)).list().getTree().toStringTree());
    show(new P(lex(L::new, "a b")).passing().getTree().toStringTree());`,
    ["a!", "(list a! b! )", "(b! a!)"],
  );

  shows(
    "passes results, labels and trees",
    `show(new W(new CommonTreeNodeStream(new P(lex(L::new, "a b")).s().getTree())).s().n);`,
    ["a! (a! b!)", "4"],
  );
});

describe("the support classes", () => {
  const supportOf = (name: string, text: string) =>
    javaOf({ [name]: text }).flatMap(({ name }) => (/^T(Lexer|Parser)?\./.test(name) ? [] : name.slice(0, -5)));

  test("are written only as far as a grammar needs them", () => {
    expect(supportOf("T.g4", "grammar T; s : 'a' ;")).toEqual([]);
    expect(supportOf("T.g", "grammar T; s : A ; A : 'a' ; WS : ' ' {$channel=HIDDEN;} ;")).toEqual([]);
    expect(supportOf("T.g", "grammar T; s : ('a' 'b')=> 'a' | 'a' 'b'? ;")).toEqual(["BrocketParserTrial"]);
    const forAsts = supportOf("T.g4", "grammar T; options { output = AST; } s : 'a' ;");
    expect([forAsts.includes("CommonTree"), forAsts.includes("CommonTreeNodeStream")]).toEqual([true, false]);
  });

  test("leave the name TreeParser to a grammar", () => {
    const files = javaOf({
      "Tree.g4": "grammar Tree; options { output = AST; } s : A ; A : 'a' ;",
      "W.g4": "tree grammar W; options { tokenVocab = Tree; } s : A ;",
    });
    expect(files.filter(({ name }) => name === "TreeParser.java")).toMatchObject([{ source: "Tree.g4" }]);
  });

  test("are in the grammar's package, without the rest of its header", () => {
    const headsOf = (header: string) => {
      const files = javaOf(
        { "T.g4": `grammar T; options { output = AST; } ${header} s : 'a' ;` },
        { packageName: "a.b" },
      );
      return files.find(({ name }) => name === "CommonTree.java").text.match(/^package .*|^import c.*/gm);
    };
    expect(headsOf("")).toEqual(["package a.b;"]);
    expect(headsOf("@header { /* package x; */ package c.d; import c.E; }")).toEqual(["package c.d;"]);
  });
});
