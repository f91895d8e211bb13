// What `python-cases.test.ts` cannot show: Python's own code, API and modules, and what the older tools lack.
import { expect, test } from "vitest";
import { generateFiles } from "../../conformance/support/suite.js";
import * as intrinsics from "../../src/runtime/intrinsics/index.js";
import * as reserved from "../../src/targets/python/reserved.js";
import { SUPPORT_MODULES } from "../../src/targets/python/support.js";
import { grammarOf } from "../ast/cases.js";
import { parserGrammar, walkerGrammar } from "../trees/support.js";
import { launch, pythonOf, run, testPython } from "./python-support.js";

const IN_PLACE = "output = AST; rewrite = true;";
const FILTER = "output = AST; filter = true;";

const oldPython = (name: string, text: string) =>
  Object.fromEntries(generateFiles([{ name, text }], "Python3").files.map((file) => [file.name, file.text]));

/** The files of the parser that reads trees, and of tree grammars that are given by name. */
const walkers = (grammars: Record<string, [rules: string, options?: string]>) =>
  pythonOf([
    parserGrammar(4),
    ...Object.entries(grammars).map(([name, parts]) => walkerGrammar(...parts).replace("grammar W", `grammar ${name}`)),
  ]);

const WALKING = `
    import importlib
    from brocket_ast import *
    from brocket_trees import *
    class Logger(antlr4.error.ErrorListener.ErrorListener):
        def syntaxError(self, _parser, _token, line, column, message, _error): log(f"{line}:{column} {message}")
    def walker(name, tree):
        nodes = CommonTreeNodeStream(parse(tree).tree if isinstance(tree, str) else tree)
        made = getattr(importlib.import_module(name), name)(nodes)
        made.removeErrorListeners()
        made.addErrorListener(Logger())
        return made`;

test("a grammar gets only the support modules that it needs", () => {
  const supportIn = (files) => Object.keys(files).filter((name) => name.startsWith("brocket_"));
  expect(Object.values(pythonOf("grammar T; s : 'a' ;")).join()).not.toContain("brocket_");
  expect(supportIn(oldPython("T.g", "grammar T; s : 'a' ; WS : ' ' {$channel=HIDDEN;} ;"))).toEqual([]);
  expect(supportIn(oldPython("T.g", "grammar T; s : ('a' 'b')=> 'a' | 'a' ;"))).toEqual(["brocket_intrinsics.py"]);
  expect(supportIn(pythonOf(grammarOf({ rules: "s : ID ;" })))).toEqual(["brocket_ast.py"]);
  expect(supportIn(walkers({ W: ["s : ID ;"] }))).toEqual(["brocket_ast.py", "brocket_trees.py"]);
  expect(SUPPORT_MODULES.filter(({ name }) => !reserved.MODULES.has(name))).toEqual([]);
});

test("every intrinsic is defined in Python", () => {
  const text = oldPython("T.g", "grammar T; s : ('a' 'b')=> 'a' | 'a' ;")["brocket_intrinsics.py"];
  const defined = Array.from(text.matchAll(/^def (\w+)/gm), ([, name]) => `$${name.replaceAll("_", "")}`);
  expect(Object.keys(intrinsics).filter((name) => !defined.includes(name.toLowerCase()))).toEqual([]);
});

testPython("grammars that were generated apart share their nodes, in a package or not", () => {
  const files = {
    ...walkers({ Up: ["bottomup : INT -> IMAGINARY ;", FILTER] }),
    ...walkers({ Copy: ["s : ^(A x=.) -> ^(B $x) ;", "output = AST;"] }),
  };
  const main = (prefix: string) => `
import antlr4
${["TLexer", "TParser", "Up", "Copy"].map((name) => `from ${prefix}${name} import ${name}`).join("\n")}
from ${prefix}brocket_ast import CommonTree
from ${prefix}brocket_trees import CommonTreeNodeStream
tree = TParser(antlr4.CommonTokenStream(TLexer("(A 1)"))).s().tree
tree = Copy(CommonTreeNodeStream(Up(CommonTreeNodeStream(tree)).downup())).s().tree
print(type(tree) is CommonTree, tree.toStringTree())`;
  const packaged = Object.fromEntries(Object.entries(files).map(([name, text]) => [`lang/${name}`, text]));
  const expected = { status: 0, stdout: "True (B IMAGINARY)\n", stderr: "" };
  expect(launch({ ...files, "main.py": main("") }, ["main.py"])).toEqual(expected);
  expect(launch({ ...packaged, "lang/__init__.py": "", "main.py": main("lang.") }, ["main.py"])).toEqual(expected);
});

