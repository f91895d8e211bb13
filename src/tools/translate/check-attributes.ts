/**
 * Finds wrong names of attributes and properties before there is any input. It runs the templates on what their values
 * could be, until nothing new is learned. A template sees the attributes of the one that writes it, so a helper's name is
 * wrong here only if no caller has it; the interpreter reports the rest.
 */
import { Bytecode, ST } from "stringtemplate4ts";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Binding } from "./bind.js";
import { type Instruction, instructionsOf, isCall, parametersOf, type Program } from "./code.js";
import type { Code, Group } from "./group.js";
import { BUILT_INS, builtInNamed, Kind, type Kinds } from "./kinds.js";
import { suggest } from "./problems.js";

/** One thing that a value, or an item of a list, can be. */
type Possibility = Kind | Code | Map<string, unknown> | "text" | "anything";
type Value = readonly Possibility[];

const TEXT: Value = ["text"];
const ANYTHING: Value = ["anything"];

/** What a template can see. `nodes` are the kinds whose templates it can be written in. */
interface Scope {
  readonly variables: Map<string, Set<Possibility>>;
  readonly nodes: Set<Kind>;
  isWritten: boolean;
}

export function checkAttributes(
  program: Program,
  kinds: Kinds,
  bindings: Iterable<Binding>,
  diagnostics: Diagnostics,
): void {
  const flow = new Flow(program, kinds);
  for (const binding of bindings) flow.enter(binding);
  while (flow.pass());
  flow.pass(diagnostics);
}

class Flow {
  private readonly scopes = new Map<Code, Scope>();
  private hasLearned = false;
  private diagnostics: Diagnostics | undefined;

  constructor(
    private readonly program: Program,
    private readonly kinds: Kinds,
  ) {}

  enter({ code, kinds, positions }: Binding): void {
    const scope = this.scopeOf(code);
    scope.isWritten = true;
    this.extend(scope.nodes, kinds);
    for (const { name, isOptional } of parametersOf(code)) {
      const value = positions.has(name) ? [this.kinds.anyToken] : this.propertyOf(kinds, name);
      this.assign(code, name, value ?? (isOptional ? [] : ANYTHING));
    }
  }

  /** Runs each template that is ever written. Returns whether that taught anything. */
  pass(diagnostics?: Diagnostics): boolean {
    [this.hasLearned, this.diagnostics] = [false, diagnostics];
    for (const [code, scope] of this.scopes) if (scope.isWritten) this.run(code);
    return this.hasLearned;
  }

