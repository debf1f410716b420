import * as numwire from "numwire";

export const LOOP = "DataView loop";
export const NAN_LOOP = "DataView loop with a NaN test";
export const COPY = "plain copy";

export const label = (count) => (count >= 1e6 ? `${count / 1e6}M` : count.toLocaleString("en"));
export const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
export const viewOf = (view) => new DataView(view.buffer, view.byteOffset, view.byteLength);

/** Varied, finite values that every numeric type can hold, after truncation. */
export function sample(Type, count) {
  const values = new Type(count);
  for (let index = 0; index < count; index++) values[index] = Math.sin(index) * 30_000;
  return values;
}

/** Makes shared code see every codec first, as it does in a real program. */
export function useEveryCodec() {
  const codecs = Object.values(numwire).filter((value) => value.decodeInto);
  const inputs = [16, 3000, 30_000].map((count) => Array.from({ length: count }, (_, index) => index & 1));
  for (let round = 0; round < 30; round++) {
    for (const codec of codecs) {
      for (const input of inputs) {
        const values = codec.unbox(input);
        const bytes = codec.encode(values);
        codec.encodeInto(values, bytes);
        codec.decodeInto(bytes, values);
        codec.write(bytes, 0, codec.read(bytes, 0));
        codec.box(values);
        codec.decodeInPlace?.(bytes);
      }
    }
  }
}
