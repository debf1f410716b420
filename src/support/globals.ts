// What Node, Bun and Deno add to JavaScript. The source is checked without their types, which declare newer built-ins.

export interface BufferClass {
  readonly prototype: unknown;
  from<Memory extends ArrayBufferLike>(
    buffer: Memory,
    byteOffset: number,
    length: number,
  ): Uint8Array<Memory> & Record<`swap${16 | 32 | 64}`, () => unknown>;
  allocUnsafeSlow(byteLength: number): Uint8Array;
}

/** A bundler's stand-in for `process` may lack any of these. */
interface Process {
  readonly versions?: { readonly node?: string; readonly bun?: string };
  on?(event: "beforeExit" | "exit", listener: () => void): unknown;
  off?(event: "beforeExit" | "exit", listener: () => void): unknown;
  listeners?(event: "beforeExit"): unknown[];
}

interface Globals {
  readonly Buffer?: BufferClass;
  readonly process?: Process;
  readonly navigator?: { readonly userAgent: string };
  readonly setImmediate?: (run: () => void) => unknown;
  readonly setTimeout: (run: () => void, delay?: number) => { unref?(): unknown };
}

export const globals: Globals = globalThis as unknown as Globals;
