import { execFileSync } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect } from "vitest";
import { settled } from "../support/playground.js";
import { installedPackage } from "../support/installed.js";
import { editor, pageTest, rows, selectedPlace, selectedRow, serve, showTab, status } from "./browser.js";
import { copyLink, open, press, SUM, visit, workFolder, write } from "./browser.js";
import { LINK } from "./version-1.js";

describe("results", () => {
  pageTest("the views follow the input, the grammar and the start rule", async (page) => {
    await open(page, "1 + a # b");
    expect(await rows(page)).toEqual(["sum", "  term", "    INT 1", "  +", "  term", "    WORD a", "  EOF"]);
    expect(await page.locator("#input-editor .is-number, #input-editor .is-comment").allTextContents()).toEqual([
      "1",
      "# b",
    ]);
    expect(await page.locator("#grammar-editor .is-rule.is-definition").allTextContents()).toEqual(["sum", "term"]);
    await showTab(page, "Tokens");
    expect(await rows(page)).toEqual(["1:0 INT 1", "1:2 '+' +", "1:4 WORD a", "1:6 NOTE # b hidden", "1:9 EOF"]);
    await showTab(page, "AST");
    expect(await rows(page)).toEqual(["+", "  INT 1", "  WORD a"]);

    await write(page, "Input", "(2)");
    await page.getByLabel("Start rule").selectOption("term");
    await showTab(page, "Tree");
    expect(await rows(page)).toEqual(["term", "  (", "  term", "    INT 2", "  )"]);

    await write(page, "Grammar", "grammar Other; all : ANY+ ; ANY : . ;");
    await settled(page);
    expect(await rows(page)).toEqual(["all", "  ANY (", "  ANY 2", "  ANY )"]);
    expect(await page.locator("#files [role=tab]").allTextContents()).toEqual(["Other.g4"]);
  });

  pageTest("a node selects its text, and text its node, past CRLF and emoji", async (page) => {
    await open(page, "😀 +\r\n😀 + (42)");
    await page.getByRole("treeitem", { name: "term" }).nth(2).click();
    expect(await selectedPlace(page)).toBe("2:4 – 2:8");

    await editor(page, "Input").press("ControlOrMeta+End");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("ArrowLeft");
    expect(await selectedRow(page)).toBe("INT 42");
    expect(await page.locator("#tree-path button").allTextContents()).toEqual(["sum", "term", "term", "INT"]);
    await showTab(page, "Tokens");
    expect(await selectedRow(page)).toBe("2:5 INT 42");
    await page.getByRole("option", { name: "WORD" }).nth(1).click();
    expect(await selectedPlace(page)).toBe("2:0 – 2:1");

    await showTab(page, "AST");
    await editor(page, "Input").press("Shift+End");
    expect(await rows(page, "#ast [aria-selected=true]")).toEqual(["+"]);
  });

  pageTest("errors are marked and listed, and lead to their place in any file", async (page) => {
    const lexer = "lexer grammar L;\nA : 'a' ;\nB : 'b' ;\n";
    await open(page, "aab", { "P.g4": "parser grammar P; options { tokenVocab = L; } p : A B EOF ;", "L.g4": lexer });
    expect(await status(page)).toContain("1 error in the input");
    expect(await page.locator("#input-editor .cm-lintRange-error").allTextContents()).toEqual(["a"]);
    await page.getByRole("button", { name: "extraneous input 'a' expecting 'b'" }).click();
    expect(await selectedPlace(page)).toBe("1:1 – 1:2");

    await showTab(page, "L.g4");
    await write(page, "Grammar", `${lexer}C : MISSING ;`);
    await showTab(page, "P.g4");
    expect(await status(page)).toMatch(/The grammar has \d errors?\./);
    await page.getByRole("button", { name: "L.g4:4:4" }).click();
    expect(await page.getByRole("tab", { name: "L.g4, 1 error" }).getAttribute("aria-selected")).toBe("true");
    expect(await page.locator("#grammar-editor .cm-lintRange-error").allTextContents()).toEqual(["MISSING"]);

    await page.keyboard.press("ControlOrMeta+z");
    await settled(page);
    expect(await status(page)).toContain("1 error in the input");
  });

  pageTest("every example runs cleanly, and the profile shows an ambiguity's trees", async (page) => {
    await visit(page, (await serve()).url);
    const titles = await page.locator("#examples option:not([hidden])").allTextContents();
    expect(titles.length).toBeGreaterThan(5);
    const choose = async (label: string) => {
      const before = page.url();
      await page.getByLabel("Examples").selectOption({ label });
      await page.waitForURL(({ href, hash }) => hash !== "" && href !== before);
      await settled(page);
    };
    for (const title of titles) {
      await choose(title);
      expect([await status(page), await page.textContent("#grammar-problems")], title).toEqual([
        expect.stringMatching(/^No errors/),
        "",
      ]);
      expect(await page.isVisible("#excuse"), title).toBe(false);
    }

    await choose("Dangling else: an ambiguity");
    const [inner, outer] = await page.locator(".ambiguity dd").allTextContents();
    expect([inner, outer]).toEqual([expect.stringContaining(" ;) else"), expect.stringContaining(" ;)) else")]);
    expect((await rows(page, "#profile tbody tr")).join("\n")).toMatch(/^statement Branches.g4:7.* 5 2.8 8 0 0$/m);
    await page.getByRole("button", { name: "else wait;" }).click();
    expect(await selectedPlace(page)).toBe("2:32 – 2:42");
  });

  pageTest("markup stays text, and a grammar's code is not run", async (page) => {
    const markup = "</script><img src=x onerror=alert(1)>";
    const grammar = `grammar M; // ${markup}
      m : {throw new Error()} (TAG | tag) {false}? '<b>' EOF ; tag : TAG ; TAG : '</' .*? ')>' ; ANY : . ;`;
    await open(page, `${markup}<b>`, { "M.g4": grammar });
    expect(await rows(page)).toEqual(["m", `  TAG ${markup}`, "  <b>", "  EOF"]);
    expect(await status(page)).toContain("No errors");
    expect(await page.textContent("#remarks")).toContain("code is not run");
    await write(page, "Input", `${markup}<b>${markup}`);
    await showTab(page, "Profile");
    expect(await page.textContent("#input-problems")).toContain(markup);
    expect(await page.textContent("#profile")).toContain(markup);
    expect(await page.locator("body :is(img:not(.cm-widgetBuffer), b, script)").count()).toBe(0);
  });
});

