// What CI runs. docs/contributing/testing.md says what each suite checks.
import { shared } from "./support/suite.js";

/** A folder of `suites/`, and the arguments for its `main.ts`. An absolute path is test data, which must exist. */
export type Run = readonly [suite: string, ...args: string[]];

const G4 = shared("corpus/g4");
const V3 = shared("corpus/v3");
const V2 = "/usr/share/doc/antlr/examples";
const DESCRIPTORS = shared("corpus/descriptors.json");

/** Named, because ANTLR's Python runtime takes minutes over some others. */
const QUICK_IN_PYTHON = "abnf calculator csv dot json lambda pascal pl0 sexpression tinyc toml xml".split(" ");

/** The longest come first, so that no core is left with one of them at the end. */
export const RUNS: readonly Run[] = [
  ["cli-corpus", "--corpus", G4, "--steps", "tokens,parse,warnings,vocabulary"],
  ["portability"],
  ["generated-corpus", "--target", "TypeScript", G4],
  ["descriptors", "--target", "TypeScript", DESCRIPTORS],
  ["descriptors", "--target", "Java", DESCRIPTORS],
  ["descriptors", "--target", "Python3", DESCRIPTORS],
  ["doc-corpus", G4, V3],
  ["translate-corpus", G4],
  ["convert-corpus", V3, V2],
  ["antlr2-examples", V2],
  ["v3-corpus", V3, "--sentences", "60"],
  ["generated-corpus", "--target", "Java", G4, "--sample", "25"],
  ["generated-corpus", "--target", "Java", G4, "sql-tsql"],
  ["generated-corpus", "--target", "Python3", G4, ...QUICK_IN_PYTHON],
  ["java-api", G4, "--sample", "10"],
  ["python-api", G4, "--sample", "10"],
  ["rest-spec", shared("corpus/translate/student.spec")],
];
