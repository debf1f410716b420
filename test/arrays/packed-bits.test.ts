import { allocate, decodeBitField, encodeBitField, packBits, unpackBits } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { atOffset, expectSameBytes, fromHex, hex, randomBytes } from "../support/bytes.ts";

function referencePack(flags, bitOrder) {
  const bytes = new Uint8Array(Math.ceil(flags.length / 8));
  for (const [index, flag] of flags.entries()) {
    if (flag) bytes[index >> 3] += 2 ** (bitOrder === "lsb" ? index % 8 : 7 - (index % 8));
  }
  return bytes;
}

onEachBackend(() => {
  test.each(["msb", "lsb"])("packs and unpacks %s first, at every boundary", (bitOrder) => {
    for (const count of [0, 1, 7, 8, 9, 15, 16, 17, 127, 128, 129, 2049, 65_535, 65_536, 65_537, 140_003]) {
      const flags = randomBytes(count, count);
      const expected = referencePack(flags, bitOrder);
      const forms = [
        atOffset(flags, 1),
        atOffset(flags, 3, allocate),
        new Int8Array(flags),
        Array.from(flags, Boolean),
        Float32Array.from(flags, (flag) => flag / 256),
      ];
      for (const form of forms) expectSameBytes(packBits(form, { bitOrder }), expected, `${count} flags`);
      for (const bytes of [
        atOffset(expected, 1),
        atOffset(expected, 1, allocate),
        Uint8Array.of(...expected, 0xff),
      ]) {
        expectSameBytes(
          unpackBits(bytes, count, { bitOrder }),
          flags.map((flag) => (flag ? 1 : 0)),
          `${count} bits`,
        );
      }
    }
  });

  test("a bit field is a big-endian count, then msb bits", () => {
    const flags = [1, 0, 1, 0, 0, 0, 0, 0, 1];
    expect(hex(encodeBitField(flags))).toBe("0009a080");
    expect([...decodeBitField(fromHex("0009a080"))]).toEqual(flags);
    expect(hex(encodeBitField([]))).toBe("0000");
    expect(decodeBitField(encodeBitField(new Uint8Array(32_767))).length).toBe(32_767);
  });

  test("refuses counts that the bytes or the format cannot hold", () => {
    expect(() => unpackBits(new Uint8Array(1), 2 ** 40)).toThrow(
      "1099511627776 bits need 137438953472 bytes, got 1",
    );
    expect(() => unpackBits(new Uint8Array(1), -1)).toThrow(RangeError);
    expect(() => encodeBitField(new Uint8Array(32_768))).toThrow(
      "count 32768 is not an integer from 0 to 32767",
    );
    for (const bytes of ["", "00", "0009ff", "ffff00"])
      expect(() => decodeBitField(fromHex(bytes))).toThrow(RangeError);
    expect(() => packBits([1, "0"])).toThrow('packBits: "0" at index 1');
    expect(() => packBits([1], { bitOrder: "big" })).toThrow(TypeError);
  });
});
