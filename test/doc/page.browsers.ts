// What a reader sees of a reference, in Chromium. `navigation.browsers.ts` has links, Back and reload.
import type { Browser, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../support/playground.js";
import { testWith } from "../support/toolchains.js";
import { LARGE, siteOf, times } from "./site.js";

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

function pageTest(name: string, files: Record<string, string>, body: (page: Page) => Promise<void>) {
  testWith("Chromium", name, async () => {
    const page = await (await (browser ??= launchChromium())).newPage({ viewport: { width: 1200, height: 800 } });
    onTestFinished(() => page.close());
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(siteOf(files));
    await body(page);
    expect(faults).toEqual([]);
  });
}

const poll = (read) => expect.poll(read, { timeout: 60_000 });
const texts = async (page: Page, selector: string) =>
  (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " "));

async function search(page: Page, query: string) {
  await page.fill("#search", query);
  return texts(page, "#results a");
}

pageTest(
  "the table of operators has a row for leaving the rule",
  { "G.g4": "grammar G; s : 'between' e 'and' e EOF ; e : e 'and' e | e '+' e | ID ; ID : [a-z] ;" },
  async (page) => {
    expect(await texts(page, "#rule-e .scroll:last-of-type td:last-child")).toEqual([
      "overlaps exit",
      "token 1",
      "overlaps 1",
    ]);
  },
);

pageTest(
  "a diagram shows an ANTLR 2 predicate, and the whole of what it cuts short as a tooltip",
  { "g.g": `class P extends Parser; s : { depth < 3 }? A | {${"p".repeat(40)}}? ${"B".repeat(80)} ;` },
  async (page) => {
    expect((await texts(page, "#rule-s svg text")).slice(0, 2)).toEqual(["{ depth < 3 }?", "A"]);
    expect(await texts(page, "#rule-s svg title")).toEqual([`{${"p".repeat(40)}}?`, "B".repeat(80)]);
  },
);

pageTest(
  "rules of one name say which grammar they are in",
  {
    "G.g4": "grammar G; options { output = AST; } e : N ; other : N ; N : [0-9] ;",
    "Walk.g4": "tree grammar Walk; options { tokenVocab = G; } e : N ;",
  },
  async (page) => {
    expect(await texts(page, "#rule-N dd:first-of-type a")).toEqual(["e in G", "other", "e in Walk"]);
    expect(await texts(page, "#rule-e-Walk h3")).toEqual(["e in Walk"]);
    expect(await search(page, "e")).toEqual(["e rule in G", "e rule in Walk", "EOF token", "other rule"]);
  },
);

pageTest(
  "search finds literals, modes and labels, and keeps the words of a comment apart",
  {
    "P.g4": `parser grammar P; options { tokenVocab = L; }
      /**
       * First.
       *
       * - second
       * @param x third
       * @return fourth
       */
      value : named=BOOLEAN # Truth | TEXT # Words ;`,
    "L.g4": "lexer grammar L; BOOLEAN : 'true' | 'false' ; OPEN : '<' -> mode(INSIDE) ; mode INSIDE; TEXT : [a-z] ;",
  },
  async (page) => {
    for (const [query, result, anchor] of [
      ["true", "BOOLEAN 'true' 'false' token", "#rule-BOOLEAN"],
      ["inside", "INSIDE mode", "#mode-INSIDE"],
      ["truth", "Truth label of value", "#rule-value"],
      ["# Truth", "Truth label of value", "#rule-value"],
      ["second", "value First. second @param x third @return fourth rule", "#rule-value"],
    ]) {
      expect(await search(page, query)).toEqual([result]);
      await page.keyboard.press("Enter");
      expect(new URL(page.url()).hash).toBe(anchor);
    }
    const [param, returns] = await Promise.all((await page.locator(".tagged b").all()).map((tag) => tag.boundingBox()));
    expect([returns.x, returns.y >= param.y + param.height]).toEqual([param.x, true]);
  },
);

pageTest(
  "a skipped token is followed by no token, and one that a command names is not inside another",
  { "G.g4": "grammar G; s : . STR ; STR : 's' ; RAW : 'r' -> type(STR) ; SPACE : ' ' -> skip ;" },
  async (page) => {
    expect(await texts(page, ":is(#rule-STR, #rule-SPACE) dd:last-of-type")).toEqual(["EOF STR", "end of token"]);
  },
);

pageTest(
  "hiding actions leaves no bare arrow",
  { "G.g": "grammar G; options { output = AST; } s : A {f();} -> {g()} ; A : 'a' ;" },
  async (page) => {
    await page.click("#actions");
    await poll(() => page.innerText("#rule-s .source")).toBe("s : A -> {g()} ;");
  },
);

