import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { projectWith } from "../test/support/cli.js";
import { folderWith } from "../test/support/folders.js";
import { copySources, install } from "../test/support/installed.js";
import { testWith } from "../test/support/toolchains.js";

testWith("git", "the package builds itself when it is installed from a git URL", () => {
  const repository = folderWith();
  copySources(repository);
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const git = (...args) => execFileSync("git", [...author, ...args], { cwd: repository, stdio: "pipe" });
  git("init");
  git("add", ".");
  git("commit", "--no-verify", "--no-gpg-sign", "-m", "Snapshot");
  const cwd = projectWith();
  install(cwd, `git+${pathToFileURL(repository)}`);
  const bin = join(cwd, "node_modules", ".bin", "brocket");
  const tree = execFileSync(bin, ["parse", "Calc.g4", "-f", "lisp"], { cwd, input: "print 1;", encoding: "utf8" });
  expect(tree).toBe("(program (statement print (expression 1) ;) <EOF>)\n");
});
