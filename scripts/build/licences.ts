import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { root } from "./common.js";

/** Brocket's licence and its credits, for a copy of its code that leaves the package. */
export function ownLicence(): string {
  return ["LICENSE", "NOTICE"].map((file) => readFileSync(join(root, file), "utf8")).join("\n");
}

/** The licences of the packages in these bundles, which go wherever their code goes. */
export function licencesOf(metafiles: readonly Metafile[]): string {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    const read = (file: string): string => readFileSync(join(root, folder, file), "utf8").trim();
    const isDedicated = (JSON.parse(read("package.json")) as { license?: string }).license === "CC0-1.0";
    if (!licence && !isDedicated) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
    const text = licence ? read(licence) : "Dedicated to the public domain under CC0 1.0.";
    return `# ${folder.replace(/.*node_modules\//, "")}\n\n${text}\n`;
  });
  return notices.join("\n");
}