  private run(code: Code): void {
    const stack: Value[] = [];
    const named: Map<string, { value: Value; address: number }>[] = [];
    const pop = (count = 1): Value[] => stack.splice(stack.length - count, count);
    const instructions = instructionsOf(code);
    for (const [index, instruction] of instructions.entries()) {
      const { op, text, number, address } = instruction;
      if (isCall(instruction)) {
        const callee = this.program.calleeOf(code, instruction)!;
        const isPositional = op === Bytecode.INSTR_NEW || op === Bytecode.INSTR_SUPER_NEW;
        if (isPositional) this.apply([callee], pop(number));
        else named.pop()!.forEach(({ value, address }, name) => this.passByName(code, address, callee, name, value));
        stack.push([callee]);
        continue;
      }
      switch (op) {
        case Bytecode.INSTR_LOAD_ATTR:
        case Bytecode.INSTR_LOAD_LOCAL:
          stack.push(this.attribute(code, instruction));
          break;
        case Bytecode.INSTR_LOAD_PROP:
          stack.push(this.property(code, instruction, pop()[0]));
          break;
        case Bytecode.INSTR_LOAD_PROP_IND: {
          const [owner, key] = pop(2);
          this.write(code, key);
          stack.push(owner.flatMap((it) => (it instanceof Map ? [...it.values()].flatMap(valueOf) : ANYTHING)));
          break;
        }
        case Bytecode.INSTR_NEW_IND:
          pop(number + 1);
          stack.push(ANYTHING);
          break;
        case Bytecode.INSTR_ARGS:
          named.push(new Map());
          break;
        case Bytecode.INSTR_STORE_ARG:
          named.at(-1)!.set(text, { value: pop()[0], address });
          break;
        case Bytecode.INSTR_PASSTHRU:
          for (const { name, isOptional } of parametersOf(this.program.calleeOf(code, instructions[index + 1])!)) {
            if (named.at(-1)!.has(name)) continue;
            const value = isOptional ? this.lookUp(code, name) : this.attribute(code, { ...instruction, text: name });
            named.at(-1)!.set(name, { value: value ?? [], address });
          }
          break;
        case Bytecode.INSTR_MAP:
        case Bytecode.INSTR_ROT_MAP:
        case Bytecode.INSTR_ZIP_MAP: {
          const templates = pop(op === Bytecode.INSTR_ROT_MAP ? number : 1).flat();
          const lists = pop(op === Bytecode.INSTR_ZIP_MAP ? number : 1);
          const items = lists.map((list) => list.map((it) => (it instanceof Map ? "text" : it)));
          this.apply(templates, items);
          stack.push(templates);
          break;
        }
        case Bytecode.INSTR_WRITE:
        case Bytecode.INSTR_WRITE_OPT:
        case Bytecode.INSTR_STORE_OPTION:
          this.write(code, pop()[0]);
          break;
        case Bytecode.INSTR_TRIM:
        case Bytecode.INSTR_STRLEN:
        case Bytecode.INSTR_TOSTR:
        case Bytecode.INSTR_LENGTH:
        case Bytecode.INSTR_NOT:
          this.write(code, pop()[0]);
          stack.push(TEXT);
          break;
        case Bytecode.INSTR_ADD:
        case Bytecode.INSTR_OR:
        case Bytecode.INSTR_AND:
          stack.push(pop(2).flat());
          break;
        case Bytecode.INSTR_BRF:
          pop();
          break;
        case Bytecode.INSTR_LOAD_STR:
        case Bytecode.INSTR_TRUE:
        case Bytecode.INSTR_FALSE:
          stack.push(TEXT);
          break;
        case Bytecode.INSTR_NULL:
        case Bytecode.INSTR_LIST:
          stack.push([]);
      }
    }
  }

  private attribute(code: Code, { op, text, number, address }: Instruction): Value {
    const name = op === Bytecode.INSTR_LOAD_LOCAL ? [...code.formalArguments!.keys()][number] : text;
    const value = this.lookUp(code, name);
    if (value) return value;
    const { variables, nodes } = this.scopeOf(code);
    const known = [...variables.keys(), ...namesIn([...nodes]), ...(code.nativeGroup as Group).dictionaryNames];
    this.diagnostics
      ?.report("UNKNOWN_TEMPLATE_ATTRIBUTE", this.program.spanOf(code, address), this.program.ownerOf(code), name)
      .hint(suggest(name, known));
    return [];
  }

  private lookUp(code: Code, name: string): Value | undefined {
    const { variables, nodes } = this.scopeOf(code);
    if (code.formalArguments?.has(name)) return [...variables.get(name)!];
    const dictionary = (code.nativeGroup as Group).findDictionary(name);
    const found = [variables.get(name), this.propertyOf([...nodes], name), dictionary && [dictionary]];
    return found.some(Boolean) ? found.flatMap((value) => [...(value ?? [])]) : undefined;
  }

  private property(code: Code, { text: name, address }: Instruction, owner: Value): Value {
    const value = this.propertyOf(owner, name);
    if (value || owner.length === 0) return value ?? [];
    const [first] = owner;
    const what = first instanceof Kind ? describe(first) : first instanceof Map ? "the dictionary" : "the value";
    this.diagnostics
      ?.report("UNKNOWN_TEMPLATE_PROPERTY", this.program.spanOf(code, address), what, name)
      .hint(suggest(name, namesIn(owner)));
    return [];
  }

