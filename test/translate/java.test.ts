// Random groups, rendered by Brocket and by the StringTemplate 4 in ANTLR's jar.
import { join } from "node:path";
import { expect } from "vitest";
import { Random } from "../../conformance/random/random.js";
import { ATTRIBUTES, randomGroup } from "../../conformance/random/template-group.js";
import { runTemplates } from "../../conformance/drivers/stringtemplate/run-templates.js";
import { compileTemplates, TemplateError } from "../../src/tools/translate/index.js";
import { folderWith } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";

const COUNT = 400;

/** By seed: the differences that the manual lists. */
const KNOWN = { 239: "a line that writes nothing is dropped, although it made text of a value" };

async function render({ main, base }, lineEnd) {
  const source = (name, text) => ({ name, text: text.replaceAll("\n", lineEnd) });
  try {
    const templates = await compileTemplates(source("main.stg", main), { resolve: (name) => source(name, base) });
    return templates.render("t", ATTRIBUTES);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return error.message;
  }
}

testWith("JDK", "what StringTemplate renders without an error comes out the same, whatever the line ends", async () => {
  const groups = Array.from({ length: COUNT }, (_, seed) => randomGroup(Random.seeded(seed)));
  const files = groups.flatMap((group, seed) => ["main", "base"].map((name) => [`${seed}/${name}.stg`, group[name]]));
  const folder = folderWith(Object.fromEntries(files));
  const outcomes = runTemplates(
    groups.map((_, seed) => ({ path: join(folder, `${seed}/main.stg`), template: "t", attributes: ATTRIBUTES })),
  );
  expect(outcomes.filter((outcome) => "text" in outcome).length).toBeGreaterThan(0.75 * COUNT);

  for (const [seed, group] of groups.entries()) {
    const [ours, { text }] = [await render(group, ["\n", "\r\n", "\r"][seed % 3]), outcomes[seed]];
    if (seed in KNOWN) expect.soft(ours, `seed ${seed}: ${KNOWN[seed]}`).not.toBe(text);
    else if (text !== undefined) expect.soft(ours, `seed ${seed}:\n${group.base}${group.main}`).toBe(text);
  }
});
