/**
 * Patterns such as `%-8s` and `%.2f`, applied to one value. The value is text, and a number in it keeps all its digits:
 * the libraries for this go through a double, and so change an integer beyond 2^53.
 */
import { UnwritableValue } from "./escapes.js";

/** Its message says what is wrong with the pattern. */
export class InvalidPattern extends Error {}

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly letter: string;
  /** As it is written. */
  readonly source: string;
}

/** A value's sign and base, and the rest. Zeros that fill the width go between the two. */
type Parts = readonly [prefix: string, digits: string];

const CONVERSION = /%(1\$)?([-+ 0#,]*)(\d*)(?:\.(\d{0,4}))?(?:hh?|ll?|[Ljzt])?([^]?)/gu;
const LITERALS: Readonly<Record<string, string>> = { "%%": "%", "%n": "\n" };

export function compilePattern(pattern: string): (text: string) => string {
  const steps: ((text: string) => string)[] = [];
  let [at, hasTakenValue] = [0, false];
  for (const { 0: source, 1: position, 2: flags, 3: width, 4: digits, 5: letter, index } of pattern.matchAll(
    CONVERSION,
  )) {
    const before = pattern.slice(at, index) + (LITERALS[source] ?? "");
    steps.push(() => before);
    at = index + source.length;
    if (source in LITERALS) continue;
    if (!/[sScdiuoxXfFeEgG]/.test(letter)) {
      throw new InvalidPattern(
        `${source} is no conversion: they end in s, c, d, i, u, o, x, f, e or g, and %% writes %`,
      );
    }
    if (!position && hasTakenValue) throw new InvalidPattern("a pattern has one value: write %1$s to use it again");
    hasTakenValue ||= !position;
    const precision = digits === undefined ? undefined : Number(digits);
    const conversion = { flags, width: Number(width), precision, letter: letter.toLowerCase(), source };
    steps.push((text) => convert(text, conversion, letter !== conversion.letter));
  }
  return (text) => steps.map((step) => step(text)).join("") + pattern.slice(at);
}

function convert(text: string, conversion: Conversion, isUpper: boolean): string {
  const { flags, width, precision, letter } = conversion;
  const isInteger = "diuox".includes(letter);
  const parts: Parts = "sc".includes(letter)
    ? ["", [...text].slice(0, letter === "c" ? 1 : precision).join("")]
    : (isInteger ? integer : real)(text, conversion);
  const [prefix, digits] = isUpper ? parts.map((part) => part.toUpperCase()) : parts;
  const room = width && Math.max(0, width - prefix.length - [...digits].length);
  if (flags.includes("-")) return prefix + digits + " ".repeat(room);
  const fillsWithZeros = flags.includes("0") && !(isInteger && precision !== undefined);
  return fillsWithZeros ? prefix + "0".repeat(room) + digits : " ".repeat(room) + prefix + digits;
}

function refuse(text: string, { source }: Conversion, need: string): never {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  throw new UnwritableValue(`${source} needs ${need}, not ${JSON.stringify(shown)}`);
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? "-" : (["+", " "].find((sign) => flags.includes(sign)) ?? "");
}

function inThousands(digits: string, flags: string): string {
  return flags.includes(",") ? digits.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString("en-US")) : digits;
}

function integer(text: string, conversion: Conversion): Parts {
  const { flags, precision = 1, letter } = conversion;
  const [, sign, numeral] = /^([+-]?)(\d+|0x[\da-f]+)$/i.exec(text.trim()) ?? refuse(text, conversion, "an integer");
  const size = BigInt(numeral);
  const isNegative = sign === "-" && size > 0n;
  const significant = size === 0n ? "" : size.toString(letter === "x" ? 16 : letter === "o" ? 8 : 10);
  const digits = significant.padStart(precision, "0");
  if ("di".includes(letter)) return [signOf(isNegative, flags), inThousands(digits, flags)];
  // What C writes for one depends on the width of its type.
  if (isNegative) refuse(text, conversion, "an integer that is not negative");
  if (letter === "u") return ["", inThousands(digits, flags)];
  if (!flags.includes("#")) return ["", digits];
  return letter === "o" ? ["", digits.replace(/^(?!0)/, "0")] : [size > 0n ? "0x" : "", digits];
}

/** `digits[0].digits[1…] × 10^exponent`. The digits neither start nor end with 0, so zero has none. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function decimalOf(whole: string, fraction: string, exponent: number): Decimal {
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return { digits, exponent: 0 };
  return { digits: digits.replace(/(?<!0)0+$/, ""), exponent: exponent + digits.length - fraction.length - 1 };
}

/** To `count` significant digits. */
function round(number: Decimal, count: number): Decimal {
  const { digits, exponent } = number;
  if (count >= digits.length) return number;
  if (count < 0) return decimalOf("", "", 0);
  const [kept, dropped] = [BigInt(digits.slice(0, count)), digits.slice(count)];
  let goesUp = dropped > "5";
  if (dropped === "5") {
    // A tie goes the way it does in C: to the side on which the nearest double lies, and else to the even digit.
    const nearest = Number(`0.${digits}e${exponent + 1}`).toExponential(100);
    const exact = nearest.replace(/\.|0*e.*/g, "");
    goesUp = exact === digits ? kept % 2n === 1n : exact > digits;
  }
  return decimalOf(String(goesUp ? kept + 1n : kept), "", exponent + 1 - count);
}

function real(text: string, conversion: Conversion): Parts {
  const { flags, precision = 6, letter } = conversion;
  const [, sign, whole, fraction = "", power = "0"] =
    /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i.exec(text.trim()) ??
    refuse(text, conversion, "a decimal number");
  const given = decimalOf(whole, fraction, Number(power));
  const count = letter === "g" ? precision || 1 : precision + 1 + (letter === "f" ? given.exponent : 0);
  const { digits, exponent } = round(given, count);

  const isPlain = letter === "f" || (letter === "g" && exponent >= -4 && exponent < count);
  const shift = isPlain ? exponent : 0;
  const [all, point] = ["0".repeat(Math.max(0, -shift)) + digits, Math.max(0, shift) + 1];
  const keepsZeros = letter !== "g" || flags.includes("#");
  const places = all.slice(point).padEnd(keepsZeros ? (letter === "g" ? count - 1 - shift : precision) : 0, "0");
  const mantissa = all.slice(0, point).padEnd(point, "0") + (places || flags.includes("#") ? `.${places}` : "");
  const suffix = isPlain ? "" : `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return [signOf(sign === "-", flags), inThousands(mantissa, flags) + suffix];
}
