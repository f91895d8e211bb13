// The keys, the selection, and what stays in view.
import type { Page } from "playwright-core";
import { describe, expect } from "vitest";
import { settled } from "../support/playground.js";
import { editor, eventually, open, pageTest, press, rows, selectedRow, showTab, SUM } from "./browser.js";
import { textOf, write } from "./browser.js";

/** Whether nothing cuts off or covers either end of an element. */
const isInView = (page: Page, selector: string) =>
  page.locator(selector).evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const corners = [document.elementFromPoint(left + 4, top + 2), document.elementFromPoint(right - 4, bottom - 2)];
    return corners.every((found) => element.contains(found));
  });

describe("the editors", () => {
  pageTest("the input keeps white space exactly, and Tab types a tab for one who is at work in it", async (page) => {
    await open(page, "a   b\n\tc\n    d");
    await editor(page, "Input").press("ArrowRight");
    await press(page, "Enter", "ArrowDown", "End", "Enter", "Tab", "e", "ControlOrMeta+End", "ArrowLeft", "Backspace");
    const text = "a\n   b\n\tc\n\te\n   d";
    expect(await textOf(page, "Input")).toBe(text);

    await press(page, "Escape", "Tab", "Shift+Tab", "Shift+Tab", "Tab", "Tab");
    expect(await page.locator("#input-editor :focus").count()).toBe(0);
    expect(await textOf(page, "Input")).toBe(text);
  });

  pageTest("the list of problems leaves the cursor in view", async (page) => {
    await open(page, "1 +\n".repeat(50) + "1", { "Sum.g4": `${SUM}${"\n".repeat(50)}X : 'X' ;` });
    for (const name of ["Input", "Grammar"] as const) {
      const id = name.toLowerCase();
      await editor(page, name).press("ControlOrMeta+End");
      await page.keyboard.insertText(" ) )");
      await page.locator(`#${id}-problems li`).first().waitFor();
      await eventually(() => isInView(page, `#${id}-editor .cm-activeLineGutter`)).toBe(true);
    }
  });
});

describe("the tree", () => {
  pageTest("leads to each definition, also after edits that break the grammar", async (page) => {
    await open(page, "x'é", {
      "Base.g4": "grammar Base; item : 'y' ;",
      "Main.g4": `grammar Main; import Base; options { output = AST; }
        tokens { ALL }
        public
          : item '\\'' '\\u00e9' -> ^(ALL item) ;
        item : 'x' ;`,
    });
    const definition = async (name: string) => {
      await page.getByRole("treeitem", { name, exact: true }).click();
      await press(page, "Enter");
      const [file, line] = ["#files [aria-selected=true]", "#grammar-editor .cm-focused .cm-activeLineGutter"];
      const text = await page.evaluate("String(getSelection())");
      return `${/^\w+/.exec(await page.textContent(file))}:${await page.textContent(line)} ${text}`;
    };
    expect(await definition("item")).toBe("Main:5 item");
    expect(await definition("public")).toBe("Main:3 public");
    expect(await definition("'")).toBe("Main:4 '\\''");
    expect(await definition("é")).toBe("Main:4 '\\u00e9'");

    await press(page, "ControlOrMeta+Home", "(", "Enter");
    await showTab(page, "AST");
    expect(await definition("ALL")).toBe("Main:3 ALL");
  });

  pageTest("follows an error, F8 and select all, and keeps its folds over a profile", async (page) => {
    await open(page, " (1) + 2 3 + 4 5 ");
    await page.getByRole("treeitem", { name: "INT 1" }).click();
    await page.locator("#input-problems button").first().click();
    expect(await selectedRow(page)).toMatch(/ 3$/);
    await press(page, "ControlOrMeta+a");
    expect(await selectedRow(page)).toBe("sum");
    await press(page, "Home", "F8");
    expect(await selectedRow(page)).toMatch(/ 3$/);

    await write(page, "Input", "1 + 2");
    await settled(page);
    await page.getByRole("tree").press("Home");
    await press(page, "ArrowDown", "ArrowLeft");
    await showTab(page, "Profile");
    await showTab(page, "Tree");
    expect(await rows(page)).toEqual(["sum", "  term 1", "  +", "  term", "    INT 2", "  EOF"]);
    expect(await selectedRow(page)).toBe("term 1");
  });

  pageTest("keeps the selected row and the end of its path in view on a phone", async (page) => {
    const grammar = "grammar Deep; parenthesizedExpression : '(' parenthesizedExpression ')' | W ; W : [a-z]+ ;";
    await open(page, `${"(".repeat(30)}${"long".repeat(40)}${")".repeat(30)}`, { "Deep.g4": grammar });
    const overflowing = () =>
      page.locator("html, main, #tree").evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth));
    for (const width of [375, 500]) {
      await page.setViewportSize({ width, height: 667 });
      await page.getByRole("tree").press("Home");
      await page.locator("main").evaluate((main) => (main.scrollTop = 0));
      for (const count of [12, 24, 25]) {
        await press(page, ...Array(count).fill("ArrowDown"));
        await eventually(() => isInView(page, "#tree [aria-selected=true] > :nth-child(2)")).toBe(true);
        expect(await isInView(page, "#tree-path > :last-child")).toBe(true);
        expect(await overflowing()).toEqual([]);
      }
      expect(await selectedRow(page)).toMatch(/^W longlong/);
    }
  });
});
