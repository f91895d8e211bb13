import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../../src/library/files/decode.js";
import { javaFile, type Program, runJava } from "../../drivers/java/run.js";
import type { Project, Result } from "../../support/corpus.js";
import type { Target } from "./outcome.js";

const HARNESS = ["ParseInputs.java", "../../drivers/java/Recognizers.java"].map((path) =>
  javaFile(new URL(path, import.meta.url)),
);

export const target: Target = {
  run: (projects) =>
    runJava(projects.map(toProgram)).map(({ values, faults }) => ({ results: toResults(values), faults })),
};

function toProgram({ folder, files, cases, lexer, parser, rule }: Project): Program {
  const texts = cases.map(({ input }) => decode(readFileSync(join(folder, input))));
  return { files: [...files, ...HARNESS], main: "ParseInputs", args: [lexer, parser, rule, ...texts] };
}

function toResults(values: readonly string[]): Result[] {
  return Array.from({ length: values.length / 3 }, (_, i) => {
    const [tokens, tree, errors] = values.slice(3 * i, 3 * i + 3);
    return { tokens, tree, errors: errors.split("\uffff").slice(0, -1) };
  });
}
