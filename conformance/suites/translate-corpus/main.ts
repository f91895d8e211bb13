// Translates every valid input of the corpus, and expects it back: `npm run conformance -- translate-corpus CORPUS [NAME…]`.
//
// Once without templates, from bytes to bytes. Once more with a template for every rule, label and token, which writes
// the node's own text and asks for each of its attributes, so that the text is put together from all of its nodes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "../../../src/library/files/encode.js";
import { decode, encodingOf } from "../../../src/library/files/decode.js";
import { type Grammar, loadGrammar } from "../../../src/library/index.js";
import { compileTemplates, Translator } from "../../../src/tools/translate/index.js";
import { Kinds } from "../../../src/tools/translate/kinds.js";
import { readCases, readEntries } from "../../support/corpus.js";
import { dataAt } from "../../support/suite.js";

/** The names that StringTemplate can spell. */
const NAME = /^(?!(?:if|else|elseif|endif|super|true|false|i|i0)$)[A-Za-z_]\w*$/;

function templatesThatChangeNothing({ units: { parser, lexer } }: Grammar): string {
  const kinds = new Kinds(parser!, lexer, false);
  const templates = [...kinds.byName.values()].flatMap(({ name, attributes }) => {
    if (!NAME.test(name) || kinds.skipped.has(name)) return [];
    const labels = [...attributes].filter(([name, { label }]) => label && NAME.test(name));
    return `${name}() ::= "${labels.map(([label]) => `<if(${label})><endif>`).join("")}<_self>"`;
  });
  return templates.join("\n");
}

const [corpus, ...names] = process.argv.slice(2);
let [inputs, failures] = [0, 0];
for (const entry of readEntries(dataAt(corpus))) {
  if (names.length > 0 && !names.includes(entry.name)) continue;
  const grammar = await loadGrammar(entry.grammars.map((file) => join(entry.folder, file)));
  const translators = {
    "without templates": new Translator(grammar),
    "with templates": new Translator(grammar, await compileTemplates(templatesThatChangeNothing(grammar))),
  };
  for (const { input, errors } of readCases(entry)) {
    if (errors.length > 0) continue;
    inputs++;
    const bytes = readFileSync(join(entry.folder, input));
    for (const [how, translator] of Object.entries(translators)) {
      const { output } = translator.translate(decode(bytes), { rule: entry.rule, allowTrailing: true });
      if (output !== undefined && bytes.equals(encode(output, encodingOf(bytes)))) continue;
      console.error(`${entry.name}/${input}, ${how}: ${output === undefined ? "errors" : "the output differs"}`);
      failures++;
    }
  }
}
console.log(`${inputs} inputs, ${failures} failures`);
if (failures > 0 || inputs === 0) process.exitCode = 1;
