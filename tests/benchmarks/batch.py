"""Times one call of `parseval-cli` on 200 short files, beside a shell loop that calls it for each.

Both write one CSV file for each input, and the two sets must be equal. The runs alternate, and the
times are medians.
Usage: batch.py PARSEVAL_CLI
"""

import filecmp
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.io import wavfile

RATE_HZ = 48000
SECONDS = 1
FILES = 200
RUNS = 3
TARGET = 0.5
COMMANDS = ["spectrum", "peaks", "level", "bands", "pitch"]
BATCH = '"$0" "$1" *.wav -o batch/'
LOOP = 'for f in *.wav; do "$0" "$1" "$f" -o "loop/${f%.wav}.csv" || exit; done'


def seconds_of(script: str, cli: Path, command: str, folder: Path) -> float:
    start = time.perf_counter()
    subprocess.run(["sh", "-c", script, str(cli), command], check=True, cwd=folder,
                   stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def meets_target(cli: Path, command: str, folder: Path) -> bool:
    pairs = [(seconds_of(BATCH, cli, command, folder), seconds_of(LOOP, cli, command, folder))
             for _ in range(RUNS)]
    batch_s = statistics.median(pair[0] for pair in pairs)
    loop_s = statistics.median(pair[1] for pair in pairs)
    names = [f"{number}.csv" for number in range(FILES)]
    equal = filecmp.cmpfiles(folder / "batch", folder / "loop", names, shallow=False)[0]
    print(f"{command:10}{batch_s:8.2f}{loop_s:8.2f}{batch_s / loop_s:7.2f}{len(equal):7}", flush=True)
    return batch_s < TARGET * loop_s and len(equal) == FILES


def main() -> int:
    random = np.random.default_rng(1)
    times = np.arange(RATE_HZ * SECONDS) / RATE_HZ
    print("command    batch s  loop s  ratio  equal")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "batch").mkdir()
        (folder / "loop").mkdir()
        for number in range(FILES):
            tone = np.sin(2 * np.pi * (200 + 3 * number) * times) / 4
            sound = tone + random.standard_normal(times.size) / 100
            wavfile.write(folder / f"{number}.wav", RATE_HZ, (sound * 32767).astype(np.int16))
        met = [meets_target(Path(sys.argv[1]).resolve(), command, folder) for command in COMMANDS]
    print(f"target: a ratio under {TARGET}, and {FILES} equal files")
    return 0 if all(met) else 1


sys.exit(main())
