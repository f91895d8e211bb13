import { dirname, isAbsolute, join, normalize } from "node:path";
import type { GrammarSource } from "../../compiler/index.js";
import { encodingNamed } from "../../library/files/decode.js";
import { type FilePath, isFile, readGrammar, toPath } from "../../library/files/load.js";
import { withPartsOfNode } from "./browser.js";

/** A StringTemplate 4 group, with all that it imports. */
export interface Templates {
  /**
   * Renders one template on data of your own: `attributes` has a value for each parameter. Throws a `TemplateError` if
   * the template asks for something that the data does not have.
   */
  render(name: string, attributes?: object): string;
}

export interface CompileTemplatesOptions {
  /** Further values for `format="…"`, each with the function that formats a text. */
  readonly formats?: Readonly<Record<string, (text: string) => string>>;
  /** Asked for each file that a group imports. */
  readonly resolve?: (fileName: string, from: GrammarSource) => GrammarSource | undefined;
}

export interface LoadTemplatesOptions extends Pick<CompileTemplatesOptions, "formats"> {
  /** The encoding of those files that are not in UTF-8 or UTF-16. */
  readonly encoding?: string;
}

let loading: Promise<typeof import("./template-set.js")> | undefined;

/** Compiles the text of a group. Rejects with a `TemplateError` if it has errors. */
export async function compileTemplates(
  source: string | GrammarSource,
  options: CompileTemplatesOptions = {},
): Promise<Templates> {
  const { TemplateSet } = await (loading ??= withPartsOfNode(() => import("./template-set.js")));
  return new TemplateSet(typeof source === "string" ? { name: "templates.stg", text: source } : source, options);
}

/** Reads and compiles a group file. Rejects with a `TemplateError`, or with a `FileError` if a file cannot be read. */
export async function loadTemplates(
  path: FilePath,
  { encoding, formats }: LoadTemplatesOptions = {},
): Promise<Templates> {
  if (encoding !== undefined) encodingNamed(encoding);
  return compileTemplates(readGrammar(toPath(path), encoding), {
    formats,
    resolve(fileName, from) {
      const imported = isAbsolute(fileName) ? normalize(fileName) : join(dirname(from.name), fileName);
      return isFile(imported) ? readGrammar(imported, encoding) : undefined;
    },
  });
}
