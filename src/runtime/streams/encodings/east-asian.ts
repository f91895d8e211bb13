// Node and browsers have Microsoft's tables for these encodings, with various additions. Java, and so ANTLR, has the
// national standards' under their own names, and Microsoft's under names such as windows-31j.
import { amend, type Charset, charset, type Mapping, NONE, platform, type Run } from "./charset.js";

const oneOrTwo: Charset["width"] = (bytes, at) => (bytes[at] < 0x80 ? 1 : 2);

/** Gives single codes their code points, from a list of one after the other. */
function each(...pairs: readonly number[]): Run[] {
  return pairs.flatMap((code, i): Run[] => (i % 2 === 0 ? [[code, pairs[i + 1]]] : []));
}

/** Seven signs, among them the wave dash, are other characters in JIS X 0208 than they are to Microsoft. */
function jis(mapping: Mapping): Mapping {
  const signs = each(
    ...[0x2015, 0x2014, 0xff5e, 0x301c, 0x2225, 0x2016, 0xff0d, 0x2212],
    ...[0xffe0, 0xa2, 0xffe1, 0xa3, 0xffe2, 0xac],
  );
  const standard = amend((point) => point, ...signs);
  return (code) => (code > 0xffff ? mapping(code) : standard(mapping(code)));
}

function shiftJis(name: string): Charset {
  const microsoft = platform("shift_jis");
  const isSingle = (byte: number): boolean => byte < 0x80 || (byte > 0xa0 && byte < 0xe0);
  return charset((bytes, at) => (isSingle(bytes[at]) ? 1 : 2), name === "shift_jis" ? jis(microsoft) : microsoft);
}

function eucJp(): Charset {
  const pointOf = amend(jis(platform("euc-jp")), [0x8ee0, NONE, 3], [0x8ff3a1, NONE, 94]);
  return charset((bytes, at) => (bytes[at] === 0x8f ? 3 : oneOrTwo(bytes, at)), pointOf);
}

/** Has the characters of EUC-JP without their top bits, and escape sequences that say which set follows. */
function iso2022Jp(): Charset {
  const { pointOf } = eucJp();
  const shifts: Record<number, Charset> = {};
  const state = (width: number, mapping: Mapping): Charset =>
    charset(
      (bytes, at) => (bytes[at] === 0x1b ? 3 : width),
      (code) => (code > 0xffff || code & 0x8080 ? NONE : mapping(code)),
      shifts,
    );
  const ascii = amend(pointOf, [0x0e, NONE, 2]);
  shifts[0x1b2440] = shifts[0x1b2442] = state(2, (code) => (code > 0x2100 ? pointOf(code | 0x8080) : NONE));
  shifts[0x1b2849] = state(1, (code) => pointOf(code | 0x8e80));
  shifts[0x1b284a] = state(1, amend(ascii, ...each(0x5c, 0xa5, 0x7e, 0x203e)));
  return (shifts[0x1b2842] = state(1, ascii));
}

/**
 * EUC-KR has 2,350 Hangul syllables. Windows adds the other 8,822, which Node lacks. They come in Unicode's order, and
 * take the codes from 8141 on that end in a letter or a byte above 80, and that EUC-KR has left free.
 */
function korean(): Charset {
  const added: Run[] = [
    [0xa2e6, 0x20ac],
    [0xa2e7, 0xae],
    [0xa2e8, 0x327e],
    [0xc9a1, 0xe000, 94],
    [0xfea1, 0xe05e, 94],
  ];
  const basic = amend(platform("euc-kr"), ...added);
  const isBasic = (code: number): boolean => code < 0x80 || (code > 0xa100 && (code & 0xff) > 0xa0);
  const syllables: number[] = [];
  const listSyllables = (): void => {
    const taken = new Set<number>();
    for (let code = 0xb0a1; code < 0xc900; code++) if (isBasic(code)) taken.add(basic(code));
    for (let [code, point] = [0x8141, 0xac00]; point <= 0xd7a3; code++) {
      while (taken.has(point)) point++;
      if (!isBasic(code) && /[a-zA-Z\x81-\xfe]/.test(String.fromCharCode(code & 0xff))) syllables[code] = point++;
    }
  };
  return charset(oneOrTwo, (code) => {
    if (isBasic(code)) return basic(code);
    if (syllables.length === 0) listSyllables();
    return syllables[code] ?? NONE;
  });
}

