import { longCount, SHORT } from "./inputs.js";

/** Engines differ most in what a bad number converts to, so each range check must find it in all of them. */
export function addRefusals(add, { numwire }) {
  const { cast, float8e4m3, int16, int24, int64, safeInt64, uint8, uint32 } = numwire;
  const integers = { uint8, int16, int24, uint32, int64, safeInt64 };
  const cases = [
    ...Object.entries(integers).flatMap(([name, codec]) =>
      [Number.NaN, Infinity, -1e19, 0.5].map((bad) => [name, codec, bad]),
    ),
    ["float8e4m3", float8e4m3, 500],
    ["cast(int16)", cast(int16, Float64Array, { scale: 0.5 }), 16384],
    ["cast(int16, clamp)", cast(int16, Float64Array, { clamp: true }), Number.NaN],
    ["cast(int16, missing)", cast(int16, Float64Array, { missing: 8 }), 8.25],
  ];
  const addRefusal = ([name, codec, bad], Type, count) =>
    add(`${name}.encode refuses ${bad} in a ${Type.name} of ${count}`, () => {
      const values = new Type(count);
      values[count - 20] = bad;
      try {
        codec.encode(values);
      } catch (error) {
        if (error instanceof RangeError) return error.message;
        throw error;
      }
      throw new Error("nothing was refused");
    });
  for (const each of cases) for (const Type of [Float32Array, Float64Array]) addRefusal(each, Type, SHORT);
  addRefusal(["int16", int16, 0x8000], Int32Array, longCount(4));
}
