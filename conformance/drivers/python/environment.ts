/** Finds a Python that has ANTLR's runtime 4.13, for the suites, the tests and the benchmark. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const REQUIREMENT = "antlr4-python3-runtime==4.13.*";
const VIRTUAL_ENVIRONMENT = fileURLToPath(new URL("../../../node_modules/.cache/python", import.meta.url));

/** Other versions read another format of automaton. */
const PROBE = `import antlr4, importlib.metadata as m; assert m.version("antlr4-python3-runtime").startswith("4.13.")`;

let found: string | Error | undefined;

/** `$PYTHON` or `python3` if it has the runtime, or else a virtual environment made for it. Throws if that fails. */
export function python(): string {
  found ??= find();
  if (found instanceof Error) throw found;
  return found;
}

export function hasPython(): boolean {
  return typeof (found ??= find()) === "string";
}

function find(): string | Error {
  const system = process.env.PYTHON ?? "python3";
  const own = join(VIRTUAL_ENVIRONMENT, process.platform === "win32" ? "Scripts" : "bin", "python");
  const ready = [system, own].find((command) => failureOf(command, ["-c", PROBE]) === undefined);
  if (ready !== undefined) return ready;
  const failure =
    failureOf(system, ["-m", "venv", VIRTUAL_ENVIRONMENT]) ??
    failureOf(own, ["-m", "pip", "install", "--quiet", "--retries", "1", REQUIREMENT]);
  if (failure === undefined) return own;
  return new Error(`${system} lacks ${REQUIREMENT}, and installing it failed: ${failure}`);
}

function failureOf(command: string, args: readonly string[]): string | undefined {
  const { status, error, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? undefined : (error?.message ?? (stderr || stdout).trim());
}
