import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { compileTemplates, Translator } from "../../src/tools/translate/index.js";
import { language, TOKENS, translate, translator } from "./support.js";

describe("attributes", () => {
  test.each([
    ["labels", 'add(left, op, right) ::= "(<op> <left> <right>)"', "1 + 2 - 3", "(- (+ 1 2) 3)"],
    ["undeclared labels", 'add() ::= "<right><op><left>"', "1 + 2", "2+1"],
    ["a rule's name", 'add(expr) ::= "<last(expr)> <first(expr)> <length(expr)>"', "1+2", "2 1 2"],
    ["an index", 'add(expr) ::= "<expr.1> <expr.0><expr.2>"', "1+2", "2 1"],
    ["a token's name", 'call(ID) ::= "<ID>!"', "f()", "f!"],
    ["a list label", 'call(callee, args) ::= <<(<callee> <args; separator=" ">)>>', "f(1,g(2),3)", "(f 1 (g 2) 3)"],
    ["a list of one", 'call(args) ::= "<first(args)>|<rest(args)>|<trunc(args)>|<length(args)>"', "f(1)", "1|||1"],
    ["an empty list", 'call(args) ::= <<(<if(args)>some<else>none<endif> <args; null="-">)>>', "f()", "(none -)"],
    ["reversing twice", 'call(args) ::= "<reverse(args)><reverse(args)><args>"', "f(1,2)", "212112"],
    ["text", 'group(expr) ::= "<expr.text> = <expr>"\nINT() ::= "n"', "(1 +  2)", "1 +  2 = n +  n"],
    ["nested properties", 'group(expr) ::= "<expr.left.callee><expr.left.left.right>"', "(f() + 2)", "f"],
    ["a list's property", 'call(args) ::= <<[<args.ID; separator=",">]>>', "f(a,1,b)", "[a,b]"],
    ["self", 'add() ::= "[<self>]"', "1 + 2+3", "[[1 + 2]+3]"],
    ["children", 'call() ::= <<<children:{c | <c.kind>}; separator=" "> >>', "f(1)", "ID ( atom ) "],
    ["places", 'ID(text, line, column) ::= "<text>@<line>:<column>"', "1+\n 𝒳+b", "1+\n 𝒳@2:1+b@2:3"],
    ["a default", 'call(args="none", mark="!") ::= "<args><mark>"', "f()+g(1)", "none!+1!"],
    ["the label before the rule", 'expr() ::= "<self>?"\natom() ::= "x"', "1+2", "x+x?"],
    ["a keyword of StringTemplate", 'group(expr) ::= "[<expr>]"', "(1)", "[1]"],
  ])("%s", async (_, templates, input, output) => {
    expect(await translate(templates, input, { rule: "expr" })).toBe(output);
  });

  test("a name in the grammar hides a built-in one, which an underscore still reaches", async () => {
    const grammar = compileGrammar(`grammar G; line : text ',' column=INT ; text : ID ; ${TOKENS}`);
    expect(await translate('line() ::= "<text>|<column>|<_text>|<_column>"', "a, 7", { grammar })).toBe("a|7|a, 7|0");
  });

  test.each([
    ["a=ID? b=ID?", "x", "x;"],
    ["a=ID?? b=ID?", "x", ";x"],
    ["(a=ID ',')* b=ID", "x,y,z", "y;z"],
    ["(a+=ID | b+=INT)+", "x 1 y 2", "xy;12"],
    ["a+=ID* b=ID", "x y z", "xy;z"],
    ["a=ID ',' | b=ID ';' a=INT", "x;1", "1;x"],
    ["a=~ID b+=.*? ';'", "1 x 2;", "1;x2"],
    ["ID (a=t | b=ID) EOF", "x y", "y;"],
  ])("labels in %s", async (body, input, output) => {
    const grammar = compileGrammar(`grammar G; s : ${body} ; t : ID ; ${TOKENS}`);
    expect(await translate('s(a, b) ::= "<a>;<b>"', input, { grammar })).toBe(output);
  });

  test("an empty node keeps its separator, and its template is written in its place", async () => {
    const grammar = compileGrammar(`grammar G; row : cell (',' cell)* ; cell : ID? ; ${TOKENS}`);
    expect(await translate('row(cell) ::= <<<cell; separator="|"> >>', ",a,", { grammar })).toBe("|a| ");
    expect(await translate('cell() ::= "[<self>]"', ",a, ", { grammar })).toBe("[],[a],[] ");
  });
});

