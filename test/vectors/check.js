// What every runtime and page must pass. Like calls.js, it imports no package.

import { differences, dotnetRunner, javaRunner } from "./calls.js";
import { numpyDifferences } from "./numpy-cases.js";

const COUNT = 20_001;

/** The vectors are short, so this adds arrays that span several windows, against DataView. */
function bulkDifferences(numwire) {
  const getters = { float64: "getFloat64", float32: "getFloat32", int16: "getInt16" };
  return Object.keys(getters).filter((name) => {
    const codec = numwire[name];
    const bytes = Uint8Array.from(
      { length: 1 + COUNT * codec.size },
      (_, index) => Math.imul(index, 0x9e3779b1) >>> 24,
    ).subarray(1);
    const view = new DataView(bytes.buffer, 1);
    const resident = numwire.allocate(bytes.length);
    resident.set(bytes);
    const isWrong = (values) =>
      values.some((value, index) => !Object.is(value, view[getters[name]](index * codec.size)));
    const again = codec.encode(codec.decode(bytes), { nan: "preserve" });
    return (
      isWrong(codec.decode(bytes)) ||
      isWrong(codec.decodeInPlace(resident)) ||
      again.some((byte, at) => byte !== bytes[at])
    );
  });
}

/** Returns the backend that ran, how many vectors it replayed, and what was wrong. */
export function check({ numwire, java, dotnet }, vectors) {
  const backend = numwire.getBackend();
  const wrong = [
    ...differences(javaRunner(numwire, java), vectors.java),
    ...differences(dotnetRunner(numwire, dotnet), vectors.dotnet),
    ...numpyDifferences(numwire, vectors.numpy),
    ...bulkDifferences(numwire),
  ];
  return { backend, replayed: vectors.java.length + vectors.dotnet.length + vectors.numpy.length, wrong };
}
