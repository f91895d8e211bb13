/** Renders the classes of a parser's nodes. */
import type { Accessor, ContextClass, LabelField, RuleModel } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { initializerOf, parametersOf, RESULTS, typeOf } from "./code.js";
import type { RecognizerModule } from "./module.js";
import type { ParserOutput } from "./parser.js";
import { quote } from "./syntax.js";

const INDEX = [{ name: "i", type: "number" }];
const OPTIONAL_INDEX = [{ name: "i", type: "number", optional: true }];

export function writeContexts(parser: ParserOutput, file: RecognizerModule, options: TargetOptions): void {
  const { out, names, code } = parser;
  const hasTokenLabels = names.contexts.some(({ fields }) => fields.some(({ rule, list }) => !rule && !list));
  const tokenType = hasTokenLabels ? file.classOption("TokenLabelType", "antlr.Token", "type") : "antlr.Token";
  const baseClass = file.classOption("contextSuperClass", "antlr.ParserRuleContext");
  for (const context of names.contexts) {
    const rule = code.model.rules[context.rule.index];
    const isOfRule = context === rule.context;
    const members = (): void => {
      for (const field of context.fields) writeField(parser, field, tokenType);
      if (isOfRule) writeRuleMembers(parser, rule);
      else writeLabelMembers(parser, context);
      for (const accessor of context.accessors) writeAccessor(parser, accessor);
      writeDispatch(parser, context, options);
    };
    out.gap();
    if (isOfRule) out.doc(rule.doc);
    const base = isOfRule ? baseClass : names.class(rule.context);
    out.class(names.class(context), ` extends ${base}`, () => out.omissible(members));
  }
}

function writeField({ out, names, code }: ParserOutput, field: LabelField, tokenType: string): void {
  const type = field.rule ? names.ruleClass(field.rule) : "antlr.Token";
  const name = names.field(field);
  const { list, rule } = field;
  if (list) return out.field(name, `${type}[]`, "[]");
  out.field(`${name}?`, rule ? type : `${tokenType} | null`);
  if (!rule?.attributes.length || !code.model.hasOldCode || !out.hasCode) return;
  const values = rule.attributes.map((each) => `${names.attribute(rule, each.name)}: ${code.syntax.missing(each)}`);
  const missing = `{ ${values.join(", ")} }${out.typed(" as never")}`;
  out.method({ modifiers: "get", name: name + RESULTS, returns: type }, `return this.${name} ?? ${missing};`);
}

function writeRuleMembers({ out, names }: ParserOutput, { signature: rule, labelledContexts }: RuleModel): void {
  const fields = rule.attributes.map(({ name }) => names.attribute(rule, name));
  rule.attributes.forEach((attribute, i) => {
    const initializer = i < rule.parameters.length ? undefined : initializerOf(out, attribute);
    out.field(fields[i], typeOf(out, attribute), initializer);
  });
  const own = parametersOf(out, names, rule);
  if (own.length > 0) {
    const parent = { name: "parent", type: "antlr.ParserRuleContext | null" };
    out.method({ name: "constructor", parameters: [parent, { name: "invokingState", type: "number" }, ...own] }, () => {
      out.line("super(parent, invokingState);");
      own.forEach(({ name }, i) => out.line(`this.${fields[i]} = ${name};`));
    });
  }
  out.method({ modifiers: "override get", name: "ruleIndex", returns: "number" }, `return ${rule.index};`);
  if (labelledContexts.length === 0 || fields.length === 0) return;
  const parameters = [{ name: "ctx", type: names.ruleClass(rule) }];
  out.method({ modifiers: "override", name: "copyFrom", parameters, returns: "void" }, () => {
    out.line("super.copyFrom(ctx);");
    for (const field of fields) out.line(`this.${field} = ctx.${field};`);
  });
}

function writeLabelMembers({ out, names }: ParserOutput, { rule, label }: ContextClass): void {
  const values = ["parent", "invokingState", ...rule.parameters.map(({ name }) => names.attribute(rule, name))];
  out.method(
    { name: "constructor", parameters: [{ name: "ctx", type: names.ruleClass(rule) }] },
    `super(${values.map((value) => `ctx.${value}`).join(", ")}); this.copyFrom(ctx);`,
  );
  out.method({ modifiers: "override get", name: "altLabel", returns: "string" }, `return ${quote(label!)};`);
}

function writeAccessor({ out, names }: ParserOutput, { name: childName, child, count }: Accessor): void {
  const name = names.accessors.get(childName)!;
  const isToken = typeof child === "number";
  const type = isToken ? "antlr.TerminalNode" : names.ruleClass(child);
  const at = (i: string): string => (isToken ? `this.getToken(${child}, ${i})` : `this.getRuleContext(${i}, ${type})`);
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
function writeDispatch({ out, names }: ParserOutput, context: ContextClass, options: TargetOptions): void {
  const heard = options.listener ? names.listenerStems.get(context) : undefined;
  if (heard !== undefined) {
    const parameters = [{ name: "listener", type: names.listener }];
    for (const event of ["enter", "exit"]) {
      const signature = { modifiers: "override", name: `${event}Rule`, parameters, returns: "void" };
      out.method(signature, `listener.${event}${heard}?.(this);`);
    }
  }
  const visited = options.visitor ? names.visitorStems.get(context) : undefined;
  if (visited !== undefined) {
    const parameters = [{ name: "visitor", type: `${names.visitor}<Result>` }];
    out.method(
      { modifiers: "override", name: "accept", typeParameters: "<Result>", parameters, returns: "Result | null" },
      `return visitor.visit${visited} ? visitor.visit${visited}(this) : visitor.visitChildren(this);`,
    );
  }
}
