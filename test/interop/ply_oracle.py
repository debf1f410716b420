"""Prints, as JSON, each vertex property that meshio reads from the PLY file named, as little-endian hex."""

import json
import sys

import meshio

mesh = meshio.read(sys.argv[1])
columns = {**dict(zip("xyz", mesh.points.T)), **mesh.point_data}
print(json.dumps({name: column.astype(column.dtype.newbyteorder("<")).tobytes().hex() for name, column in columns.items()}))
