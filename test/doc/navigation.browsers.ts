import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { eventually, find, pressControl, readClipboard, testInBrowsers } from "../support/browsers.js";
import { brocket, projectWith } from "../support/cli.js";

testInBrowsers("a rule's text is copied as it was written", async (driver) => {
  const rule = "s\n    : 'a' t\n    | t\n    ;";
  const cwd = projectWith({ "G.g4": `grammar G;\n${rule}\nt : 'b' ;` });
  expect(brocket("doc G.g4 -o .", { cwd }).status).toBe(0);
  await driver.get(pathToFileURL(join(cwd, "index.html")).href);
  await find(driver, "#rule-s .source .definition").click();
  await driver.executeScript("getSelection().selectAllChildren(document.querySelector('#rule-s .source'))");
  await pressControl(driver, "c");
  await eventually(() => readClipboard(driver)).toBe(rule);
});
