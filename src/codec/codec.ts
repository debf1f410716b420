import { typeOf, viewAs } from "../kernels/typed-array.js";
import {
  bulkLength,
  byteLengthOf,
  checkInteger,
  checkRoom,
  countTyped,
  countValues,
  countWhole,
  toView,
} from "./check.js";
import { NATIVE_FORMAT, nanOf, parseFormat, swapOf } from "./options.js";
import { type Description, TRANSCODER, Transcoder } from "./transcoder.js";
import type { InPlaceCodec } from "./types.js";

/** Builds the public object for a description: the argument checks around a Transcoder. */
/* @__NO_SIDE_EFFECTS__ */
export function defineCodec<Public>(description: Description): Public {
  const transcoder = new Transcoder(description);
  const { size, Decoded, type, domain, options: allowed } = transcoder;
  /** Each method's name as its errors give it, such as "float64.decode". */
  const at: Record<string, string> = {};

  /** A Uint8Array as it is, or else just the one value at `offset`, since a buffer may be too long to view. */
  function bytesFor(where: string, bytes: unknown, offset: number): Uint8Array {
    const view = toView(where, bytes);
    const byteLength = byteLengthOf(where, view);
    if (checkInteger(where, "offset", offset) + size > byteLength) {
      throw new RangeError(`${where}: ${size} bytes at offset ${offset} are outside the ${byteLength} given`);
    }
    return typeOf(view) === "Uint8Array" ? (view as Uint8Array) : viewAs(Uint8Array, view, offset, size);
  }

  const inPlace: Pick<InPlaceCodec, "encodeInPlace" | "decodeInPlace"> = {
    encodeInPlace(array, options) {
      const where = at.encodeInPlace;
      const count = countTyped(where, array, type);
      const bytes = viewAs(Uint8Array, array, 0, count * size);
      transcoder.encode(where, array, bytes, count, parseFormat(where, options, allowed));
      return bytes;
    },
    decodeInPlace(bytes, options) {
      const where = at.decodeInPlace;
      const view = toView(where, bytes);
      const count = countWhole(where, view, size);
      if (view.byteOffset % size) {
        throw new RangeError(`${where}: byte offset ${view.byteOffset} is not aligned to ${size}`);
      }
      const values = viewAs(Decoded, view, 0, count);
      transcoder.decode(where, view, values, count, parseFormat(where, options, allowed));
      return values;
    },
  };

  const codec: Omit<InPlaceCodec, keyof typeof inPlace> = {
    size,
    encode: (values, options) =>
      transcoder.encodeAll(at.encode, values, parseFormat(at.encode, options, allowed)),
    encodeInto(values, target, options) {
      const where = at.encodeInto;
      const format = parseFormat(where, options, allowed);
      const repeated = transcoder.encoder(format).repeat(values, target, swapOf(format), nanOf(format));
      if (repeated) return repeated * size;
      const count = countValues(where, values);
      const view = toView(where, target);
      checkRoom(where, count * size, bulkLength(where, view), "bytes");
      transcoder.encode(where, values, view, count, format);
      return count * size;
    },
    decode: (bytes, options) =>
      transcoder.decodeAll(at.decode, toView(at.decode, bytes), parseFormat(at.decode, options, allowed)),
    decodeInto(bytes, target, options) {
      const where = at.decodeInto;
      const format = parseFormat(where, options, allowed);
      const repeated = transcoder.decoder.repeat(bytes, target, swapOf(format), 0);
      if (repeated) return repeated;
      const view = toView(where, bytes);
      const count = countWhole(where, view, size);
      checkRoom(where, count, countTyped(where, target, type), "values");
      transcoder.decode(where, view, target, count, format);
      return count;
    },
    read(bytes, offset, options) {
      const where = at.read;
      const view = bytesFor(where, bytes, offset);
      const value = transcoder.read(
        where,
        view,
        view === bytes ? offset : 0,
        parseFormat(where, options, allowed),
      );
      return domain.present?.(value) ?? value;
    },
    write(bytes, offset, value, options) {
      const where = at.write;
      const view = bytesFor(where, bytes, offset);
      transcoder.write(where, view, view === bytes ? offset : 0, value, parseFormat(where, options, allowed));
      return offset + size;
    },
    box(array) {
      countTyped(at.box, array, type);
      return domain.box(array) as number[];
    },
    unbox: (values) =>
      transcoder.decodeAll(at.unbox, transcoder.encodeAll(at.unbox, values, NATIVE_FORMAT), NATIVE_FORMAT),
    ...(size === Decoded.BYTES_PER_ELEMENT && inPlace),
  };

  for (const method in codec) at[method] = `${description.name}.${method}`;
  return Object.freeze(Object.defineProperty(codec, TRANSCODER, { value: transcoder })) as Public;
}
