import fc from "fast-check";
import { int32, safeInt64 } from "numwire";
import { BinaryWriter } from "numwire/dotnet";
import { DataOutputStream } from "numwire/java";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { concat, expectSameBytes, hex, randomBytes } from "../../support/bytes.ts";
import { referenceEncode } from "../../support/reference.ts";

const REFUSED = new Error("refused");

async function pause(ticks) {
  for (let tick = 0; tick < ticks; tick++) await undefined;
}

/** A sink that is slow, short, failing or transferring, as `plan` says, and notes what arrived. */
function awkwardSink({ kind, ticks, most, failsAt, failsFor, transfers }) {
  const state = { chunks: [], calls: 0, busy: false, overlapped: false };
  function accept(given, limit = given.length) {
    const call = state.calls++;
    if (call >= failsAt && call < failsAt + failsFor) throw REFUSED;
    const bytes = transfers ? structuredClone(given, { transfer: [given.buffer] }) : given;
    state.chunks.push(bytes.subarray(0, limit));
    return { bytesWritten: state.chunks.at(-1).length };
  }
  const slowly = (work) => (bytes) => {
    state.overlapped ||= state.busy;
    state.busy = true;
    return pause(ticks).then(() => {
      state.busy = false;
      return work?.(bytes);
    });
  };
  const sinks = {
    synchronous: () => ({ write: (bytes) => accept(bytes) }),
    promises: () => ({ write: slowly((bytes) => accept(bytes, most)), flush: slowly(), close: slowly() }),
    stream: () => new WritableStream({ write: slowly(accept) }),
    writer: () => sinks.stream().getWriter(),
  };
  return { state, sink: sinks[kind]() };
}

const plans = fc.record({
  kind: fc.constantFrom("synchronous", "promises", "stream", "writer"),
  ticks: fc.nat(6),
  most: fc.constantFrom(undefined, 9000),
  failsAt: fc.oneof(fc.nat(6), fc.constant(Infinity)),
  failsFor: fc.constantFrom(1, 2, Infinity),
  transfers: fc.boolean(),
});
const moves = fc.array(
  fc.tuple(
    fc.constantFrom("bytes", "array", "badArray", "flush", "wait"),
    fc.constantFrom(0, 1, 300, 16_384, 17_500, 70_000),
  ),
  { maxLength: 10 },
);

describe.each([
  ["DataOutputStream", DataOutputStream, "write", "big"],
  ["BinaryWriter", BinaryWriter, "writeBytes", "little"],
])("%s", (_name, Writer, writeBytes, endian) => {
  test("what arrives is a prefix of what was written, and all of it unless an error reached the caller", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const noise = randomBytes(280_000);
    const ints = new Int32Array(noise.buffer);
    const wire = referenceEncode("int32", ints, { endian });
    const property = fc.asyncProperty(plans, moves, async (plan, steps) => {
      const { state, sink } = awkwardSink(plan);
      const writer = new Writer(sink);
      const [written, errors] = [[], []];
      const actions = {
        bytes(count) {
          writer[writeBytes](noise.subarray(0, count));
          written.push(noise.subarray(0, count));
        },
        array(count) {
          writer.writeArray(int32, ints.subarray(0, count));
          written.push(wire.subarray(0, count * 4));
        },
        badArray: (count) =>
          expect(() => writer.writeArray(safeInt64, new Float64Array(count + 1).fill(0.5, count))).toThrow(),
        flush: () => writer.flush(),
        wait: () => pause(20),
        close: () => writer.close(),
      };
      for (const [name, count] of [...steps, ["close"]]) {
        await (async () => actions[name](count))().catch((error) => errors.push(error));
      }
      const [arrived, expected] = [concat(state.chunks), concat(written)];
      expectSameBytes(arrived, errors.length > 0 ? expected.subarray(0, arrived.length) : expected);
      expect(state.overlapped).toBe(false);
      const mayBeShort = plan.transfers && plan.most;
      expect(errors.filter((error) => error !== REFUSED && !(mayBeShort && /took only/.test(error)))).toEqual(
        [],
      );
    });
    await fc.assert(property, { numRuns: 300 });
  });

  test("every flush and close after a failure rejects with the first error, and the sink is closed", async () => {
    let [errors, closed] = [0, 0];
    const writer = new Writer({
      write: () => Promise.reject(new Error(`error ${++errors}`)),
      close: () => closed++,
    });
    for (const method of ["flush", "flush", "close"]) {
      writer.writeByte(1);
      await expect(writer[method]()).rejects.toThrow("error 1");
    }
    await expect(writer.close()).rejects.toThrow("error 1");
    await expect(writer.flush()).rejects.toThrow("error 1");
    expect([errors, closed]).toEqual([1, 1]);
  });

  test("await using closes a web stream", async () => {
    const seen = [];
    {
      await using writer = new Writer(
        new WritableStream({
          write: (bytes) => void seen.push(hex(bytes)),
          close: () => void seen.push("closed"),
        }),
      );
      writer.writeByte(7);
    }
    expect(seen).toEqual(["07", "closed"]);
  });

  test("a synchronous sink gets no promise", () => {
    const writer = new Writer({ write: () => 1 });
    writer.writeByte(1);
    expect([writer.flush(), writer.close()]).toEqual([undefined, undefined]);
  });
});
