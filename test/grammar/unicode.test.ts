import { expect, test } from "vitest";
import { toLowerCase, toUpperCase, unicodeProperty } from "../../src/grammar/unicode/properties.js";

test.each([
  ["L", "𐐀", "1"],
  ["uppercase-letter", "É", "é"],
  ["General_Category=Nd", "٣", "x"],
  ["Script=Greek", "λ", "l"],
  ["Cyrl", "ж", "λ"],
  ["InArrows", "→", ">"],
  ["Grapheme_Cluster_Break=Regional_Indicator", "🇦", "A"],
  ["EmojiPresentation=EmojiDefault", "😀", "©"],
])("\\p{%s} has %s and not %s", (name, inside, outside) => {
  const set = unicodeProperty(name);
  expect([inside, outside].map((character) => set?.contains(character.codePointAt(0)!))).toEqual([true, false]);
});

test.each(["Pattern_Syntax", "Pattern_White_Space", "Cc", "Co"])(
  "%s, which Unicode never changes, is exact",
  (name) => {
    const set = unicodeProperty(name)!;
    const pattern = new RegExp(`\\p{${name}}`, "u");
    const wrong = [];
    for (let code = 0; code <= 0x10ffff; code++) {
      if (set.contains(code) !== pattern.test(String.fromCodePoint(code))) wrong.push(code);
    }
    expect(wrong).toEqual([]);
  },
);

test.each(["", "Nothing", "l,letter", ":"])("%j is no property", (name) => {
  expect(unicodeProperty(name)).toBeUndefined();
});

test("case maps one character to one", () => {
  const map = (change: (code: number) => number, text: string) =>
    String.fromCodePoint(...Array.from(text, (character) => change(character.codePointAt(0)!)));
  expect(map(toUpperCase, "a{ßÿᾀᾳ𐐨")).toBe("A{ßŸᾈᾼ𐐀");
  expect(map(toLowerCase, "A[İΣ")).toBe("a[iσ");
});
