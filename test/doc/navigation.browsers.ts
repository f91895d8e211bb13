import { Key } from "selenium-webdriver";
import { expect } from "vitest";
import { eventually, find, pressControl, readClipboard, testInBrowsers } from "../support/browsers.js";
import { LARGE, siteOf } from "./site.js";

const url = siteOf({ "Large.g4": LARGE });

/** In pixels from the window's top: where a link puts its target. */
const LINE = 60;

/** Where an element is, once it has stayed there for some frames. */
const topOf = (driver, id) =>
  driver.executeAsyncScript(
    `const [id, done] = arguments;
    let [last, frames] = [NaN, 0];
    (function look() {
      const top = Math.round(document.getElementById(id).getBoundingClientRect().top);
      frames = top === last ? frames + 1 : 0;
      last = top;
      frames < 8 ? requestAnimationFrame(look) : done(top);
    })();`,
    id,
  );

async function expectAt(driver, id, top = LINE) {
  await eventually(async () => decodeURI(new URL(await driver.getCurrentUrl()).hash)).toBe(`#${id}`);
  await eventually(async () => Math.abs((await topOf(driver, id)) - top)).toBeLessThan(3);
}

const type = (driver, ...keys) =>
  driver
    .actions()
    .sendKeys(...keys)
    .perform();

/** With the pointer, since a driver's own click scrolls first. */
const follow = async (driver, selector) =>
  driver
    .actions()
    .move({ origin: await find(driver, selector), duration: 0 })
    .click()
    .perform();

testInBrowsers("search, links, Back, Forward and reload lead to the rule that the address names", async (driver) => {
  await driver.get(url);
  await type(driver, "/", "r252", Key.ENTER);
  await expectAt(driver, "rule-r252");
  await follow(driver, "#rule-r252 .source a.rule");
  await expectAt(driver, "rule-r52");
  await follow(driver, "#rule-r52 svg a.rule rect");
  await expectAt(driver, "rule-r152");
  await driver.navigate().refresh();
  await expectAt(driver, "rule-r152");
  await driver.navigate().back();
  await expectAt(driver, "rule-r52");
  await driver.navigate().back();
  await expectAt(driver, "rule-r252");
  await driver.navigate().refresh();
  await expectAt(driver, "rule-r252");
  await driver.navigate().back();
  await eventually(() => driver.executeScript("return scrollY")).toBeLessThan(1);
  await driver.navigate().forward();
  await expectAt(driver, "rule-r252");
});

testInBrowsers("an address leads to its rule or token, whether it is opened or typed over", async (driver) => {
  for (const id of ["rule-r200", "token-150", "rule-größe", "rule-r20"]) {
    await driver.get(`${url}#${id}`);
    await expectAt(driver, id);
  }
});

testInBrowsers("the keyboard scrolls, and Tab leads to a search that ends under the bar", async (driver) => {
  await driver.get(url);
  await type(driver, Key.PAGE_DOWN);
  await eventually(() => driver.executeScript("return scrollY")).toBeGreaterThan(100);
  await type(driver, Key.TAB, Key.TAB, Key.TAB);
  expect(await driver.executeScript("return document.activeElement.id")).toBe("search");
  await type(driver, "r139", Key.ENTER);
  await expectAt(driver, "rule-r139");
});

testInBrowsers("Back and reload keep how far the reader had scrolled, and a link does not", async (driver) => {
  await driver.get(`${url}#rule-r104`);
  await expectAt(driver, "rule-r104");
  await driver.executeScript("scrollBy(0, 300)");
  await expectAt(driver, "rule-r104", LINE - 300);
  await follow(driver, "#rule-r104 .source a.rule");
  await expectAt(driver, "rule-r204");
  await driver.navigate().back();
  await expectAt(driver, "rule-r104", LINE - 300);
  await driver.navigate().refresh();
  await expectAt(driver, "rule-r104", LINE - 300);
  await follow(driver, "nav [aria-current]");
  await expectAt(driver, "rule-r104");
});

testInBrowsers("a rule's text is copied as it was written", async (driver) => {
  const rule = "s\n    : 'a' t\n    | t\n    ;";
  await driver.get(siteOf({ "G.g4": `grammar G;\n${rule}\nt : 'b' ;` }));
  await follow(driver, "#rule-s .source .definition");
  await driver.executeScript("getSelection().selectAllChildren(document.querySelector('#rule-s .source'))");
  await pressControl(driver, "c");
  expect(await readClipboard(driver)).toBe(rule);
});
