"""Times `parseval-cli spectrum` on ten minutes of sound, beside SciPy's read and welch.

Parseval is timed as a whole process. SciPy is timed warm, without its start-up, in float32.
Usage: spectrum.py PARSEVAL_CLI
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

RATE_HZ = 48000
SECONDS = 600
SIZE = 4096
RUNS = 9
TARGET_SPEEDUP = 4.0
TARGET_MEGABYTES = 30.0


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def peak_megabytes(command: list[str]) -> float:
    # A child of this process would inherit its high-water mark, so a small one stands between.
    timed = subprocess.run(["time", "--format=%M", *command], check=True, text=True,
                           stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(timed.stderr.split()[-1]) * 1024 / 1e6


def compare(cli: str, path: Path, label: str) -> bool:
    command = [cli, "spectrum", str(path), "--size", str(SIZE)]

    def parseval() -> None:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    def scipy() -> None:
        rate, samples = wavfile.read(path)
        signal.welch(samples.astype(np.float32, copy=False), rate, "hann", SIZE, detrend=False)

    scipy()
    pairs = [(seconds_for(parseval), seconds_for(scipy)) for _ in range(RUNS)]
    ours, theirs = (statistics.median(times) for times in zip(*pairs))
    megabytes = peak_megabytes(command)
    print(f"{label:8}{ours:10.3f}{theirs:9.3f}{theirs / ours:10.1f}{megabytes:9.1f}")
    return theirs / ours >= TARGET_SPEEDUP and megabytes < TARGET_MEGABYTES


def main() -> int:
    noise = np.random.default_rng(1).standard_normal(RATE_HZ * SECONDS, np.float32) / 10
    print("samples Parseval s  SciPy s  speed-up  peak MB")
    met = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "noise.wav"
        for label, samples in [("16-bit", (noise * 32767).astype(np.int16)), ("float", noise)]:
            wavfile.write(path, RATE_HZ, samples)
            met.append(compare(sys.argv[1], path, label))
    print(f"targets: {TARGET_SPEEDUP:g} times as fast, in under {TARGET_MEGABYTES:g} MB")
    return 0 if all(met) else 1


sys.exit(main())
