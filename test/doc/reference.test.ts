import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { linkFaults } from "../../conformance/suites/doc-corpus/links.js";
import { Sets } from "../../src/tools/doc/sets.js";
import { elements, entryOf, linksOf, pageOf, rowsOf, rulesOf, textOf } from "./support.js";

const CALC = { "Calc.g4": readFileSync(new URL("../../examples/Calc.g4", import.meta.url), "utf8") };
const combined = (rules, options?) => pageOf({ "G.g4": `grammar G;\n${rules}` }, options);
const tokenRows = (page) => rowsOf(page.slice(page.indexOf('<h2 id="tokens"')));

describe("a combined grammar", () => {
  const page = pageOf(CALC);

  test("has an entry for each rule that was written", () => {
    expect(rulesOf(page)).toEqual(["program", "statement", "expression", "NAME", "NUMBER", "COMMENT", "SPACE"]);
  });

  test("links each reference, in the text and in the diagram", () => {
    const { text, links, diagram } = entryOf(page, "statement");
    expect(text).toBe(/^statement[^]*?^ +;/m.exec(CALC["Calc.g4"])[0]);
    const first = ["'let' token-1", "NAME rule-NAME", "'=' token-2", "expression rule-expression", "';' token-3"];
    expect(links).toEqual([...first, "'print' token-4", "expression rule-expression", "';' token-3"]);
    expect(linksOf(diagram)).toEqual(links);
  });

  test("gives users, FIRST and FOLLOW", () => {
    expect(entryOf(page, "statement")).toMatchObject({
      usedBy: "program",
      first: "'let' 'print'",
      follow: "EOF 'let' 'print'",
    });
    expect(entryOf(page, "NUMBER")).toMatchObject({
      usedBy: "expression",
      first: "'0'..'9'",
      follow: "';' ',' ')' '-' '*' '/' '+'",
    });
  });

  test("keeps a left-recursive rule's operands and operators apart", () => {
    expect(entryOf(pageOf(CALC, { k: 1 }), "expression").rows).toEqual([
      "1 # Call | [NAME] | overlaps 7",
      "2 # Negate | '-' | token 1",
      "5 # Group | '(' | token 1",
      "6 # Number | NUMBER | token 1",
      "7 # Name | [NAME] | overlaps 1",
      "3 # Multiply | '*' '/' | token 1",
      "4 # Add | '-' '+' | token 1",
      "exit | ';' ',' ')' | token 1",
    ]);
    expect(entryOf(page, "expression").rows[0]).toBe("1 # Call | [NAME] | '(' | token 2");
  });

  test("lists its tokens", () => {
    expect(tokenRows(page)).toHaveLength(16);
    expect(tokenRows(page)).toEqual(
      expect.arrayContaining([
        "-1 | EOF |  |  | program",
        "1 |  | 'let' |  | statement",
        "14 | COMMENT |  | channel(HIDDEN) | ",
      ]),
    );
  });
});

test("a deeper k tells more alternatives apart", () => {
  const rows = (k) => entryOf(combined("s : 'a' 'b' 'c' | 'a' 'b' 'd' ;", { k }), "s").rows[0];
  expect(rows(2)).toBe("1 'a' 'b' 'c' | ['a'] | ['b'] | overlaps 2");
  expect(rows(3)).toBe("1 'a' 'b' 'c' | ['a'] | ['b'] | 'c' | token 3");
});

test("leaving a left-recursive rule overlaps an operator only if precedence does not settle it", () => {
  const verdicts = (rules) =>
    entryOf(combined(`${rules} ID : [a-z] ;`), "e").rows.map((row) => row.replace(/ .*\| /, " "));
  const e = "e : e 'and' e | '-' e | e '+' e | ID";
  const operands = ["2 token 1", "4 token 1"];
  expect(verdicts(`s : e EOF ; ${e} ;`)).toEqual([...operands, "1 token 1", "3 token 1", "exit token 1"]);
  expect(verdicts(`s : 'between' e 'and' e EOF ; ${e} ;`).slice(2)).toEqual([
    "1 overlaps exit",
    "3 token 1",
    "exit overlaps 1",
  ]);
  expect(verdicts(`s : e EOF ; ${e} | 'fn' body ; body : e ;`).at(-1)).toBe("exit overlaps 1, 3");
});

