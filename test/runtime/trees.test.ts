import * as ng from "antlr4ng";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AbstractParseTreeVisitor, ParseTreeProperty, RuleContextWithAltNum } from "../../src/runtime/index.js";
import { Trees, XPath } from "../../src/runtime/index.js";
import { language, open, openInPeer, PROGRAM } from "./support.js";

const ours = open(PROGRAM);
const theirs = openInPeer(PROGRAM);
const [tree, peerTree] = [ours.parser.parse(0), theirs.parser.parse(0)];
const [nodes, peerNodes] = [Trees.descendants(tree), ng.Trees.descendants(peerTree)];
/** Nodes of either tree as their places in it. */
const places = (found) => [...found].map((node) => Math.max(nodes.indexOf(node), peerNodes.indexOf(node)));

describe("XPath", () => {
  const find = (path) => [...XPath.findAll(tree, path, language)].map((node) => Trees.getNodeText(node, language));

  test("finds what antlr4ng finds, in its order", () => {
    const word = fc.constantFrom("program", "statement", "expr", "primary", "ID", "INT", "'='", "'('", "*");
    const step = fc.tuple(fc.constantFrom("/", "/", "/!", "//"), word).map((parts) => parts.join(""));
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), (steps) => {
      // In antlr4ng this also finds a node that it puts above the root.
      fc.pre(steps[0] !== "//*");
      const expected = places(ng.XPath.findAll(peerTree, steps.join(""), theirs.parser));
      expect(places(XPath.findAll(tree, steps.join(""), ours.parser))).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test("takes literals that are separators, and negation anywhere", () => {
    expect(find("//expr/'/'")).toEqual(["/"]);
    expect(find("program/EOF")).toEqual(["<EOF>"]);
    expect(new Set(find("//!expr"))).toEqual(new Set(["program", "statement", "primary"]));
  });

  test.each([
    ["", "Missing path element at end of path"],
    ["/program/", "Missing path element at end of path"],
    ["/program expr", "Invalid tokens or characters at index 8"],
    ["///expr", "Invalid tokens or characters at index 2"],
    ["//expr*", "Invalid tokens or characters at index 6"],
    ["//Nope", "Nope at index 2 isn't a valid token name"],
    ["/!nope", "nope at index 2 isn't a valid rule name"],
  ])("refuses %j", (path, message) => {
    expect(() => find(path)).toThrow(message);
  });

  test("goes through a deep tree", () => {
    const deep = language.parse(`x = ${"(".repeat(20_000)}1${")".repeat(20_000)};`).tree;
    expect(XPath.findAll(deep, "//expr//primary", language).size).toBe(20_001);
  });
});

describe("Trees", () => {
  test("answers as antlr4ng's does", () => {
    const ask = (Trees, root, all) => ({
      text: Trees.toStringTree(root, language.ruleNames),
      ancestors: all.map((node) => places(Trees.getAncestors(node))),
      children: all.map((node) => places(Trees.getChildren(node))),
      below: all.map((node) => Trees.isAncestorOf(all[4], node)),
      found: [true, false].map((tokens) => places(Trees.findAllNodes(root, 2, tokens))),
      regions: places(all.map((_, i) => Trees.getRootOfSubtreeEnclosingRegion(root, i, i + (i % 4)))),
    });
    expect(ask(Trees, tree, nodes)).toEqual(ask(ng.Trees, peerTree, peerNodes));
  });

  test("strips a child that lies out of range", () => {
    const { tree } = language.parse("a = 1; b = 2;");
    Trees.stripChildrenOutOfRange(tree, Trees.findAllRuleNodes(tree, 2)[1], 0, 3);
    expect(tree.getText()).toBe("a=1;...<EOF>");
    expect(Trees.findNodeSuchThat(tree, (node) => node.getText() === "1").ruleIndex).toBe(2);
  });
});

test("a visitor aggregates its children's results until it is told to stop", () => {
  class FirstWords extends AbstractParseTreeVisitor {
    defaultResult = () => "";
    visitTerminal = (node) => node.getText();
    visitErrorNode = () => "!";
    aggregateResult = (all, next) => all + next;
    shouldVisitNextChild = (_node, all) => all.length < 6;
  }
  expect(new FirstWords().visit(language.parse("a = 1; b = = 2; c = 3;").tree)).toBe("a=1;b=!2;");
});

test("a property keeps a value for each node", () => {
  const depths = new ParseTreeProperty();
  for (const node of nodes) depths.put(node, node.parent ? depths.get(node.parent) + 1 : 0);
  expect([depths.removeFrom(nodes[2]), depths.get(nodes[2])]).toEqual([2, undefined]);
});

test("a node that keeps its alternative prints it", () => {
  const node = new (class extends RuleContextWithAltNum {
    get ruleIndex() {
      return 2;
    }
  })();
  node.setAltNumber(3);
  expect(node.toStringTree(language)).toBe("expr:3");
});
