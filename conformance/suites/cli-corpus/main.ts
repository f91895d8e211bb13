/**
 * Holds the built command against ANTLR's recorded results, with the checker that comes with the corpus.
 *
 *     npm run conformance -- cli-corpus [--corpus FOLDER] [--steps tokens,parse,warnings,vocabulary] [NAME…]
 */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../../scripts/build/common.js";
import { dataAt, fromCaller, refuse, shared } from "../../support/suite.js";

const checker = dataAt(shared("tools/conformance.mjs"));
const executable = join(root, "dist", "cli.js");
if (!existsSync(executable)) refuse("the command is not built: run `npm run build`");

const { status } = spawnSync(process.execPath, [checker, executable, ...process.argv.slice(2)], {
  cwd: fromCaller("."),
  // The checker starts Node a thousand times, offline, and each start would parse any extra certificates.
  env: { ...process.env, NODE_EXTRA_CA_CERTS: "" },
  stdio: "inherit",
});
process.exitCode = status ?? 1;