test("a row names the first of its rivals, and counts the rest", () => {
  const alternatives = Array.from({ length: 300 }, (_, i) => `'do' ID 'k${i}'`);
  const [rows] = entryOf(combined(`s : ${alternatives.join(" | ")} ; ID : [a-z] ;`), "s").folded;
  expect(rows[2]).toBe("3 'do' ID 'k2' | ['do'] | [ID] | overlaps 1, 2, 4, 5, 6, 7 and 293 more");
});

test("a token's FOLLOW is that of the types that a parser gets it as", () => {
  const page = combined(`s : . 'x' | STR 'y' | ~STR ;
    STR : '"' ; RAW : 'r' -> type(STR) ; PART : 'p' ; WHOLE : PART '!' ; SHOWN : 's' -> channel(DEFAULT_TOKEN_CHANNEL) ;
    SPACE : ' ' -> skip ; NOTE : '#' -> channel(HIDDEN) ; LEAD : '<' -> more ;`);
  const follows = (...names) => names.map((name) => entryOf(page, name).follow);
  expect(follows("STR", "RAW", "SHOWN")).toEqual(["'x' 'y'", "'x' 'y'", "EOF 'x'"]);
  expect(follows("PART")).toEqual(["EOF 'x'inside a token: end of token '!'"]);
  expect(follows("SPACE", "NOTE", "LEAD")).toEqual(Array(3).fill("end of token"));
});

test("an ANTLR 3 token that is hidden on only some paths has a FOLLOW among tokens", () => {
  const page = pageOf({
    "G.g": "grammar G; s : . 'x' ; A : 'a' ('!' {skip();})? ; B : 'b' {$channel=HIDDEN;} | 'c' {skip();} ;",
  });
  expect(["A", "B"].map((name) => entryOf(page, name).follow)).toEqual(["'x'", "end of token"]);
});

test("the manual's table is what the page shows", () => {
  const manual = readFileSync(new URL("../../docs/reference/doc.md", import.meta.url), "utf8");
  const { rows } = entryOf(combined(/`(s : .*;)`/.exec(manual)[1]), "s");
  const table = manual.match(/^\| \d .*/gm).map((line) =>
    line
      .replace(/\*\*(.*?)\*\*/g, "[$1]")
      .split("|")
      .slice(2, -1),
  );
  expect(rows.map((row) => row.split(" | ").slice(-3))).toEqual(table.map((cells) => cells.map((cell) => cell.trim())));
});

test("subrules are folded, and the fold tells of their overlaps", () => {
  const { folded, markup } = entryOf(combined("s : 'if' s ('else' s)? | 'x'+ ;", { k: 1 }), "s");
  expect(folded).toEqual([
    ["1 'else' s | ['else'] | overlaps skip", "skip | ['else'] EOF | overlaps 1"],
    ["1 'x' | 'x' | token 1", "exit | EOF 'else' | token 1"],
  ]);
  expect(textOf(elements(markup, "summary")[0])).toBe("Lookahead of 2 subrules 1 choice with overlaps");
});

test("EOF follows the start rule and the rules that nothing else calls", () => {
  const follows = (rule?) =>
    ["a", "b", "c"].map((name) => entryOf(combined("a : b 'x' ; b : 'y'? ; c : 'z' c? ;", { rule }), name).follow);
  expect(follows()).toEqual(["EOF", "'x'", "EOF"]);
  expect(follows("b")).toEqual(["EOF", "EOF 'x'", "EOF"]);
  expect(entryOf(combined("a : 'y'? ;"), "a").first).toBe("'y' can be empty");
});

test("a large set is cut short, and the page's data has all of it", () => {
  const words = Array.from({ length: 100 }, (_, i) => `'w${i}'`);
  const page = combined(
    `s : word ~'w3' ; word : ${words.slice(0, 60).join(" | ")} ; other : ${words.slice(60).join(" ")} ;`,
  );
  const { first, follow, markup, rows, folded } = entryOf(page, "word");
  expect(first).toMatch(/^'w3' 'w0' .* 54 more$/);
  expect(follow).toBe("any token but 'w3'");
  expect([rows.length, folded[0].length]).toEqual([0, 60]);
  const key = /data-set="(.*?)"/.exec(markup)[1].split(",").map(Number);
  const whole = new Sets(JSON.parse(elements(page, "script").at(-1))).render(key).text;
  expect(textOf(whole).split(" ").sort()).toEqual(words.slice(0, 60).sort());
});

