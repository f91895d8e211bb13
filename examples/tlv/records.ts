import { loadGrammar } from "brocket";
import { Token, UnbufferedCharStream, UnbufferedTokenStream } from "brocket/runtime";
import { BadInput } from "../common/command.js";

export interface TlvRecord {
  /** Of its first byte in the input. */
  readonly offset: number;
  readonly type: number;
  readonly value: Buffer;
}

const HEADER_SIZE = 3;

const grammar = await loadGrammar(new URL("TlvParser.g4", import.meta.url));

/** Reads chunks only as records are asked for, and keeps neither. Throws `BadInput` at a truncated record. */
export function* readRecords(chunks: Iterable<Uint8Array>): Generator<TlvRecord> {
  const input = new UnbufferedCharStream(chunks, { encoding: "binary" });
  /** Where the current record starts, and the last length that was read. */
  let [offset, length] = [0, 0];
  const taken = (): number => input.index - lexer.tokenStartCharIndex;
  const lexer = grammar.createLexer(input, {
    actions: { rememberLength: (): unknown => (length = bytesOf(lexer.text).readUInt16BE()) },
    predicates: { isShort: (): boolean => taken() < length, isWhole: (): boolean => taken() === length },
  });
  const tokens = new UnbufferedTokenStream(lexer, 1);
  const parser = grammar.createParser(tokens);

  // Any bytes can start a record, so the only possible error is that they end too soon.
  for (const recognizer of [lexer, parser]) {
    recognizer.removeErrorListeners();
    recognizer.addErrorListener({
      syntaxError: () => {
        throw truncated(offset, input.size - offset, length);
      },
    });
  }

  // One parse for each record, so that no tree grows with the input.
  const rule = grammar.ruleNames.indexOf("record");
  while (tokens.LA(1) !== Token.EOF) {
    offset = tokens.LT(1)!.start;
    const [type, , value] = parser.parse(rule).children.map((field) => bytesOf(field.getText()));
    yield { offset, type: type[0], value: value ?? Buffer.alloc(0) };
  }
}

function truncated(offset: number, present: number, length: number): BadInput {
  const lack =
    present < HEADER_SIZE
      ? `its header has only ${present} of ${HEADER_SIZE} bytes`
      : `its value has only ${present - HEADER_SIZE} of ${length} bytes`;
  return new BadInput(`byte ${offset}: the record is truncated: ${lack}`);
}

function bytesOf(text: string): Buffer {
  return Buffer.from(text, "latin1");
}
