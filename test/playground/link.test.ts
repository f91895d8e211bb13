import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../playground/state/link.js";
import { LINK, WORKSPACE } from "./version-1.js";

test("a link of version 1 opens", async () => {
  expect(await decodeLink(LINK)).toEqual(WORKSPACE);
});

test("a link holds what runs and what is in view", async () => {
  const workspace = { ...WORKSPACE, main: "Pair.g4", walk: ["B.g4", "A.g4"], tab: "Words.g4" };
  expect(await decodeLink(await encodeLink(workspace))).toEqual(workspace);
});

test("any text comes back from a link, which needs no escaping", async () => {
  const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
  const property = fc.asyncProperty(text, text, text, async (name, grammar, input) => {
    const workspace = { files: [{ name, text: grammar }], input };
    const link = await encodeLink(workspace);
    expect(link).toMatch(/^#v1\.[\w-]+$/);
    expect(await decodeLink(link)).toEqual(workspace);
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});

test("a link that was cut short or mistyped is called damaged", async () => {
  for (let at = 1; at < LINK.length - 1; at += 7) {
    await expect(decodeLink(LINK.slice(0, at))).rejects.toThrow("damaged");
    await expect(
      decodeLink(`${LINK.slice(0, at)}${LINK[at] === "x" ? "y" : "x"}${LINK.slice(at + 1)}`),
    ).rejects.toThrow("damaged");
  }
});

const file = { name: "A.g4", text: "" };

test.each([
  null,
  { files: [], input: "" },
  { files: [file] },
  { files: [file, file], input: "" },
  { files: [{ name: "A.g4", text: 1 }], input: "" },
  { files: [file], input: "", defines: { k: {} } },
  { files: [file], input: "", walk: "A.g4" },
])("a link to %j is called damaged", async (value) => {
  await expect(decodeLink(`#v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`)).rejects.toThrow(
    "damaged",
  );
});

test("a link of a later version says so", async () => {
  await expect(decodeLink(LINK.replace("v1", "v2"))).rejects.toThrow("format 2, which needs a newer release");
});
