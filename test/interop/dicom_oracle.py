"""Prints, as JSON, the Pixel Data of DICOM files in each uncompressed transfer syntax, and the frames in them.

pydicom writes and reads a little-endian file, and DCMTK converts it to the other syntaxes. pydicom before version 3
does not undo the swap of 8-bit samples in big-endian OW, so it is not asked for the pixels of the converted files.
"""

import itertools
import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pydicom
from pydicom.dataset import Dataset, FileMetaDataset
from pydicom.pixel_data_handlers.util import apply_modality_lut
from pydicom.uid import ExplicitVRLittleEndian, SecondaryCaptureImageStorage

FRAMES = 3
SYNTAXES = {"+te": "little", "+ti": "little", "+tb": "big"}
random = np.random.default_rng(1)


def write(path, tags, vr):
    image = Dataset()
    image.update({**tags, "NumberOfFrames": FRAMES, "SOPClassUID": SecondaryCaptureImageStorage, "SOPInstanceUID": "2.25.1"})
    count = FRAMES * image.Rows * image.Columns * image.SamplesPerPixel
    lowest = -(1 << image.BitsStored - 1) * image.PixelRepresentation
    samples = random.integers(lowest, lowest + (1 << image.BitsStored), count).astype(f"<u{image.BitsAllocated // 8}")
    image.add_new("PixelData", vr, samples.tobytes() + bytes(samples.nbytes % 2))
    image.file_meta = FileMetaDataset()
    image.file_meta.TransferSyntaxUID = ExplicitVRLittleEndian
    image.is_little_endian, image.is_implicit_VR = True, False
    image.save_as(path, write_like_original=False)


def cases(folder):
    original, converted = Path(folder, "original.dcm"), Path(folder, "converted.dcm")
    depths = [(8, 8, "OB"), (8, 8, "OW"), (16, 12, "OW"), (16, 16, "OW"), (32, 32, "OW")]
    shapes = [(2, 4, 1, 0), (3, 5, 1, 1), (3, 3, 3, 0)]
    for (allocated, stored, vr), (rows, columns, samples, signed) in itertools.product(depths, shapes):
        tags = {
            "Rows": rows, "Columns": columns, "SamplesPerPixel": samples, "PixelRepresentation": signed,
            "BitsAllocated": allocated, "BitsStored": stored, "HighBit": stored - 1,
            "PhotometricInterpretation": "RGB" if samples > 1 else "MONOCHROME2",
            **({"PlanarConfiguration": 0} if samples > 1 else {}),
            **({"RescaleSlope": 0.5, "RescaleIntercept": -1024} if signed else {}),
        }
        write(original, tags, vr)
        image = pydicom.dcmread(original)
        frames = apply_modality_lut(image.pixel_array, image).reshape(FRAMES, -1).tolist()
        for flag, endian in SYNTAXES.items():
            subprocess.run(["dcmconv", flag, original, converted], check=True)
            element = pydicom.dcmread(converted)["PixelData"]
            yield {
                "name": f"{rows} × {columns} × {samples} samples of {stored} bits in {element.VR}, from dcmconv {flag}",
                "tags": tags,
                "options": {"endian": endian, "vr": element.VR},
                "pixelData": element.value.hex(),
                "frames": frames,
            }


with tempfile.TemporaryDirectory() as scratch:
    print(json.dumps(list(cases(scratch))))