test("a doc comment has paragraphs, lists, examples and links", () => {
  const comment =
    "/**\n * One `t` and\n * {@link A}.\n *\n * - `x`\n * - y\n *\n *     a < b\n *       c\n *\n * ```\n * d\n *\n * e\n * ```\n */";
  const { markup } = entryOf(combined(`${comment}\ns : t ; t : A ; A : 'a' ;`.replaceAll("\n", "\r\n")), "s");
  const doc = /<div class="doc">([^]*?)<\/div>/.exec(markup)[1];
  expect(elements(doc, "p|li|pre").map(textOf)).toEqual(["One t and\nA.", "x", "y", "a < b\n  c", "d\n\ne"]);
  expect(linksOf(doc)).toEqual(["t rule-t", "A rule-A"]);
});

test.each([
  ["Text.\n@param a one\n    and more\n@return two", ["Text.", "@param a one\n    and more", "@return two"]],
  ["Such as:\n    a b\n      c\nand so on.", ["Such as:", "a b\n  c", "and so on."]],
  ["Text\n<pre>\n  a\n\n  b\n</pre>\nme@example\n    goes on", ["Text", "a\n\nb", "me@example\n    goes on"]],
  ["Kinds:\n    - a\n    - b\n\n    - c", ["Kinds:", "a", "b", "- c"]],
  ["```\nnever closed", ["never closed\n"]],
])("the doc comment %j keeps its parts apart", (text, parts) => {
  const { markup } = entryOf(combined(`/**\n * ${text.replaceAll("\n", "\n * ")}\n */ s : 'x' ;`), "s");
  expect(elements(/<div class="doc">([^]*?)<\/div>/.exec(markup)[1], "p|li|pre").map(textOf)).toEqual(parts);
});

test("line comments that touch a rule are part of its text", () => {
  const page = combined("// far\n\n  // near\n  s : t ; // after\nt : 'x' ;");
  expect(["s", "t"].map((name) => entryOf(page, name).text)).toEqual(["  // near\n  s : t ; // after", "t : 'x' ;"]);
});

test("hiding actions leaves the calls and predicates around them", () => {
  const rule = "s @init {a();} : v=scope {b();} {c()}? scope {d();}scope # One ; catch [E e] {e();} finally {f();}";
  const entry = entryOf(combined(`${rule} scope : 'x' ;`), "s");
  expect(entry.text).toBe(rule);
  expect(entry.withoutActions).toBe("s : v=scope {c()}? scope scope # One ;");
  expect(entry.links).toEqual(Array(3).fill("scope rule-scope"));
  expect(entry.boxes).toEqual(["scope", "{c()}?", "scope", "scope"]);
});

test("hiding actions leaves the values of a rewrite", () => {
  const rule = "s : a=A {f();} -> {$a} | (A -> ^({g()} A) | A {h();}) {i();} ;";
  const entry = entryOf(pageOf({ "G.g": `grammar G; options { output = AST; } ${rule} A : 'a' ;` }), "s");
  expect(entry.withoutActions).toBe("s : a=A -> {$a} | (A -> ^({g()} A) | A) ;");
  expect(entry.rows[0]).toMatch(/^1 a=A -> \{…\} \|/);
});

test.each([
  ["G.g4", "grammar G; s : PREDICATE A ; A : 'a' ;"],
  ["G.g", "grammar G; s : PREDICATE=> A ; A : 'a' ;"],
  ["g.g", "class P extends Parser; s : PREDICATE A ;"],
  ["g.g", "class L extends Lexer; A : PREDICATE 'a' ;"],
])("a predicate is drawn as it was written in %s: %s", (name, text) => {
  const drawn = (predicate) => {
    const page = pageOf({ [name]: text.replace("PREDICATE", predicate) });
    return entryOf(page, rulesOf(page)[0]).boxes[0];
  };
  expect(["{ depth < 3 }?", "{f({})}?"].map(drawn)).toEqual(["{ depth < 3 }?", "{f({})}?"]);
  expect(drawn(`{${"a".repeat(50)}}?`)).toBe(`{${"a".repeat(30)}…}?`);
});

test("a list is one loop, and a long sequence breaks into lines", () => {
  const page = combined(`s : t (',' t)* ; t : ${"'something' ".repeat(40)};`);
  expect(entryOf(page, "s").boxes).toEqual(["t", "','"]);
  const { boxes, markup } = entryOf(page, "t");
  expect(boxes).toHaveLength(40);
  expect(Number(/<svg width="(\d+)"/.exec(markup)[1])).toBeLessThan(900);
});

