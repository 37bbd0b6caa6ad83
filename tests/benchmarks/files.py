"""Times `parseval-cli spectrogram` and `denoise` on ten minutes of sound, beside SoX and FFmpeg.

Each program is a whole process at its defaults, and writes its file. The runs alternate, and the
times are medians. CPU is user plus system time.
Usage: files.py PARSEVAL_CLI
"""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.io import wavfile

RATE_HZ = 48000
SECONDS = 600
RUNS = 5


class Cost(NamedTuple):
    wall_s: float
    cpu_s: float


class Race(NamedTuple):
    name: str
    arguments: list[str]
    baseline: list[str]


SOX = ["sox", "noise.wav", "-n", "spectrogram", "-o", "theirs.png"]
FFMPEG = ["ffmpeg", "-nostdin", "-v", "error", "-y", "-i", "noise.wav", "-af", "afftdn", "theirs.wav"]
DENOISE = ["denoise", "noise.wav", "-o", "ours.wav"]
RACES = [
    Race("spectrogram", ["spectrogram", "noise.wav", "-o", "ours.png"], SOX),
    Race("denoise", DENOISE, FFMPEG),
    Race("denoise --noise", [*DENOISE, "--noise", "sample.wav"], FFMPEG),
]


def children_cpu_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost_of(command: list[str], folder: Path) -> Cost:
    start = Cost(time.perf_counter(), children_cpu_s())
    subprocess.run(command, check=True, cwd=folder)
    return Cost(time.perf_counter() - start.wall_s, children_cpu_s() - start.cpu_s)


def median(costs: list[Cost]) -> Cost:
    return Cost(statistics.median(cost.wall_s for cost in costs),
                statistics.median(cost.cpu_s for cost in costs))


def is_faster(cli: Path, race: Race, folder: Path) -> bool:
    pairs = [(cost_of([str(cli), *race.arguments], folder), cost_of(race.baseline, folder))
             for _ in range(RUNS)]
    ours = median([pair[0] for pair in pairs])
    theirs = median([pair[1] for pair in pairs])
    print(f"{race.name:16}{ours.wall_s:10.2f}{ours.cpu_s:7.2f}  {race.baseline[0]:8}"
          f"{theirs.wall_s:7.2f}{theirs.cpu_s:7.2f}{theirs.wall_s / ours.wall_s:10.2f}", flush=True)
    return ours.wall_s < theirs.wall_s


def main() -> int:
    noise = np.random.default_rng(1).standard_normal(RATE_HZ * SECONDS, np.float32) / 10
    samples = (noise * 32767).astype(np.int16)
    print("command         Parseval s  CPU s  baseline      s  CPU s  speed-up")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        wavfile.write(folder / "noise.wav", RATE_HZ, samples)
        wavfile.write(folder / "sample.wav", RATE_HZ, samples[:2 * RATE_HZ])
        met = [is_faster(Path(sys.argv[1]).resolve(), race, folder) for race in RACES]
    print("target: faster than each baseline")
    return 0 if all(met) else 1


sys.exit(main())
