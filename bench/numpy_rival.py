"""For each line of input, the name of a work and a count, prints the milliseconds that NumPy takes for it."""

import sys
import time

import numpy as np


def prepare(work, count):
    raw = (np.sin(np.arange(count)) * 30000).astype(">i2")
    raw[np.arange(count) % 1000 < 270] = -999
    floats, doubles, mask = np.empty(count, "f4"), np.empty(count, "f8"), np.empty(count, "?")
    ints = np.empty(count, "i4")
    # Overlapping int32s that end on each value's last byte: the quickest way to three-byte integers.
    triples = np.ndarray(count, "<i4", np.ones(3 * count + 1, "u1"), strides=3)

    def grid():
        np.multiply(raw, 0.01, out=doubles)
        np.add(doubles, 273.15, out=floats)
        np.copyto(floats, np.nan, where=np.equal(raw, -999, out=mask))

    return {
        "grid": grid,
        "widen": lambda: np.copyto(floats, raw),
        "int24": lambda: np.right_shift(triples, 8, out=ints),
    }[work]


calls = {}
for line in sys.stdin:
    work, count = line.split()
    if line not in calls:
        calls[line] = prepare(work, int(count))
    repeats = max(3, 1_000_000 // int(count))
    start = time.perf_counter()
    for _ in range(repeats):
        calls[line]()
    print((time.perf_counter() - start) * 1000 / repeats, flush=True)
