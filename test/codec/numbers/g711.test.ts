// test/interop/audioop.test.ts holds the same codecs to Python's.

import * as numwire from "numwire";
import { describe, expect, test } from "vitest";
import { onEachBackend } from "../../support/backends.ts";
import { BYTE_CODECS, EVERY_CODE, EVERY_SAMPLE } from "../../support/byte-codecs.ts";
import { atOffset, expectSameBytes, fromHex, hex, tiled } from "../../support/bytes.ts";
import { testRefusals } from "../../support/refusals.ts";

const { alaw, cast, mulaw } = numwire;

onEachBackend(() => {
  test("the loudest and the quietest codes", () => {
    expect(mulaw.decode(fromHex("00ff809a"))).toEqual(Int16Array.of(-32_124, 0, 32_124, 10_876));
    expect(alaw.decode(fromHex("2a55d5aa"))).toEqual(Int16Array.of(-32_256, -8, 8, 32_256));
    expect(hex(mulaw.encode([-32_768, -1, 0, 32_767]))).toBe("007eff80");
    expect(hex(alaw.encode([-32_768, -1, 0, 32_767]))).toBe("2a55d5aa");
  });

  describe.each(["mulaw", "alaw"])("%s", (name) => {
    const codec = numwire[name];
    const samples = Int16Array.from(EVERY_CODE, BYTE_CODECS[name].decode);
    const codes = Uint8Array.from(EVERY_SAMPLE, BYTE_CODECS[name].encode);

    test("decodes every code, many at once and one by one", () => {
      for (const length of [0, 1, 17, 256, 70_001])
        expectSameBytes(codec.decode(atOffset(tiled(EVERY_CODE, length), 1)), tiled(samples, length));
      expect(Array.from(EVERY_CODE, (code) => codec.read(EVERY_CODE, code))).toEqual([...samples]);
    });

    test("encodes every sample, from any array and one by one", () => {
      for (const Type of [Int16Array, Int32Array, Float32Array, Float64Array, Array])
        expectSameBytes(codec.encode(Type.from(EVERY_SAMPLE)), codes, Type.name);
      const written = new Uint8Array(codes.length);
      for (const [index, sample] of EVERY_SAMPLE.entries()) codec.write(written, index, sample);
      expectSameBytes(written, codes);
    });

    test("has no byte order, and no in-place methods", () => {
      expectSameBytes(codec.decode(EVERY_CODE, { endian: "little" }), samples);
      expectSameBytes(codec.encode(EVERY_SAMPLE, { endian: "little" }), codes);
      expect([codec.size, "decodeInPlace" in codec, "encodeInPlace" in codec]).toEqual([1, false, false]);
    });

    test("unbox gives samples as they come back from their codes", () => {
      expectSameBytes(
        codec.unbox([...EVERY_SAMPLE]),
        Int16Array.from(codes, (code) => samples[code]),
      );
    });

    test("is cast to floats and back", () => {
      const audio = cast(codec, Float32Array, { scale: 2 ** -15, clamp: true });
      expect(audio.decode(EVERY_CODE)).toEqual(Float32Array.from(samples, (sample) => sample / 32_768));
      expectSameBytes(audio.encode(Float32Array.from(EVERY_SAMPLE, (sample) => sample / 32_768)), codes);
      expect([...audio.encode([-2, 2])]).toEqual([codes[0], codes.at(-1)]);
    });
  });

  testRefusals([
    [() => mulaw.encode([0, 32_768]), RangeError, "32768 at index 1"],
    [() => alaw.encode(new Int32Array(40_000).fill(-32_769, 39_990)), RangeError, "-32769 at index 39990"],
    [() => mulaw.encode(Float32Array.of(0.5)), RangeError, "0.5 at index 0"],
    [() => alaw.write(new Uint8Array(1), 0, Number.NaN), RangeError, "NaN"],
    [() => mulaw.encode(["1"]), TypeError, "at index 0"],
    [() => alaw.decodeInto(new Uint8Array(1), new Uint8Array(1)), TypeError, "Int16Array"],
  ]);
});

onEachBackend(() => {
  test("no sample that shares the code of a cast's missing value is encoded to it", () => {
    const { alaw, cast, mulaw } = numwire;
    const silent = cast(mulaw, Float32Array, { missing: 0 });
    expect([...silent.encode([Number.NaN, 4])]).toEqual([0xff, 0xfe]);
    for (const sample of [1, 3]) expect(() => silent.encode([sample])).toThrow("land on the missing value 0");
    expect(() => cast(alaw, Float32Array, { missing: 8 }).encode([9])).toThrow(RangeError);
    const loud = cast(mulaw, Float32Array, { missing: 32_124, clamp: true });
    expect([...loud.encode([1e9, Number.NaN])]).toEqual([0x81, 0x80]);
    expect([...loud.encode([32_000])]).toEqual([0x81]);
  });
});
