import { expect, test } from "vitest";
import { modules } from "../vectors/check-package.js";
import { hashOf } from "./bulk/hash.js";
import { bulkCalls, hashBulkCalls } from "./bulk/index.js";
import { anyOf, SHORT } from "./bulk/inputs.js";

const { numwire } = modules;

test("the bulk calls use every export of the root entry", () => {
  const unused = new Set(Object.keys(numwire));
  const watched = new Proxy(
    { ...numwire },
    {
      get(exports, name) {
        unused.delete(name);
        return exports[name];
      },
    },
  );
  hashBulkCalls({ ...modules, numwire: watched });
  expect([...unused]).toEqual([]);
});

test("they include every bulk method of every exported codec", () => {
  const called = new Set([...bulkCalls(modules).keys()].map((name) => name.split("(")[0]));
  const methods = Object.entries(numwire)
    .filter(([, codec]) => codec.decode)
    .flatMap(([name, codec]) => Object.keys(codec).map((member) => `${name}.${member}`))
    .filter((method) => !/\.(size|read|write|with)$/.test(method));
  expect(methods).toContain("float64.decodeInPlace");
  expect(methods.filter((method) => !called.has(method))).toEqual([]);
});

test("a hash changes with any one bit of a column, a NaN's payload included", () => {
  const column = anyOf(Float32Array, SHORT).slice();
  const bytes = new Uint8Array(column.buffer);
  const hashes = new Set([hashOf([{ column }])]);
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    bytes[bit >> 3] ^= 1 << (bit & 7);
    hashes.add(hashOf([{ column }]));
    bytes[bit >> 3] ^= 1 << (bit & 7);
  }
  expect(hashes.size).toBe(bytes.length * 8 + 1);
});
