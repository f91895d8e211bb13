import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { root } from "../support/folders.js";

const pages = globSync(["README.md", "{docs,examples,bench}/**/*.md"], { cwd: root, ignore: "**/node_modules" });

const prose = (page) => readFileSync(join(root, page), "utf8").replace(/^(`{3,})[^]*?^\1/gm, "");

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  return Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page) {
  const links = prose(page)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g);
  return Array.from(links, ([, path, anchor]) => ({ path: path ? join(dirname(page), path) : page, anchor }));
}

test.each(pages)("the links of %s lead to files and headings that exist", (page) => {
  const isDead = ({ path, anchor }) => !existsSync(join(root, path)) || (anchor && !anchorsOf(path).includes(anchor));
  expect(linksOf(page).filter(isDead)).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  const manual = pages.filter((page) => page.startsWith("docs/")).map((page) => join(page));
  expect(linksOf("README.md").map(({ path }) => path)).toEqual(expect.arrayContaining(manual));
});

test("the page on architecture has a row for each folder and room, and names only paths that exist", () => {
  const page = prose("docs/contributing/architecture.md");
  const foldersIn = (cwd) => globSync("*", { cwd: join(root, cwd), onlyDirectories: true, expandDirectories: false });
  const rows = Array.from(page.matchAll(/^\| `([\w/]+\/)` +\|/gm), ([, folder]) => folder);
  expect(rows.sort()).toEqual([...foldersIn("src").map((name) => `src/${name}`), ...foldersIn("src/runtime")].sort());

  const files = globSync("{src,playground,scripts,conformance}/**", { cwd: root }).map((path) => `/${path}`);
  const named = Array.from(page.matchAll(/`([\w/-]+\.ts|src\/[\w/]+\/)`/g), ([, path]) => path);
  expect(named.filter((path) => !files.some((file) => file.includes(`/${path}`)))).toEqual([]);
});
