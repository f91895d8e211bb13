/** The one way in to the modules that need StringTemplate. It is loaded when templates are first read. */
import { Diagnostics } from "../../syntax/diagnostics.js";
import type { GrammarSource } from "../../syntax/source.js";
import { bind } from "./bind.js";
import { checkAttributes } from "./check-attributes.js";
import { checkCalls } from "./check-calls.js";
import { Program } from "./code.js";
import { Formats } from "./formats.js";
import { Group, type Reading } from "./group.js";
import { TemplateInterpreter } from "./interpreter.js";
import type { Kind, Kinds } from "./kinds.js";
import { suggest, throwIfAny } from "./problems.js";
import { NO_SUCH_PROPERTY, type Node } from "./node.js";
import type { CompileTemplatesOptions, Templates } from "./templates.js";
import { flatten, type Piece } from "./text.js";

/** The interpreter gives `error` its meaning. */
const BUILT_INS = { name: "<built in>", text: 'error(node, message) ::= "<message>"' };

/** Renders a node whose descendants have been rendered. */
export type NodeTemplate = (node: Node) => Piece;

export class TemplateSet implements Templates {
  private readonly program: Program;

  constructor(source: GrammarSource, { resolve, formats = {} }: CompileTemplatesOptions) {
    const reading: Reading = { diagnostics: new Diagnostics(), resolve, origins: new Map() };
    const builtIns = new Group(BUILT_INS, reading);
    const group = new Group(source, { ...reading, builtIns });
    throwIfAny(reading.diagnostics);
    this.program = new Program(group, new Formats(formats), reading.origins, builtIns.lookupTemplate("error")!);
    checkCalls(this.program, reading.diagnostics);
    throwIfAny(reading.diagnostics);
  }

  render(name: string, attributes: object = {}): string {
    const refuse = (message: string, wrong: string, names: Iterable<string>): never => {
      throw new RangeError([`${message} ${wrong}`, suggest(wrong, names)].filter(Boolean).join("; "));
    };
    const code =
      this.program.group.lookupTemplate(name) ?? refuse("There is no template", name, this.program.templateNames);
    const values = new Map(Object.entries(attributes));
    const parameters = [...(code.formalArguments?.keys() ?? [])];
    const stranger = [...values.keys()].find((key) => !parameters.includes(key));
    if (stranger !== undefined) refuse(`Template ${name} has no parameter`, stranger, parameters);
    return flatten(new TemplateInterpreter(this.program).run(code, (parameter) => values.get(parameter)));
  }

  /** The template of each kind of node that has one. Throws a `TemplateError` if the templates do not fit the grammar. */
  bind(kinds: Kinds): Map<Kind, NodeTemplate> {
    const diagnostics = new Diagnostics();
    const bindings = bind(this.program, kinds, diagnostics);
    checkAttributes(this.program, kinds, bindings.values(), diagnostics);
    throwIfAny(diagnostics);

    const interpreter = new TemplateInterpreter(this.program);
    const templates = new Map<Kind, NodeTemplate>();
    bindings.forEach(({ code, kinds, positions }, kind) =>
      templates.set(kind, (subject) => {
        const valueOf = (name: string): unknown => {
          const position = positions.get(name);
          const value = position ? subject.childrenBetween(position.start, position.end) : subject.property(name);
          return value === NO_SUCH_PROPERTY ? undefined : value;
        };
        return interpreter.run(code, valueOf, { subject, kinds });
      }),
    );
    return templates;
  }
}