  /** Undefined if nothing that `owner` can be has the property. */
  private propertyOf(owner: Value, name: string): Value | undefined {
    if (/^\d+$/.test(name) && !owner.some((it) => it instanceof Map)) return owner;
    const found = owner.map((it): Value | undefined => {
      if (it === "text") return undefined;
      if (it instanceof Kind) return this.nodeProperty(it, name);
      if (!(it instanceof Map)) return ANYTHING;
      if (it.has(name)) return valueOf(it.get(name));
      if (name === "keys" || name === "values") return name === "keys" ? TEXT : [...it.values()].flatMap(valueOf);
      return it.has("default") ? valueOf(it.get("default")) : undefined;
    });
    return found.some(Boolean) ? [...new Set(found.flatMap((value) => value ?? []))] : undefined;
  }

  private nodeProperty(kind: Kind, name: string): Value | undefined {
    if (kind.attributes.has(name)) return [...kind.attributes.get(name)!.kinds];
    const builtIn = builtInNamed(name);
    if (builtIn === "self") return [kind];
    if (builtIn !== "children") return builtIn && TEXT;
    return [...[...kind.attributes.values()].flatMap(({ kinds }) => [...kinds]), this.kinds.anyToken];
  }

  private apply(templates: Value, values: readonly Value[]): void {
    for (const callee of templates.filter(isTemplate)) {
      parametersOf(callee).forEach(({ name }, i) => this.assign(callee, name, values[i] ?? []));
    }
  }

  private passByName(code: Code, address: number, callee: Code, name: string, value: Value): void {
    if (callee.formalArguments?.has(name)) return this.assign(callee, name, value);
    this.diagnostics
      ?.report("UNKNOWN_TEMPLATE_ATTRIBUTE", this.program.spanOf(code, address), this.program.ownerOf(callee), name)
      .hint(suggest(name, callee.formalArguments?.keys() ?? []));
  }

  private write(writer: Code, value: Value): void {
    const { variables, nodes } = this.scopeOf(writer);
    for (const code of value.filter(isTemplate)) {
      const scope = this.scopeOf(code);
      this.hasLearned ||= !scope.isWritten;
      scope.isWritten = true;
      this.extend(scope.nodes, nodes);
      variables.forEach((value, name) => code.formalArguments?.has(name) || this.assign(code, name, value));
    }
  }

  private assign(code: Code, name: string, value: Iterable<Possibility>): void {
    const { variables } = this.scopeOf(code);
    this.hasLearned ||= !variables.has(name);
    if (!variables.has(name)) variables.set(name, new Set());
    this.extend(variables.get(name)!, value);
  }

  private extend<T>(set: Set<T>, items: Iterable<T>): void {
    const { size } = set;
    for (const item of items) set.add(item);
    this.hasLearned ||= set.size > size;
  }

  private scopeOf(code: Code): Scope {
    if (!this.scopes.has(code)) {
      const variables: Scope["variables"] = new Map();
      code.formalArguments?.forEach(({ compiledDefaultValue, defaultValue }, name) => {
        variables.set(name, new Set(compiledDefaultValue ? [compiledDefaultValue] : defaultValue ? TEXT : []));
      });
      this.scopes.set(code, { variables, nodes: new Set(), isWritten: false });
    }
    return this.scopes.get(code)!;
  }
}

function isTemplate(it: Possibility): it is Code {
  return typeof it === "object" && "instructions" in it;
}

/** Of a dictionary's entry. */
function valueOf(entry: unknown): Value {
  return entry instanceof ST ? [entry.impl!] : TEXT;
}

function namesIn(value: Value): string[] {
  const own = value.flatMap((it) =>
    it instanceof Kind ? [...it.attributes.keys()] : it instanceof Map ? [...it.keys()] : [],
  );
  return value.some((it) => it instanceof Kind) ? [...own, ...BUILT_INS] : own;
}

function describe({ sort, name }: Kind): string {
  return name === "" ? "a token" : `${sort} ${name}`;
}
