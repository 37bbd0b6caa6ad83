"""Measures the SNR that `parseval-cli denoise` gains with no noise sample, on many kinds of noise.

Each sound is mixed with each noise at 5 dB SNR. Parseval filters it as a file, and through a pipe as
it would live. The peers are a plain tracker, which also has both forms, and FFmpeg's afftdn. Each gets
its best setting for each mixture. Then come fainter noise, which should leave the pauses, and clean
recordings, which should come out as they were.
The recordings are those of PARSEVAL_TEST_DATA. More noises may be named.
Usage: tracking.py PARSEVAL_CLI [NOISE...]
"""

import itertools
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

from denoise import NOISE_RMS, SAMPLES, SNR_DB, SPEECH, snr_db, through_ffmpeg
from noises import KINDS, Maker

TARGET_LEAD_DB = 0.5
TARGET_MOST_BEHIND_DB = 1.5
TARGET_CLEAN_DB = 25.0
TARGET_PAUSE_DB = 25.0
SKIPPED = 77
COLUMNS = ["file", "tracker", "afftdn", "live", "tracker"]


def read(path: Path, rate_hz: int) -> np.ndarray:
    return through_ffmpeg(path, f"pan=mono|c0=c0,aresample={rate_hz}").astype(float)


def sounds(data: Path) -> list[tuple[np.ndarray, int]]:
    """Short and long, at three rates. Some start with a second of nothing, so of noise alone."""
    def cut(paths: list[Path], rate_hz: int, start_s: int, end_s: int, lead_s: int) -> tuple[np.ndarray, int]:
        whole = np.concatenate([read(path, rate_hz) for path in paths])
        return np.pad(whole[start_s * rate_hz : end_s * rate_hz], (lead_s * rate_hz, 0)), rate_hz

    singer, guitar = data / "melody/vocadito-1.flac", data / "melody/guitar-chords.flac"
    return [cut([data / "speech/arctic-axb-a0004.wav"], 16000, 0, 3, 0),
            cut(sorted(SPEECH.glob("[RS]*.wav")), 48000, 0, 6, 1),
            cut([singer], 44100, 17, 20, 0), cut([singer], 16000, 20, 32, 1),
            cut([guitar], 48000, 13, 16, 0), cut([guitar], 16000, 16, 25, 1)]


