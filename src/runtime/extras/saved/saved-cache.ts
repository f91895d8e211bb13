// A saved cache is the bytes "BRKC", the format's version and a checksum of the rest, both as 32-bit little-endian
// numbers, and then integers (see `varints.ts`): for each automaton a list that identifies it, and its DFA's lists.
import { Format } from "../../tables/atn-format.js";
import type { ATN } from "../../tables/atn.js";
import type { PredictionCache } from "../../engine/cache.js";
import { IntList } from "../../engine/arrays.js";
import { LexerDfa } from "../../engine/lexer-dfa.js";
import { ParserDfa } from "../../engine/parser-dfa.js";
import { readLexerDfa, readParserDfa, writeLexerDfa, writeParserDfa } from "./dfa-images.js";
import { decodeIntegers, encodeIntegers } from "./varints.js";

const MAGIC = 0x434b5242;
const VERSION = 1;
const HEADER_BYTES = 12;

/** A lexer or a parser, or whatever else names an automaton and the cache that it uses. */
export interface CacheUser {
  readonly interpreter: { readonly atn: ATN; cache: PredictionCache };
}

/** Bytes that are not a saved cache, or are damaged, or were saved for another grammar. */
export class CacheError extends Error {
  override readonly name: string = "CacheError";
}

/** What the given lexers and parsers have learned, as bytes for `loadCache`. */
export function saveCache(...recognizers: CacheUser[]): Uint8Array {
  const lists = new IntList();
  const write = (list: ArrayLike<number>): void => {
    lists.push(list.length);
    lists.append(list);
  };
  for (const { interpreter } of recognizers) {
    const { atn, cache } = interpreter;
    write(fingerprint(atn));
    if (atn.grammarType === Format.Lexer) writeLexerDfa(cache.part(atn, LexerDfa), write);
    else writeParserDfa(cache.part(atn, ParserDfa), write);
  }
  const body = encodeIntegers(lists.values());
  const bytes = new Uint8Array(HEADER_BYTES + body.length);
  const header = new DataView(bytes.buffer);
  [MAGIC, VERSION, hash(body, 1)].forEach((value, i) => header.setInt32(4 * i, value, true));
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

/**
 * Puts a saved cache in place of what the recognizers' caches have learned about their automata. Name a recognizer of
 * each class that was saved, in any order. Throws a `CacheError`, and changes nothing, if the bytes don't fit them.
 */
export function loadCache(bytes: Uint8Array, ...recognizers: CacheUser[]): void {
  const values = decodeIntegers(checkedBody(bytes));
  let at = 0;
  const read = (): Int32Array => values.subarray(at + 1, (at += 1 + values[at]));
  const loaded: [CacheUser["interpreter"], LexerDfa | ParserDfa][] = [];
  while (at < values.length) {
    const saved = read().join();
    const user = recognizers.find(({ interpreter }) => fingerprint(interpreter.atn).join() === saved)?.interpreter;
    if (user === undefined) throw new CacheError("The cache was saved for another grammar, or another version of it.");
    const dfa = user.atn.grammarType === Format.Lexer ? new LexerDfa(user.atn) : new ParserDfa(user.atn);
    if (dfa instanceof LexerDfa) readLexerDfa(dfa, read);
    else readParserDfa(dfa, read);
    loaded.push([user, dfa]);
  }
  for (const [user, dfa] of loaded) user.cache = user.cache.adopt(user.atn, dfa);
}

function checkedBody(bytes: Uint8Array): Uint8Array {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length <= HEADER_BYTES || header.getInt32(0, true) !== MAGIC)
    throw new CacheError("This is not a saved cache.");
  const version = header.getUint32(4, true);
  if (version !== VERSION)
    throw new CacheError(`The cache has format ${version}, and this runtime reads format ${VERSION}.`);
  const body = bytes.subarray(HEADER_BYTES);
  if (header.getInt32(8, true) !== hash(body, 1)) throw new CacheError("The cache is damaged.");
  return body;
}

function fingerprint({ data }: ATN): number[] {
  return [data.length, hash(data, 1), hash(data, 2)];
}

/** Each step is one-to-one, so no change of a single value goes unnoticed. */
function hash(values: Uint8Array | Int32Array, seed: number): number {
  let state = seed;
  for (let i = 0; i < values.length; i++)
    state = (Math.imul(state ^ (state >>> 13) ^ values[i], 0x9e3779b1) + seed) | 0;
  return state;
}