testPython("actions and rewrites read and set trees, and nodes have the grammar's classes", () => {
  const rules = `
    @parser::header {
      class Name(CommonTree):
          def toString(self): return f"<{self.text}>"
    }
    s @after {
        log($tree.toStringTree())
        $tree = $tree.getChild(1)
      }
      : x=ID<Name>^ t { log([$x.tree.getChildCount(), $t.tree.value]) } u ;
    u : tree ;
    t : INT -> X<Number>[$INT.int + 1] ;
    tree @init { count = 0 } : (ID { count += 1 })+ n=INT astBuilder
      -> {count > $n.int}? ^(X[str(count)] ID+)
      -> ^(Y[$n, $ID.text.upper()] {$astBuilder.tree.dupNode()}) ;
    astBuilder : t ;`;
  const Number = `from brocket_ast import CommonTree
class Number(CommonTree):
    def __init__(self, type, value):
        super().__init__(type)
        self.value = value`;
  const script = `
    log(parse("a 41 b c 1 5").tree.toStringTree())
    context = parse("a 1 b c 2 5")
    log([context.tree.getChild(0).value, context.tree.span, context.u().tree_().astBuilder().tree.text])`;
  expect(run({ ...pythonOf(grammarOf({ rules })), "Number.py": Number }, script)).toEqual([
    ...[[1, 42], "(<a> X (2 b c))", "(2 b c)"],
    ...[[1, 2], "(<a> X (C X))", [6, [4, 11], "X"]],
  ]);
});

testPython("adaptors, error nodes and the API of nodes", () => {
  const rules = "s : e EOF! ; e : e '+'^ e # Sum | a # Name ; a : ID | '(' INT INT ')' ;";
  const script = `
    from brocket_ast import *
    from TParser import TParser
    class Node(CommonTree): pass
    class Adaptor(CommonTreeAdaptor):
        def createNode(self, token): return Node(token)
    parser = parser_of("a+b+c")
    parser.astBuilder.adaptor = Adaptor()
    parser.buildParseTrees = False
    tree = parser.s().tree
    log([type(tree).__name__, type(tree.dupNode()).__name__, tree.toStringTree()])
    leaf = tree.getChild(0).getChild(1)
    log([leaf.getCharPositionInLine(), len(leaf.getAncestors()), leaf.hasAncestor(TParser.PLUS), tree.getChild(-1)])
    tree.insertChild(1, CommonTree(TParser.X, "new"))
    log(tree.getChild(1).span)
    tree.deleteChild(0)
    log([tree.toStringTree(), [child.childIndex for child in tree.children]])
    parser = parser_of("a + ( b b")
    parser.removeErrorListeners()
    error = parser.s().tree.getChild(1)
    log([type(error).__name__, error.text, error.span])`;
  expect(run(pythonOf(grammarOf({ rules })), script)).toEqual([
    ["Node", "Node", "(+ (+ a b) c)"],
    [2, 2, true, null],
    [3, 3],
    ["(+ new c)", [0, 1]],
    ["CommonErrorNode", "( b b", [4, 9]],
  ]);
});