describe("StringTemplate", () => {
  test.each([
    ["helpers", 'add() ::= "<pair(right, left)>"\npair(a, b) ::= "<a><op><b>"', "1+2", "2+1"],
    ["named arguments", 'add() ::= "<pair(a=right, ...)>"\npair(a, left) ::= "<a> <left>"', "1+2", "2 1"],
    ["a helper with a rule's name", 'call() ::= "<args:block()>"\nblock(b) ::= "[<b>]"', "f(1,2)", "[1][2]"],
    ["aliases", 'both(left, right) ::= "(<left> <right>)"\nadd ::= both\nmul ::= both', "1+2*3", "(1 (2 3))"],
    [
      "dictionaries",
      'names ::= ["+": "plus", default: key]\nadd(op) ::= "<left> <names.(op)> <right>"',
      "1+2-3",
      "1 plus 2 - 3",
    ],
    ["templates in dictionaries", 'by ::= ["+": {<left>&<right>}]\nadd() ::= "<by.(op.text)>"', "1+2", "1&2"],
    ["computed names", 'by ::= ["+": "plus"]\nadd() ::= "<(by.(op))()>"\nplus() ::= "<left>&<right>"', "1+2", "1&2"],
    ["delimiters", 'delimiters "$", "$"\natom() ::= "<b>$self$</b>"', "1+2", "<b>1</b>+<b>2</b>"],
    ["counters", 'call(args) ::= "<args:{a | <i>=<a>;}>"', "f(a,b)", "1=a;2=b;"],
    ["taking turns", 'call(args) ::= "<args:{a | <a>},{a | -}>."', "f(a,b,c)+g()", "a-c.+."],
    ["templates as arguments", 'add() ::= "<twice({<left><n>})>"\ntwice(t, n="!") ::= "<t><t>"', "1+2", "1!1!"],
    [
      "taking turns on nothing",
      'call(args) ::= "<if(ID && ID)><endif><rest(args):{a | a},{a | b}><args:{a | a},{a | b}>."',
      "f()",
      ".",
    ],
    ["a comment at the very end", 'INT() ::= "n" // c', "1", "n"],
    ["regions", 'add() ::= "<left><@sign> & <@end><right>"', "1+2", "1 & 2"],
    ["a space at the start", 'INT() ::= " <text>"', "1+2", " 1+ 2"],
    [
      "anchors",
      'call() ::= <<<callee>(<args; anchor, separator=",\\n">)>>',
      "fun(1,g(2,3))",
      "fun(1,\n    g(2,\n      3))",
    ],
    ["CR", "add() ::= <<\r<left>\rplus <right>\r>>\r// c\rINT() ::= <%\r  n\r%>", "1+2", "n\nplus n"],
    ["CRLF in a string", 'add() ::= <<<expr; separator="\r\n"><left:{l |\r\n.}> >>', "1+2", "1\n2. "],
    [
      "text like a definition",
      "add() ::= <<\ndefault ::= <left>\n group(x) ::= y\n>>",
      "1+2",
      "default ::= 1\n group(x) ::= y",
    ],
    [
      "keywords as names",
      'import(default, group="!") ::= "<default><group>" implements ::= import\ngroup() ::= "<implements(expr)>"',
      "(1)",
      "1!",
    ],
    ["texts in dictionaries", 'd ::= ["+": "key", "\t": "a\tb"]\nadd() ::= <%<d.(op)><d.("\\t")>%>', "1+2", "keya\tb"],
    [
      "parentheses in a condition",
      'call() ::= "<if((args) || !(callee))>some<else>none<endif>"',
      "f()+g(1)",
      "none+some",
    ],
    ["parentheses in a region's condition", 'call() ::= "<@r><if(!(args))>none<endif><@end>"', "f()", "none"],
    ["an absent value in parentheses", 'call() ::= <%<(args):{a | [<a>]}><(args); null="-">%>', "f()+g(1)", "-+[1]1"],
    ["lists side by side", 'call() ::= "<args, rest(args):p()>"\np(a, b, c=";") ::= "<a><b><c>"', "f(1,2)", "12;2;"],
    ["lists with zeros", 'add() ::= "<expr.column, expr:{c, e | <i>:<c>=<e>;}>"', "1+2", "1:0=1;2:2=2;"],
    ["CRLF and a byte order mark", "\uFEFFadd() ::= <<\r\n<left>\r\n<right>\r\n>>\r\n", "1+2", "1\n2"],
  ])("%s", async (_, templates, input, output) => {
    expect(await translate(templates, input, { rule: "expr" })).toBe(output);
  });

  test("imports, overriding and super", async () => {
    const files = {
      "a.stg": 'add(left, right) ::= "<left> & <right>"\nspare() ::= ""',
      "b.stg": 'digits ::= ["1": "one", default: key]\nINT(text) ::= "<digits.(text)>"',
    };
    const templates = 'import "a.stg"\nimport "b.stg"\nadd() ::= "[<super.add(...)> <digits.(left.text)>]"';
    expect(await translate(templates, "1+2", { rule: "expr", files })).toBe("[one & 2 one]");
  });

  test("indentation adds up, and a line that comes out empty is dropped", async () => {
    const templates = 'block(statement) ::= <<\nbegin\n  <statement; separator="\\n">\nend\n>>';
    expect(await translate(templates, "{let a;{print 1\r\n+2;{}}}")).toBe(
      "begin\n  let a;\n  begin\n    print 1\r\n    +2;\n    begin\n    end\n  end\nend",
    );
  });
});

