// The cases that any runtime can run. As a program, it prints a line of JSON for each row.

import { bulkCases } from "./cases/bulk.js";
import { composedCases } from "./cases/composed.js";
import { useEveryCodec } from "./cases/data.js";
import { dropInCases } from "./cases/drop-ins.js";
import { inputCases } from "./cases/inputs.js";
import { runCases } from "./race.js";
import { runSweep } from "./sweep.js";

export async function runPortable(filter, report, sweeps) {
  useEveryCodec();
  await runCases([...bulkCases, ...composedCases, ...inputCases, ...dropInCases], filter, report);
  if (sweeps) await runSweep(filter, report);
}

if (globalThis.process?.argv[1]?.endsWith("portable.js")) {
  await runPortable(process.argv[2], (row) => console.log(JSON.stringify(row)));
}
