// The reader that docs/recipes-audio.md shows, on files from libsndfile.

import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { fromHex } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";
import { askPython } from "../support/python.ts";

const { readWav } = await importRecipe("read-wav.mjs");
const { readable, refused } = JSON.parse(askPython("wav_oracle.py"));

const stereo = readable.find(({ name }) => name === "40 × 2 PCM_16 in little-endian WAV");
const soundOf = ({ sampleRate, channels }) => ({
  sampleRate,
  channels: channels.map((samples) => Float32Array.from(samples)),
});

onEachBackend(() => {
  test.each(readable)("$name gives its rate and channels", (saved) => {
    expect(readWav(fromHex(saved.file))).toEqual(soundOf(saved));
  });
});

test.each(refused)("$name is refused", ({ file }) => {
  expect(() => readWav(fromHex(file))).toThrow(/^unsupported WAV format 17|^not a WAV file/);
});

test("an ArrayBuffer, as fetch gives, is read too", () => {
  expect(readWav(Uint8Array.from(fromHex(stereo.file)).buffer)).toEqual(soundOf(stereo));
});

test("chunks of odd size before and after the samples are skipped", () => {
  const file = Buffer.from(stereo.file, "hex");
  const note = Buffer.from("note\x03\0\0\0abc\0");
  const noted = Buffer.concat([file.subarray(0, 12), note, file.subarray(12), note]);
  expect(readWav(noted)).toEqual(soundOf(stereo));
});

test("samples of unknown size last until the end of the file", () => {
  const file = Buffer.from(stereo.file, "hex");
  file.writeUInt32LE(0xffffffff, file.indexOf("data") + 4);
  expect(readWav(file)).toEqual(soundOf(stereo));
});

test("a file that is cut short anywhere is refused", () => {
  const file = fromHex(stereo.file);
  for (let length = 0; length < file.length; length++)
    expect(() => readWav(file.subarray(0, length))).toThrow(RangeError);
});
