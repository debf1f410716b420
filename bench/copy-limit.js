// Wasm cannot read JavaScript's memory, so no conversion can beat just copying its bytes in and out.

import { bytesOf, range } from "./jobs/data.js";

const CHUNK_BYTES = 65_536;
const memory = new Uint8Array(new WebAssembly.Memory({ initial: 2 }).buffer);

const totalBytes = (arrays) => arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);

/** A function that copies a chunk at a time, with all its views ready-made. It may allocate its targets. */
export function copyInAndOut(sources, targets, allocates) {
  const chunkCount = Math.ceil(Math.max(totalBytes(sources), totalBytes(targets)) / CHUNK_BYTES);
  const chunks = range(chunkCount).map((chunk) => {
    const bounds = ({ byteLength }) =>
      [chunk, chunk + 1].map((edge) =>
        Math.min(edge * 16 * Math.ceil(byteLength / chunkCount / 16), byteLength),
      );
    return {
      inputs: sources.map((source) => bytesOf(source).subarray(...bounds(source))),
      outputs: targets.map(bounds).map(([start, end]) => ({ start, part: memory.subarray(0, end - start) })),
    };
  });
  const kept = targets.map(bytesOf);
  return () => {
    const into = allocates ? kept.map(({ length }) => new Uint8Array(length)) : kept;
    for (const { inputs, outputs } of chunks) {
      for (const input of inputs) memory.set(input);
      for (let index = 0; index < outputs.length; index++)
        into[index].set(outputs[index].part, outputs[index].start);
    }
    return into;
  };
}
