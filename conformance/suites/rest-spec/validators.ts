// Each format's own validator. None of them uses the network for a document without outside references.
import { createRequire } from "node:module";
import { Validator } from "@seriousme/openapi-schema-validator";
import { parse as parseYaml } from "yaml";

interface Drafter {
  parseSync(text: string, options: object): { content: { element: string; content: string }[] };
}

interface RamlParser {
  parse(text: string): Promise<unknown>;
  validate(model: unknown): Promise<{ results: { message: string }[] }>;
}

const require = createRequire(import.meta.url);
const openApi = new Validator();

async function openApiProblems(document: Record<string, unknown>): Promise<string[]> {
  const { valid, errors } = await openApi.validate(document);
  return valid && openApi.version === "3.1" ? [] : [JSON.stringify(errors ?? "not version 3.1")];
}

/** By format: the errors and warnings of a document. */
export const validators: Readonly<Record<string, (text: string) => Promise<string[]>>> = {
  openapi: (text) => openApiProblems(parseYaml(text)),
  "openapi-json": (text) => openApiProblems(JSON.parse(text)),
  async raml(text) {
    const parser = require("webapi-parser").WebApiParser.raml10 as RamlParser;
    const { results } = await parser.validate(await parser.parse(text));
    return results.map(({ message }) => message);
  },
  async blueprint(text) {
    const { content } = (require("drafter.js") as Drafter).parseSync(text, { requireBlueprintName: true });
    return content.filter(({ element }) => element === "annotation").map(({ content }) => content);
  },
};
