/** The checks that need no grammar: calls name a template and give it its arguments, and formats exist. */
import { Bytecode, InterpreterOption } from "stringtemplate4ts";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { type Instruction, instructionsOf, isCall, parametersOf, type Program } from "./code.js";
import type { Code } from "./group.js";
import { suggest } from "./problems.js";

export function checkCalls(program: Program, diagnostics: Diagnostics): void {
  for (const code of program.codes) {
    const instructions = instructionsOf(code);
    instructions.forEach((instruction, index) => {
      if (isCall(instruction)) checkCall(program, code, instruction, diagnostics);
      const setsFormat =
        instruction.op === Bytecode.INSTR_STORE_OPTION && instruction.number === InterpreterOption.FORMAT;
      if (setsFormat && instructions[index - 1].op === Bytecode.INSTR_LOAD_STR) {
        checkFormat(program, code, instructions, index - 1, diagnostics);
      }
    });
  }
}

function checkCall(program: Program, code: Code, call: Instruction, diagnostics: Diagnostics): void {
  const { op, address, text: name, number: given } = call;
  const callee = program.calleeOf(code, call);
  if (!callee) {
    const hint = suggest(
      name,
      program.templateNames.filter((other) => other !== name),
    );
    return diagnostics.report("UNDEFINED_TEMPLATE", program.spanOf(code, address), name).hint(hint);
  }
  if (callee.isAnonSubtemplate || (op !== Bytecode.INSTR_NEW && op !== Bytecode.INSTR_SUPER_NEW)) return;
  const parameters = parametersOf(callee);
  if (given <= parameters.length && given >= parameters.filter(({ isOptional }) => !isOptional).length) return;
  diagnostics
    .report("WRONG_TEMPLATE_ARGUMENTS", program.spanOf(code, address), name, given)
    .hint(`it is ${name}(${parameters.map(({ name }) => name).join(", ")}); in x:${name}(), x is the first argument`);
}

function checkFormat(program: Program, code: Code, all: Instruction[], at: number, diagnostics: Diagnostics): void {
  const span = () => program.spanOf(code, all[at].address);
  const { formats, unknown } = program.formats.get(all[at].text);
  if (unknown) return diagnostics.report("UNKNOWN_FORMAT", span(), unknown.name).hint(unknown.hint);
  if (!formats.at(-1)!.quotes) return;

  // A second pair of quotes would cancel the first, and leave the value bare.
  const quote = formats.at(-1)!.apply("")[0];
  const writes = [Bytecode.INSTR_WRITE_STR, Bytecode.INSTR_WRITE, Bytecode.INSTR_WRITE_OPT, Bytecode.INSTR_NEWLINE];
  const before = all.slice(0, at).findLast(({ op }) => writes.includes(op));
  const after = all.slice(at).filter(({ op }) => writes.includes(op))[1] as Instruction | undefined;
  if (before?.text.endsWith(quote) && after?.text.startsWith(quote)) {
    diagnostics.report("FORMAT_IN_QUOTES", span(), all[at].text).hint("remove the quotes around the expression");
  }
}