describe("use", () => {
  pageTest("the keyboard reaches the tree, folds it, and leads to a rule", async (page) => {
    await open(page, "1 + 2");
    await editor(page, "Input").focus();
    await press(page, "Tab", "Tab", "ArrowRight");
    expect(await page.getByRole("tab", { name: "Tokens" }).getAttribute("aria-selected")).toBe("true");
    await press(page, "ArrowLeft", "Tab", "Home", "ArrowRight", "ArrowLeft");
    expect(await rows(page)).toEqual(["sum", "  term 1", "  +", "  term", "    INT 2", "  EOF"]);
    await press(page, "ArrowDown", "ArrowDown");
    expect(await selectedPlace(page)).toBe("1:4 – 1:5");
    await press(page, "Enter");
    expect(await page.textContent("#grammar-editor .cm-focused .cm-activeLineGutter")).toBe("4");

    // Text inside a folded node unfolds it.
    await editor(page, "Input").press("Home");
    expect(await selectedRow(page)).toBe("INT 1");
  });

  pageTest("a static site works from any folder, in light and dark", async (page) => {
    const cwd = workFolder({ "Sum.g4": SUM, "input.txt": "7" });
    execFileSync(installedPackage().bin, ["playground", "Sum.g4", "input.txt", "-o", "site"], { cwd });
    renameSync(join(cwd, "site"), join(cwd, "moved é #1"));
    await visit(page, pathToFileURL(join(cwd, "moved é #1", "index.html")).href);
    expect(await rows(page)).toEqual(["sum", "  term", "    INT 7", "  EOF"]);

    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    expect(await background()).toBe("rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).toMatch(/^rgb\(\d\d, \d\d, \d\d\)$/);
  });
});

describe("links", () => {
  pageTest("a link of version 1 opens, and a damaged one gets a message", async (page) => {
    const { url } = await serve();
    await visit(page, url + LINK);
    expect(await rows(page)).toEqual(["1:0 WORD Café", "1:5 '→' →", "1:7 WORD tea", "2:0 EOF"]);
    expect(await page.getByLabel("Start rule").inputValue()).toBe("pair");

    await page.goto(url + LINK.slice(0, -20));
    await page.getByRole("alert").getByText("This link is damaged").waitFor();
    await page.getByRole("tab", { name: "Calc.g4" }).waitFor();
  });

  pageTest("edits survive a reload and an example, and travel in a copied link", async (page) => {
    const { cwd } = await open(page, "1");
    const input = (of = page) => editor(of, "Input").textContent();
    const holds = (text: string) => expect.poll(input, { timeout: 30_000 }).toBe(text);
    await write(page, "Input", "2 + 3");
    await page.reload();
    await holds("2 + 3");

    await write(page, "Input", "4 + 5");
    await page.getByLabel("Examples").selectOption({ label: "Calculator" });
    await page.getByRole("tab", { name: "Calc.g4" }).waitFor();
    await page.goBack();
    await holds("4 + 5");

    await showTab(page, "AST");
    const link = await copyLink(page);
    const other = await page.context().newPage();
    await visit(other, link);
    expect(await rows(other)).toEqual(["+", "  INT 4", "  INT 5"]);
    await other.close();

    writeFileSync(join(cwd, "input.txt"), "6");
    await Promise.all([page.waitForEvent("load"), page.getByLabel("Examples").selectOption({ index: 1 })]);
    await holds("6");
  });

  pageTest("edits that are too large for a link survive a reload too", async (page) => {
    let seed = 7;
    const noise = Array.from({ length: 300_000 }, () => ((seed = (seed * 48271) % 0x7fffffff) % 36 ** 5).toString(36));
    const lines = noise.join("").replace(/.{100}/g, "$&\n");
    await open(page, lines, { "L.g4": "lexer grammar L; LINE : ~'\\n'* '\\n' | ~'\\n'+ ;" });
    await editor(page, "Input").press("!");
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("alert").getByText("too large for a link").waitFor();
    await page.reload();
    await settled(page);
    expect((await rows(page))[0]).toContain(`LINE !${lines.slice(0, 10)}`);
  });
});

describe("hard work", () => {
  pageTest("a slow job can be stopped, and gives way to an edit, even once the server is gone", async (page) => {
    // Each opener is read to the end of the input.
    const grammar = "grammar Slow; text : (NOTE | ANY)* EOF ; NOTE : '<' (NOTE | ~[<>])* '>' ; ANY : . ;";
    const server = await serve({ "Slow.g4": grammar, "input.txt": "<<<<<<<<<\n".repeat(30_000) });
    await page.goto(server.url);
    server.stop();
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await page.textContent("#excuse")).toBe("Stopped.");
    await page.getByRole("button", { name: "Run without a time limit" }).click();
    await page.getByRole("button", { name: "Stop" }).waitFor();

    await write(page, "Input", "<a>");
    await settled(page);
    expect(await rows(page)).toEqual(["text", "  NOTE <a>", "  EOF"]);
  });

  pageTest(
    "of a tree that is deep, and taller than an element can be, only the rows in view are drawn",
    async (page) => {
      await open(page, `${"(\n".repeat(20_000)}7${")\n".repeat(20_000)}${"+1\n".repeat(110_000)}+ last`);
      expect(await status(page)).toContain("390,007 nodes");
      await page.getByRole("tree").press("End");
      await page.keyboard.press("ArrowUp");
      expect([await selectedRow(page), await selectedPlace(page)]).toEqual(["WORD last", "150001:2 – 150001:6"]);
      expect(await page.locator(".row").count()).toBeLessThan(60);

      await editor(page, "Input").press("ControlOrMeta+Alt+g");
      await page.keyboard.type("20001\n");
      await page.keyboard.press("Shift+ArrowRight");
      expect(await selectedRow(page)).toBe("INT 7 depth 20,002");
      const [list, row] = await Promise.all(
        ["#tree", "#tree [aria-selected=true] .lexeme"].map((selector) => page.locator(selector).boundingBox()),
      );
      expect(row.x > list.x && row.x < list.x + list.width && row.y > list.y && row.y < list.y + list.height).toBe(
        true,
      );
    },
  );
});
