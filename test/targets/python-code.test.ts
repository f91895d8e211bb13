import { describe, expect, test } from "vitest";
import { linesOf, snippetOf } from "../../src/targets/python/snippet.js";
import { launch, pythonOf, run, testPython, TOKENS } from "./python-support.js";

describe("indentation", () => {
  test.each([
    ["one line", " a() ", "a()"],
    ["a margin", "\n      if a:\n        b()\n      c()\n  ", "if a:\n  b()\nc()"],
    ["a start beside the brace", " a()\n       b()", "a()\nb()"],
    ["a block opened beside the brace", "if a:\n    b()\n    c()\n", "if a:\n    b()\n    c()"],
    ["a block at the left edge", "if a:\nb()", "if a:\n    b()"],
    ["a block that ends", "if a: # why\n     b()\n   else:\n     c()", "if a: # why\n  b()\nelse:\n  c()"],
    ["tabs among spaces", "\n\tif a:\n\t\tb()\n        c()", "if a:\n        b()\nc()"],
    ["Windows line ends", "\r\n  a()\r\n\r\n  b()\r\n", "a()\n\nb()"],
    ["a comment at the left edge", "\n    a()\n# it's\n    b()", "a()\n# it's\nb()"],
    ["brackets", "\n    a(1,\n  ')')\n    b()", "a(1,\n  ')')\nb()"],
    ["a backslash", "\n    a = \\\n 1\n    b()", "a = \\\n 1\nb()"],
    ["a long string", '\n    a = """x \n\ty\\""" \n"""\n    b()', 'a = """x \n\ty\\""" \n"""\nb()'],
    ["the grammar's comments", "\n  // one\n  a = 7 // 2\n  /* two */ b()", "# one\na = 7 // 2\n# two\nb()"],
    ["nothing", " \n ", ""],
  ])("%s", (_, text, expected) => expect(linesOf(snippetOf(text)).join("\n")).toBe(expected));
});

testPython("references, defaults and the order of a rule's actions", () => {
  const grammar = `grammar T;
    s [int limit, label: str = "s"] returns [all: list[int] = [], isPositive = False] locals [count = 0]
      @init { before = self.getCurrentToken().text }
      @after { log([before, $text, $start.text, $stop.text, $label, $all, $isPositive, limit]) }
      : first=ID ({$count < $limit # a comment
                  }? rest+=item[$count] {$count += 1})* missing=ID? tail? kinds+=(INT | ID)*
        { log([$first.line, $first.pos, $first.index, $first.channel, $first.type == self.ID])
          if $missing is None:
              log([len($rest), $missing.text, $missing.int, $tail.text, len($kinds), $ctx is localctx, $parser is self])
          $label = "a;b"
          $label += """
 \\$"""
        }
      ;
      finally { log("finally") }
    item [at] : INT { $s::all.append($INT.int + $at); $s::isPositive = True; } ;
    tail : '.' | '!' {/* nothing */} ;
    ${TOKENS}`;
  const once = [
    [1, 0, 0, 0, true],
    [2, null, 0, null, 1, true, true],
    ["x", "x102030", "x", "30", "a;b\n $", [10, 21], true, 2],
    "finally",
  ];
  expect(run(pythonOf(grammar), `parse("x 10 20 30", 2); parse("x 10 20 30", 2)`)).toEqual([...once, ...once]);
});

testPython("labels and results in a left-recursive rule", () => {
  const grammar = `grammar T;
    s : e EOF {log($e.v)} ;
    e returns [int v]
      : l=e op=('*' | '/') INT {$v = $l.v * $INT.int if $op.text == "*" else int($l.v / $INT.int)} # Product
      | terms+=e '+' INT {$v = $terms[0].v + $INT.int} # Sum
      | INT {$v = $INT.int;} # Number
      ;
    ${TOKENS}`;
  expect(run(pythonOf(grammar), `log(type(parse("7 * 3 / 2 + 1").e()).__name__)`)).toEqual([11, "SumContext"]);
});

