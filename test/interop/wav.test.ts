// The reader that docs/recipes-audio.md shows, on files from libsndfile and SoX.

import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { fromHex } from "../support/bytes.ts";
import { importRecipe } from "../support/docs.ts";
import { run } from "../support/process.ts";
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
  expect(() => readWav(fromHex(file))).toThrow("unsupported WAV format 17");
});

test("an ArrayBuffer, as fetch gives, is read too", () => {
  expect(readWav(Uint8Array.from(fromHex(stereo.file)).buffer)).toEqual(soundOf(stereo));
});

test("any view of the bytes is read, and a path is not taken for a file that is cut short", () => {
  const { buffer } = Uint8Array.from(fromHex(stereo.file));
  for (const view of [new DataView(buffer), new Int16Array(buffer)])
    expect(readWav(view)).toEqual(soundOf(stereo));
  expect(() => readWav("a.wav")).toThrow(TypeError);
});

test("chunks of odd size before and after the samples are skipped", () => {
  const file = Buffer.from(stereo.file, "hex");
  const note = Buffer.from("note\x03\0\0\0abc\0");
  const noted = Buffer.concat([file.subarray(0, 12), note, file.subarray(12), note]);
  expect(readWav(noted)).toEqual(soundOf(stereo));
});

const FORMAT = "57415645 666d7420 10000000 0100 0100 401f0000 803e0000 0200 1000";
const samplesIn = (hex) => [...readWav(fromHex(hex)).channels[0]];

test.each([
  ["SoX and eSpeak", "24f0ff7f", "00f0ff7f"],
  ["FFmpeg", "ffffffff", "ffffffff"],
  ["arecord", "24000080", "00000080"],
  ["GStreamer", "2400ff7f", "0000ff7f"],
  ["LAME", "23000080", "ffffff7f"],
  ["opusdec", "ffffff7f", "ffffff7f"],
  ["oggdec", "f7ffff7f", "d3ffff7f"],
  ["flac", "00000000", "00000000"],
  ["mpg123", "24000000", "00000000"],
])("with the placeholders of %s, the samples last until the end of the file", (_writer, riff, data) => {
  expect(samplesIn(`52494646 ${riff} ${FORMAT} 64617461 ${data} 004000c0`)).toEqual([0.5, -0.5]);
});

test.each(["-b 16", "-b 24", "-b 32", "-b 16 -B", "-b 24 -B", "-e float"])(
  "what SoX writes to a pipe with %s is read",
  (options) => {
    const command = `sox -t raw -r 8000 -e signed -b 16 -c 2 -L - -t wav ${options} -`;
    const input = fromHex("0040 00c0 0020 0080");
    const file = run("bash", ["-o", "pipefail", "-c", `${command} | base64`], { input });
    const channels = [Float32Array.of(0.5, 0.25), Float32Array.of(-0.5, -1)];
    expect(readWav(Buffer.from(file, "base64"))).toEqual({ sampleRate: 8000, channels });
  },
);

test("a size of 0 is true if a chunk follows, but not if the samples only start like a chunk", () => {
  expect(samplesIn(`52494646 30000000 ${FORMAT} 64617461 00000000 4c495354 04000000 494e464f`)).toEqual([]);
  expect(samplesIn(`52494646 24000000 ${FORMAT} 64617461 00000000 4c495354 004000c0`)).toHaveLength(4);
});

test.each(["ffff fe7f", "0100 0080", "0600 0000"])("the size %s is no placeholder", (size) => {
  expect(() => samplesIn(`52494646 ffffffff ${FORMAT} 64617461 ${size} 004000c0`)).toThrow("cut short");
});

test.each([
  ["BW64", "42573634", "02", [0.5]],
  ["RF64 from a pipe", "52463634", "00", [0.5, -0.5]],
])("%s takes its size from the ds64 chunk", (_name, magic, size, samples) => {
  const ds64 = `64733634 1c000000 ${"00".repeat(8)} ${size}${"00".repeat(19)}`;
  const chunks = FORMAT.replace(" ", ` ${ds64} `);
  expect(samplesIn(`${magic} ffffffff ${chunks} 64617461 ffffffff 004000c0`)).toEqual(samples);
});

test("24-bit samples in 4 bytes are read under an extensible header, and refused under a plain one", () => {
  const wav = (format) => `52494646 ffffffff 57415645 666d7420 ${format} 64617461 04000000 000000c0`;
  const layout = "0100 401f0000 007d0000 0400";
  const extension = "1600 1800 04000000 01000000 00001000 800000aa 00389b71";
  expect(samplesIn(wav(`28000000 feff ${layout} 2000 ${extension}`))).toEqual([-0.5]);
  expect(() => samplesIn(wav(`10000000 0100 ${layout} 1800`))).toThrow("24-bit samples in 4 bytes");
});

test("12-bit samples fill the top of 2 bytes", () => {
  const format = FORMAT.replace(/1000$/, "0c00");
  expect(samplesIn(`52494646 26000000 ${format} 64617461 02000000 00c0`)).toEqual([-0.5]);
});

test.each(["WAV", "WAVEX", "RF64"])("a %s file that is cut short anywhere says so", (container) => {
  const file = fromHex(
    readable.find(({ name }) => name === `40 × 2 PCM_16 in little-endian ${container}`).file,
  );
  for (let length = 0; length < file.length; length++)
    expect(() => readWav(file.subarray(0, length))).toThrow("the WAV file is cut short");
});