testPython("rewrites in place, errors, and code in tree grammars", () => {
  const files = walkers({
    Lists: ["s : ^(A t+) ; t : ID -> ID ID | INT -> | B C -> IMAGINARY | D | ^(A u) ; u : t t -> ^(B t*) ;", IN_PLACE],
    Delete: ["topdown : ^(B (xs+=.)+) -> $xs+ ; bottomup : INT -> | ID -> C C ;", FILTER],
    Errors: ["s : t+ ; t : ^(A ID INT) | ^(B t+) | ^(C . .) | ^(D ID) | ^(D INT) ;"],
    Again: [
      `s : ^(A n=INT {body = self.input.index} . xs+=ID+) {
         for _ in range($n.int):
             self.input.push(body)
             self.downup_()
             self.input.pop()
         log([[type(x).__name__ for x in $xs], $n.type == self.INT, $text])
       } ;
       downup : ^(B ID) {log($ID.text)} ;`,
    ],
  });
  const script = `${WALKING}
    log(walker("Lists", "(A x 1 B C D y (A z 2) 3)").s().tree.toStringTree())
    log([walker("Delete", text).downup().toStringTree() for text in ("(A 1 (B x 2 D) y)", "(B x (A 1))")])
    log(walker("Delete", "1").downup())
    walker("Errors", "(A x (C 1) 2) (B (A 1) (A y)) (A z 3) (C x) (A z 3) (D B)").s()
    walker("Again", "(A 2 (B x) y z)").s()`;
  expect(run(files, script)).toEqual([
    "(A x x IMAGINARY D y y (A (B z z)))",
    ["(A C C D C C)", "C C A"],
    null,
    "1:6 mismatched tree node: C expecting INT",
    "1:20 mismatched tree node: 1 expecting ID",
    "1:26 mismatched tree node: UP expecting INT",
    "1:41 mismatched tree node: UP expecting another node",
    "1:55 no viable alternative at input 'B'",
    ...["x", "x", [["CommonTree", "CommonTree"], true, "(A 2 (B x) y z)"]],
  ]);
});

testPython("filters see ancestors, negated sets, and trees deeper than Python's stack", () => {
  const files = walkers({
    Context: [`topdown : {self.inContext("A ... B")}? ID {log($ID.text)} ;`, "filter = true;"],
    Others: ["topdown : x=~(IMAGINARY | '(' | ')' | '#' | '+' | '*' | A) {log($x.text)} ;", "filter = true;"],
    Count: ["@init { self.count = 0 }\nbottomup : A {self.count += 1} ;", "filter = true;"],
    Copy: ["s : . ;", "output = AST;"],
  });
  const script = `${WALKING}
    walker("Context", "(A a (B b (C c (B d)))) (B e)").downup()
    walker("Others", "(A + x #)").downup()
    tree = leaf = parse("A").tree
    for _ in range(2999):
        leaf.addChild(leaf.dupNode())
        leaf = leaf.getChild(0)
    counter = walker("Count", tree)
    counter.downup()
    log([counter.count, len(walker("Copy", tree).s().tree.toStringTree())])`;
  expect(run(files, script)).toEqual(["b", "d", "x", [3000, 4 * 3000 - 3]]);
});

testPython("the node stream", () => {
  const script = `${WALKING}
    stream_of = lambda text: CommonTreeNodeStream(parse(text).tree)
    log([str(stream_of("x (A (B 1)) y")), CommonTreeNodeStream(None).LA(1), stream_of("(A x)").size])
    nodes = stream_of("(A x (B 1) y)")
    nodes.seek(2)
    marker = nodes.mark()
    nodes.push(5)
    nodes.push(7)
    log([nodes.remove().text, nodes.pop(), nodes.remove().text, nodes.pop(), nodes.remove().text, nodes.LB(1).text])
    nodes.rewind()
    log([nodes.index == marker, nodes.toString(nodes.get(3), nodes.get(5)), nodes.get(1) is nodes.get(4)])
    nodes = stream_of("(A x y z)")
    nodes.seek(3)
    nodes.replaceChildren(nodes.getTreeSource(), 0, 1, parse("1 2 3").tree)
    log([nodes.remove().text, nodes.reset(), str(nodes)])
    nodes = stream_of("(# (A #) x)")
    log([nodes.seek(i) or nodes.getKnownPositionElement(True).text for i in (0, 2, 4, 5, 6, 7)])`;
  expect(run(walkers({ W: ["s : . ;"] }), script)).toEqual([
    ["x A DOWN B DOWN 1 UP UP y", -1, 4],
    ["y", 5, "1", 2, "x", "x"],
    [true, "B DOWN 1", true],
    ["y", null, "A DOWN 1 2 3 z UP"],
    ["A", "A", "A", "A", "x", "x"],
  ]);
});

