import { amend, type Charset, charset, type Mapping, NONE, platform, type Run } from "./charset.js";

/** The code pages that not every platform has, by their last characters. */
const TABLES: Readonly<Record<string, string>> = {
  binary: "",
  "iso-8859-1": "",
  "iso-8859-16": "ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ",
  ibm437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
};

/** The code pages that are one of the platform's, but for a few codes. */
const VARIANTS: Readonly<Record<string, readonly [base: string, ...runs: Run[]]>> = {
  ascii: ["latin1", [0x80, NONE, 128]],
  "iso-8859-9": ["windows-1254", [0x80, 0x80, 32]],
  "iso-8859-11": ["windows-874", [0x80, 0x80, 32]],
  "koi8-u": ["koi8-u", [0xae, 0x255d], [0xbe, 0x256c]],
  "koi8-ru": ["koi8-u", [0xae, 0x45e], [0xbe, 0x40e]],
  maccyrillic: ["x-mac-cyrillic", [0xa2, 0xa2], [0xb6, 0x2202], [0xff, 0xa4]],
  macukraine: ["x-mac-cyrillic", [0xff, 0xa4]],
  "windows-1253": ["windows-1253", [0xaa, NONE]],
  "windows-1255": ["windows-1255", [0xca, 0x5ba]],
  "x-user-defined": ["latin1", [0x80, 0xf780, 128]],
};

/** `table` has the characters of the last bytes, with U+FFFD for none. The bytes before those are their own. */
export function codePage(table: string): Charset {
  const pointOf: Mapping = (code) => table[code + table.length - 256]?.charCodeAt(0) ?? code;
  return charset(
    () => 1,
    (code) => (pointOf(code) === 0xfffd ? NONE : pointOf(code)),
  );
}

export function singleByte(name: string): Charset {
  if (name in TABLES) return codePage(TABLES[name]);
  const [base, ...runs] = VARIANTS[name] ?? [name];
  const pointOf = platform(base);
  // Platforms pass the bytes that Windows leaves unassigned as control characters, or as private ones.
  const assigned: Mapping = (code) => (pointOf(code) >> 5 === 4 || pointOf(code) >> 8 === 0xf8 ? NONE : pointOf(code));
  return charset(() => 1, amend(base.startsWith("windows") ? assigned : pointOf, ...runs));
}
