// What differs between browsers: the history, the clipboard, the keys of a list, and pages from the disk.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Key, type WebDriver } from "selenium-webdriver";
import { expect, onTestFinished } from "vitest";
import { startPlayground } from "../support/playground.js";
import { eventually, find, pressControl, readClipboard, testInBrowsers } from "../support/browsers.js";
import { brocket, executable } from "../support/cli.js";
import { folderWith } from "../support/folders.js";
import { LINK } from "./version-1.js";

const FILES = { "Words.g4": "grammar Words; words : WORD* EOF ; WORD : [a-z]+ ;", "input.txt": "one" };

const textsOf = (driver: WebDriver, selector: string) =>
  driver.executeScript("return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector);

/** Waits until the view has these tokens, which shows that the worker has read what the editors hold. */
const shows = (driver: WebDriver, ...lexemes: string[]) =>
  eventually(() => textsOf(driver, "#results[aria-busy=false] .panel:not([hidden]) .lexeme")).toEqual(lexemes);

async function typeInput(driver: WebDriver, text: string) {
  await find(driver, "#input-editor .cm-content").click();
  await pressControl(driver, "a");
  await driver.actions().sendKeys(text).perform();
}

async function copyLink(driver: WebDriver) {
  await find(driver, "#share").click();
  await eventually(() => driver.getCurrentUrl()).toContain("#v1.");
  const address = await driver.getCurrentUrl();
  await eventually(() => readClipboard(driver)).toBe(address);
  return address;
}

/** Edits survive a reload and an example, and travel in a link. Ends at that link. */
async function editAndShare(driver: WebDriver) {
  await typeInput(driver, "edited");
  await driver.navigate().refresh();
  await shows(driver, "edited");

  await find(driver, "#blank").click();
  await eventually(() => textsOf(driver, ".runs")).toEqual([expect.stringContaining("Untitled.g4")]);
  await driver.navigate().back();
  await shows(driver, "edited");

  await find(driver, "#views [aria-label=Tokens]").click();
  await typeInput(driver, "shared");
  await shows(driver, "shared");
  await driver.navigate().refresh();
  await shows(driver, "shared");
  const link = await copyLink(driver);
  await driver.get("about:blank");
  await driver.get(link);
  await shows(driver, "shared");
  expect(await textsOf(driver, "#views [aria-selected=true]")).toEqual(["Tokens"]);
}

testInBrowsers("a served page follows the disk, keeps edits, and shares them", async (driver) => {
  const cwd = folderWith(FILES);
  const args = [executable(), "playground", ...Object.keys(FILES), "--port", "0"];
  const { url, stop } = await startPlayground(process.execPath, args, cwd);
  onTestFinished(stop);
  await driver.get(url);
  await shows(driver, "one");
  await copyLink(driver);
  writeFileSync(join(cwd, "input.txt"), "two");
  await driver.navigate().refresh();
  await shows(driver, "two");

  await editAndShare(driver);
  expect(await textsOf(driver, "#edits:not([hidden]) span")).toEqual(["Differs from the disk: the input"]);

  await driver.executeScript("document.getElementById('examples').focus()");
  await driver.actions().sendKeys(Key.ARROW_DOWN, Key.ARROW_DOWN).perform();
  await eventually(() => textsOf(driver, "#examples :checked")).toEqual(["Calculator"]);
  await shows(driver, "shared");
  await driver.actions().sendKeys(Key.ENTER).perform();
  await eventually(() => textsOf(driver, ".runs")).toEqual(["Calc.g4"]);

  await typeInput(driver, `a${Key.TAB}b`);
  await eventually(() => textsOf(driver, "#input-editor .cm-line")).toEqual(["a\tb"]);
});

testInBrowsers("a site on the disk keeps edits, shares them, and opens a link of version 1", async (driver) => {
  const cwd = folderWith(FILES);
  expect(brocket(["playground", ...Object.keys(FILES), "-o", "my site"], { cwd }).status).toBe(0);
  const { href } = pathToFileURL(join(cwd, "my site", "index.html"));
  await driver.get(href);
  await shows(driver, "one");
  await editAndShare(driver);

  await driver.get(href + LINK);
  await shows(driver, "Café", "→", "tea");
  await driver.navigate().back();
  await shows(driver, "shared");
});