testPython("the Python of an ANTLR 3 grammar", () => {
  const text = String.raw`grammar T;
    options { language = Python3; }
    tokens { BIG; }
    @lexer::init { self.limit = 9 }
    s scope { names }
      @init { $s::names = [] }
      : ((nest '!')=> nest '!' | nest '?') { log([$s::names, len($s)]) } EOF ;
    nest : '(' ((nest '!')=> nest '!' | nest '?') ')' | t=(INT | BIG) { $s::names.append($t.type == BIG) } ;
    INT : d+=DIGIT+ e=END? {
        if $int > self.limit:
            $type = BIG
        log([len($d), $e.text])
    } ;
    NOTE : '#' '0'..'9' {
        if $text == "#0":
            $channel = HIDDEN
    } ;
    fragment DIGIT : '0'..'9' ;
    fragment END : ' ' ;`;
  // Without memory, each level would double the trials.
  const script = `parse("(" * 30 + "12#0" + "?)" * 30 + "!")`;
  expect(run(oldPython("T.g", text), script)).toEqual([
    [2, null],
    [[true], 1],
  ]);
});

testPython("the Python of an ANTLR 2 grammar: headers, className, defaults and tree parsers", () => {
  const text = `
    header { import math }
    header "__init__" { self.origin = "shared" }
    header "W.__init__" { self.origin = "own" }
    header "P.__main__" {
        import L, W, brocket_trees
        parser = Reader(CommonTokenStream(L.Scanner(sys.stdin)))
        walker = W.W(brocket_trees.CommonTreeNodeStream(parser.sum_().tree))
        print(parser.origin, walker.origin, walker.e().value)
    }
    options { language = "Python"; }
    class P extends Parser; options { buildAST = true; className = "Reader"; }
    sum : atom (PLUS^ atom)* EOF! ; atom : INT | PI ;
    class L extends Lexer; options { className = "Scanner"; }
    tokens { PI; }
    INT : ('0'..'9')+ {
        if $getText == "3":
            $setType(PI)
    } ;
    PLUS : '+' ;
    WS : (' ' | '\\n' { $nl }) { $skip } ;
    class W extends TreeParser;
    e returns [value = math.pi] { b = 0 }
      : #(PLUS value=e b=e) { value = round(value + b, 2) }
      | n:INT { value = int(n.getText()) if n.getType() == INT else None }
      | PI ;`;
  const files = oldPython("t.g", text);
  expect(launch(files, ["P.py"], "1 +\n3 + 10")).toEqual({ status: 0, stdout: "shared own 14.14\n", stderr: "" });
  expect(launch(files, ["L.py"], "3").stdout).toMatch(/^\[@0,0:0='3',<PI>,1:0]\n/);
});

testPython("the Python of an ANTLR 2 grammar builds trees inside its own statements", () => {
  const text = `
    header "P.__main__" {
        import L
        print(P(CommonTokenStream(L.L(sys.stdin))).s().tree.toStringTree())
    }
    options { language = "Python"; }
    class P extends Parser; options { buildAST = true; }
    s : A (more:A)* {
        if #more is not None:
            #s = #([A, "list"], #s);
    } ;
    class L extends Lexer; A : 'a' ;`;
  expect(launch(oldPython("t.g", text), ["P.py"], "aa")).toEqual({ status: 0, stdout: "(list a a)\n", stderr: "" });
});
