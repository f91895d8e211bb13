// V8 accepts bytecode from another release of Node that has the same V8, and then crashes.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { executable } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

/** Whether the command gives V8 saved bytecode, in a Node that `disguise` has changed. */
function usesBytecode(disguise: string) {
  const cwd = folderWith({
    "spy.cjs": `
      const vm = require("node:vm"), pretend = (name, value) => Object.defineProperty(process, name, { value });
      vm.Script = class extends vm.Script {
        constructor(source, options) {
          super(source, options);
          console.log(options.cachedData !== undefined && !this.cachedDataRejected);
        }
      };
      ${disguise}`,
  });
  const output = execFileSync(process.execPath, ["-r", "./spy.cjs", executable(), "-V"], { cwd, encoding: "utf8" });
  return JSON.parse(output.split("\n")[0]);
}

test("the Node that built the package starts from its bytecode", () => {
  expect(usesBytecode("")).toBe(true);
});

test.each([
  ["release", `pretend("version", "v20.0.1")`],
  ["processor", `pretend("arch", "mips")`],
  ["system", `pretend("platform", "sunos")`],
  ["build of the same release", `pretend("execPath", __filename)`],
])("another %s compiles the program itself", (_name, disguise) => {
  expect(usesBytecode(disguise)).toBe(false);
});
