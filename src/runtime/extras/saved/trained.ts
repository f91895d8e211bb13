import type { ATN } from "../../tables/atn.js";
import { PredictionCache } from "../../engine/cache.js";
import { loadCache } from "./saved-cache.js";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** For generated code. Fills the automaton's shared cache from a saved one, in base 64 without padding. */
export function withTraining(atn: ATN, saved: string): ATN {
  loadCache(fromBase64(saved), { interpreter: { atn, cache: PredictionCache.defaultFor(atn) } });
  return atn;
}

/** A character that is no digit counts as 0, and the cache's checksum then fails. */
function fromBase64(text: string): Uint8Array {
  const digits = new Uint8Array(128);
  for (let digit = 0; digit < 64; digit++) digits[BASE64.charCodeAt(digit)] = digit;
  const bytes = new Uint8Array((3 * text.length) >>> 2);
  for (let at = 0, bits = 0, count = 0, length = 0; at < text.length; at++) {
    bits = (bits << 6) | digits[text.charCodeAt(at)];
    if ((count += 6) >= 8) bytes[length++] = bits >> (count -= 8);
  }
  return bytes;
}
