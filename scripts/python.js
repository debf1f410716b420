import { spawnSync } from "node:child_process";

/** A Python that has NumPy: the one that PYTHON names, or else the system's own or the first on PATH. */
export const findPython = () =>
  [process.env.PYTHON ?? ["/usr/bin/python3", "python3"]]
    .flat()
    .find((python) => spawnSync(python, ["-c", "import numpy"]).status === 0);
