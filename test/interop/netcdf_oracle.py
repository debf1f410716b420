"""Prints, as JSON, NetCDF variables: their attributes, their raw bytes as hex, and the values that netCDF4 reads.

Each has one value more than was written, which the library fills. A masked value and a NaN are both null.
"""

import json
import sys
from pathlib import Path

import netCDF4
import numpy as np

SCALED = {"scale_factor": 0.5, "add_offset": 10.0}
VARIABLES = {
    "a fill value": ("i2", [1, -999, -32767], {"_FillValue": -999, **SCALED}),
    "a fill value of NaN": ("f4", [1.5, np.nan], {"_FillValue": np.nan}),
    **{f"the default fill of {code}": (code, [1, -2], SCALED) for code in ["i2", "i4", "f4", "f8"]},
    "a missing value": ("f4", [1, 1e20], {"missing_value": np.float32(1e20)}),
    "two missing values and a fill value": ("i2", [1, 7, 8, 9], {"_FillValue": 9, "missing_value": [7, 8], **SCALED}),
    "unsigned bytes": ("i1", [1, -2, -1], {"_FillValue": -1, "_Unsigned": "true"}),
    "unsigned shorts": ("i2", [1, -3, -2], {"_FillValue": -1, "missing_value": -2, "_Unsigned": "true", **SCALED}),
}


def case(name, code, raw, attributes):
    with netCDF4.Dataset(Path(sys.argv[1]) / "grid.nc", "w", format="NETCDF3_CLASSIC") as file:
        file.createDimension("x", len(raw) + 1)
        variable = file.createVariable("v", code, "x", fill_value=attributes.get("_FillValue"))
        variable.setncatts({key: value for key, value in attributes.items() if key != "_FillValue"})
        variable.set_auto_maskandscale(False)
        variable[:-1] = raw
        stored = variable[:].astype(">" + code).tobytes()
        variable.set_auto_maskandscale(True)
        return {
            "name": name,
            "type": code,
            "attributes": {key: [str(item) for item in np.ravel(value).tolist()] for key, value in attributes.items()},
            "bytes": stored.hex(),
            "values": variable[:].tolist(),
        }


print(json.dumps([case(name, *variable) for name, variable in VARIABLES.items()]))
