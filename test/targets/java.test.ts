import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareApis } from "../../conformance/drivers/java/api.js";
import { type Answer, runJava } from "../../conformance/drivers/java/run.js";
import { folderWith } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";
import * as grammars from "./java-grammars.js";
import { filesOf } from "./support.js";

const TIME_LIMIT = 180_000;

/** `body` is Java that may call `open(text)` for a parser and `show(value)`. */
function program(grammar: string | string[], body: string, options = {}, others = {}, names = ["TLexer", "TParser"]) {
  const [lexer, parser] = names;
  const main = `public class Main {
    static java.util.List<java.lang.String> shown = new java.util.ArrayList<>();
    static void show(Object value) { shown.add("" + value); }
    static ${parser} open(java.lang.String text) {
      ${lexer} lexer = new ${lexer}(org.antlr.v4.runtime.CharStreams.fromString(text));
      return new ${parser}(new org.antlr.v4.runtime.CommonTokenStream(lexer));
    }
    public static Object run(java.util.List<java.lang.String> args) { ${body} return shown; }
  }`;
  const files = { ...filesOf(grammar, { language: "Java", ...options }), ...others, "Main.java": main };
  return { files: Object.entries(files).map(([name, text]) => ({ name, text })), main: "Main", args: [] };
}

const DECISIONS = `TParser p = open("ab"); p.s(); show(p.getDFAStrings().get(0).isEmpty());`;

const programs = () => ({
  names: program(
    grammars.NAMES,
    `TParser p = open("a b c d e f g h ! ?");
    TParser.SContext s = p.s();
    show(s.toStringTree(p));
    show(s.start.getText() + s.getStart().getText() + s.int_.getText() + s.depth_().getText() + s.class_().getText());
    show(TParser.VOCABULARY_ == s.VOCABULARY().getSymbol().getType());
    show(new TBaseVisitor<String>() {
      @Override public String visitTerminal(org.antlr.v4.runtime.tree.TerminalNode node) { return node.getText(); }
    }.visitChildren(s.children()));`,
  ),
  classNames: program(
    ["lexer grammar Token; A: 'a';", "parser grammar class; options { tokenVocab=Token; } s: x=A;"],
    `show(open("a").s().x.getText());`,
    {},
    {},
    ["Token", "class_"],
  ),
  text: program(
    grammars.TEXT,
    String.raw`show(open("*/ \\u000a \" \u00e9 \ud83d\ude00").s().getText());
    TParser p = open("!"); show(p.t().exception.getMessage());`,
  ),
  options: program(
    grammars.OPTIONS,
    `TParser.SContext s = open("ab").s(2); show(s.total + s.kind() + s.first.getClass().getSimpleName() + s.rest.size());`,
    {},
    grammars.BASE_CLASSES,
  ),
  huge: program(
    grammars.HUGE,
    `TParser p = open("k2999 k0 k1 ; k7 k0 k1 ; k1500 k0 ;");
    TParser.SContext s = p.s();
    for (TParser.ItemContext item : s.item()) show(item.getClass().getSimpleName() + " " + (item.exception != null));
    p = open(String.join(" ", java.util.Collections.nCopies(${grammars.SEQUENCE}, "k0")));
    show(p.sequence().getChildCount() + " " + p.getNumberOfSyntaxErrors());
    p = open("k1 k5 k1 k299 k1"); show(p.e().toStringTree(p));
    show(TParser.VOCABULARY.getDisplayName(TParser.K4099));`,
  ),
  actions: program(
    grammars.MANY_ACTIONS,
    `show(open("k3 k1499 k7 end k0").s().total); show(open("k3 k5 fail end").s().total);`,
  ),
  oneToken: program("grammar T; s: 'a' 'b' | 'b';", DECISIONS),
  forced: program("grammar T; s: 'a' 'b' | 'b';", DECISIONS, { forceAtn: true }),
});

let answers: Record<string, Answer>;

/** All the programs share one JVM. */
function shownBy(name: keyof ReturnType<typeof programs>) {
  if (!answers) {
    const all = programs();
    const results = runJava(Object.values(all));
    answers = Object.fromEntries(Object.keys(all).map((key, i) => [key, results[i]]));
  }
  expect(answers[name].faults).toEqual([]);
  return answers[name].values;
}

const onJvm = (name: string, body: () => void) => testWith("JDK", name, body, TIME_LIMIT);

describe("generated Java", () => {
  onJvm("takes names that Java and the runtime use", () => {
    expect(shownBy("names")).toEqual([
      "(s (class a) b c (depth d) (reset e) (match f) (yield g) (children h) ! (rule (prediction ?)))",
      "bacda",
      "true",
      "h",
    ]);
    expect(shownBy("classNames")).toEqual(["a"]);
  });

  onJvm("keeps the grammar's text as text", () => {
    expect(shownBy("text")).toEqual(['*/\\u000a"é😀', 'failed predicate: {"\\\\u0022".isEmpty() // "é\n}?']);
  });

  onJvm("uses base classes, a token type, arguments and results", () => {
    expect(shownBy("options")).toEqual(["42nodeCommonToken1"]);
  });

  onJvm("stays inside the JVM's limits", () => {
    expect(shownBy("huge")).toEqual([
      "LastContext false",
      "OtherContext false",
      "OtherContext false",
      `${grammars.SEQUENCE} 0`,
      "(e (e (e k1) k5 (e k1)) k299 (e k1))",
      "K4099",
    ]);
  });

  onJvm("divides a rule with many actions, as far as its variables allow", () => {
    expect(shownBy("actions")).toEqual(["3020", "-8"]);
  });

  onJvm("leaves one-token decisions out of the cache, unless prediction is forced", () => {
    expect([shownBy("oneToken"), shownBy("forced")]).toEqual([["true"], ["false"]]);
  });

  onJvm("has the fields and methods that ANTLR gives labels, references and reserved words", () => {
    const [{ members, faults }] = compareApis([[join(folderWith({ "T.g4": grammars.LABELS }), "T.g4")]]);
    expect(faults).toEqual([]);
    expect(members).toBeGreaterThan(100);
  });

  test("has a package line in each file, from the header if that has one", () => {
    const packagesOf = (grammar: string) =>
      Object.entries(filesOf(grammar, { language: "Java", packageName: "a.b" }))
        .filter(([name]) => name.endsWith(".java"))
        .map(([, text]) => text.match(/^package .*/gm).join());
    expect(packagesOf("grammar T; s: 'a';")).toEqual(Array(6).fill("package a.b;"));
    expect(packagesOf("grammar T; @header {// c\npackage c;} s: 'a';")).toEqual(Array(6).fill("package c;"));
  });
});
