import { ATN } from "../tables/atn.js";
import { withBypassAlternatives } from "./patterns/bypass.js";
import { Vocabulary } from "../vocabulary.js";

export interface ATNDeserializationOptions {
  /** Let each parser rule also match one token that stands for it, as tree patterns need. */
  generateRuleBypassTransitions?: boolean;
  /** Has no effect: the checks that decoding makes cost nothing. */
  verifyATN?: boolean;
  /** Has no effect: an ATN never changes. */
  readOnly?: boolean;
}

/** Reads ANTLR's serialization format 4. */
export class ATNDeserializer {
  static readonly SERIALIZED_VERSION: number = 4;

  constructor(private readonly options: ATNDeserializationOptions = {}) {}

  deserialize(data: Int32Array | readonly number[]): ATN {
    const atn = new ATN(data);
    const wantsBypass = this.options.generateRuleBypassTransitions && atn.grammarType === ATN.PARSER;
    return wantsBypass ? withBypassAlternatives(atn) : atn;
  }
}

/** Writes ANTLR's serialization format 4. */
export class ATNSerializer {
  constructor(public atn: ATN) {}

  static getSerialized(atn: ATN): number[] {
    return Array.from(atn.data);
  }

  serialize(): number[] {
    return ATNSerializer.getSerialized(this.atn);
  }
}

/** What the constructors of the interpreters take. Only a lexer has channels and modes. */
export interface IInterpreterData {
  atn: ATN;
  vocabulary: Vocabulary;
  ruleNames: string[];
  channels?: string[];
  modes?: string[];
}

/** Reads `.interp` files: sections of one entry a line, each under a heading and ended by an empty line. */
export class InterpreterDataReader {
  static parseInterpreterData(source: string): IInterpreterData {
    const sections = new Map<string, string[]>();
    for (const section of source.trim().split(/(?:\r?\n){2,}/)) {
      const [heading, ...entries] = section.split(/\r?\n/);
      sections.set(heading, entries);
    }
    const required = (heading: string): string[] => {
      const entries = sections.get(heading);
      if (entries === undefined) throw new Error(`The interpreter data has no section "${heading}".`);
      return entries;
    };
    const names = (heading: string): (string | null)[] =>
      required(heading).map((name) => (name === "null" ? null : name));

    const vocabulary = new Vocabulary(names("token literal names:"), names("token symbolic names:"));
    const numbers = required("atn:")
      .join("")
      .replace(/^\[|\]$/g, "")
      .split(",");
    const stray = numbers.find((number) => !/^\s*-?\d+\s*$/.test(number));
    if (stray !== undefined) throw new Error(`The interpreter data's ATN has "${stray}" in place of a number.`);
    return {
      atn: new ATN(numbers.map(Number)),
      vocabulary,
      ruleNames: required("rule names:"),
      channels: sections.get("channel names:"),
      modes: sections.get("mode names:"),
    };
  }
}
