import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { expectSameBytes } from "../support/bytes.ts";
import { run, scratchFolder } from "../support/process.ts";

const folder = scratchFolder();
const [executable, theirs, ours] = ["Archive.exe", "theirs", "ours"].map((name) => join(folder, name));
const LINES = ["5 5000 1249.75", "11 10000 2498.75", "2 15000 3747.75"];

beforeAll(() => run("mcs", [`-out:${executable}`, "examples/archive/Archive.cs"]));

test.each([
  ["Java", "java", "examples/archive/Archive.java", "archive-java.js", LINES.toReversed()],
  ["C#", "mono", executable, "archive-dotnet.js", LINES],
])(
  "the %s archive and its port write the same file, and read each other's",
  (_name, runtime, program, port, lines) => {
    const original = (...args) => run(runtime, [program, ...args]);
    const ported = (...args) => run(process.execPath, [`examples/archive/${port}`, ...args]);
    original("write", theirs);
    ported("write", ours);
    expectSameBytes(readFileSync(ours), readFileSync(theirs));
    expect([original("read", ours), ported("read", theirs)]).toEqual([lines.join("\n"), lines.join("\n")]);
  },
);
