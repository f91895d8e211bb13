/**
 * Checks Brocket against ANTLR 2.7.7 on the examples of its distribution (Debian's `antlr-doc`). All that ANTLR accepts
 * must load and get the same token-types files. Inputs of the examples in Java must give the same tokens and trees as
 * with their own code running; the others' must parse. Any other result fails, unless `known.ts` lists it.
 *
 *     npm run conformance -- antlr2-examples FOLDER
 */
import { Grammar } from "../../../src/library/grammar.js";
import { examplesIn } from "../../support/antlr2-examples.js";
import { KNOWN } from "./known.js";
import { runAntlr2 } from "../../drivers/antlr2/run-antlr2.js";
import { firstDifference, transcriptOf } from "../../drivers/antlr2/transcript.js";
import { KnownExceptions } from "../../support/known.js";
import { dataAt } from "../../support/suite.js";

const examples = examplesIn(dataAt(process.argv[2]));
const outcomes = runAntlr2(examples.map(({ trial }) => trial));
const failures: string[] = [];
const count = { grammars: 0, listings: 0, compared: 0, clean: 0 };
const known = new KnownExceptions(KNOWN);

examples.forEach(({ name, grammarCount, compilation: { recognizers, diagnostics }, trial, inputNames }, i) => {
  const { rejection, tokenTypes, transcripts } = outcomes[i];
  if (rejection !== undefined) return void failures.push(`ANTLR rejects ${name}: ${rejection.trim()}`);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) return void failures.push(`${error.file}:${error.line}: ${error.message}`);
  count.grammars += grammarCount;

  for (const { name: listing, text } of recognizers.map(({ unit }) => unit.file.linkage!.exported)) {
    if (text === tokenTypes[listing]) count.listings++;
    else failures.push(`${name}: ${listing} differs`);
  }
  const grammar = new Grammar(recognizers, diagnostics);
  trial.inputs.forEach((input, j) => {
    const own = transcriptOf(grammar, trial, input);
    const fails = own.endsWith("error");
    const isRight = trial.lexer ? own === transcripts[j] : !fails;
    const detail = `${inputNames[j]}: ${trial.lexer ? firstDifference(transcripts[j], own) : "syntax errors"}`;
    if (isRight && !fails) count[trial.lexer ? "compared" : "clean"]++;
    else if (isRight) console.log(`errors in both     ${inputNames[j]}`);
    else {
      const exception = known.find(inputNames[j]);
      if (exception) console.log(`known exception    ${inputNames[j]}: ${exception.reason}`);
      else failures.push(detail);
    }
  });
});
failures.push(...known.stale());

console.log(`${count.grammars} grammars load, and ${count.listings} of their classes write ANTLR's token-types file.`);
console.log(`${count.compared} inputs give ANTLR's tokens and tree; ${count.clean} more, for C++ and Python, parse.`);
for (const failure of failures) console.error(`FAILED ${failure}`);
process.exitCode = failures.length > 0 || count.compared === 0 ? 1 : 0;
