// Decodes a file piece by piece, off the main thread, keeping only what the page shows.

import { getBackend } from "numwire";
import { addToEnvelope, addToGrid, createEnvelope, createGrid } from "./summaries.js";
import { codecFor, loopFor } from "./types.js";

const PIECE_BYTES = 1 << 20;
const FIRST_VALUES = 8;
/** A browser's clock is coarse, so a small file is decoded again and again for this long. */
const TIMING_MS = 30;

/** The milliseconds of one call, after an untimed one that compiles it and brings the bytes into the cache. */
function timed(work, atLeast) {
  work();
  const start = performance.now();
  for (let calls = 0, batch = 1; ; batch *= 2) {
    for (let call = 0; call < batch; call++) work();
    calls += batch;
    const elapsed = performance.now() - start;
    if (elapsed >= atLeast) return elapsed / calls;
  }
}

async function decode({ file, type, endian, offset, count, transform, rowLength }) {
  const codec = codecFor(type, transform).with({ endian });
  const loop = loopFor(type, transform, endian === "little");
  const { size } = codec;
  const piece = codec.decode(new Uint8Array(Math.min(count, Math.floor(PIECE_BYTES / size)) * size));
  const [envelope, grid] = [createEnvelope(count), rowLength && createGrid(count, rowLength)];
  const result = { count, time: 0, loopTime: loop && 0, backend: getBackend() };

  for (let start = 0; start < count; start += piece.length) {
    const values = piece.subarray(0, count - start);
    const from = offset + start * size;
    const bytes = new Uint8Array(await file.slice(from, from + values.length * size).arrayBuffer());
    const [view, share] = [new DataView(bytes.buffer), (TIMING_MS * values.length) / count];
    if (loop) result.loopTime += timed(() => loop(view, values), share);
    result.time += timed(() => codec.decodeInto(bytes, values), share);
    result.first ??= Array.from(values.subarray(0, FIRST_VALUES), (value, index) => ({
      offset: offset + index * size,
      bytes: [...bytes.subarray(index * size, (index + 1) * size)],
      value,
    }));
    addToEnvelope(envelope, values, start);
    if (grid) addToGrid(grid, values, start);
    postMessage({ progress: (start + values.length) / count });
  }
  return { ...result, envelope, grid };
}

addEventListener("message", ({ data }) =>
  decode(data).then(
    (result) => postMessage({ result }),
    (error) => postMessage({ error: `The file could not be read: ${error.message}` }),
  ),
);
