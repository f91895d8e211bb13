/** Renders a parser's file. */
import type { ParserModel } from "../model/types.js";
import { CodeRenderer } from "../statements/code.js";
import type { TargetFile, TargetOptions } from "../target.js";
import { writeAstBuilder, writeAstPlan } from "./ast.js";
import { codeSyntax } from "./code.js";
import { writeContexts } from "./contexts.js";
import { Intrinsics } from "./intrinsics.js";
import type { LibraryTypes, ParserNames } from "./names.js";
import { RUNTIME_IMPORTS, writeCallbacks, writeRecognizer } from "./recognizer.js";
import { writeRule } from "./rules.js";
import { writeScopes } from "./scopes.js";
import { Source } from "./source.js";
import { TokenTests } from "./token-tests.js";

/** What the rules and context classes of one file share. */
export interface ParserOutput {
  readonly out: Source;
  readonly model: ParserModel;
  readonly options: TargetOptions;
  readonly names: ParserNames;
  readonly code: CodeRenderer;
  readonly tests: TokenTests;
  /** The type of the labels that hold tokens. */
  readonly tokenType: string;
}

const IMPORTS = ["java.util.ArrayList", "java.util.Iterator", "java.util.List", ...RUNTIME_IMPORTS];

export function renderParser(model: ParserModel, names: ParserNames, options: TargetOptions): TargetFile[] {
  const { types } = names;
  const out = new Source(names.self, model, options, [...IMPORTS, "org.antlr.v4.runtime.tree.*"]);
  const [intrinsics, tests] = [new Intrinsics(out, model.kind, types), new TokenTests()];
  const code = new CodeRenderer(model, names, codeSyntax(model, names, intrinsics));
  const tokenType = (model.tree ? undefined : model.options.get("TokenLabelType")) ?? types.Token;
  const parser: ParserOutput = { out, model, options, names, code, tests, tokenType };
  const predicates = code.predicates();
  const fields = (): void => {
    intrinsics.writeFields();
    writeScopes(out, model);
    writeAstBuilder(out, model);
  };
  const methods = (): void => {
    writeTreeSettings(out, model, names);
    for (const rule of model.rules) {
      writeContexts(parser, rule);
      writeRule(parser, rule);
    }
    writeCallbacks(out, types, "sempred", predicates);
    intrinsics.writeMethods();
    out.gap();
    out.reindented(helpers(model, types));
    tests.write(out, types);
    if (model.ast) writeAstPlan(out, model.ast, types);
  };
  const base = model.tree ? out.support(model.tree.filter ? "TreeFilterParser" : "AbstractTreeParser") : types.Parser;
  const input = model.tree ? out.support("CommonTreeNodeStream") : types.TokenStream;
  writeRecognizer(out, model, names, { base, input, simulator: types.ParserATNSimulator, fields, methods });
  return [out.toFile(), ...out.supportFiles()];
}

/** The steps that all rules share. No name in a grammar has a `$`, so these collide with none. */
function helpers({ tree }: ParserModel, types: LibraryTypes): string {
  return `
    private void $sync(int state) {
        setState(state);
        _errHandler.sync(this);
    }

    private int $predict(int decision) {
        return ${tree?.trials ? "$choose(decision)" : "getInterpreter().adaptivePredict(_input, decision, _ctx)"};
    }

    private boolean $isNext(int a, int b) {
        int type = _input.LA(1);
        return type == a || type == b;
    }

    private boolean $isNext(int a, int b, int c) {
        int type = _input.LA(1);
        return type == a || type == b || type == c;
    }

    private int $lookUp(${types.String} branches) {
        int index = _input.LA(1) + 1;
        return index >= 0 && index < branches.length() ? branches.charAt(index) : 0;
    }

    private ${types.Token} $matchSet(boolean fits) {
        if (!fits) return _errHandler.recoverInline(this);
        ${types.Token} token = _input.LT(1);
        if (token.getType() == EOF) matchedEOF = true;
        _errHandler.reportMatch(this);
        consume();
        return token;
    }

    private void $requirePrecedence(int state, int level) {
        setState(state);
        if (!precpred(_ctx, level)) throw new ${types.FailedPredicateException}(this, "precpred(_ctx, " + level + ")");
    }

    private void $recover(${types.ParserRuleContext} context, ${types.RecognitionException} error) {
        context.exception = error;
        _errHandler.reportError(this, error);
        _errHandler.recover(this, error);
    }`;
}

/** The methods by which a tree parser's base class learns of the grammar. */
function writeTreeSettings(out: Source, { tree, rules }: ParserModel, names: ParserNames): void {
  if (!tree) return;
  const override = (head: string, body: string): void =>
    out.line(`@${names.types.Override} protected ${head} { ${body} }`);
  if (tree.matching === "prefix") override("boolean $matchesPrefixes()", "return true;");
  if (tree.trials) override("boolean $needsTrials()", "return true;");
  for (const { signature } of tree.filter ? rules : []) {
    const isSearched = signature.name === "topdown" || signature.name === "bottomup";
    if (isSearched && signature.parameters.length === 0) {
      override(`void $${signature.name}()`, `${names.method(signature)}();`);
    }
  }
}
