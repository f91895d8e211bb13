import { javaFile, runJava } from "../../drivers/java/run.js";
import type { Target } from "./descriptor.js";

const HARNESS = ["RunCase.java", "../../drivers/java/Recognizers.java"].map((path) =>
  javaFile(new URL(path, import.meta.url)),
);

/** One case names this as its `contextSuperClass`. Java has no place for a class in a grammar's header. */
const NODE_WITH_ALT_NUMBER = javaFile(new URL("MyRuleNode.java", import.meta.url));

export const target: Target = {
  templates: new URL("Java.stg", import.meta.url),
  dumpsCache: true,
  run: (projects) =>
    runJava(
      projects.map(({ descriptor: { start, input, grammar }, files, lexer, parser = "", flags }) => ({
        files: [...files, ...HARNESS, ...(grammar.includes("TreeNodeWithAltNumField") ? [NODE_WITH_ALT_NUMBER] : [])],
        main: "RunCase",
        args: [lexer, parser, start ?? "", input, flags.get("predictionMode") ?? "LL", ...flags.keys()],
      })),
    ),
};
