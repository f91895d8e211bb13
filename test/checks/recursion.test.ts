import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cyclesIn } from "../../src/grammar/lookahead/settle.js";
import { accepts, codes, reports } from "./support.js";

const grammar = (rules) => `grammar G; ${rules} A:'a';`;
const cycle = "119 The following sets of rules are mutually left-recursive";
const closure = "contains a closure with at least one alternative that can match";

describe("left recursion", () => {
  reports(grammar("«a»:n b; n:; b:{p}? a|A; «c»:(c A)|A;"), `${cycle} [a, b]`, `${cycle} [c]`);
  reports("lexer grammar G; «A»:A 'a'|'b';", `${cycle} [A]`);
  reports(grammar("«e»:e e A|;"), `${cycle} [e]`);
  reports(grammar("«e»:e A;"), "147 left recursive rule e must contain an alternative which is not left recursive");
  reports(
    grammar("«e»:e A?|A;"),
    "148 left recursive rule e contains a left recursive alternative which can be followed by the empty string",
  );
  reports(grammar("«e»:e|A;"), "169 rule e is left recursive but doesn't conform to a pattern ANTLR can handle");
  reports(
    grammar("«e»[int p]:e A|A;"),
    "169 rule e is left recursive but doesn't conform to a pattern ANTLR can handle",
  );
  accepts("operators, and recursion after a token", grammar("e:x=e A e|e e|A e|f; f:A f|A;"));

  test("a cycle holds the rules that reach each other", () => {
    const calls = fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 1, maxLength: 7 });
    const property = fc.property(calls, (lists) => {
      const graph = new Map(lists.map((list, rule) => [rule, new Set(list)]));
      const reached = lists.map((list) => {
        const rules = new Set(list);
        for (const rule of rules) lists[rule]?.forEach((callee) => rules.add(callee));
        return rules;
      });
      const cycles = cyclesIn(graph);
      for (const rule of graph.keys()) {
        const peers = [...graph.keys()].filter((other) => reached[rule].has(other) && reached[other].has(rule));
        expect(cycles.flatMap((cycle) => (cycle.has(rule) ? [...cycle] : [])).sort()).toEqual(peers);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("follows a cycle of 20,000 rules without overflowing the stack", () => {
    const rules = Array.from({ length: 20_000 }, (_, i) => `r${i}:r${(i + 1) % 20_000} A?|;`);
    expect(codes(grammar(rules.join("\n")))).toEqual([119]);
  });
});

describe("empty matches", () => {
  reports("lexer grammar G; «A»:F; fragment F:'a'*;", "146 non-fragment lexer rule A can match the empty string");
  reports(
    grammar("«e»:e A|A (A?)*;"),
    "148 left recursive rule e contains a left recursive alternative which can be followed by the empty string",
  );
  reports(grammar("«a»:b+; b:A?;"), `153 rule a ${closure} an empty string`);
  reports(grammar("«a»:(A|b)*; b:A? EOF;"), `186 rule a ${closure} EOF`);
  reports(grammar("«e»:e EOF|A;"), `186 rule e ${closure} EOF`);
  reports(
    grammar("«a»:(A|{p}?)?;"),
    "154 rule a contains an optional block with at least one alternative that can match an empty string",
  );
  reports(
    "lexer grammar G; A:'a' ('b'|.)«*»;",
    "131 greedy block ()* contains wildcard; the non-greedy syntax ()*? may be preferred",
  );
  accepts("loops that make progress", grammar("a:(A EOF)* (A? A)+ .*? EOF?; B:'b' ('c'*)?;"));
});
