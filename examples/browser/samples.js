// Generated files, each with its layout unless it has a header that gives it.

import { cast, float64, int16, record, uint16, uint32 } from "numwire";

const LITTLE = { endian: "little" };

/** A million big-endian doubles: a fading wave, with a NaN every hundred thousand. */
export function doublesSample() {
  const values = Float64Array.from({ length: 1e6 }, (_, index) =>
    index % 1e5 === 3 ? Number.NaN : Math.cos(index / 12_000) * Math.exp(-index / 5e5) + Math.sin(index) / 20,
  );
  const about = "A sample: a million big-endian doubles, as Java's DataOutputStream writes them.";
  return {
    file: new File([float64.encode(values)], "doubles.bin"),
    layout: { about, choices: { type: "float64" } },
  };
}

/** Three seconds of 16-bit stereo: plucked notes on the left, and a swelling hum on the right. */
export function wavSample() {
  const [rate, frames] = [44_100, 3 * 44_100];
  const channel = (levelAt) => Float32Array.from({ length: frames }, (_, index) => levelAt(index / rate));
  const tone = (hertz, time) => Math.sin(2 * Math.PI * hertz * time);
  const sample = cast(int16, Float32Array, { scale: 2 ** -15 });
  const data = record({ left: sample, right: sample }, LITTLE).encode({
    left: channel((time) => (0.9 - time / 6) * Math.exp(-7 * (time % 0.5)) * tone(440, time)),
    right: channel((time) => tone(1 / 6, time) * (0.6 + 0.1 * tone(4, time)) * tone(660, time)),
  });

  const chunk = (id, ...parts) => new Blob([id, uint32.encode([new Blob(parts).size], LITTLE), ...parts]);
  const [pcm, channels, frameSize, bitsPerSample] = [1, 2, 4, 16];
  const format = [
    uint16.encode([pcm, channels], LITTLE),
    uint32.encode([rate, rate * frameSize], LITTLE),
    uint16.encode([frameSize, bitsPerSample], LITTLE),
  ];
  return {
    file: new File([chunk("RIFF", "WAVE", chunk("fmt ", ...format), chunk("data", data))], "stereo.wav"),
  };
}

/** The temperatures of an invented sea with islands, packed as weather files are. */
export function gridSample() {
  const [width, height] = [720, 300];
  const values = Float32Array.from({ length: width * height }, (_, index) => {
    const [x, y] = [(index % width) / 60, Math.floor(index / width) / 60];
    const land =
      Math.sin(x + Math.sin(2 * y)) * Math.cos(1.3 * y + Math.sin(1.7 * x)) + Math.sin(5 * x + 3 * y) / 9;
    return land > 0.62
      ? Number.NaN
      : 27 * Math.sin((y * Math.PI) / 5) ** 2 + 2 * Math.sin(2 * x + 3 * Math.cos(y));
  });
  const transform = { scale: 0.01, missing: -999 };
  const file = new File([cast(int16, Float32Array, transform).encode(values)], "sea.bin");
  const about = "A sample: made-up sea temperatures, packed as 16-bit integers the way weather files are.";
  return { file, layout: { about, choices: { type: "int16", ...transform, width, "first-row": "bottom" } } };
}
