import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { launchChromium } from "../support/playground.js";
import { INSTALL_TIMEOUT, installedPackage } from "../support/installed.js";
import { testWith } from "../support/toolchains.js";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const WORDS = Array.from({ length: 60 }, (_, i) => `'word${i}'`);

const GRAMMAR = `grammar Shop;
/** A whole purchase. ${MARKUP} */
order : item+ ('${MARKUP}' | 'paid')? EOF ;
item : COUNT product { total += 1; /* ${MARKUP} */ } | COUNT 'times' product ;
product : ${WORDS.join(" | ")} ;
address : 'street' 'town' 'country' ;
/** How many to deliver. */
COUNT : DIGIT+ ;
fragment DIGIT : [0-9] ;
`;

testWith(
  "Chromium",
  "the installed command's reference works from a file",
  async () => {
    const { project, bin } = installedPackage();
    const cwd = mkdtempSync(join(project, "doc-"));
    writeFileSync(join(cwd, "Shop.g4"), GRAMMAR);
    execFileSync(bin, ["doc", "Shop.g4", "-o", "site"], { cwd });
    const url = pathToFileURL(join(cwd, "site", "index.html")).href;

    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ viewport: { width: 1200, height: 700 }, colorScheme: "dark" });
      const [requests, problems] = [new Set(), []];
      page.on("request", (request) => requests.add(request.url()));
      // Chromium notes that it leaves `autofocus` out where the address names a place, which is as intended.
      page.on("console", (message) => message.type() === "info" || problems.push(message.text()));
      page.on("pageerror", (error) => problems.push(error.message));
      page.on("dialog", (dialog) => problems.push(dialog.message()));
      const poll = (read) => expect.poll(read, { timeout: 20_000 });
      const expectAt = async (anchor) => {
        await poll(() => page.url()).toBe(`${url}#${anchor}`);
        await poll(async () => Math.abs((await page.locator(`#${anchor}`).boundingBox()).y - 60)).toBeLessThan(20);
      };

      // Links in the text, a diagram and the list of users.
      await page.goto(`${url}#rule-item`);
      await expectAt("rule-item");
      await page.click("#rule-item .source a:text('COUNT')");
      await expectAt("rule-COUNT");
      await page.click("#rule-COUNT svg a");
      await expectAt("rule-DIGIT");
      await poll(() => page.textContent("nav [aria-current]")).toBe("DIGIT");
      await page.click("#rule-DIGIT dd a");
      await expectAt("rule-COUNT");

      // Search by name, by comment and by literal.
      const found = () => page.locator("#results b").allTextContents();
      await page.keyboard.press("/");
      await page.keyboard.type("it");
      expect(await found()).toEqual(["item", "DIGIT"]);
      await page.keyboard.press("ArrowDown");
      await page.keyboard.press("Enter");
      await expectAt("rule-DIGIT");
      await page.fill("#search", "</script>");
      expect(await found()).toEqual([`'${MARKUP}'`, "order"]);
      await page.fill("#search", "no such thing");
      expect(await page.textContent("#results")).toBe("No rule or token matches.");
      await page.fill("#search", "PURCHASE");
      await page.click("#results a");
      await expectAt("rule-order");
      expect(await page.isVisible("#results")).toBe(false);

      // What the script adds on demand.
      await page.click("#rule-order summary");
      await poll(() => page.textContent("#rule-order details")).toContain(`'${MARKUP}'`);
      const first = page.locator("#rule-product dd").nth(1);
      await first.locator("button").click();
      expect(await first.locator("a").allTextContents()).toEqual(WORDS);
      const dead = await page.$$eval("a", (links) =>
        links.map((link) => link.getAttribute("href")).filter((href) => !links[0].ownerDocument.querySelector(href)),
      );
      expect(dead).toEqual([]);
      expect(await page.locator("img").count()).toBe(0);

      // The switches, which outlast a reload.
      const text = () => page.innerText("#rule-item .source");
      const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
      await page.click("nav a:text-is('item')");
      await poll(text).toContain(`{ total += 1; /* ${MARKUP} */ }`);
      expect(await background()).toBe("rgb(20, 23, 28)");
      await page.click("#actions");
      await page.click("#theme");
      await page.reload();
      await poll(text).toBe("item : COUNT product | COUNT 'times' product ;");
      expect(await background()).toBe("rgb(255, 255, 255)");
      expect(await page.getAttribute("#actions", "aria-pressed")).toBe("false");

      // In a narrow window the contents are a drawer, and nothing sticks out.
      await page.setViewportSize({ width: 380, height: 700 });
      expect(await page.isVisible("nav")).toBe(false);
      await page.click("#menu");
      await page.click("nav a:text-is('Tokens')");
      await expectAt("tokens");
      expect(await page.isVisible("nav")).toBe(false);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(380);

      expect([...requests].map((request) => request.replace(/#.*/, ""))).toEqual(Array(requests.size).fill(url));
      expect(problems).toEqual([]);
    } finally {
      await browser.close();
    }
  },
  INSTALL_TIMEOUT,
);
