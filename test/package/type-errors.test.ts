// What an editor says of the usual mistakes. Hovers print types as these errors do.

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/process.ts";
import { linkPackages, writeFiles } from "../support/project.ts";

const PRELUDE = `import { bool, cast, float32, int16, record, text, uint8, vector } from "numwire";
  import { BinaryWriter } from "numwire/dotnet";
  import { ByteBuffer, DataOutputStream } from "numwire/java";
  const bytes = new Uint8Array(8);
  const pixel = record({ red: uint8, on: bool });
  const nested = record({ at: record({ x: float32 }), pair: vector(int16, 2) });`.replaceAll("\n", "");

const GIVEN = "{ readonly red: number | bigint | null; readonly on: number | bigint | boolean | null; }";

/** Each is a line, the text at which its error must point, and a part of the message. */
const MISTAKES = [
  ["pixel.read(bytes, 0).green", "green", "type '{ red: number; on: boolean; }'"],
  ["nested.read(bytes, 0).z", "z", "type '{ at: { x: number; }; pair: number[]; }'"],
  [
    "pixel.decode(bytes).green",
    "green",
    "type '{ red: Uint8Array<ArrayBuffer>; on: Uint8Array<ArrayBuffer>; }'",
  ],
  ["pixel.write(bytes, 0, { red: 1 })", "{ red", GIVEN],
  ["pixel.encode([{ red: 1 }])", "[{", "{ red: number; }[]"],
  ["pixel.unbox([{ red: 1 }])", "{ red", GIVEN],
  ["pixel.encode({ red: [1] })", "{ red", "Property 'on' is missing"],
  ["new DataOutputStream().writeArray(pixel, [{ red: 1 }])", "[{", GIVEN],
  ["new BinaryWriter().writeArray(pixel, [{ red: 1 }])", "[{", GIVEN],
  ["ByteBuffer.allocate(2).putArray(pixel, [{ red: 1 }])", "[{", GIVEN],
  [
    'cast(int16, Float32Array, { endian: "little" })',
    "endian",
    "'endian' does not exist in type 'CastOptions'",
  ],
  [
    'cast(vector(int16, 2), Float32Array, { scale: "1" })',
    "scale",
    "'string' is not assignable to type 'number'",
  ],
  ["cast(int16, Array)", "Array", "'ArrayConstructor' is not assignable"],
  ["cast(text(2), Float32Array)", "text", "CodecOfNumbers"],
  ['int16.decode(bytes, { endian: "LE" })', "endian", `'"LE"' is not assignable`],
];

const folder = scratchFolder();
linkPackages(folder);
writeFiles(folder, { "mistakes.mts": [PRELUDE, ...MISTAKES.map(([line]) => `${line};`)].join("\n") });
const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--pretty", "false"];
const { stdout } = spawnSync(resolve("node_modules/.bin/tsc"), [...flags, "mistakes.mts"], {
  cwd: folder,
  encoding: "utf8",
});

test.each(MISTAKES.map((mistake, index) => [...mistake, index + 2]))(
  "%s is blamed on %s",
  (line, culprit, message, number) => {
    const error = stdout.split(/^mistakes.mts/m).find((each) => each.startsWith(`(${number},`));
    expect(error).toContain(`(${number},${line.indexOf(culprit) + 1})`);
    expect(error).toContain(message);
    expect(error).not.toMatch(/RowRead|RowGiven|Columns<|ColumnValues<|InPlaceCodec/);
  },
);
