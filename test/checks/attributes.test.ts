import { describe, expect, test } from "vitest";
import { scanAction } from "../../src/grammar/checks/attribute-references.js";
import { parseDeclarations } from "../../src/grammar/checks/declarations.js";
import { accepts, reports } from "./support.js";

const grammar = (rules) => `grammar G; ${rules} b[int p] returns[int r] locals[int l]:A; A:'a';`;

describe("attribute references", () => {
  reports(grammar("a:x=A | {$«x»};"), "63 unknown attribute reference x in $x");
  reports(grammar("a @init{$«A»}:A;"), "63 unknown attribute reference A in $A");
  reports(grammar("a:b[$«q»];"), "63 unknown attribute reference q in $q");
  reports(grammar("a locals[int v]:{$v = $«w»;};"), "63 unknown attribute reference w in $w");
  reports(grammar("a:x=A {$«x» = 1;};"), "63 unknown attribute reference x in $x = 1;");
  reports(grammar("a:b[1] {$b.«p»};"), "64 parameter p of rule b is not accessible in this scope: $b.p");
  reports(grammar("a:b[1] {$b.«l»};"), "65 unknown attribute l for rule b in $b.l");
  reports(grammar("e:e A {$e.«text»}|A;"), "65 unknown attribute text for rule e in $e.text");
  reports(grammar("a:{$b::«z»};"), "65 unknown attribute z for rule b in $b::z");
  reports(grammar("a:A {$A.«size»};"), "66 attribute size isn't a valid property in $A.size");
  reports(grammar("a:x=b[1] {$«x».run()};"), "67 missing attribute access on rule reference x in $x");
  reports(grammar("a:{$«c»::l};"), "57 reference to undefined rule c in non-local ref $c::l");
  reports(grammar("a:xs+=A {$«xs» = 1;};"), "135 cannot assign a value to list label xs");
  reports("lexer grammar G; A:'a' {$«text»};", "128 attribute references not allowed in lexer actions: $text");
  accepts(
    "every kind of reference",
    grammar("a returns[int v] @after{$x.r}:x=b[$v] xs+=A {$v = $b.r + $A.int; $xs $ctx.y $b::l \\$z $1};"),
  );
  accepts("labels from any alternative of a left-recursive rule", grammar("e:l=e A e {$l.text $e.text $t}|t=A;"));
});

describe("scanAction", () => {
  const show = (chunks) =>
    chunks
      .map(({ kind, text, rule, name, member, value }) =>
        kind === "text"
          ? text
          : `<${[rule, name, member].map((word) => word?.text ?? "")}${value ? `=${show(value)}` : ""}>`,
      )
      .join("");

  test.each([
    ["f($x, $y.text)", "f(<,x,>, <,y,text>)"],
    ["$x.get(0)", "<,x,>.get(0)"],
    ["$x = $y.v + 1; g()", "<,x,= <,y,v> + 1> g()"],
    ["$x == 1; $y = 2", "<,x,> == 1; <,y,> = 2"],
    ["$r::n = 0; $r::n", "<r,n,= 0> <r,n,>"],
    ["\\$x $ $1 \\\\$y", "$x $ $1 \\\\<,y,>"],
    ['"$x"', '"<,x,>"'],
  ])("splits %s", (code, expected) => expect(show(scanAction(code))).toBe(expected));
});

describe("parseDeclarations", () => {
  test.each([
    [
      "int x, y: string = 'a,b'",
      [
        ["x", "int"],
        ["y", "string", "'a,b'"],
      ],
    ],
    ["Map<K, V> m = f(1, 2), z", [["m", "Map<K, V>", "f(1, 2)"], ["z"]]],
    [
      "std::string s, int a[], char* p",
      [
        ["s", "std::string"],
        ["a", "int []"],
        ["p", "char*"],
      ],
    ],
    [
      "bool b = i < n, int c // one, two\n",
      [
        ["b", "bool", "i < n"],
        ["c", "int"],
      ],
    ],
    [" ", []],
  ])("reads %s", (list, expected) => {
    const declarations = expected.map(([name, type, initializer]) => ({
      name,
      type,
      initializer,
      start: list.search(`\\b${name}\\b`),
    }));
    expect(parseDeclarations(list)).toEqual(declarations);
  });
});
