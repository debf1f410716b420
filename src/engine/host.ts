// What the host does faster than the kernels, or than a plain allocation.

import { type BufferClass, globals } from "../support/globals.js";
import { bufferOf, byteOffsetOf, type TypedArray, type TypedArrayClass } from "../support/typed-array.js";
import { CHUNK_BYTES, FAST_SWAP_NODE_VERSION, HOST_SWAP_BYTES, UNZEROED_BYTES } from "./tuning.js";

/** Buffer where it is native, in Node and Bun. A polyfill's is slow, and a sandbox's is of another realm. */
function findNativeBuffer(): BufferClass | undefined {
  const { Buffer, process, navigator } = globals;
  const isNative = process?.versions?.node && /^(Node|Bun)/.test(navigator?.userAgent ?? "Node");
  return isNative && Buffer?.prototype instanceof Uint8Array ? Buffer : undefined;
}

const NativeBuffer = /* @__PURE__ */ findNativeBuffer();

function findFastSwaps(): boolean {
  const versions = globals.process?.versions;
  return !!versions?.bun || Number.parseFloat(versions?.node ?? "") >= FAST_SWAP_NODE_VERSION;
}

const hasFastSwaps = /* @__PURE__ */ findFastSwaps();

/** Whether Buffer's swap, after a copy unless it is in place, is a quarter faster than the window's three passes. */
export function prefersHostSwap(size: number, byteCount: number, inPlace: boolean): boolean {
  if (!NativeBuffer) return false;
  return hasFastSwaps
    ? inPlace || byteCount > CHUNK_BYTES
    : inPlace && size !== 4 && byteCount > HOST_SWAP_BYTES;
}

export function swapByHost(bytes: Uint8Array, size: number): void {
  const buffer = (NativeBuffer as BufferClass).from(bufferOf(bytes), byteOffsetOf(bytes), bytes.length);
  if (size === 2) buffer.swap16();
  else if (size === 4) buffer.swap32();
  else buffer.swap64();
}

/** An array that may hold anything. The caller must write every element, or drop it. */
export function unzeroed<Instance extends TypedArray>(
  Type: TypedArrayClass<Instance>,
  length: number,
): Instance {
  const byteLength = length * Type.BYTES_PER_ELEMENT;
  // A Buffer cannot be as long as a typed array of wider elements.
  const fits = byteLength >= UNZEROED_BYTES && byteLength <= 0x7fffffff;
  return NativeBuffer && fits
    ? new Type(NativeBuffer.allocUnsafeSlow(byteLength).buffer as ArrayBuffer, 0, length)
    : new Type(length);
}
