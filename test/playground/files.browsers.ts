// Which grammar runs, the files' buttons, and how the page stands to the disk.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { describe, expect } from "vitest";
import { settled } from "../support/playground.js";
import { editor, eventually, fileTabs, open, pageTest, press, reload, rows, serve, showTab } from "./browser.js";
import { copyLink, status, SUM, textOf, visit, write } from "./browser.js";

const SPLIT = {
  "P.g4": "parser grammar P; options { tokenVocab = L; } p : A ;",
  "L.g4": "lexer grammar L; import Base; // L and Base\nB : 'b' ;",
  "Base.g4": "lexer grammar Base; A : 'a' ;",
};

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const running = async (page: Page) => [await page.textContent("#main :checked"), await page.textContent(".runs")];
const sign = async (page: Page) => ((await page.isVisible("#edits")) ? page.textContent("#edits-message") : undefined);

async function nameFile(page: Page, action: "Add a file" | "Rename this file", name: string, tab = `${name}.g4`) {
  await button(page, action).click();
  await page.getByLabel("File name").fill(name);
  await press(page, "Enter");
  await page.getByRole("tab", { name: tab }).waitFor();
  await settled(page);
}

describe("the grammar that runs", () => {
  pageTest("is a new one once it is added, is always named, and can be chosen", async (page) => {
    await visit(page, (await serve()).url);
    expect(await running(page)).toEqual(["Calc", "Calc.g4"]);
    await nameFile(page, "Add a file", "Hello");
    expect([await rows(page), await status(page)]).toEqual([[], "The grammar has 1 error."]);
    await page.keyboard.insertText("hello : 'hi' EOF ;");
    await write(page, "Input", "hi");
    await settled(page);
    expect(await running(page)).toEqual(["Hello", "Hello.g4"]);
    expect(await rows(page)).toEqual(["hello", "  hi", "  EOF"]);

    // Another grammar's errors are listed, and stop only that one.
    await showTab(page, "Calc.g4");
    await write(page, "Grammar", "grammar Calc; calc : missing ;");
    await reload(page);
    expect(await page.textContent("#grammar-problems")).toContain("Calc.g4:1:21");
    expect(await status(page)).toContain("No errors");
    await page.getByLabel("Run", { exact: true }).selectOption("Calc");
    await settled(page);
    expect([await rows(page), await status(page)]).toEqual([[], "The grammar has 1 error."]);

    await button(page, "New").click();
    await eventually(() => fileTabs(page)).toEqual(["Untitled.g41"]);
    await page.keyboard.insertText("nothing : EOF ; X : 'x' ;");
    await settled(page);
    expect(await rows(page)).toEqual(["nothing", "  EOF"]);
    await page.goBack();
    await eventually(() => textOf(page, "Input")).toBe("hi");
  });

  pageTest("stays when a file that it lacks is added, as its hint says", async (page) => {
    await open(page, "a", { "Sum.g4": SUM, "P.g4": SPLIT["P.g4"], "L.g4": SPLIT["L.g4"] });
    await page.getByLabel("Run", { exact: true }).selectOption("P");
    expect(await page.textContent("#grammar-problems .hint")).toBe("add Base.g4 with the + button");
    await nameFile(page, "Add a file", "Base");
    await write(page, "Grammar", SPLIT["Base.g4"]);
    await settled(page);
    expect(await page.locator("#main option").allTextContents()).toEqual(["Sum", "P"]);
    expect(await rows(page)).toEqual(["p", "  A a"]);
  });

  pageTest("is followed by the tree grammars that are chosen, in turn", async (page) => {
    const filter = (name: string, rule: string) =>
      `tree grammar ${name}; options { tokenVocab = Sum; output = AST; filter = true; } tokens { NEW } ${rule}`;
    const files = {
      "Sum.g4": SUM,
      "Swap.g4": filter("Swap", "topdown : ^('+' a=. b=.) -> ^('+' $b $a) ;"),
      "First.g4": filter("First", "topdown : ^('+' a=. .) -> ^(NEW $a) ;"),
      "Ints.g4": "tree grammar Ints; options { tokenVocab = Sum; } e : ^('+' e e) | INT ;",
      "input.txt": "1 + a",
    };
    const args = ["Sum.g4", "Ints.g4", "input.txt", "--walk", "Swap.g4", "--walk", "First.g4"];
    await visit(page, (await serve(files, args)).url);
    expect(await rows(page)).toEqual(["NEW", "  WORD a"]);
    const toggle = async (...names: string[]) => {
      for (const name of names) await page.getByRole("checkbox", { name }).click();
      await settled(page);
    };
    await toggle("Swap");
    expect(await rows(page)).toEqual(["NEW", "  INT 1"]);
    await toggle("First", "Ints", "Swap");
    await reload(page);
    expect(await rows(page)).toEqual(["+", "  INT 1", "  WORD a"]);
    expect(await status(page)).toContain("1 error in the input · Swap not run");
    expect(await page.textContent("#input-problems")).toMatch(/1:4.*in tree grammar Ints/);
    await write(page, "Input", "1 + 2");
    await settled(page);
    expect(await rows(page)).toEqual(["+", "  INT 2", "  INT 1"]);
  });
});

