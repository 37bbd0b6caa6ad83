"""Prints SciPy's Welch density of a WAV file's first channel, as a JSON column for each window.

Usage: scipy_welch.py FILE SIZE OVERLAP_PERCENT WINDOW...
"""

import json
import sys
import warnings

import numpy as np
from scipy import signal
from scipy.io import wavfile

SCIPY_NAMES = {
    "square": "boxcar",
    "blackman-harris": "blackmanharris",
    "flat-top": "flattop",
    "parzen-cubic": "parzen",
}


def weights(name: str, size: int) -> np.ndarray:
    classic = (np.arange(size) - (size - 1) / 2) / ((size + 1) / 2)
    if name == "parzen":
        return 1 - np.abs(classic)
    if name == "welch":
        return 1 - classic**2
    if name == "hann-symmetric":
        return signal.get_window("hann", size, fftbins=False)
    if name.startswith("kaiser:"):
        return signal.get_window(("kaiser", float(name.split(":")[1])), size)
    return signal.get_window(SCIPY_NAMES.get(name, name), size)


def main() -> None:
    warnings.simplefilter("ignore", wavfile.WavFileWarning)
    rate, samples = wavfile.read(sys.argv[1])
    first = samples.reshape(len(samples), -1)[:, 0]
    size = int(sys.argv[2])
    overlap = int(size * float(sys.argv[3]) / 100)
    columns = {
        name: signal.welch(first, rate, weights(name, size), size, overlap, detrend=False)[1].tolist()
        for name in sys.argv[4:]
    }
    json.dump({"columns": columns}, sys.stdout)


main()
