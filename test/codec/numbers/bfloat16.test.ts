import { bfloat16 } from "numwire";
import { expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { bytesOf, expectSameBytes, hex } from "../../support/bytes.ts";
import { bfloatToNumber } from "../../support/reference.ts";

const NATIVE = { endian: "little", nan: "preserve" };
const patterns = Uint16Array.from({ length: 65_536 }, (_, bits) => bits);

/** The double next to a positive one. */
const beside = (value, step) =>
  new Float64Array(BigInt64Array.of(new BigInt64Array(Float64Array.of(value).buffer)[0] + step).buffer)[0];

onEachBackend(() => {
  test("all 65,536 patterns are the top half of a float32, and come back", () => {
    const values = bfloat16.decode(patterns, NATIVE);
    expectSameBytes(
      values,
      Uint32Array.from(patterns, (bits) => bits << 16),
    );
    expectSameBytes(bfloat16.encode(values, NATIVE), patterns);
  });

  test("every halfway case goes to the even neighbour, and the doubles beside it to the nearer", () => {
    const [values, expected] = [[], []];
    for (let bits = 0; bits < 0x7f80; bits++) {
      const middle = (bfloatToNumber(bits) + (bits === 0x7f7f ? 2 ** 128 : bfloatToNumber(bits + 1))) / 2;
      const sign = bits % 3 ? 1 : -1;
      values.push(...[beside(middle, -1n), middle, beside(middle, 1n)].map((value) => sign * value));
      expected.push(
        ...[bits, bits + (bits & 1), bits + 1].map((rounded) => rounded | (sign < 0 ? 0x8000 : 0)),
      );
    }
    const wanted = Uint16Array.from(expected);
    expectSameBytes(bfloat16.encode(values, NATIVE), wanted);
    expectSameBytes(bfloat16.encode(Float64Array.from(values), NATIVE), wanted);
    const middles = (_, index) => index % 3 === 1;
    expectSameBytes(
      bfloat16.encode(Float32Array.from(values.filter(middles)), NATIVE),
      wanted.filter(middles),
    );
    const written = new Uint8Array(values.length * 2);
    for (const [index, value] of values.entries()) bfloat16.write(written, index * 2, value, NATIVE);
    expectSameBytes(written, wanted);
  });

  test("no NaN becomes an infinity", () => {
    const nans = new Float32Array(bytesOf(Uint32Array.of(0x7f800001, 0xff80ffff, 0x7fffffff)).buffer);
    const written = ["preserve", "java", "dotnet"].map((nan) => hex(bfloat16.encode(nans, { nan })));
    expect(written).toEqual(["7fc0ffc07fff", "7fc07fc07fc0", "ffc0ffc0ffc0"]);
  });
});
