/** Renders the classes of a parser's nodes. */
import type { Accessor, ContextClass, LabelField } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { initializerOf, parametersOf, RESULTS, typeOf } from "./code.js";
import type { ParserOutput } from "./parser.js";
import { quote } from "./syntax.js";

export interface ContextOptions extends Pick<TargetOptions, "listener" | "visitor"> {
  /** What each rule's class extends. */
  readonly baseClass: string;
  /** The type of the labels that hold tokens. */
  readonly tokenType: string;
}

const INDEX = [{ name: "i", type: "number" }];
const OPTIONAL_INDEX = [{ name: "i", type: "number", optional: true }];

export class ContextRenderer {
  constructor(
    private readonly parser: ParserOutput,
    private readonly options: ContextOptions,
  ) {}

  write(context: ContextClass, hasSubclasses: boolean): void {
    const { out, names } = this.parser;
    const { rule, label } = context;
    const base = label === undefined ? this.options.baseClass : names.ruleClass(rule);
    const members = (): void => {
      for (const field of context.fields) this.field(field);
      if (label === undefined) this.ruleMembers(context, hasSubclasses);
      else this.labelMembers(context, label);
      for (const accessor of context.accessors) this.accessor(accessor);
      this.dispatch(context);
    };
    out.class(names.class(context), ` extends ${base}`, () => out.omissible(members));
  }

  private field(field: LabelField): void {
    const { out, names, code } = this.parser;
    const type = field.rule ? names.ruleClass(field.rule) : "antlr.Token";
    const name = names.field(field);
    const { list, rule } = field;
    if (list) return out.field(name, `${type}[]`, "[]");
    out.field(`${name}?`, rule ? type : `${this.options.tokenType} | null`);
    if (!rule?.attributes.length || !code.model.hasOldCode || !out.hasCode) return;
    const values = rule.attributes.map((each) => `${names.attribute(rule, each.name)}: ${code.syntax.missing(each)}`);
    const missing = `{ ${values.join(", ")} }${out.typed(" as never")}`;
    out.method({ modifiers: "get", name: name + RESULTS, returns: type }, `return this.${name} ?? ${missing};`);
  }

  private ruleMembers({ rule }: ContextClass, hasSubclasses: boolean): void {
    const { out, names } = this.parser;
    const fields = rule.attributes.map(({ name }) => names.attribute(rule, name));
    rule.attributes.forEach((attribute, i) => {
      const initializer = i < rule.parameters.length ? undefined : initializerOf(out, attribute);
      out.field(fields[i], typeOf(out, attribute), initializer);
    });
    const own = parametersOf(out, names, rule);
    if (own.length > 0) {
      const parent = { name: "parent", type: "antlr.ParserRuleContext | null" };
      out.method(
        { name: "constructor", parameters: [parent, { name: "invokingState", type: "number" }, ...own] },
        () => {
          out.line("super(parent, invokingState);");
          own.forEach(({ name }, i) => out.line(`this.${fields[i]} = ${name};`));
        },
      );
    }
    out.method({ modifiers: "override get", name: "ruleIndex", returns: "number" }, `return ${rule.index};`);
    if (!hasSubclasses || fields.length === 0) return;
    const parameters = [{ name: "ctx", type: names.ruleClass(rule) }];
    out.method({ modifiers: "override", name: "copyFrom", parameters, returns: "void" }, () => {
      out.line("super.copyFrom(ctx);");
      for (const field of fields) out.line(`this.${field} = ctx.${field};`);
    });
  }

  private labelMembers({ rule }: ContextClass, label: string): void {
    const { out, names } = this.parser;
    const values = ["parent", "invokingState", ...rule.parameters.map(({ name }) => names.attribute(rule, name))];
    out.method(
      { name: "constructor", parameters: [{ name: "ctx", type: names.ruleClass(rule) }] },
      `super(${values.map((value) => `ctx.${value}`).join(", ")}); this.copyFrom(ctx);`,
    );
    out.method({ modifiers: "override get", name: "altLabel", returns: "string" }, `return ${quote(label)};`);
  }

  private accessor({ name: childName, child, count }: Accessor): void {
    const { out, names } = this.parser;
    const name = names.accessors.get(childName)!;
    const isToken = typeof child === "number";
    const type = isToken ? "antlr.TerminalNode" : names.ruleClass(child);
    const at = (i: string): string =>
      isToken ? `this.getToken(${child}, ${i})` : `this.getRuleContext(${i}, ${type})`;
    if (count === "one") return out.method({ name, returns: type }, `return ${at("0")}${out.typed("!")};`);
    if (count === "optional") return out.method({ name, returns: `${type} | null` }, `return ${at("0")};`);

    out.signature({ name, returns: `${type}[]` });
    out.signature({ name, parameters: INDEX, returns: `${type} | null` });
    if (!out.hasCode) return;
    out.method(
      { name, parameters: OPTIONAL_INDEX, returns: `${type}[] | ${type} | null` },
      `return i === undefined ? ${isToken ? `this.getTokens(${child})` : `this.getRuleContexts(${type})`} : ${at("i")};`,
    );
  }

  /** The methods by which a node calls the listener's or visitor's method for its class. */
  private dispatch(context: ContextClass): void {
    const { out, names } = this.parser;
    const heard = this.options.listener ? names.listenerStems.get(context) : undefined;
    if (heard !== undefined) {
      const parameters = [{ name: "listener", type: names.listener }];
      for (const event of ["enter", "exit"]) {
        const signature = { modifiers: "override", name: `${event}Rule`, parameters, returns: "void" };
        out.method(signature, `listener.${event}${heard}?.(this);`);
      }
    }
    const visited = this.options.visitor ? names.visitorStems.get(context) : undefined;
    if (visited !== undefined) {
      const parameters = [{ name: "visitor", type: `${names.visitor}<Result>` }];
      out.method(
        { modifiers: "override", name: "accept", typeParameters: "<Result>", parameters, returns: "Result | null" },
        `return visitor.visit${visited} ? visitor.visit${visited}(this) : visitor.visitChildren(this);`,
      );
    }
  }
}
