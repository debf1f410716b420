import { join } from "node:path";
import * as numwire from "numwire";
import * as dotnet from "numwire/dotnet";
import * as java from "numwire/java";
import * as node from "numwire/node";
import { beforeAll, describe, expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { run, scratchFolder } from "../support/process.ts";
import { differences, dotnetRunner, javaRunner } from "../vectors/calls.js";
import { dotnetScript, javaScript } from "./scripts.ts";

const folder = scratchFolder();
const executable = join(folder, "Oracle.exe");

beforeAll(() => {
  run("javac", ["-d", folder, "test/interop/Oracle.java", "test/interop/Views.java"]);
  run("mcs", [`-out:${executable}`, "test/interop/Oracle.cs"]);
});

const JVM = ["java", ["-cp", folder, "Oracle", join(folder, "theirs")]];
const MONO = ["mono", [executable, join(folder, "theirs")]];
const files = { ...node, path: join(folder, "ours") };

/** The runtime's answers to `calls`, as "call => result" lines. */
function ask([command, args], calls) {
  const answers = run(command, args, { input: `${calls.join("\n")}\n` }).split("\n");
  expect(answers.length).toBe(calls.length);
  return calls.map((call, index) => `${call} => ${answers[index].slice(1)}`);
}

describe.each([
  ["java", JVM, javaScript, () => javaRunner(numwire, java, files)],
  ["dotnet", MONO, dotnetScript, () => dotnetRunner(numwire, dotnet, files)],
])("%s", (name, runtime, script, createRunner) => {
  let vectors = [];
  beforeAll(() => {
    vectors = ask(runtime, script(createRunner(), 120_000, 1, true));
  });

  onEachBackend(() => {
    test("120,000 random calls give the runtime's results", () => {
      expect(vectors.length).toBeGreaterThanOrEqual(120_000);
      expect(differences(createRunner(), vectors)).toEqual([]);
    });
  });

  test("the committed vectors are the runtime's own (rewrite them with -u)", async () => {
    const compact = ask(runtime, script(createRunner(), 1600, 2, false));
    await expect(`${JSON.stringify(compact, null, 1)}\n`).toMatchFileSnapshot(`../vectors/${name}.json`);
  });
});

test("writeUTF stops where the JDK does", () => {
  const lengths = [
    ["0041", 65_535],
    ["0041", 65_536],
    ["0000", 32_767],
    ["0000", 32_768],
    ["20ac", 21_845],
    ["20ac", 21_846],
  ];
  const calls = lengths.flatMap(([unit, count]) => ["open", `writeUTF x${unit.repeat(count)}`, "written"]);
  expect(differences(javaRunner(numwire, java), ask(JVM, calls))).toEqual([]);
});

test("readUTF gives the JDK's verdict on every two bytes", () => {
  const calls = Array.from({ length: 65_536 }, (_, pair) => [
    `load x0002${pair.toString(16).padStart(4, "0")}`,
    "readUTF",
  ]);
  expect(differences(javaRunner(numwire, java), ask(JVM, calls.flat()))).toEqual([]);
});

test.each(["latin1", "ascii", "utf-16le"])("%s writes each of the 65,536 units as Mono does", (encoding) => {
  const calls = Array.from({ length: 256 }, (_, high) => {
    const units = Array.from({ length: 256 }, (_, low) => (high * 256 + low).toString(16).padStart(4, "0"));
    return [`memory ${encoding}`, `writeChars x${units.join("")}`, "setPosition 0", "readBytes 999"];
  });
  expect(differences(dotnetRunner(numwire, dotnet), ask(MONO, calls.flat()))).toEqual([]);
});