describe("files", () => {
  pageTest("a grammar is renamed with its file, and only to a name that it can have", async (page) => {
    await open(page, "a", SPLIT);
    await button(page, "Add a file").click();
    for (const name of ["my-grammar", "2nd.g4", "import", "L", "notes.txt"]) {
      await page.getByLabel("File name").fill(name);
      await press(page, "Enter");
      expect(await page.isVisible("dialog[open] input:invalid"), name).toBe(true);
    }
    await button(page, "Cancel").click();

    await showTab(page, "Base.g4");
    await nameFile(page, "Rename this file", "Core");
    await showTab(page, "L.g4");
    await nameFile(page, "Rename this file", "Letters");
    // Undoing would take the name back in this file alone.
    await editor(page, "Grammar").press("ControlOrMeta+z");
    await press(page, "ControlOrMeta+End", "Space");
    await settled(page);
    expect(await fileTabs(page)).toEqual(["P.g4", "Letters.g4", "Core.g4"]);
    expect(await textOf(page, "Grammar")).toBe("lexer grammar Letters; import Core; // L and Base\nB : 'b' ; ");
    expect(await rows(page)).toEqual(["p", "  A a"]);
  });

  pageTest("all that are removed come back in their places", async (page) => {
    await open(page, "a", SPLIT);
    await button(page, "Remove this file").click();
    await settled(page);
    expect(await page.textContent("#excuse")).toContain("no parser rules");
    await button(page, "Remove this file").click();
    expect(await page.textContent("#notice")).toContain("P.g4 and L.g4 were removed");
    await button(page, "Undo").click();
    await settled(page);
    expect([await fileTabs(page), await rows(page)]).toEqual([Object.keys(SPLIT), ["p", "  A a"]]);
    expect(await sign(page)).toBeUndefined();
  });

  pageTest("a download has the bytes that were opened, and after edits the same line breaks", async (page) => {
    const files = {
      "Sum.g4": Buffer.from(SUM.replaceAll("\n", "\r\n")),
      "Mixed.g4": Buffer.from("\ufeffgrammar Mixed;\r\nm : 'é'\n;\r"),
      "Wide.g4": Buffer.from("\ufeffgrammar Wide;\r\nw : 'é' ;", "utf16le"),
    };
    await open(page, "1", files);
    const download = async (name: string) => {
      await showTab(page, name);
      const [saved] = await Promise.all([page.waitForEvent("download"), button(page, "Download this file").click()]);
      expect(saved.suggestedFilename()).toBe(name);
      return readFileSync(await saved.path());
    };
    for (const [name, bytes] of Object.entries(files)) expect(await download(name)).toEqual(bytes);
    expect(await sign(page)).toBeUndefined();

    await page.getByRole("treeitem", { name: "INT" }).dblclick();
    expect(await page.evaluate("String(getSelection())")).toBe("INT");
    await press(page, "ControlOrMeta+End", "Enter");
    expect(String(await download("Sum.g4"))).toBe(`${files["Sum.g4"]}\r\n`);
  });
});

describe("the disk", () => {
  pageTest("is read anew for all that is not edited, and a sign names the rest", async (page) => {
    const { cwd, url } = await open(page, "1", { "Sum.g4": SUM, "Base.g4": SPLIT["Base.g4"] });
    const save = (name: string, text: string) => writeFileSync(join(cwd, name), text);
    await page.getByLabel("Start rule").selectOption("term");
    await showTab(page, "Base.g4");
    await showTab(page, "Tokens");
    save("input.txt", "2");
    await reload(page);
    expect(await rows(page)).toEqual(["1:0 INT 2", "1:1 EOF"]);
    expect(await page.getByRole("tab", { selected: true }).allTextContents()).toEqual(["Base.g4", "Tokens"]);
    expect(await page.getByLabel("Start rule").inputValue()).toBe("term");

    const link = await copyLink(page);
    save("input.txt", "3");
    await reload(page);
    expect([await textOf(page, "Input"), await sign(page)]).toEqual(["3", undefined]);
    await page.waitForURL(url);

    await write(page, "Input", "4");
    expect(await sign(page)).toBe("Differs from the disk: the input");
    save("More.g4", "lexer grammar More; DIGIT : [0-9] ;");
    save("Sum.g4", "grammar Sum; import More; term : DIGIT ;");
    await reload(page);
    expect([await fileTabs(page), (await rows(page))[0]]).toEqual([["Sum.g4", "Base.g4", "More.g4"], "1:0 DIGIT 4"]);

    await Promise.all([page.waitForEvent("load"), button(page, "Revert").click()]);
    await settled(page);
    expect([await textOf(page, "Input"), await sign(page)]).toEqual(["3", undefined]);
    await page.goBack();
    await eventually(() => textOf(page, "Input")).toBe("4");

    // A link holds the texts of its time.
    await page.goto(link);
    await eventually(() => sign(page)).toBe("Differs from the disk: Sum.g4, More.g4 and the input");
    expect(await textOf(page, "Input")).toBe("2");
  });

  pageTest("edits survive a reload that is still waiting for the server when they reach the address", async (page) => {
    const { url } = await open(page, "1");
    await editor(page, "Input").press("End");
    await page.route(url, async (route) => {
      const written = page.waitForEvent("framenavigated");
      await press(page, "2");
      await written;
      await route.continue();
    });
    await Promise.all([page.waitForEvent("load"), page.reload()]);
    await settled(page);
    expect(await textOf(page, "Input")).toBe("12");
  });

  pageTest("the arrow keys only move through the examples, and Enter opens one", async (page) => {
    await open(page, "1");
    await write(page, "Input", "1 + 2");
    const entries = await page.evaluate("history.length");
    await page.getByLabel("Examples").focus();
    await press(page, "ArrowDown", "ArrowDown");
    expect(await page.textContent("#examples :checked")).toBe("Calculator");
    await press(page, "Enter");
    await eventually(() => fileTabs(page)).toEqual(["Calc.g4"]);
    expect(await page.evaluate("history.length")).toBe(entries + 1);
    await page.goBack();
    await eventually(() => textOf(page, "Input")).toBe("1 + 2");
  });
});
