import fc from "fast-check";
import { dtype, record } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { expectSameBytes, fromHex, hex, tiled } from "../../support/bytes.ts";
import { testRefusals } from "../../support/refusals.ts";

onEachBackend(() => {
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
    ["<U2", "6100000062000000", "ab"],
    [">U2", "0001f600000000e9", "😀é"],
    ["U4", "00000000610000002000000000000000", "\0a "],
    ["<M8[ns]", "0100000000000000", 1n],
    [">m8[10ms]", "fffffffffffffffe", -2n],
    ["<M8", "0000000000000080", -(2n ** 63n)],
    ["|V3", "0100ff", [1, 0, 255]],
    [
      [
        ["raw", "|V2"],
        ["", "|V1"],
        ["id", "|u1"],
      ],
      "01020003",
      { raw: [1, 2], id: 3 },
    ],
    [[[["A title", "a"], "<i2"]], "0100", { a: 1 }],
    [
      [
        ["b", "|u1"],
        ["1", "|u1"],
        ["0", "<u2"],
      ],
      "01020300",
      { b: 1, 1: 2, 0: 3 },
    ],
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
    ...[8, 16, 32, 64].flatMap((bits) => [
      [`int${bits}`, `<i${bits / 8}`],
      [`uint${bits}`, `<u${bits / 8}`],
    ]),
    ...[16, 32, 64].map((bits) => [`float${bits}`, `<f${bits / 8}`]),
    ["complex64", "<c8"],
    ["complex128", "<c16"],
  ])("%s is %s, even in a big-endian record", (name, code) => {
    const bytes = Uint8Array.from({ length: 16 }, (_, index) => 0x81 + index);
    expect(record({ a: dtype(name) }, { endian: "big" }).decode(bytes).a).toEqual(dtype(code).decode(bytes));
  });

  test("ticks decode to longs, and raw bytes to bytes", () => {
    expect(dtype("<M8[ns]").decode(fromHex("0500000000000000"))).toEqual(BigInt64Array.of(5n));
    expect(dtype([["raw", "|V2"]]).decode(fromHex("01020304"))).toEqual({ raw: Uint8Array.of(1, 2, 3, 4) });
  });

  test("the encoding that an error advises reads the bytes, at any depth", () => {
    const [bytes, options] = [fromHex("e941"), { encoding: "latin1" }];
    expect(() => dtype("|S2").decode(bytes)).toThrow('{ encoding: "latin1" }');
    expect(dtype("|S2", options).decode(bytes)).toEqual(["éA"]);
    expect(dtype([["a", [["b", "|S1", [2]]]]], options).read(bytes, 0)).toEqual({ a: { b: ["é", "A"] } });
    expect(hex(dtype("|S2", options).encode(["éA"]))).toBe("e941");
    expect(dtype("<U1", options).decode(fromHex("ac200000"))).toEqual(["€"]);
  });

  test("a string of 200,000 characters is read and written", () => {
    const [codec, long] = [dtype("<U200000"), "a😀".repeat(100_000)];
    const bytes = tiled(fromHex("61000000 00f60100"), 800_000);
    expect(codec.decode(bytes)[0] === long).toBe(true);
    expectSameBytes(codec.encode([long]), bytes);
  });
});

testRefusals([
  [() => dtype("<U2").encode(["ab", "abc"]), RangeError, '"abc" at index 1'],
  [() => dtype("<U2").encode([1]), TypeError, "a string at index 0"],
  [() => dtype("<U1").decode(fromHex("61000000 00001100")), RangeError, "at index 1"],
  [() => dtype("|S2", { encoding: "ascii" }), TypeError, "encoding"],
  [() => dtype("<f4", { encoding: "ascii" }), TypeError, "encoding"],
  [() => dtype("|S2", { pad: " " }), TypeError, '"pad"'],
]);

test.each([
  "",
  "float",
  "float128",
  "<f3",
  "<f16",
  "<c32",
  "<U999999999",
  "|O",
  "<M4[ns]",
  "<M8[ns",
  "<i8[ns]",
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
  const types = fc.oneof(fc.stringMatching(/^[<>=|]?[biufcSUVMm](1|2|4|8|16)$/), fc.string({ maxLength: 4 }));
  const { list } = fc.letrec((tie) => ({
    list: fc.array(
      fc
        .tuple(
          fc.constantFrom("a", "b", "0", "", "__proto__", "valueOf"),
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

test("the name that two of many fields share is in the error", () => {
  const fields = Array.from({ length: 100 }, (_, index) => [`f${index === 90 ? 57 : index}`, "<f4"]);
  expect(() => dtype(fields)).toThrow('two fields of one name, "f57"');
});
