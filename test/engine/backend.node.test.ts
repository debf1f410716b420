import { expect, test } from "vitest";
import { evaluate, run } from "../support/process.ts";

const REPORT = `
  const { allocate, float16, float64, getBackend, setBackend } = await import("numwire");
  const last = (bytes) => Buffer.from(bytes.subarray(-8)).toString("hex");
  const resident = allocate(80000).fill(1);
  const bytes = last(float64.encode(new Float64Array(10000).fill(3.14159))) + last(float16.encode(new Float32Array(10000).fill(1)));
  let refusal;
  try { setBackend("wasm"); } catch (error) { refusal = error.message; }
  console.log(JSON.stringify({ backend: getBackend(), bytes, resident: float64.decodeInPlace(resident).length, refusal }));`;
const RESULTS = { bytes: "400921f9f01b866e3c003c003c003c00", resident: 10000 };

test("runs on wasm with no set-up", () => {
  expect(evaluate(REPORT)).toEqual({ ...RESULTS, backend: "wasm" });
});

test.each([
  ["WebAssembly is missing", "delete globalThis.WebAssembly;", /WebAssembly is not defined/],
  [
    "TextDecoder is missing too",
    "delete globalThis.WebAssembly; delete globalThis.TextDecoder;",
    /not defined/,
  ],
  [
    "compilation is refused",
    "WebAssembly.Module = class { constructor() { throw new EvalError('by policy'); } };",
    /by policy/,
  ],
])("falls back when %s, and setBackend says why", (_name, prelude, reason) => {
  expect(evaluate(prelude + REPORT)).toEqual({
    ...RESULTS,
    backend: "js",
    refusal: expect.stringMatching(reason),
  });
});

test.runIf(process.arch === "x64")("falls back on a CPU without SIMD", () => {
  expect(evaluate(REPORT, ["--no-enable-sse4-1"])).toMatchObject({ ...RESULTS, backend: "js" });
});

test.runIf(process.platform === "linux")("falls back when address space is limited", () => {
  const output = run("sh", [
    "-c",
    'ulimit -v 4000000 && exec "$0" --input-type=module -e "$1"',
    process.execPath,
    REPORT,
  ]);
  expect(JSON.parse(output)).toEqual({
    ...RESULTS,
    backend: "js",
    refusal: expect.stringMatching(/memory/i),
  });
});

test("touches WebAssembly only for a call that needs it, and never on the js backend", () => {
  const touched = evaluate(`
    const real = WebAssembly, log = [];
    let touched = false;
    Object.defineProperty(globalThis, "WebAssembly", { get: () => ((touched = true), real) });
    const { allocate, float64, getBackend, setBackend } = await import("numwire");
    float64.encode([1, 2, 3]);
    log.push(touched);
    setBackend("js");
    float64.decodeInPlace(allocate(1 << 20)), getBackend();
    log.push(touched);
    setBackend("auto");
    float64.encode(new Float64Array(10000));
    console.log(JSON.stringify([...log, touched]));`);
  expect(touched).toEqual([false, false, true]);
});

test("compiles a family of kernels only when one of them is first needed", () => {
  const counts = evaluate(`
    let compiled = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (compiled++, new Module(...args)) });
    const { float16, float64 } = await import("numwire");
    const after = (codec, Type) => (codec.encode(new Type(20000)), compiled);
    console.log(JSON.stringify([compiled, after(float64, Float64Array), after(float16, Float32Array), after(float16, Float32Array)]));`);
  expect(counts).toEqual([0, 1, 2, 2]);
});

test("import and require share one backend", () => {
  const backend = evaluate(`
    import { createRequire } from "node:module";
    import { getBackend } from "numwire";
    createRequire(process.cwd() + "/")("numwire").setBackend("js");
    console.log(JSON.stringify(getBackend()));`);
  expect(backend).toBe(process.features.require_module ? "js" : "wasm");
});

test("refuses an unknown backend", async () => {
  const { setBackend } = await import("numwire");
  expect(() => setBackend("simd")).toThrow(TypeError);
});

test.each([1200, 4096])(
  "where modules of over %i bytes are refused, their twins run beside the other modules",
  (limit) => {
    const program = (prelude) => `${prelude}
    const { allocate, cast, deltaEncode, getBackend, int16, record, int32, transpose } = await import("numwire");
    const { buffer, byteOffset } = allocate(800_000);
    const doubles = new Float64Array(buffer, byteOffset, 100_000);
    for (let index = 0; index < doubles.length; index++) doubles[index] = index % 3000 / 4;
    const halves = cast(int16, Float64Array, { scale: 0.5 });
    const results = [
      halves.encode(doubles),
      record({ a: halves, b: int32 }).encode({ a: doubles, b: Int32Array.from(doubles) }),
      deltaEncode(Int32Array.from(doubles)),
      transpose(doubles, 100, new Float64Array(100_000)),
    ].map((result) => Buffer.from(result.buffer).toString("base64"));
    console.log(JSON.stringify({ results, backend: getBackend(), refused: globalThis.refused }));`;
    const refusing = `const { Module } = WebAssembly;
    WebAssembly.Module = class extends Module {
      static [Symbol.hasInstance] = (value) => value instanceof Module;
      constructor(bytes) {
        if (bytes.length <= ${limit}) return new Module(bytes);
        (globalThis.refused ??= []).push(bytes.length);
        throw new RangeError("too large");
      }
    };`;
    const { results, backend, refused } = evaluate(program(refusing));
    expect(results).toEqual(evaluate(program("delete globalThis.WebAssembly;")).results);
    expect(backend).toBe("wasm");
    expect(refused.length).toBeGreaterThan(0);
  },
);
