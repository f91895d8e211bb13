export { TemplateError } from "./problems.js";
export { compileTemplates, loadTemplates } from "./templates.js";
export type { CompileTemplatesOptions, LoadTemplatesOptions, Templates } from "./templates.js";
export { type Parsed, type TranslateResult, Translator, type TranslatorOptions } from "./translator.js";
