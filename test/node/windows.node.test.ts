// Real files, behind the two ways in which Node's `fs` differs on Windows. libuv's src/win/fs.c opens a file with
// O_TRUNC and no O_CREAT as TRUNCATE_EXISTING, but without the GENERIC_WRITE that Windows demands for that. And
// `fs.constants` has neither O_SYNC nor O_DSYNC there.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate, scratchFolder } from "../support/process.ts";

const path = join(scratchFolder(), "data.bin");

/** Runs code that may use `path`, and gives the system calls by which it changed or synced a file. */
const asOnWindows = (code) =>
  evaluate(`import fs from "node:fs"; import Module from "node:module";
    const { O_SYNC, O_DSYNC, ...constants } = fs.constants;
    const calls = [];
    const windows = { ...fs, constants, openSync(file, flags) {
      if (flags & constants.O_TRUNC && !(flags & constants.O_CREAT)) throw new Error("EINVAL");
      return fs.openSync(file, flags);
    } };
    for (const name of ["write", "ftruncate", "fsync"])
      windows[name + "Sync"] = (...args) => (calls.push(name), fs[name + "Sync"](...args));
    const load = Module._load;
    Module._load = (name, ...rest) => (name === "node:fs" ? windows : load(name, ...rest));
    const { FileMode, FileStream, RandomAccessFile } = Module.createRequire(import.meta.url)("./build/cjs/node.js");
    const path = ${JSON.stringify(path)};
    ${code};
    console.log(JSON.stringify(calls));`);

test("FileMode.Truncate empties a file that exists", () => {
  writeFileSync(path, "old");
  asOnWindows("const file = new FileStream(path, FileMode.Truncate); file.writeByte(65); file.close()");
  expect(readFileSync(path, "latin1")).toBe("A");
  expect(() => asOnWindows('new FileStream(path + ".none", FileMode.Truncate)')).toThrow("ENOENT");
});

test.each([
  ["rw", ["write", "ftruncate"]],
  ["rws", ["write", "fsync", "ftruncate", "fsync"]],
  ["rwd", ["write", "fsync", "ftruncate", "fsync"]],
])("the mode %s makes the calls %j", (mode, calls) => {
  const code = `const file = new RandomAccessFile(path, "${mode}"); file.writeInt(1); file.setLength(2)`;
  expect(asOnWindows(code)).toEqual(calls);
});
