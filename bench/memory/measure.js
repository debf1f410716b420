// Peak memory, each figure from a process of its own.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ALLOWANCE_MIB = 40;

/** Each work, with how many times its size it may take beyond the allowance. The first makes the file. */
const TRANSFERS = {
  "writeArray to a file": 0,
  "readFully from a file": 0,
  "readAllBytes from a file": 1,
  "readArray from a file": 1,
  "readArray from a socket": 2,
};

const ask = (script, ...args) =>
  JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", `bench/memory/${script}.js`, ...args.map(String)]),
  );

export function measureTransfers() {
  const folder = mkdtempSync(join(tmpdir(), "numwire-"));
  try {
    return [30, 300].flatMap((mebibytes) =>
      Object.entries(TRANSFERS).map(([work, times]) => {
        const [ours, rival] = ["numwire", "rival"].map((who) =>
          ask("transfer", work, who, mebibytes, join(folder, "data")),
        );
        const target = times * mebibytes + ALLOWANCE_MIB;
        console.log(
          `${work}, ${mebibytes} MiB: ${ours.extraMiB.toFixed(0)} MiB extra, ${ours.keptMiB.toFixed(0)} kept;`,
          `with Buffer ${rival.extraMiB.toFixed(0)}; target ${target}${ours.extraMiB < target ? "" : "  MISSED"}`,
        );
        return { work, mebibytes, ...ours, rivalMiB: rival.extraMiB };
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function measureStreams() {
  return [1, 2, 4].map((gibibytes) => {
    const { seconds, peakMiB } = ask("streams", gibibytes);
    console.log(
      `streaming ${gibibytes} GiB: ${seconds.toFixed(1)} s, peak ${peakMiB.toFixed(0)} MiB; target 200`,
    );
    return { gibibytes, seconds, peakMiB };
  });
}