def plain_tracker(noisy: np.ndarray, rate_hz: int, live: bool, scale: float) -> np.ndarray:
    """Each bin's 20th percentile over 3 s, times `scale`, and a decision-directed gain."""
    size = 2 ** round(np.log2(0.043 * rate_hz))
    frames = {"nperseg": size, "noverlap": size * 3 // 4}
    bins = signal.stft(noisy, **frames)[2].T
    power, span = np.abs(bins) ** 2, 3 * rate_hz * 4 // size
    kept = np.zeros(bins.shape[1])
    for t in range(len(bins)):
        if t % 8 == 0 or t < 8:
            end = t + 1 if live else t + span // 2
            noise = np.percentile(power[max(end - span, 0) : end], 20, axis=0) * scale + 1e-30
        snr = 0.98 * kept / noise + 0.02 * np.maximum(power[t] / noise - 1, 0)
        bins[t] *= np.maximum(snr / (1 + snr), 0.01)
        kept = np.abs(bins[t]) ** 2
    return signal.istft(bins.T, **frames)[1]


def best_tracker(clean: np.ndarray, noisy: np.ndarray, rate_hz: int, live: bool) -> float:
    """The last scale turns that percentile of Gaussian noise into its mean."""
    return max(snr_db(clean, plain_tracker(noisy, rate_hz, live, scale)) for scale in (1, 2, 4.5))


def best_afftdn(clean: np.ndarray, noisy: Path, rate_hz: int) -> float:
    """One run of FFmpeg writes a file for each setting. Its delay is taken out."""
    grid = list(itertools.product([12, 40], [-50, -42, -36, -32, -28, -24, -20], [0, 1]))
    paths = [noisy.with_name(f"{number}.raw") for number in range(len(grid))]
    command = ["ffmpeg", "-v", "error", "-y", "-i", str(noisy)]
    for setting, path in zip(grid, paths):
        effect = "apad=pad_dur=0.2,afftdn=nr={}:nf={}:tn={}".format(*setting)
        command += ["-af", effect, "-f", "f32le", str(path)]
    subprocess.run(command, check=True, stdin=subprocess.DEVNULL)
    outputs = [np.fromfile(path, np.float32) for path in paths]
    delay = int(np.argmax(signal.correlate(outputs[0], clean)[len(clean) - 1 :][: rate_hz // 10]))
    return max(snr_db(clean, out[delay:]) for out in outputs)


def parseval(cli: str, noisy: Path, live: bool) -> np.ndarray:
    out = noisy.with_name("out.wav")
    subprocess.run([cli, "denoise", "-" if live else str(noisy), "-o", str(out)], check=True,
                   input=noisy.read_bytes() if live else None)
    return through_ffmpeg(out, "anull")


def gains_db(cli: str, clean: np.ndarray, noise: np.ndarray, rate_hz: int, path: Path) -> list[float]:
    clean = clean * (NOISE_RMS * 10 ** (SNR_DB / 20) / np.sqrt(np.mean(clean**2)))
    noisy = clean + noise * (NOISE_RMS / np.sqrt(np.mean(noise**2)))
    wavfile.write(path, rate_hz, noisy.astype(np.float32))
    after = [snr_db(clean, parseval(cli, path, False)), best_tracker(clean, noisy, rate_hz, False),
             best_afftdn(clean, path, rate_hz),
             snr_db(clean, parseval(cli, path, True)), best_tracker(clean, noisy, rate_hz, True)]
    return [value - SNR_DB for value in after]


def show(name: str, values: list[float]) -> None:
    print(f"{name:20}" + "".join(f"{value:9.1f}" for value in values), flush=True)


def noisy_meets_targets(cli: str, data: Path, recorded: list[Path], path: Path) -> bool:
    print(f"{'gain in dB':20}" + "".join(f"{name:>9}" for name in COLUMNS))
    cleans, rows = sounds(data), []
    for number, kind in enumerate([*KINDS, *recorded]):
        gains = []
        for index, (clean, rate_hz) in enumerate(cleans):
            if isinstance(kind, Path):
                noise = np.resize(np.roll(read(kind, rate_hz), -3 * index * rate_hz), len(clean))
            else:
                noise = kind(Maker(len(clean), rate_hz, 100 * number + index))
            gains.append(gains_db(cli, clean, noise, rate_hz, path))
        rows.append(np.mean(gains, axis=0))
        show(kind.stem if isinstance(kind, Path) else kind.__name__, rows[-1])

    table = np.array(rows)
    ours, peers = table[:, 0], table[:, 1:3]
    show("mean", table.mean(axis=0))
    print(f"targets for a file: the mean {TARGET_LEAD_DB} dB above both peers, "
          f"and no noise {TARGET_MOST_BEHIND_DB} dB behind either")
    return bool(ours.mean() >= peers.mean(axis=0).max() + TARGET_LEAD_DB
                and np.all(ours >= peers.max(axis=1) - TARGET_MOST_BEHIND_DB))


def pauses_meet_target(cli: str, path: Path) -> bool:
    """Speech with a pause of a second, over white noise from loud to faint."""
    print(f"\n{'SNR in dB':20}{'gain':>9}{'pause':>9}{'live':>9}{'pause':>9}")
    rate_hz = 48000
    first, second = (read(SPEECH / f"{name}.wav", rate_hz) for name in ["Side_Left", "Rear_Right"])
    clean = np.concatenate([first, np.zeros(rate_hz), second])
    pause = slice(len(first) + rate_hz // 5, len(first) + rate_hz * 4 // 5)
    least_db = np.inf
    for before_db in range(5, 50, 10):
        noise = np.random.default_rng(before_db).normal(0, np.std(clean) / 10 ** (before_db / 20), len(clean))
        wavfile.write(path, rate_hz, (clean + noise).astype(np.float32))
        row = []
        for out in (parseval(cli, path, live) for live in (False, True)):
            row += [snr_db(clean, out) - before_db, 20 * np.log10(np.std(noise[pause]) / np.std(out[pause]))]
        show(str(before_db), row)
        least_db = min(least_db, row[1])
    print(f"target for a file: the noise in the pause falls by {TARGET_PAUSE_DB} dB")
    return least_db >= TARGET_PAUSE_DB


def clean_meets_target(cli: str, data: Path, path: Path) -> bool:
    print(f"\n{'clean, SNR in dB':20}{'file':>9}{'live':>9}")
    recordings = [*sorted(data.glob("speech/*")), *sorted(data.glob("melody/*.flac")),
                  *sorted(data.glob("notes/*")),
                  *(SAMPLES / f"{name}.flac" for name in ["ambi_choir", "ambi_drone", "ambi_glass_hum",
                                                          "loop_amen", "loop_breakbeat", "loop_tabla"])]
    least_db = np.inf
    for recording in recordings:
        clean = read(recording, 44100)
        wavfile.write(path, 44100, clean.astype(np.float32))
        after = [snr_db(clean, parseval(cli, path, live)) for live in (False, True)]
        show(recording.stem, after)
        least_db = min(least_db, after[0])
    print(f"target for a file: {TARGET_CLEAN_DB} dB")
    return least_db >= TARGET_CLEAN_DB


def main() -> int:
    if "PARSEVAL_TEST_DATA" not in os.environ:
        print("PARSEVAL_TEST_DATA names no folder of recordings")
        return SKIPPED
    cli, data = sys.argv[1], Path(os.environ["PARSEVAL_TEST_DATA"])
    recorded = [*sorted(data.glob("noise/*")), *map(Path, sys.argv[2:])]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "in.wav"
        met = [noisy_meets_targets(cli, data, recorded, path), pauses_meet_target(cli, path),
               clean_meets_target(cli, data, path)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
