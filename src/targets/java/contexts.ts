/** Renders the classes of a parser's nodes. */
import type { Accessor, ContextClass, LabelField, RuleModel } from "../model/types.js";
import { parametersOf } from "./code.js";
import type { ParserOutput } from "./parser.js";
import { ownAttributes } from "./scopes.js";
import { typeOf } from "./syntax.js";

export function writeContexts(parser: ParserOutput, rule: RuleModel): void {
  const { out, names, model } = parser;
  const ruleClass = names.class(rule.context);
  const write = (context: ContextClass, base: string, members: () => void): void =>
    out.member(`public static class ${names.class(context)} extends ${base}`, () => {
      for (const field of names.labelFields(context)) writeField(parser, field);
      members();
      names.accessors(context).forEach((name, accessor) => writeAccessor(parser, rule, accessor, name));
      writeDispatch(parser, context);
    });
  const base = model.options.get("contextSuperClass") ?? names.types.ParserRuleContext;
  write(rule.context, model.ast ? `${base} implements ${out.support("RuleReturnScope")}` : base, () => {
    writeRuleMembers(parser, rule);
    if (!model.ast) return;
    // These make the class a `RuleReturnScope`.
    const frame = out.support("BrocketFrame");
    out.line(`private final ${frame} $frame = new ${frame}();`);
    out.line(`@${names.types.Override} public ${frame} $frame() { return $frame; }`);
  });
  for (const context of rule.labelledContexts) {
    write(context, ruleClass, () => out.line(`public ${names.class(context)}(${ruleClass} ctx) { copyFrom(ctx); }`));
  }
}

function writeField({ out, names, tokenType }: ParserOutput, field: LabelField): void {
  const { List, ArrayList } = names.types;
  const type = field.rule ? names.ruleClass(field.rule) : tokenType;
  const name = names.field(field);
  out.line(field.list ? `public ${List}<${type}> ${name} = new ${ArrayList}<>();` : `public ${type} ${name};`);
}

function writeRuleMembers({ out, names }: ParserOutput, { signature, labelledContexts }: RuleModel): void {
  const { ParserRuleContext, Override } = names.types;
  const self = names.ruleClass(signature);
  const attributes = ownAttributes(signature);
  const fields = attributes.map(({ name }) => names.attribute(signature, name));
  attributes.forEach((attribute, i) => {
    out.line(`public ${typeOf(attribute)} ${fields[i]}${attribute.initializer ? ` = ${attribute.initializer}` : ""};`);
  });
  out.line(`public ${self}(${ParserRuleContext} parent, int invokingState) { super(parent, invokingState); }`);
  if (signature.parameters.length > 0) {
    const parameters = parametersOf(names, signature).join(", ");
    out.block(`public ${self}(${ParserRuleContext} $parent, int $invokingState, ${parameters}) {`, () => {
      out.line("super($parent, $invokingState);");
      names.parameters(signature).forEach((name, i) => out.line(`this.${fields[i]} = ${name};`));
    });
  }
  if (labelledContexts.length > 0) {
    out.line(`public ${self}() {}`);
    out.block(`public void copyFrom(${self} ctx) {`, () => {
      out.line("super.copyFrom(ctx);");
      for (const field of fields) out.line(`this.${field} = ctx.${field};`);
    });
  }
  const constant = names.ruleConstant(signature);
  const isHidden = names.fieldNames(signature).has(constant);
  out.line(`@${Override} public int getRuleIndex() { return ${isHidden ? signature.index : constant}; }`);
}

function writeAccessor(parser: ParserOutput, { signature }: RuleModel, { child, count }: Accessor, name: string): void {
  const { out, names } = parser;
  const isToken = typeof child === "number";
  const type = isToken ? names.types.TerminalNode : names.ruleClass(child);
  let key = `${type}.class`;
  if (isToken) {
    const constant = names.tokens.get(child);
    // `EMPTY` is the only inherited field that can have a token's name.
    key = constant && constant !== "EMPTY" && !names.fieldNames(signature).has(constant) ? constant : `${child}`;
    // A base class may have any.
    if (parser.model.options.has("contextSuperClass")) key = `${child}`;
  }
  const getter = isToken ? "getToken" : "getRuleContext";
  if (count !== "many") return out.line(`public ${type} ${name}() { return ${getter}(${key}, 0); }`);
  out.line(`public ${names.types.List}<${type}> ${name}() { return ${getter}s(${key}); }`);
  out.line(`public ${type} ${name}(int i) { return ${getter}(${key}, i); }`);
}

/** The methods by which a node calls the listener's or visitor's method for its class. */
function writeDispatch({ out, names, options }: ParserOutput, context: ContextClass): void {
  const { Override, ParseTreeListener, ParseTreeVisitor } = names.types;
  const { listener, visitor } = names;
  const stem = names.events.get(context);
  if (stem === undefined) return;
  for (const event of options.listener ? ["enter", "exit"] : []) {
    out.block(`@${Override} public void ${event}Rule(${ParseTreeListener} listener) {`, () => {
      out.line(`if (listener instanceof ${listener}) ((${listener}) listener).${event}${stem}(this);`);
    });
  }
  if (!options.visitor) return;
  out.block(`@${Override} public <T> T accept(${ParseTreeVisitor}<? extends T> visitor) {`, () => {
    out.line(`if (visitor instanceof ${visitor}) return ((${visitor}<? extends T>) visitor).visit${stem}(this);`);
    out.line("return visitor.visitChildren(this);");
  });
}
