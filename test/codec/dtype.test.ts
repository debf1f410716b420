import fc from "fast-check";
import { dtype } from "numwire";
import { expect, test } from "vitest";
import { fromHex, hex } from "../support/bytes.ts";

test.each([
  ["<f4", "0000c03f", 1.5],
  [">f4", "3fc00000", 1.5],
  ["=i2", "feff", -2],
  ["u2", "0100", 1],
  [">i8", "0000000000000005", 5n],
  ["|u1", "ff", 255],
  ["|b1", "01", true],
  ["|S3", "616200", "ab"],
  ["<f2", "003c", 1],
  ["<c8", "0000c03f000000c0", [1.5, -2]],
  [
    [
      ["a", ">i2"],
      ["", "|V1"],
      ["", "|V1", [2]],
      ["b", "|i1", [2, 2]],
      ["c", [["d", "<u2", []]], 1],
    ],
    "0001000000010203040500",
    { a: 1, b: [1, 2, 3, 4], c: [{ d: 5 }] },
  ],
])("%j reads and writes its value", (description, bytes, value) => {
  const codec = dtype(description);
  expect(codec.read(fromHex(bytes), 0)).toEqual(value);
  expect(hex(codec.encode(codec.unbox([value])))).toBe(bytes);
});

test.each([
  "",
  "float32",
  "<f3",
  "<f16",
  "<U4",
  "|O",
  "<M8[ns]",
  "|V4",
  "|S0",
  "<c4",
  "<f4 ",
  "!i2",
  "<f04",
  "|S9999999999",
])("%j is a TypeError that quotes it", (description) => {
  expect(() => dtype(description)).toThrow(TypeError);
  expect(() => dtype(description)).toThrow(JSON.stringify(description));
});

test.each([
  [[], "no named field"],
  [[["", "<f4"]], '["", "<f4"] has no name'],
  [[["0", "<f4"]], "has no name"],
  [
    [
      ["a", "<f4"],
      ["a", "<f4"],
    ],
    "two fields of one name",
  ],
  [[["a", "<f4", [0]]], "shape"],
  [[["a", "<f4", "2"]], "shape"],
  [["a", "<f4"], '"a" is not [name, type]'],
  [{ names: [] }, "neither a type string nor a list"],
])("the list %j is a TypeError that says why", (description, reason) => {
  expect(() => dtype(description)).toThrow(TypeError);
  expect(() => dtype(description)).toThrow(reason);
});

test("a description of absurd size or depth is refused before it is walked", () => {
  const cycle = [];
  cycle.push(["a", cycle]);
  let doubling = [["a", "|u1"]];
  for (let level = 0; level < 30; level++)
    doubling = [
      ["a", doubling],
      ["b", doubling],
    ];
  for (const description of [
    cycle,
    doubling,
    new Array(2 ** 32 - 1),
    [["a", "<f8", [1e9, 1e9]]],
    [["a", "<f8", new Array(1e9)]],
  ]) {
    expect(() => dtype(description)).toThrow(/^dtype: .{1,300}$/);
  }
});

test("any description gives a codec that works, or a TypeError", () => {
  const types = fc.oneof(fc.stringMatching(/^[<>=|]?[biufcSV](1|2|4|8|16)$/), fc.string({ maxLength: 4 }));
  const { list } = fc.letrec((tie) => ({
    list: fc.array(
      fc
        .tuple(
          fc.constantFrom("a", "b", "c", "", "__proto__", "valueOf"),
          fc.oneof({ maxDepth: 2 }, types, types, tie("list")),
          fc.array(fc.array(fc.nat(3), { maxLength: 2 }), { maxLength: 1 }),
        )
        .map(([name, type, shape]) => [name, type, ...shape]),
      { maxLength: 3 },
    ),
  }));
  let made = 0;
  const property = fc.property(fc.oneof(types, list, fc.anything()), (description) => {
    let codec = null;
    try {
      codec = dtype(description);
    } catch (error) {
      expect(String(error)).toMatch(/^TypeError: dtype: /);
      return;
    }
    made++;
    const zeros = new Uint8Array(2 * codec.size);
    expect(codec.encode(codec.decode(zeros))).toEqual(zeros);
  });
  fc.assert(property, { numRuns: 3000 });
  expect(made).toBeGreaterThan(200);
});