describe("a split grammar with imports and modes", () => {
  const files = {
    "P.g4":
      "parser grammar P; options { tokenVocab = L; } import Base; s : '<' item* END ; name : größe ; größe : NAME ;",
    "Base.g4": "parser grammar Base;\n/** Inherited. */\nitem : name | TEXT ; name : 'overridden' ;",
    "L.g4": `lexer grammar L; tokens { TEXT }
      OPEN : '<' -> pushMode(TAG) ;
      mode TAG;
      END : '>' -> popMode ;
      NAME options { caseInsensitive = true; } : LETTER+ '!'? ;
      QUOTED : '"' ~["]* '"' -> type(TEXT) ;
      fragment LETTER options { caseInsensitive = true; } : [a-c] ;`,
  };
  const page = pageOf(files, { given: ["P.g4"] });

  test("finds the lexer and the imported rules", () => {
    expect(rulesOf(page)).toEqual(["s", "name", "größe", "item", "OPEN", "END", "NAME", "QUOTED", "LETTER"]);
    expect(textOf(entryOf(page, "item").markup)).toContain("Base.g4:3Inherited.");
    expect(page).not.toContain("overridden");
  });

  test("links a literal to its rule, and commands to modes and tokens", () => {
    expect(entryOf(page, "s").links[0]).toBe("'<' rule-OPEN");
    expect(entryOf(page, "OPEN").links).toEqual(["TAG mode-TAG"]);
    expect(entryOf(page, "QUOTED").links).toEqual(["TEXT token-TEXT"]);
    expect(tokenRows(page)).toEqual(
      expect.arrayContaining(["1 | TEXT |  |  | item QUOTED", "3 | END | '>' | in TAG, popMode | s"]),
    );
  });

  test("a lexer's sets are of characters, and it can stand alone", () => {
    const alone = pageOf(files, { given: ["L.g4"] });
    expect(entryOf(alone, "LETTER")).toMatchObject({
      usedBy: "NAME",
      first: "'A'..'C' 'a'..'c'",
      follow: "end of token '!' 'A'..'C' 'a'..'c'",
    });
    expect(entryOf(alone, "QUOTED").folded[0]).toEqual([`1 '"' ~["]* '"' -> type(TEXT) | '"' | any character`]);
  });
});

test("a parser needs no lexer", () => {
  const page = pageOf({ "P.g4": "parser grammar P; tokens { A } s : A ;" });
  expect(entryOf(page, "s").links).toEqual(["A token-A"]);
});

describe("trees", () => {
  const page = pageOf({
    "W.g4": "tree grammar W; options { tokenVocab = G; } e : ^(ADD e .) | ^(ADD N) | N ;",
    "G.g4":
      "grammar G; options { output = AST; } tokens { ADD } e : a=n '+' n -> ^(ADD $a n) | '('! e^ ')'! ; n : N ; N : [0-9] ;",
  });

  test("a rewrite's references are linked, and the diagram has only what is matched", () => {
    const { links, boxes } = entryOf(page, "e");
    expect(links.slice(0, 5)).toEqual(["n rule-n", "'+' token-1", "n rule-n", "ADD token-ADD", "n rule-n"]);
    expect(boxes).toEqual(["n", "'+'", "n", "'('", "e", "')'"]);
  });

  test("a tree grammar's rule of the same name has its own anchor, and sees DOWN and UP", () => {
    expect(rulesOf(page)).toEqual(["e", "n", "e-W", "N"]);
    const { links, boxes, rows, folded } = entryOf(page, "e-W");
    expect(links).toContain("e rule-e-W");
    expect(boxes.slice(0, 5)).toEqual(["ADD", "DOWN", "e", "any tree", "UP"]);
    expect(rows[0]).toBe("1 ^(ADD e .) | [ADD] | [DOWN] | overlaps 2");
    expect(folded).toEqual([]);
    expect(page).not.toContain("$children");
  });
});

const SYNTHETIC = /synpred|T__|FILTER_MODE|\$children/i;

