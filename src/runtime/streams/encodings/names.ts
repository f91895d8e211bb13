import { type BuildFlags, leftOut } from "../../extras/lean.js";
import type { Charset } from "./charset.js";
import { EAST_ASIAN } from "./east-asian.js";
import { singleByte } from "./single-byte.js";
import { unicode } from "./unicode.js";

/**
 * Java's spellings, and the names that `TextDecoder` lacks on some platform or takes for another encoding: to it, ASCII
 * and Latin-1 are both Windows-1252. A label is matched in lower case, without hyphens, underscores or a first `x`.
 */
const SPELLINGS: readonly (readonly [label: RegExp, name: string])[] = [
  [/^(unicode[12][01])?utf8$/, "utf-8"],
  [/^utf(16|32)([bl]e)?(bom)?$/, "utf-$1$2"],
  [/^((cs)?unicode|(iso10646)?ucs2)$/, "utf-16"],
  [/^unicode(big(unmarked)?|fffe)$/, "utf-16be"],
  [/^unicode(little(unmarked)?|feff)$/, "utf-16le"],
  [/^((us)?ascii|ansix3.41968)$/, "ascii"],
  [/^(iso)?8859([1-9]|1[013-6])(:\d+)?$/, "iso-8859-$2"],
  [/^((csiso)?latin1|l1|(cp|ibm)819|isoir100)$/, "iso-8859-1"],
  [/^((csiso)?latin5|l5|isoir148)$/, "iso-8859-9"],
  [/^(cp|ms|windows)(874|949|950|125[0-8])$/, "windows-$2"],
  [/^(cp|ms|windows)(932|31j)$/, "windows-31j"],
  [/^(cp|windows)936$/, "gbk"],
  [/^(cp|ibm)(437|850|866)$/, "ibm$2"],
  [/^(euccn|(cs)?gb2312(80)?)$/, "gb2312"],
  [/^euc(jp|kr)$/, "euc-$1"],
  [/^koi8(r|u|ru)$/, "koi8-$1"],
  [/^big5hkscs$/, "big5-hkscs"],
  [/^iso2022jp$/, "iso-2022-jp"],
  [/^tis620$/, "windows-874"],
  [/^macroman$/, "macintosh"],
  [/^userdefined$/, "x-user-defined"],
  [/^ms(win)?936$/, "ms936"],
  [/^(binary|maccyrillic|macukraine)$/, "$&"],
];

/** An encoding's one name, or undefined. Takes the labels of the WHATWG's standard, and the usual ones of Java. */
export function standardName(label: string): string | undefined {
  label = label.trim().toLowerCase();
  // Java's x-MacCyrillic is an older edition.
  if (label === "x-mac-cyrillic") return label;
  const key = label.replace(/^x|[-_]/g, "");
  const spelling = SPELLINGS.find(([pattern]) => pattern.test(key));
  try {
    return spelling ? key.replace(...spelling) : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

const charsets: Record<string, Charset> = {};

/** For a standard name. UTF-16 and UTF-32 need their byte order in it. */
export function charsetNamed(name: string): Charset {
  const make = name.startsWith("utf-")
    ? unicode
    : (globalThis as BuildFlags).BROCKET_LEAN
      ? leftOut(`The encoding ${name}`)
      : (EAST_ASIAN[name] ?? singleByte);
  return (charsets[name] ??= make(name));
}
