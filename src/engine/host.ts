// Where the host matters: the jobs for which one engine or another has a faster way than the kernels.

import { twinOnly } from "../kernels/kernel.js";
import { copyBytes } from "../kernels/swap.js";
import type { TypedArray, TypedArrayClass } from "../kernels/typed-array.js";
import { type Conversion, conversionOf, step } from "./conversion.js";
import {
  FAST_SWAP_NODE_VERSION,
  HOST_SWAP_BYTES,
  ONE_PASS_BYTES,
  ONE_PASS_BYTES_IN_NODE,
  SMALL_BYTES,
  UNZEROED_BYTES,
  WINDOW_BYTES,
} from "./tuning.js";

/** Buffer where it is native, in Node and Bun. A polyfill's is slow, and a sandbox's is of another realm. */
function findNativeBuffer(): typeof Buffer | undefined {
  const { Buffer, process, navigator } = globalThis;
  const isNative = process?.versions?.node && /^(Node|Bun)/.test(navigator?.userAgent ?? "Node");
  return isNative && Buffer?.prototype instanceof Uint8Array ? Buffer : undefined;
}

const NativeBuffer = /* @__PURE__ */ findNativeBuffer();

function findFastSwaps(): boolean {
  const versions = globalThis.process?.versions;
  return !!versions?.bun || Number.parseFloat(versions?.node) >= FAST_SWAP_NODE_VERSION;
}

const hasFastSwaps = /* @__PURE__ */ findFastSwaps();

const hostSwaps: Conversion[] = [];

/** A copy and Buffer's swap, where those two passes beat the window's three. An older `swap32` never does. */
export function hostSwap(size: number, byteCount: number, inPlace: boolean): Conversion | undefined {
  const threshold = inPlace ? SMALL_BYTES : hasFastSwaps ? WINDOW_BYTES : HOST_SWAP_BYTES;
  if (!NativeBuffer || byteCount <= threshold || (size === 4 && !hasFastSwaps)) return undefined;
  hostSwaps[size] ??= conversionOf([
    step(
      twinOnly([size, size], (source, target, count) => {
        copyBytes.twin(source as never, target, count * size, 0, 0, 0, 0);
        NativeBuffer.from(target.buffer, target.byteOffset, count * size)[
          `swap${(size * 8) as 16 | 32 | 64}`
        ]();
        return count;
      }),
    ),
  ]);
  return hostSwaps[size];
}

/** Firefox, the one engine with an InternalError, moves doubles through a DataView far too slowly. */
export function prefersOnePass(byteCount: number): boolean {
  return (
    byteCount >= (NativeBuffer ? ONE_PASS_BYTES_IN_NODE : ONE_PASS_BYTES) && !("InternalError" in globalThis)
  );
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