test("an ANTLR 3 grammar is shown as it was written", () => {
  const s = "s : (t '=')=> t '=' t | t PLUS ;";
  const number = "N : ('0' 'x')=> '0' D | D {$channel=HIDDEN;} | ~('a' | ~('b')) ;";
  const page = pageOf({
    "G.g": `grammar G; tokens { PLUS = '+'; }\n${s}\nt : N ;\n${number}\nfragment D : '0'..'9' {count++;} ;`,
  });
  expect(rulesOf(page)).toEqual(["s", "t", "PLUS", "N", "D"]);
  expect(page).not.toMatch(SYNTHETIC);
  expect(entryOf(page, "s")).toMatchObject({ text: s, boxes: ["t", "'='", "t", "t", "PLUS"] });
  expect(entryOf(page, "s").links[0]).toBe("t rule-t");
  expect(entryOf(page, "t").follow).toBe("EOF PLUS '='");
  expect(entryOf(page, "PLUS").text).toBe("PLUS = '+'");
  expect(entryOf(page, "N")).toMatchObject({
    text: number,
    boxes: ["'0'", "D", "D", "~('a' | ~('b'))"],
    first: "'0'..'9' 'b'",
  });
  expect(tokenRows(page)).toContain("5 | N |  | channel(HIDDEN) | t");
});

test("an ANTLR 2 file is shown as it was written, inherited rules included", () => {
  const s = 's : (t SEMI)=> t SEMI! | "if"^ x:t { #s.setType(ID); } ;';
  const id = "ID options { testLiterals = true; } : LETTER (LETTER | '_'!)* | '#' ~'\\n' ;";
  const page = pageOf(
    {
      "base.g": `class Base extends Parser; options { buildAST = true; }\n${s}\nt : SEMI ;`,
      "g.g": `class P extends Base;\n/** A name. */\nt : ID ;
class L extends Lexer; options { importVocab = P; filter = true; caseSensitive = false; }\n${id}\nSEMI : ';' ;\nprotected LETTER : 'a'..'z' ;
class W extends TreeParser; options { importVocab = P; }\nwalk : #("if" ID) ;`,
    },
    { given: ["g.g", "base.g"], k: 1 },
  );
  expect(rulesOf(page)).toEqual(["t", "s", "s-Base", "t-Base", "walk", "ID", "SEMI", "LETTER"]);
  expect(page).not.toMatch(SYNTHETIC);
  expect(entryOf(page, "s")).toMatchObject({ text: s, boxes: ["t", "SEMI", '"if"', "t"], first: '"if" ID' });
  expect(entryOf(page, "s").links).toEqual([
    "t rule-t",
    "SEMI rule-SEMI",
    "t rule-t",
    "SEMI rule-SEMI",
    '"if" token-LITERAL_if',
    "t rule-t",
  ]);
  expect(entryOf(page, "walk").links).toContain("ID rule-ID");
  expect(entryOf(page, "ID")).toMatchObject({ text: id, boxes: ["LETTER", "LETTER", "'_'", "'#'", "~'\\n'"] });
  expect(entryOf(page, "ID").rows.map((row) => row.split(" | ").at(-2))).toEqual(["'A'..'Z' 'a'..'z'", "'#'"]);
  expect(entryOf(page, "LETTER").follow).toBe("end of token 'A'..'Z' '_' 'a'..'z'");
});

test("markup in a comment, a literal, an action or a file's name stays text", () => {
  const attack = `</script></pre></text><img src=x onerror="alert(1)">&amp;<!--`;
  const fileName = `<img src=x onerror="alert(1)">.grammar`;
  const rule = `s : /* ${attack} */ ('${attack}' | A) {f('${attack}')} | {g('${attack}')}? ~'${attack}' ;`;
  const page = pageOf({
    [fileName]: `/** ${attack} */ grammar G; @members {/*${attack}*/}\n/** ${attack} \`${attack}\` */\n${rule}\nA : [<img>"&\0] ;`,
  });
  expect(page).not.toMatch(/<img|<!--|onerror="|\0/);
  expect(page.match(/<\/?script/g)).toHaveLength(4);
  const entry = entryOf(page, "s");
  expect(entry.text).toBe(rule);
  expect(entry.boxes[0]).toBe(`'${attack}'`);
  expect(entry.first).toBe(`'${attack}' A`);
  expect(entry.folded[0][0]).toContain(`| '${attack}' |`);
  expect(textOf(entry.markup)).toContain(`${fileName}:3${attack} ${attack}`);
});

test("the check of links finds a dead one and a repeated id", () => {
  const page = pageOf(CALC);
  expect(linkFaults(page.replace('id="rule-NAME"', 'id="rule-NUMBER"'))).toEqual([
    "duplicate id rule-NUMBER",
    "dead link #rule-NAME",
  ]);
});