pageTest("the first Tab offers to skip the contents", { "Large.g4": LARGE }, async (page) => {
  const isShown = () => page.evaluate("document.elementFromPoint(30, 24) === document.querySelector('.skip')");
  expect(await isShown()).toBe(false);
  await poll(() => page.locator(".start:focus").count()).toBe(1);
  await page.keyboard.press("Tab");
  expect(await isShown()).toBe(true);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  expect(await page.locator("#overview :focus").count()).toBe(1);
});

pageTest("in a narrow window the contents open at the rule in view", { "Large.g4": LARGE }, async (page) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(`${page.url()}#rule-r250`);
  await poll(() => texts(page, "nav [aria-current]")).toEqual(["r250"]);
  await page.click("#menu");
  const { y } = await page.locator("nav [aria-current]").boundingBox();
  expect([y > 52, y < 676]).toEqual([true, true]);
  await page.emulateMedia({ media: "print" });
  expect(await page.isVisible("nav")).toBe(false);
});

pageTest("the rule in view stays there when the window's width changes", { "Large.g4": LARGE }, async (page) => {
  await page.click("nav a:text-is('r250')");
  for (const width of [375, 1000]) {
    await page.setViewportSize({ width, height: 700 });
    await poll(() => page.evaluate("innerWidth")).toBe(width);
    await poll(async () => (await page.locator("#rule-r250").boundingBox()).y).toBeCloseTo(60, -1);
  }
});

const LONG = "a_very_long_name".repeat(6);

pageTest("a name that is cut off has a tooltip", { "G.g4": `grammar G; ${LONG} : 'a' ;` }, async (page) => {
  expect(await page.getAttribute("nav .rule", "title")).toBe(LONG);
  await search(page, "long");
  expect(await page.getAttribute("#results a", "title")).toBe(LONG);
});

const DIAGRAMS = {
  "G.g4": `grammar G;
    wide : ${"('a rather long literal' | 'nested' ".repeat(12)}${")+".repeat(12)} ;
    tall : ${times(100, (i) => `'w${i}'${" ('a' | 'b')?".repeat(i % 2)}`).join(" | ")} ;`,
};

/** The boxes in view that stick out of their slice or of the card. */
const cutBoxes = (page: Page, rule: string) =>
  page.$$eval(
    `#rule-${rule} rect`,
    (boxes) =>
      boxes.filter((box) => {
        const [own, slice, card] = [box, box.closest("svg"), box.closest(".card")].map((e) =>
          e.getBoundingClientRect(),
        );
        const isWhole =
          own.top >= slice.top && own.bottom <= Math.min(slice.bottom, card.bottom) && own.right <= card.right;
        return box.checkVisibility() && !isWhole;
      }).length,
  );

pageTest("a tall diagram is folded between two boxes, and opens whole", DIAGRAMS, async (page) => {
  await page.click("nav a:text-is('tall')");
  const shown = await page.locator("#rule-tall .diagram > svg rect").count();
  expect(await texts(page, "#rule-tall .rest summary")).toEqual([`${200 - shown} more`]);
  expect(await cutBoxes(page, "tall")).toBe(0);
  await page.click("#rule-tall .rest summary");
  const rails = await page.$$eval("#rule-tall :is(path, use)", (all) =>
    all.map((rail) => rail.ownerDocument.defaultView.getComputedStyle(rail).fill),
  );
  expect(rails).toEqual(Array(await page.locator("#rule-tall svg").count()).fill("none"));
  expect(await page.locator("#rule-tall rect:visible").count()).toBe(200);
  expect(await cutBoxes(page, "tall")).toBe(0);
});

pageTest("a wide diagram shrinks to fit the screen or the paper, and scrolls on a phone", DIAGRAMS, async (page) => {
  await page.click("nav a:text-is('wide')");
  expect(Number(await page.getAttribute("#rule-wide svg", "width"))).toBeGreaterThan(1000);
  const overflow = () => page.$eval("#rule-wide .diagram", (panel) => panel.scrollWidth - panel.clientWidth);
  expect(await overflow()).toBe(0);
  await page.setViewportSize({ width: 500, height: 700 });
  expect(await overflow()).toBeGreaterThan(0);
  await page.emulateMedia({ media: "print" });
  expect(await overflow()).toBe(0);
  await page.pdf();
  expect(await page.locator("#rule-tall rect:visible").count()).toBe(200);
});
