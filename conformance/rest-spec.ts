// Translates a specification with the REST example, and has each output validated: `npm run rest-spec -- FILE`.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { root } from "../scripts/build/common.js";
import { validators } from "./rest-spec/validators.js";

for (const [format, validate] of Object.entries(validators)) {
  const args = ["--import", "tsx", "examples/rest/main.ts", resolve(process.argv[2]), "--to", format];
  const problems = await validate(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" }));
  console.log(`${format}: ${problems.join("\n  ") || "valid"}`);
  if (problems.length > 0) process.exitCode = 1;
}
