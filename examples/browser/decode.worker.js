// Decodes a file piece by piece, off the main thread, keeping only what the page shows.

import { compareSpeed } from "./speed.js";
import {
  addToEnvelope,
  addToGrid,
  createEnvelope,
  createGrid,
  FIRST_VALUES,
  PIECE_BYTES,
} from "./summaries.js";
import { codecFor, sizeOf } from "./types.js";

async function decode({ file, settings }) {
  const { type, byteOffset, count, stride, rowLength } = settings;
  const [codec, size] = [codecFor(settings), sizeOf(type)];
  const pieceLength = Math.ceil(PIECE_BYTES / stride);

  async function pieceAt(start) {
    const from = byteOffset + start * stride;
    const last = from + (Math.min(pieceLength, count - start) - 1) * stride;
    return new Uint8Array(await file.slice(from, last + size).arrayBuffer());
  }

  const firstPiece = await pieceAt(0);
  const piece = codec.decode(firstPiece);
  const first = Array.from(piece.subarray(0, FIRST_VALUES), (value, index) => ({
    offset: byteOffset + index * stride,
    bytes: [...firstPiece.subarray(index * stride, index * stride + size)],
    value,
  }));

  const [envelope, grid] = [createEnvelope(count), rowLength && createGrid(count, rowLength)];
  for (let start = 0; start < count; start += pieceLength) {
    const values = start === 0 ? piece : piece.subarray(0, codec.decodeInto(await pieceAt(start), piece));
    addToEnvelope(envelope, values, start);
    if (grid) addToGrid(grid, values, start);
    postMessage({ progress: (start + values.length) / count });
  }
  postMessage({ result: { first, areFloat32: piece instanceof Float32Array, envelope, grid } });
  if (settings.isTimed) postMessage({ speed: compareSpeed(settings, codec, firstPiece) });
}

addEventListener("message", ({ data }) =>
  decode(data).catch((error) => postMessage({ error: `The file could not be read: ${error.message}` })),
);
