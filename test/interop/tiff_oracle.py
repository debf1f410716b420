"""Prints, as JSON, strips and tiles that libtiff wrote with each predictor, and the pixels that it reads from them.

tifffile writes the random pixels to a plain file, and finds the strips in libtiff's copy of it. Bytes are hex, and
pixels are big-endian.
"""

import itertools
import json
import subprocess
import tempfile
import zlib
from pathlib import Path

import numpy as np
import tifffile

TYPES = "uint8 int8 uint16 int16 uint32 int32 uint64 int64 float16 float32 float64".split()
TILE = 16
random = np.random.default_rng(1)


def noise(name, *shape):
    return np.frombuffer(random.bytes(np.prod(shape) * np.dtype(name).itemsize), name).reshape(shape)


def case(folder, pixels, predictor, endian, layout="strips"):
    """`pixels` has the axes row, column and channel."""
    plain, packed, unpacked = (Path(folder, f"{name}.tif") for name in ("plain", "packed", "unpacked"))
    _, width, channels = pixels.shape
    planar = layout == "planes"
    stored = np.moveaxis(pixels, 2, 0) if planar else pixels
    config = None if channels == 1 else "separate" if planar else "contig"
    tifffile.imwrite(plain, stored[..., 0] if channels == 1 else stored, photometric="minisblack", planarconfig=config)

    pieces = ["-t", "-w", str(TILE), "-l", str(TILE)] if layout == "tiles" else ["-r", "2"]
    order = "-L" if endian == "little" else "-B"
    subprocess.run(["tiffcp", order, "-c", f"zip:{predictor}", *pieces, plain, packed], check=True)
    subprocess.run(["tiffcp", "-L", "-s", "-c", "none", packed, unpacked], check=True)

    with tifffile.TiffFile(packed) as tiff:
        page, file = tiff.pages[0], packed.read_bytes()
        assert (page.predictor, tiff.byteorder) == (predictor, "<" if endian == "little" else ">")
        strips = [zlib.decompress(file[at : at + size]).hex() for at, size in zip(page.dataoffsets, page.databytecounts)]
    read = tifffile.imread(unpacked)
    # Some versions of libtiff swap the floats when they write predictor 3 to a big-endian file. Its reader is the oracle.
    assert read.tobytes() == stored.tobytes() or (predictor, endian) == (3, "big")
    return {
        "name": f"{layout} of {width} × {channels} {pixels.dtype}, {endian}-endian, with predictor {predictor}",
        "type": str(pixels.dtype),
        "options": {"predictor": predictor, "width": width, "channels": 1 if planar else channels, "endian": endian},
        "strips": strips,
        "pixels": read.byteswap().tobytes().hex(),
    }


def cases(folder):
    for name, predictor, endian in itertools.product(TYPES, (1, 2, 3), ("little", "big")):
        if predictor < 3 or name.startswith("float"):
            yield case(folder, noise(name, 3, 37, 1), predictor, endian)
            yield case(folder, noise(name, 3, 5, 3), predictor, endian)
    for predictor, endian in itertools.product((2, 3), ("little", "big")):
        yield case(folder, noise("float32", 3, 1, 2), predictor, endian)
        yield case(folder, noise("float32", 3, 7, 3), predictor, endian, "planes")
        yield case(folder, noise("float32", 2 * TILE, TILE, 4), predictor, endian, "tiles")
    # Each of the 65,536 halves is a difference here, the signalling NaNs too.
    halves = np.arange(1 << 16, dtype="uint16").cumsum(dtype="uint16").view("float16")
    yield case(folder, halves.reshape(1, -1, 1), 2, "little")


with tempfile.TemporaryDirectory() as scratch:
    print(json.dumps(list(cases(scratch))))