testPython("catch clauses and failed predicates", () => {
  const grammar = `grammar T;
    @parser::header { import re }
    s : a | b | c | d ;
    a : '1' ID ;
      catch [NoViableAltException] { log("no viable") }
      catch [InputMismatchException e] { log(e.offendingToken.text) }
    b : '2' {raise KeyError("mine")} ; catch [(KeyError, OSError) as e] { log(e.args) }
    c : '3' {False or False}?<fail='plain'> | '4' INT {False}?<fail={"not " + $INT.text}> ;
      catch [e] { log(e.message) }
    d : '5' {log(re.escape("."))} ;
    ${TOKENS}`;
  const script = `for text in "1 7", "2", "3", "4 9", "5": parse(text)`;
  expect(run(pythonOf(grammar), script)).toEqual(["7", ["mine"], "plain", "not 9", "\\."]);
});

testPython("members, @init and a lexer's code", () => {
  const grammar = `grammar T;
    @init { self.made = type(self).__name__ }
    @lexer::members {
        self.depth = 0

        def inside(self):
            return self.depth > 0
    }
    @parser::members { twice = property(lambda self: self.made * 2) }
    s : .*? EOF ;
    OPEN : '(' {self.depth += 1} ;
    CLOSE : ')' {self.inside()}? {self.depth -= 1} ;
    STRAY : ')' ;`;
  const script = `
    from TLexer import TLexer
    log([[token.type for token in TLexer("())")], TLexer().made, parser_of("").twice])`;
  expect(run(pythonOf(grammar), script)).toEqual([[[1, 2, 3], "TLexer", "TParserTParser"]]);
});

testPython("base classes and className, inside a package", () => {
  const files = {
    ...pythonOf(`grammar T;
      options { superClass = Base; contextSuperClass = Node; className = Reader; }
      s : ID | INT {self.greet()} ; ${TOKENS}`),
    "Base.py": "import antlr4\nclass Base(antlr4.Parser):\n  def greet(self): log('hello')",
    "Node.py": "import antlr4\nclass Node(antlr4.ParserRuleContext):\n  def setAltNumber(self, n): log(n)",
  };
  const packaged = Object.fromEntries(Object.entries(files).map(([name, text]) => [`pack/${name}`, text]));
  const script = `
    from pack.TLexer import TLexer
    from pack.TParser import Reader
    from pack.TVisitor import TVisitor
    class Shout(TVisitor):
        def visitTerminal(self, node): return node.getText() + "!"
    log(Shout().visit(Reader(antlr4.CommonTokenStream(TLexer("1"))).s()))`;
  expect(run(packaged, script)).toEqual([2, "hello", "1!"]);
});

describe("a lexer by itself", () => {
  const grammar = (extra = "") => `grammar T; ${extra} s : '+' ; WORD : [a-zé]+ ; END : '\\r\\n' -> channel(HIDDEN) ;`;

  testPython("is made from text, a path, an open file or standard input", () => {
    const script = `
      import io, pathlib
      from TLexer import TLexer
      with open("in.txt", "rb") as binary:
          for source in "é\\r\\n", pathlib.Path("in.txt"), binary, io.StringIO("é\\r\\n"), None:
              log([token.text for token in TLexer(source)])
      log(TLexer(pathlib.Path("in.txt")).inputStream.name)`;
    const logged = run({ ...pythonOf(grammar()), "in.txt": "\ufeffé\r\n" }, script, "é\r\n");
    expect(logged).toEqual([...Array(5).fill(["é", "\r\n"]), "in.txt"]);
  });

  testPython("prints its tokens when it is run", () => {
    const files = pythonOf(grammar());
    const tokens = "[@0,0:0='é',<WORD>,1:0]\n[@1,1:1='+',<'+'>,1:1]\n[@2,2:3='\\r\\n',<'\\r\\n'>,channel=1,1:2]\n";
    const stdout = `${tokens}[@3,4:3='<EOF>',<EOF>,2:0]\n`;
    expect(launch(files, ["TLexer.py"], "é+\r\n")).toEqual({ status: 0, stdout, stderr: "" });
    const stderr = "line 1:0 token recognition error at: '?'\n";
    expect(launch(files, ["TLexer.py"], "?")).toMatchObject({ status: 1, stderr });
  });

  testPython("runs @main instead, even an empty one", () => {
    const files = pythonOf(grammar(`@lexer::main { print(len(list(TLexer()))) } @parser::main { print("parser") }`));
    expect(["TLexer.py", "TParser.py"].map((file) => launch(files, [file], "a+").stdout)).toEqual(["2\n", "parser\n"]);
    expect(launch(pythonOf(grammar("@main {}")), ["TLexer.py"], "a")).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});
