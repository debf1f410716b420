"""Prints, as JSON, WAV files that libsndfile wrote, as hex, and the channels that it reads from them."""

import io
import itertools
import json

import numpy as np
import soundfile

SUBTYPES = "PCM_U8 PCM_16 PCM_24 PCM_32 FLOAT DOUBLE ULAW ALAW".split()
CONTAINERS = [("WAV", "LITTLE"), ("WAV", "BIG"), ("WAVEX", "LITTLE"), ("RF64", "LITTLE")]
random = np.random.default_rng(1)


def case(subtype, container, endian, channels, frames):
    file = io.BytesIO()
    soundfile.write(file, random.uniform(-1, 1, (frames, channels)), 22050, subtype, endian, container)
    samples, rate = soundfile.read(io.BytesIO(file.getvalue()), dtype="float32", always_2d=True)
    return {
        "name": f"{frames} × {channels} {subtype} in {endian.lower()}-endian {container}",
        "file": file.getvalue().hex(),
        "sampleRate": rate,
        "channels": samples.T.tolist(),
    }


print(json.dumps({
    "readable": [
        case(subtype, *container, *shape)
        for subtype, container, shape in itertools.product(SUBTYPES, CONTAINERS, [(1, 7), (2, 40), (5, 3), (2, 0)])
    ],
    "refused": [case("IMA_ADPCM", "WAV", "LITTLE", 1, 9)],
}))
