// Translates a specification with the REST example, and has each output validated: `npm run conformance -- rest-spec FILE`.
import { execFileSync } from "node:child_process";
import { root } from "../../../scripts/build/common.js";
import { dataAt } from "../../support/suite.js";
import { validators } from "./validators.js";

for (const [format, validate] of Object.entries(validators)) {
  const args = ["--import", "tsx", "examples/rest/main.ts", dataAt(process.argv[2]), "--to", format];
  const problems = await validate(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" }));
  console.log(`${format}: ${problems.join("\n  ") || "valid"}`);
  if (problems.length > 0) process.exitCode = 1;
}
