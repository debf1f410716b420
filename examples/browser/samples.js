// Generated files, each with the choices that read it.

import { cast, float64, int16 } from "numwire";

/** A million big-endian doubles: a fading wave, with a NaN every hundred thousand. */
export function waveSample() {
  const values = Float64Array.from({ length: 1e6 }, (_, index) =>
    index % 1e5 === 3 ? Number.NaN : Math.cos(index / 12_000) * Math.exp(-index / 5e5) + Math.sin(index) / 20,
  );
  return { file: new File([float64.encode(values)], "sample.bin"), choices: {} };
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
  return { file, choices: { type: "int16", ...transform, width } };
}
