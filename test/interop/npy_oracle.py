"""Prints, as JSON, files that numpy.save wrote and the values in them, and files that no codec reads.

A file is hex. Values are a flat list in C order, or an object of them for a structured type, and a long is a string.
"""

import io
import json
import warnings

import numpy as np

WORDS = ["", "a", "é€", "😀z", "a\0b", "four"]
TIMES = ["2024-03-01T12:00:00", "1969-12-31T23:59:59", "NaT"]
POINT = [("x", "<f4"), ("tag", "<U2")]
NESTED = [("id", ">i2"), ("at", [("xy", "<f4", (2,)), ("deep", [("on", "?")])]), ("grid", "u1", (2, 3))]
ODD_NAMES = ["it's", 'say "x"', "'both\"", "back\\slash\\", "\\x41", "(1,), True}", "\t\n\r\0\x7f", "é\xa0", "constructor"]
NUMBERS = "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split()


def counting(shape, dtype):
    """An array in which the values differ, so that any other order shows."""
    dtype, count = np.dtype(dtype), int(np.prod(shape))
    if not dtype.names:
        return (np.arange(count) * (1 + 2j if dtype.kind == "c" else 1)).astype(dtype).reshape(shape)
    array = np.zeros(shape, dtype)
    for name in dtype.names:
        array[name] = counting(array[name].shape, array[name].dtype)
    return array


def named(names):
    return np.array([tuple(range(len(names)))], [(name, "<u2") for name in names])


ARRAYS = {
    **{order + code: counting((2, 3), order + code) for order in "<>" for code in NUMBERS},
    **{
        f"Fortran order, {shape} of {label}": np.asfortranarray(counting(shape, dtype))
        for shape in [(2, 3), (3, 1, 2), (2, 3, 4), (2, 3, 4, 5), (2, 2, 2, 2, 3)]
        for label, dtype in {"u1": "u1", ">f8": ">f8", "<c8": "<c8", "<U3": "<U3", "a nested type": NESTED}.items()
    },
    "Fortran order, larger than a chunk": np.asfortranarray(counting((301, 7, 67), "<u4")),
    "no dimensions": np.array(2.5),
    "no dimensions and a nested type": counting((), NESTED),
    "no values": np.zeros(0, "<f4"),
    "no values in three dimensions": np.zeros((2, 0, 3), NESTED, order="F"),
    "a nested type": counting((4,), NESTED),
    "an aligned type": counting((3,), np.dtype([("a", "u1"), ("b", "<f8"), ("c", "<i2")], align=True)),
    "arrays of arrays": counting((2,), [("a", ("<i2", (2,)), (3,))]),
    "odd names": named(ODD_NAMES),
    "odd names beyond Latin-1": named([*ODD_NAMES, "温度", "😀", "\u2028\ud800\U000e0001"]),
    "a header over 64 KiB": named([f"column {index}" for index in range(3500)]),
    "a title that is a number": counting((2,), [((1.5, "a"), "u1")]),
    "little-endian U": np.array(WORDS, "<U4"),
    "big-endian U": np.array(WORDS, ">U5"),
    "many U": np.array([f"é{index}" for index in range(5000)], "<U6"),
    "S": np.array([word.encode() for word in WORDS], "S6"),
    "M8 in nanoseconds": np.array(TIMES, "<M8[ns]"),
    "big-endian M8 in tens of milliseconds": np.array(TIMES, ">M8[10ms]"),
    "M8 with no unit": np.array(["NaT"], "M8"),
    "m8": np.array([1, -86400, "NaT"], "<m8[s]"),
    "V": np.array([b"\x00\x01\x02", b"\xff\x00\x00"], "V3"),
    "a title": np.array([(1, 2.5), (-3, 4)], [(("The count", "count"), "<i2"), ("mean", ">f8")]),
    "names that are numbers": np.array([(1, 2, 3), (4, 5, 6)], [("b", "u1"), ("1", "<u2"), ("0", ">u4")]),
    "gaps": np.frombuffer(bytes([0, 0, 7, 0, 0] * 2), {"names": ["a"], "formats": ["u1"], "offsets": [2], "itemsize": 5}),
    "a table": np.array(
        [("ab", TIMES[0], b"\x01\x02\x03\x04", ["x", "yz"], [(1.5, "p"), (-2, "😀")], True, b"a\0b")] * 3,
        [("name", "<U3"), ("when", "<M8[s]"), ("raw", "V4"), ("pair", ">U2", (2,)), ("points", POINT, (2,)), ("on", "?"), ("id", "S4")],
    ),
}

# Each with what its refusal must quote.
REFUSED = {
    "objects": (np.array([{}, 1], object), '"|O"'),
    "a field of objects": (np.zeros(1, [("a", "u1"), ("b", object)]), '"|O"'),
    "a string of no bytes": (np.zeros(1, [("a", "u1"), ("b", "S0")]), '"|S0"'),
    "an array of no values": (np.zeros(1, [("a", "u1"), ("b", "<f4", (0,))]), '["b", "<f4", [0]]'),
    "no fields": (np.zeros(1, []), "[]"),
    "a field named __proto__": (named(["__proto__"]), '"__proto__"'),
    "a title of bytes": (np.zeros(1, [((b"title", "a"), "u1")]), "b'title'"),
}
if np.longdouble().itemsize > 8:
    REFUSED["long doubles"] = (np.zeros(1, np.longdouble), np.dtype(np.longdouble).str)


def values_of(array):
    if array.dtype.names:
        return {name: values_of(array[name]) for name in array.dtype.names}
    kind, flat = array.dtype.kind, array.ravel()
    if kind == "c":
        return [part for value in flat.tolist() for part in (value.real, value.imag)]
    if kind in "Mm" or kind in "iu" and array.itemsize == 8:
        return [str(long) for long in flat.astype("i8")]
    if kind == "S":
        return [text.decode() for text in flat]
    if kind in "Vb":
        return list(flat.tobytes())
    return flat.tolist()


def saved(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue().hex()


def from_python2(descr, shape):
    header = f"{{'descr': {descr}, 'fortran_order': False, 'shape': {shape}, }}"
    file = b"\x93NUMPY\x01\x00\x76\x00" + header.ljust(117).encode() + b"\n" + bytes(range(24))
    array = np.load(io.BytesIO(file))
    return {"header": header, "file": file.hex(), "shape": array.shape, "values": values_of(array)}


warnings.filterwarnings("ignore", "Stored array in format|.*created on Python 2")
print(json.dumps({
    "readable": [
        {"name": name, "file": saved(array), "shape": array.shape, "values": values_of(array), "bytes": array.tobytes().hex()}
        for name, array in ARRAYS.items()
    ],
    "refused": [{"name": name, "file": saved(array), "quoted": quoted} for name, (array, quoted) in REFUSED.items()],
    "python2": [
        from_python2("'<i2'", "(1L,)"),
        from_python2("'>u4'", "(2L, 3L)"),
        from_python2("[(u'1L', '<i2', (2L,)), ('menu', '|u1')]", "(2L,)"),
    ],
    "latin1": saved(np.array([b"\xe9A"])),
}))