describe("source text", () => {
  const input = "# 𝒳 first\r\n\tlet é = 1 # one\r\n + 2*3 ;\r\n\r\n# last";

  test("is kept around and inside what has no template", async () => {
    expect(await translate('mul(left, right) ::= "m(<left>)"', input)).toBe(input.replace("2*3", "m(2)"));
    expect(await translate('assign(value) ::= "<value>"', input)).toBe(input.replace(/let é = | ;/g, ""));
  });

  test("is all given up to the template of a rule that no rule calls", async () => {
    expect(await translate('program() ::= "<statement.name>"', input)).toBe("é");
    expect(await translate('program() ::= "[<self>]"', input)).toBe(`[${input}]`);
    expect(await translate('add() ::= "sum"', "# c\n1+2\n", { rule: "expr" })).toBe("# c\nsum\n");
  });

  test("that the parser leaves over is copied", async () => {
    const grammar = compileGrammar(`grammar G; s : ID ; ${TOKENS}`);
    const { output } = (await translator('s() ::= "[<ID>]"', { grammar })).translate(" a 1 2", { allowTrailing: true });
    expect(output).toBe("[a]1 2");
  });

  test("has hidden tokens, which can have templates too", async () => {
    const templates = 'COMMENT(text) ::= "/*<text>*/"\nassign(value) ::= "<value>"';
    expect(await translate(templates, "#a\nlet x #b\n= 1 #c\n+ 2; #d")).toBe("/*#a*/\n1 /*#c*/\n+ 2 /*#d*/");
  });

  test("has the tokens that another rule gives the type of a skipped one", async () => {
    const grammar = compileGrammar(`grammar G; s : ID SPACE ID ; DOT : '.' -> type(SPACE) ; ${TOKENS}`);
    expect(await translate('SPACE() ::= "_"', "a .b", { grammar })).toBe("a _b");
  });

  test("comes back exactly, with no templates and with templates that change nothing", async () => {
    const gap = fc.constantFrom("", " ", "\r\n", "\t", " # 😀\n");
    const words = '{ let 𝒳 = f ( 1 , "a\r\nb" ) * ( 2 + x ) ; { } } print 3 ;'.split(" ");
    const same = ["program", "statement", "expr", "ID", "COMMENT"].map((name) => `${name}() ::= "<self>"`);
    const translators = [new Translator(language), await translator(same.join("\n"))];
    const property = fc.property(fc.array(gap, { minLength: 30, maxLength: 30 }), (gaps) => {
      const text = `${words.map((word, i) => `${gaps[i]}${word} `).join("")}${gaps[29]}`;
      for (const each of translators) expect(each.translate(text).output).toBe(text);
    });
    fc.assert(property, { seed: 8, numRuns: 50 });
  });
});

