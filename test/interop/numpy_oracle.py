"""Prints seeded random cases as JSON, with what NumPy makes of each: python numpy_oracle.py <seed> <rounds> <most values>.

test/vectors/numpy-cases.js replays them. Bytes are hex, and an array is its little-endian bytes.
"""

import json
import sys

import numpy as np

seed, rounds, most = map(int, sys.argv[1:])
random = np.random.default_rng(seed)

INTEGERS = ["i1", "u1", "i2", "u2", "i4", "u4"]
FLOATS = ["f2", "f4", "f8"]


def pick(items):
    return items[random.integers(len(items))]


def hex_of(array):
    return np.ascontiguousarray(array).astype(array.dtype.newbyteorder("<")).tobytes().hex()


def values_of(dtype, shape):
    if dtype.names:
        rows = np.zeros(shape, dtype)
        for name in dtype.names:
            rows[name] = values_of(dtype[name].base, shape + dtype[name].shape)
        return rows
    if dtype.kind == "S":
        return random.choice([b"", b"a", b"bc", b"d e", b"fghij"], shape).astype(dtype)
    if dtype.kind == "U":
        return random.choice(["", "a", "é€", "😀 z", "a\0b"], shape).astype(dtype)
    if dtype.kind == "b":
        return random.integers(2, size=shape).astype(dtype)
    if dtype.kind in "iuMmV":
        return np.frombuffer(random.bytes(int(np.prod(shape)) * dtype.itemsize), dtype).reshape(shape)
    # NumPy's power differs in its last bit from one CPU to another, so these come from their decimal form.
    powers = np.array([float(f"1e{exponent}") for exponent in range(-6, 4)])
    real = random.normal(size=shape) * powers[random.integers(len(powers), size=shape)]
    return (real + 2j * real if dtype.kind == "c" else real).astype(dtype)


def fields(depth):
    def field(index):
        nests = depth > 0 and random.integers(6) == 0
        kind = fields(depth - 1) if nests else pick("<>") + pick(INTEGERS + FLOATS + ["i8", "u8", "b1", "S3", "S8", "c8", "c16", "U3", "M8[ns]", "m8[s]", "V3"])
        return (f"f{index}", kind) + pick([(), (), ((3,),), ((2, 2),)])

    return [field(index) for index in range(random.integers(1, 5))]


def columns_of(rows):
    if rows.dtype.names:
        return {name: columns_of(rows[name]) for name in rows.dtype.names}
    if rows.dtype.kind == "S":
        return [text.decode() for text in rows.ravel()]
    if rows.dtype.kind == "U":
        return rows.ravel().tolist()
    if rows.dtype.kind in "Mm":
        return hex_of(rows.view(rows.dtype.str[0] + "i8"))
    return hex_of(rows.astype("f4") if rows.dtype.str[1:] == "f2" else rows)


def structured(count):
    given, align = fields(1), bool(random.integers(2))
    dtype = np.dtype(given, align=align)
    # Assigning field by field leaves the padding at zero.
    rows = values_of(dtype, (count // 4 + 1,))
    return {"kind": "structured", "fields": given, "align": align, "descr": dtype.descr, "bytes": rows.tobytes().hex(), "columns": columns_of(rows)}


def into(dtype, doubles):
    if dtype.kind == "f":
        return doubles.astype(dtype)
    return np.clip(np.rint(doubles), np.iinfo(dtype).min, np.iinfo(dtype).max).astype(dtype)


def cast(count):
    wire, array = np.dtype(pick("<>") + pick(INTEGERS + FLOATS)), np.dtype(pick(INTEGERS + ["f4", "f8"] * 3))
    scale, offset = pick([1, 0.5, 0.01, -3.7, 2.0**-15]), pick([0, 273.15, -0.5])
    raw, values = values_of(wire, (count,)), values_of(array, (count,))
    decoded, encoded = into(array, raw.astype("f8") * scale + offset), into(wire, (values.astype("f8") - offset) / scale)
    options = {"scale": scale, "offset": offset, "clamp": True}
    missing = raw[0]
    if array.kind == "f" and not (encoded == missing).any() and random.integers(2):
        options["missing"] = float(missing)
        decoded[raw == missing] = np.nan
        values = np.where(np.arange(count) % 3 == 0, np.nan, values).astype(array)
        encoded[::3] = missing
    return {
        "kind": "cast", "wire": wire.str, "array": array.str, "options": options,
        "bytes": raw.tobytes().hex(), "decoded": hex_of(decoded), "values": hex_of(values), "encoded": encoded.tobytes().hex(),
    }


def packed(count, width):
    signed, order = bool(random.integers(2)), pick(["msb", "lsb"])
    values = random.integers(2**width, size=count) - (2 ** (width - 1) if signed else 0)
    bits = (values[:, None] >> np.arange(width)) & 1
    stream = np.packbits(bits[:, ::-1].ravel()) if order == "msb" else np.packbits(bits.ravel(), bitorder="little")
    options = {"width": width, "signed": signed, "bitOrder": order}
    return {"kind": "packed", "options": options, "values": hex_of(values.astype("i4")), "bytes": stream.tobytes().hex()}


def shuffled(count):
    size = pick([1, 2, 3, 4, 8, 12])
    rows = values_of(np.dtype("u1"), (count, size))
    return {"kind": "shuffled", "size": size, "bytes": rows.tobytes().hex(), "planes": rows.T.tobytes().hex()}


def summed(count):
    dtype, channels, rows = np.dtype(pick(INTEGERS + ["i8", "u8"])), pick([1, 1, 2, 3, 4, 7]), pick([1, 2, 5])
    deltas = values_of(dtype, (rows, count // (rows * channels) + 1, channels))
    options = {"channels": channels, "rowLength": deltas[0].size}
    return {"kind": "summed", "array": dtype.str, "options": options, "deltas": hex_of(deltas), "sums": hex_of(deltas.cumsum(axis=1, dtype=dtype))}


def transposed(count):
    dtype, columns = np.dtype(pick(["u1", "i2", "f4", "f8"])), pick([1, 2, 3, 4, int(count**0.5) + 1, count])
    rows = values_of(dtype, (count // columns + 1, columns))
    return {"kind": "transposed", "array": dtype.str, "columns": columns, "values": hex_of(rows), "result": hex_of(rows.T)}


def field(count):
    word, signed = np.dtype(pick("<>") + pick(["u1", "u2", "u4", "u8"])), bool(random.integers(2))
    width = int(random.integers(1, min(8 * word.itemsize, 53) + 1))
    start = int(random.integers(8 * word.itemsize - width + 1))
    words = values_of(word, (count,))
    top = words.astype("u8") << np.uint64(64 - start - width)
    values = top.view("i8") >> np.int64(64 - width) if signed else top >> np.uint64(64 - width)
    array = "f8" if width > 32 else np.min_scalar_type(-(2 ** (width - 1)) if signed else 2**width - 1)
    alone = (words & np.uint64((2**width - 1) << start)).astype(word)
    return {
        "kind": "field", "word": word.str, "options": {"start": start, "width": width, "signed": signed},
        "bytes": words.tobytes().hex(), "values": hex_of(values.astype(array)), "alone": alone.tobytes().hex(),
    }


def length():
    return int(random.integers(1, pick([min(most, 9), min(most, 300), most]) + 1))


with np.errstate(over="ignore"):
    cases = [case for turn in range(rounds) for case in (structured(length()), cast(length()), packed(length(), turn % 32 + 1), shuffled(length()))]
    cases += [make(length()) for turn in range(rounds) for make in (summed, transposed, field)]
print("[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]")
