/** Reads the instructions that StringTemplate compiles a template to. They run on a stack, and jump only forwards. */
import { Bytecode, Interpreter } from "stringtemplate4ts";
import type { Span } from "../../syntax/source.js";
import type { Formats } from "./formats.js";
import type { Code, Group, Reading } from "./group.js";
import { spanInBody, spanInFile } from "./places.js";

export interface Instruction {
  readonly address: number;
  readonly op: number;
  /** The operand that is a string, or "". */
  readonly text: string;
  /** The operand that is a number, or 0. */
  readonly number: number;
}

export function instructionsOf(code: Code): Instruction[] {
  const instructions: Instruction[] = [];
  for (let at = 0; at < code.codeSize;) {
    const instruction = { address: at, op: code.instructions[at++], text: "", number: 0 };
    const { operandCount, type } = Bytecode.instructions[instruction.op]!;
    for (let i = 0; i < operandCount; i++, at += Bytecode.OPERAND_SIZE_IN_BYTES) {
      const operand = Interpreter.getShort(code.instructions, at);
      if (type[i] === Bytecode.OperandType.STRING) instruction.text = code.strings[operand];
      else instruction.number = operand;
    }
    instructions.push(instruction);
  }
  return instructions;
}

const SUPER_CALLS = [Bytecode.INSTR_SUPER_NEW, Bytecode.INSTR_SUPER_NEW_BOX_ARGS];
const CALLS = [Bytecode.INSTR_NEW, Bytecode.INSTR_NEW_BOX_ARGS, ...SUPER_CALLS];

/** Whether the instruction makes an instance of the template that its `text` names. */
export function isCall({ op }: Instruction): boolean {
  return CALLS.includes(op);
}

/** A group that has been read without errors, with all that it imports. */
export class Program {
  constructor(
    readonly group: Group,
    readonly formats: Formats,
    private readonly origins: Reading["origins"],
    /** The built-in template `error`. */
    readonly error: Code,
  ) {}

  /** Every template, anonymous ones included. */
  get codes(): Code[] {
    return [...this.origins.keys()];
  }

  get templateNames(): string[] {
    return this.group.family.flatMap(({ definitions }) => [...definitions.keys()]);
  }

  calleeOf(code: Code, { op, text }: Pick<Instruction, "op" | "text">): Code | null {
    return SUPER_CALLS.includes(op) ? code.nativeGroup.lookupImportedTemplate(text) : this.group.lookupTemplate(text);
  }

  /** Whether the code has a place in a file. */
  has(code: Code): boolean {
    return code !== this.error && this.origins.has(code);
  }

  /** The name of the definition that holds the code, for messages. */
  ownerOf(code: Code): string {
    return this.origins.get(code)!.owner;
  }

  spanOf(code: Code, address: number): Span {
    const { body } = this.origins.get(code)!;
    const range = code.sourceMap[address] as Code["sourceMap"][number] | undefined;
    return range ? spanInBody(body, range) : spanInFile(body.file, body.token);
  }

  parameterSpan(code: Code, name: string): Span {
    const { body, owner } = this.origins.get(code)!;
    const { span } = (code.nativeGroup as Group).definitions.get(owner)!;
    const offset = body.file.text.slice(span.end).search(new RegExp(`(?<![\\w-])${name}\\s*[,)=]`));
    return offset < 0 ? span : body.file.span(span.end + offset, span.end + offset + name.length);
  }
}

/** Without the `i` and `i0` that an anonymous template gets. */
export function parametersOf(code: Code): { readonly name: string; readonly isOptional: boolean }[] {
  const all = [...(code.formalArguments?.values() ?? [])];
  const own = code.isAnonSubtemplate ? all.slice(0, -2) : all;
  return own.map(({ name, defaultValueToken }) => ({ name, isOptional: Boolean(defaultValueToken) }));
}
