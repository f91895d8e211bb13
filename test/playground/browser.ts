// The installed package's playground in Chromium. A test fails if its page throws, or asks another site for anything.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchChromium, settled, startPlayground } from "../support/playground.js";
import { INSTALL_TIMEOUT, installedPackage } from "../support/installed.js";
import { testWith } from "../support/toolchains.js";

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

export function pageTest(name: string, body: (page: Page) => Promise<void>) {
  const run = async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await (await (browser ??= launchChromium())).newContext({ permissions });
    onTestFinished(() => context.close());
    const faults: string[] = [];
    context.on("weberror", (fault) => faults.push(fault.error().stack));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on(
      "request",
      (sent) => /^(?:blob:|file:|http:\/\/127\.0\.0\.1:)/.test(sent.url()) || faults.push(sent.url()),
    );
    await body(await context.newPage());
    expect(faults).toEqual([]);
  };
  testWith("Chromium", name, run, INSTALL_TIMEOUT);
}

/** A new folder in the project that has the package. */
export function workFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(installedPackage().project, "playground-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Serves the files until the test ends. */
export async function serve(files: Record<string, string | Uint8Array> = {}, args = Object.keys(files)) {
  const cwd = workFolder(files);
  const server = await startPlayground(installedPackage().bin, ["playground", ...args, "--port", "0"], cwd);
  onTestFinished(server.stop);
  return { ...server, cwd };
}

export async function visit(page: Page, url: string) {
  await page.goto(url);
  await settled(page);
}

export const SUM = `grammar Sum;
options { output = AST; }
sum  : term ('+'^ term)* EOF! ;
term : INT | WORD | '('! term ')'! ;
INT  : [0-9]+ ;
WORD : [a-z😀]+ ;
NOTE : '#' ~[\\r\\n]* -> channel(HIDDEN) ;
WS   : [ \\r\\n]+ -> skip ;
`;

/** Serves grammars with `input.txt`, and visits them. */
export async function open(
  page: Page,
  input: string,
  grammars: Record<string, string | Uint8Array> = { "Sum.g4": SUM },
) {
  const server = await serve({ ...grammars, "input.txt": input });
  await visit(page, server.url);
  return server;
}

export async function reload(page: Page) {
  await page.reload();
  await settled(page);
}

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Reads until the expectation holds. The limit only stops a wait that would never end. */
export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 60_000 });

export async function copyLink(page: Page) {
  const clipboard = () => page.evaluate<string>("navigator.clipboard.readText()");
  await page.evaluate("navigator.clipboard.writeText('')");
  await page.getByRole("button", { name: "Copy link" }).click();
  await eventually(clipboard).toContain("#v1.");
  return clipboard();
}

export const editor = (page: Page, name: "Grammar" | "Input") => page.getByRole("textbox", { name, exact: true });

/** The lines that are drawn. */
export const textOf = async (page: Page, name: "Grammar" | "Input") =>
  (await editor(page, name).locator(".cm-line").allTextContents()).join("\n");

export const fileTabs = (page: Page) => page.locator("#files [role=tab]").allTextContents();

/** Types over an editor's text. */
export async function write(page: Page, name: "Grammar" | "Input", text: string) {
  await editor(page, name).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function showTab(page: Page, name: string) {
  await page.getByRole("tab", { name }).click();
  await settled(page);
}

/** The rows that are drawn, with spaces between their parts and two for each level of a tree. */
export function rows(page: Page, selector = "#results .row:visible") {
  return page.locator(selector).evaluateAll((all) =>
    all.map((row) => {
      const parts = [...row.children].map((part) => part.textContent).filter(Boolean);
      return "  ".repeat(Math.min(Number(row.ariaLevel ?? 1) - 1, 20)) + parts.join(" ");
    }),
  );
}

export const selectedRow = async (page: Page) => (await rows(page, ".row[aria-selected=true]:visible"))[0]?.trim();

/** Where the input's selection begins and ends. */
export const selectedPlace = (page: Page) => page.textContent("#input-place");

export const status = (page: Page) => page.textContent("#status");
