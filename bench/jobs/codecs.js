// The jobs of a layout's codec, on `count` rows. `library` is this build unless another is given.

import * as numwire from "numwire";
import { AIDS, plainValues } from "./by-hand.js";
import { column, plain, sampleColumns } from "./layouts.js";
import { allocatingLoop, decodingLoop, encodingLoop } from "./row-loops.js";
import { intoNewBytes, viewsOf } from "./wire.js";

function prepare(layout, count, library, bytes, columns = sampleColumns(layout, count)) {
  const codec = layout.codecIn(library);
  function cut(length) {
    const parts = layout.fields.map(({ name, width }) => [
      name,
      length === count ? columns[name] : columns[name].subarray(0, length * width),
    ]);
    return {
      bytes: bytes.subarray(0, length * layout.stride),
      decoded: layout.isRecord ? Object.fromEntries(parts) : parts[0][1],
    };
  }
  layout.codecIn(numwire).encodeInto(cut(count).decoded, bytes);
  const given = { codec, ...AIDS, ...viewsOf(bytes), ...columns };
  return { count, cut, given, arrays: Object.values(columns) };
}

export function decodeInto(layout, count, library = numwire) {
  const bytes = new Uint8Array(count * layout.stride);
  const { arrays, ...job } = prepare(layout, count, library, bytes);
  const call = "codec.decodeInto(bytes, decoded)";
  return { ...job, call, loop: decodingLoop(layout), reads: [bytes], writes: arrays };
}

export function encodeInto(layout, count, library = numwire, columns = undefined) {
  const bytes = new Uint8Array(count * layout.stride);
  const { arrays, ...job } = prepare(layout, count, library, bytes, columns);
  const call = "codec.encodeInto(decoded, bytes)";
  return { ...job, call, loop: encodingLoop(layout), reads: arrays, writes: [bytes] };
}

export const decode = (layout, count, library) => ({
  ...decodeInto(layout, count, library),
  call: "codec.decode(bytes)",
  loop: allocatingLoop(layout),
  allocates: true,
});

export const encode = (layout, count, library) => ({
  ...encodeInto(layout, count, library),
  call: "codec.encode(decoded)",
  loop: intoNewBytes(`count * ${layout.stride}`, encodingLoop(layout)),
  allocates: true,
});

/** From a plain array unless `values` are given. The rival checks nothing, not even for NaN. */
export function encodeFrom(name, count, library = numwire, values = plainValues(plain(name), count)) {
  const field = plain(name);
  return encodeInto(column({ ...field, set: field.setUntested ?? field.set }), count, library, { values });
}

export function decodeResident(count, library = numwire) {
  const bytes = library.allocate(count * 8);
  // Both byte orders of these values are ordinary numbers, so each call does the same work.
  for (let at = 0; at < bytes.length; at++) bytes[at] = 0x30 + (at % 31);
  const views = viewsOf(bytes);
  return {
    count,
    given: { codec: library.float64, bytes, ...views, values: views.asFloat64 },
    call: "codec.decodeInPlace(bytes)",
    loop: decodingLoop(column(plain("float64"))),
    writes: [bytes],
    inPlace: true,
  };
}