/** GB 18030 has given standard characters to codes that are private in GBK. Its edition of 2022 added eighteen. */
function chinese(name: string): Charset {
  const base = amend(platform("gb18030"), ...each(0x80, 0x20ac, 0xa3a0, 0xe5e5, 0x8431a437, 0xfffd));
  const gbk = amend(
    base,
    ...each(0xa6ec, 0xe794, 0xa6ed, 0xe795, 0xa6f3, 0xe796, 0xa8bc, 0xe7c7, 0xa8bf, 0xe7c8),
    [0xa6d9, 0xe78d, 7],
    [0xa989, 0xe7e7, 13],
    [0xfe50, 0xe815, 47],
    [0xfe80, 0xe844, 33],
  );
  // The two-byte codes of U+FE10 to U+FE19 and U+9FB4 to U+9FBB, whose four-byte codes got the private characters.
  const moved = [0xa6d9, 0xa6db, 0xa6da, 0xa6dc, 0xa6dd, 0xa6de, 0xa6df, 0xa6ec, 0xa6ed, 0xa6f3];
  moved.push(0xfe59, 0xfe61, 0xfe66, 0xfe67, 0xfe6d, 0xfe7e, 0xfe90, 0xfea0);
  const points = moved.map((_, i) => (i < 10 ? 0xfe10 + i : 0x9fb4 + i - 10));
  const gb18030: Mapping = (code) => {
    const at = code > 0xffff ? points.indexOf(base(code)) : -1;
    return at >= 0 ? gbk(moved[at]) : (points[moved.indexOf(code)] ?? base(code));
  };
  const own = { gbk: each(0xa892, 0x2641), gb2312: each(0xa1a4, 0x30fb, 0xa1aa, 0x2015), ms936: each(0xa2e3, 0xe76c) };
  return charset(
    (bytes, at) => (bytes[at] <= 0x80 ? 1 : bytes[at + 1] >> 4 === 3 ? 4 : 2),
    name === "gb18030" ? gb18030 : amend(gbk, ...own[name as keyof typeof own]),
  );
}

/**
 * Three areas are for private use in Windows, and in Node. Browsers have Hong Kong's characters there, and Java has
 * others again, none of which can be computed. So only windows-950 has characters there.
 */
function big5(name: string): Charset {
  const microsoft = amend(platform("big5"), [0xa3c0, NONE, 33], [0xf9fe, name === "big5-hkscs" ? 0xffed : 0x2593]);
  const standard = amend(
    microsoft,
    ...each(0xa145, 0x2022, 0xa14e, 0xff64, 0xa15a, 0xff3f, 0xa1c2, 0x203e, 0xa1e3, 0x223c, 0xa1f2, 0x2641),
    ...each(0xa1f3, 0x2609, 0xa1fe, 0x2571, 0xa240, 0x2572, 0xa241, 0xff0f, 0xa242, 0xff3c, 0xa244, 0xa5),
    [0xa246, 0xa2, 2],
  );
  /** A row has the last bytes 40 to 7E and A1 to FE. */
  const place = (code: number): number => (code >> 8) * 157 + (code & 0xff) - (code & 0x80 ? 0x62 : 0x40);
  const area = (first: number, last: number, point: number): Run => [
    place(first),
    name === "windows-950" ? point : NONE,
    place(last) - place(first) + 1,
  ];
  const areas = [area(0x8140, 0x8dfe, 0xeeb8), area(0x8e40, 0xa0fe, 0xe311)];
  const privateUse = amend(() => 0, ...areas, area(0xc6a1, 0xc8fe, 0xf6b1), area(0xfa40, 0xfefe, 0xe000));
  return charset(oneOrTwo, (code) => {
    if (code >= 0x80 && !/[@-~\xa1-\xfe]/.test(String.fromCharCode(code & 0xff))) return NONE;
    return privateUse(place(code)) || (name === "windows-950" ? microsoft : standard)(code);
  });
}

export const EAST_ASIAN: Readonly<Record<string, (name: string) => Charset>> = {
  shift_jis: shiftJis,
  "windows-31j": shiftJis,
  "euc-jp": eucJp,
  "iso-2022-jp": iso2022Jp,
  "euc-kr": korean,
  "windows-949": korean,
  gb2312: chinese,
  gbk: chinese,
  ms936: chinese,
  gb18030: chinese,
  big5,
  "big5-hkscs": big5,
  "windows-950": big5,
};
