import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readRecords } from "../../examples/tlv/records.js";
import { expectReadmeToHold, shell } from "./project.js";

vi.mock("brocket", () => import("../../src/library/index.js"));
vi.mock("brocket/runtime", () => import("../../src/runtime/index.js"));

const encode = ({ type, value }) => Buffer.from([type, value.length >> 8, value.length & 0xff, ...value]);

function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

test("any records come back, however the bytes are cut into chunks", () => {
  const value = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.uint8Array({ minLength: 250, maxLength: 260 }));
  const records = fc.array(fc.record({ type: fc.nat(255), value }), { maxLength: 6 });
  const comeBack = (written, size) => {
    const pieces = written.map(encode);
    const read = [...readRecords(inChunks(Buffer.concat(pieces), size))];
    expect(read.map(encode)).toEqual(pieces);
    expect(read.map(({ offset }) => offset)).toEqual(pieces.map((_, i) => Buffer.concat(pieces.slice(0, i)).length));
  };
  fc.assert(fc.property(records, fc.integer({ min: 1, max: 300 }), comeBack), { seed: 1, numRuns: 100 });
});

test("a value can have the greatest length", () => {
  const longest = { type: 1, value: Buffer.alloc(0xffff, 0xfe) };
  const read = [...readRecords([encode(longest), encode({ type: 2, value: [] })])];
  expect(read.map(({ value }) => value.length)).toEqual([0xffff, 0]);
});

test("records come out of a stream that never ends, as they arrive", () => {
  let sent = 0;
  function* endless() {
    for (;;) yield encode({ type: sent++ % 256, value: [1, 2, 3] });
  }
  const records = readRecords(endless());
  for (let i = 0; i < 1000; i++) {
    expect(records.next().value.type).toBe(i % 256);
    expect(sent).toBeLessThanOrEqual(i + 2);
  }
});

test.each([
  [1, "its header has only 1 of 3 bytes"],
  [2, "its header has only 2 of 3 bytes"],
  [3, "its value has only 0 of 3 bytes"],
  [5, "its value has only 2 of 3 bytes"],
])("a record cut after %i bytes is an error, after the whole ones", (kept, lack) => {
  for (const value of [[], [7]]) {
    const whole = encode({ type: 1, value });
    const records = readRecords([whole, encode({ type: 2, value: [1, 2, 3] }).subarray(0, kept)]);
    expect(records.next().value.type).toBe(1);
    expect(() => records.next()).toThrow(`byte ${whole.length}: the record is truncated: ${lack}`);
  }
});

test("the commands in its README", () => expectReadmeToHold("tlv"));

test("a path is relative to where npm was started", () => {
  const { status, stdout } = shell("npm run --silent example:tlv -- sample.tlv", "examples/tlv");
  expect([status, stdout.split("\n").length]).toEqual([0, 5]);
});
