import type { Contender } from "../contender.js";
import { antlr4 } from "./antlr4.js";
import { antlr4ng } from "./antlr4ng.js";
import { generated } from "./generated.js";
import { generatedJava } from "./generated-java.js";
import { interpreter } from "./interpreter.js";
import { jvm, jvmTwoStage } from "./jvm.js";
import { antlrPython, generatedPython } from "./python.js";

export const contenders: readonly Contender[] = [
  generated,
  interpreter,
  generatedJava,
  antlr4ng,
  antlr4,
  jvm,
  jvmTwoStage,
  generatedPython,
  antlrPython,
];