describe("ASTs", () => {
  const grammar = compileGrammar(`grammar A; options { output = AST; } tokens { CALL, VAR, NONE }
    program : (statement ';'!)* EOF! ;
    statement : sum | 'var' TYPE ID (',' ID)* -> ^(VAR ID TYPE)+ | 'zero' -> ^(CALL INT["0"] NONE) ;
    sum : atom (PLUS^ atom)* ;
    atom : INT | ID '(' (sum (',' sum)*)? ')' -> ^(CALL ID sum*) ;
    PLUS : '+' ; TYPE : 'int' ; ${TOKENS}`);

  test.each([
    ["no template", 'NONE() ::= ""', " 1 + f(2) ; # c\n3;", " 1 + f(2) ; # c\n3;"],
    ["positions", 'PLUS(left, right) ::= "(<text> <left> <right>)"', "1+2+3; # c\n4;", "(+ (+ 1 2) 3); # c\n4;"],
    ["the last position", 'CALL(name, args) ::= <<<name>[<args; separator=" ">]>>', "f(1,2)+g();1;", "f[1 2]+g[];1;"],
    ["token names", 'CALL(ID, INT) ::= "<INT><ID>"', "f(1,2);1;", "12f;1;"],
    ["children", 'PLUS(children) ::= "<reverse(children)>"', "1+2;1;", "21;1;"],
    ["reordered and repeated nodes", 'ID() ::= "<text>_"\nTYPE() ::= "long"', "var int a, b;", "var long a_, b_;"],
    ["made-up nodes", 'CALL() ::= "[<children>]"', "zero;1;", "[0];1;"],
  ])("%s", async (_, templates, input, output) => {
    expect(await translate(templates, input, { grammar, ast: true })).toBe(output);
  });

  test("a grammar without one is refused", () => {
    expect(() => new Translator(language, undefined, { ast: true })).toThrow(/builds no AST/);
  });
});

describe("size", () => {
  const n = 20_000;

  test("a long left-recursive expression", async () => {
    const templates = 'add(left, right) ::= "  (+ <if(left.text)><left><endif> <right>)"';
    const output = await translate(templates, `1${"+1".repeat(n)}`, { rule: "expr" });
    expect(output === `${"  (+ ".repeat(n)}1${" 1)".repeat(n)}`).toBe(true);
  });

  test("deep nesting, through nodes with and without templates", async () => {
    const output = await translate('block() ::= "[<statement>]"', `${"{".repeat(n)}${"}".repeat(n)}`);
    expect(output === `${"[".repeat(n)}${"]".repeat(n)}`).toBe(true);
  });

  test("a long list", async () => {
    const output = await translate('call() ::= "<args:{a | <callee><a>}>"', `f(${Array(n).fill(1)})`, { rule: "expr" });
    expect(output === "f1".repeat(n)).toBe(true);
  });

  test("output that no string can hold is an error", async () => {
    const doubling = await translator('group(expr) ::= "<expr><expr>"');
    const { output, errors } = doubling.translate(`${"(".repeat(40)}1${")".repeat(40)}`, { rule: "expr" });
    expect([output, errors.map(({ kind }) => kind)]).toEqual([undefined, ["limit"]]);
  });
});

test("input with errors has no output", async () => {
  const each = await translator('INT() ::= "n"');
  const { output, errors } = each.translate("let 1;");
  expect([output, errors[0].kind]).toEqual([undefined, "syntax"]);
  expect(() => each.render(language.parse("let 1;"))).toThrow(/syntax errors/);
  expect(each.render(language.parse(" print 1; "))).toBe(" print n; ");
});

test("a template renders plain data", async () => {
  const templates = await compileTemplates(
    't(users, ages) ::= <<<users:{u | <u.name; format="json">=<ages.(u.name); format="json">}> >>',
  );
  expect(templates.render("t", { users: [{ name: "a" }], ages: new Map([["a", 0]]) })).toBe('"a"=0 ');
  expect(() => templates.render("t", { users: [{ nme: "a" }] })).toThrow(
    "templates.stg:1:36: the value has no property name",
  );
  expect(() => templates.render("t", { user: [] })).toThrow("did you mean `users`?");
  expect(() => templates.render("u")).toThrow(RangeError);
  const byNumber = await compileTemplates('t(names, n) ::= "<names.(n)>"');
  expect(byNumber.render("t", { names: new Map([[1, "one"]]), n: 1 })).toBe("one");
});
