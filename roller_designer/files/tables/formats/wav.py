"""WAV files, as recorders and sound cards save an accelerometer's signal. Values are shares of full scale."""

import io
import warnings
from functools import partial

import numpy as np

from ....core.errors import InputError
from ..rows import MAX_COLUMNS, Book, Sheet
from .signals import TIME_HEADER, signal_sheet


def is_wav(data: bytes) -> bool:
    return data[:4] in (b"RIFF", b"RIFX", b"RF64") and data[8:12] == b"WAVE"


def read_wav(data: bytes) -> Book:
    return Book({"Samples": partial(_sheet, data)})


def _sheet(data: bytes, max_rows: int) -> Sheet:
    from scipy.io import wavfile

    warnings.filterwarnings("ignore", category=wavfile.WavFileWarning)  # of other programs' chunks
    try:
        rate, stored = wavfile.read(io.BytesIO(data))
        with np.errstate(all="ignore"):
            samples = stored.astype(float).reshape(len(stored), -1)
    except Exception:  # struct, numpy and scipy each have their own errors
        raise InputError("is not a readable WAV file: it may be cut off, empty or compressed") from None
    if not rate or samples.shape[1] >= MAX_COLUMNS:
        raise InputError(f"is a WAV file with no sample rate, or with {MAX_COLUMNS} channels or more")
    if stored.dtype.kind in "iu":
        full_scale = 2.0 ** (8 * stored.dtype.itemsize - 1)
        samples = samples / full_scale - (1 if stored.dtype.kind == "u" else 0)
    headers = [f"Channel {number}" for number in range(1, samples.shape[1] + 1)]
    return signal_sheet([TIME_HEADER, *headers], [np.arange(len(samples)) / rate, *samples.T], max_rows)
