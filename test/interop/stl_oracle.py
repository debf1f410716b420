"""Prints, as JSON, a mesh that meshio wrote as binary and as text STL, as hex, and the corners that it reads back."""

import json
import sys
from pathlib import Path

import meshio
import numpy as np

path = Path(sys.argv[1]) / "mesh.stl"
mesh = meshio.Mesh(np.random.default_rng(1).uniform(-9, 9, (4, 3)), [("triangle", [[0, 1, 2], [3, 2, 1]])])


def written(binary):
    meshio.write(path, mesh, binary=binary)
    return path.read_bytes().hex()


text, binary = written(False), written(True)
read = meshio.read(path)
print(json.dumps({"text": text, "binary": binary, "corners": read.points[read.cells[0].data].ravel().tolist()}))
