"""Measures the SNR that `parseval-cli denoise` gains, beside FFmpeg's afftdn at its best.

White noise is added to each recording at 5 dB SNR. Parseval runs at its defaults, with a separate
two-second sample of the noise and with none. afftdn is tried over a grid for each recording, and its
delay is taken out.
Usage: denoise.py PARSEVAL_CLI [RECORDING...]
"""

import itertools
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

RATE_HZ = 48000
SNR_DB = 5.0
NOISE_RMS = 0.02
LONGEST_S = 6
TARGET_LEAD_DB = 0.5
TARGET_AUTOMATIC_LOSS_DB = 3.0

SAMPLES = Path("/usr/share/sonic-pi/samples")
SPEECH = Path("/usr/share/sounds/alsa")
RECORDINGS = [
    *(SAMPLES / f"{name}.flac" for name in ["ambi_choir", "ambi_piano", "guit_em9", "bass_voxy_c",
                                            "loop_amen", "loop_tabla", "loop_compus"]),
    SPEECH / "Front_Center.wav",
    SPEECH / "Rear_Left.wav",
]


def through_ffmpeg(path: Path, effect: str) -> np.ndarray:
    command = ["ffmpeg", "-v", "error", "-i", str(path), "-af", effect, "-f", "f32le", "-"]
    return np.frombuffer(subprocess.run(command, check=True, capture_output=True).stdout, np.float32)


def snr_db(clean: np.ndarray, estimate: np.ndarray) -> float:
    return float(10 * np.log10(np.sum(clean**2) / np.sum((estimate[: len(clean)] - clean) ** 2)))


def best_afftdn(clean: np.ndarray, noisy: Path) -> float:
    def score(setting: tuple[int, int, float]) -> float:
        out = through_ffmpeg(noisy, "apad=pad_dur=0.2,afftdn=nr={}:nf={}:ad={}".format(*setting))
        lags = signal.correlate(out, clean)[len(clean) - 1 :][: RATE_HZ // 10]
        return snr_db(clean, out[int(np.argmax(lags)) :])

    with ThreadPoolExecutor() as pool:
        grid = itertools.product([20, 40, 97], range(-36, -19, 2), [0.5, 0.9])
        return max(pool.map(score, grid))


def parseval(cli: str, clean: np.ndarray, noisy: Path, *options: str) -> float:
    out = noisy.with_name("out.wav")
    subprocess.run([cli, "denoise", str(noisy), "-o", str(out), *options], check=True)
    return snr_db(clean, through_ffmpeg(out, "anull"))


def gains_db(cli: str, recording: Path, folder: Path, seed: int) -> list[float]:
    clean = through_ffmpeg(recording, f"pan=mono|c0=c0,aresample={RATE_HZ}")[: LONGEST_S * RATE_HZ]
    clean = clean * (NOISE_RMS * 10 ** (SNR_DB / 20) / np.sqrt(np.mean(clean**2)))
    noise = NOISE_RMS * np.random.default_rng(seed).standard_normal(len(clean) + 2 * RATE_HZ)
    mixture = (clean + noise[: len(clean)]).astype(np.float32)
    noisy, sample = folder / "noisy.wav", folder / "noise.wav"
    wavfile.write(noisy, RATE_HZ, mixture)
    wavfile.write(sample, RATE_HZ, noise[len(clean) :].astype(np.float32))

    after = [best_afftdn(clean, noisy), parseval(cli, clean, noisy, "--noise", str(sample)),
             parseval(cli, clean, noisy)]
    return [value - snr_db(clean, mixture) for value in after]


def show(name: str, values: list[float]) -> None:
    print(f"{name:16}" + "".join(f"{value:11.2f}" for value in values), flush=True)


def main() -> int:
    print(f"{'gain in dB':16}{'afftdn':>11}{'sample':>11}{'automatic':>11}")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for seed, recording in enumerate([Path(name) for name in sys.argv[2:]] or RECORDINGS):
            rows.append(gains_db(sys.argv[1], recording, Path(folder), seed))
            show(recording.stem, rows[-1])

    afftdn, sampled, automatic = np.mean(rows, axis=0)
    show("mean", [afftdn, sampled, automatic])
    print(f"targets: {TARGET_LEAD_DB} dB above afftdn; automatic within {TARGET_AUTOMATIC_LOSS_DB} dB")
    met = sampled >= afftdn + TARGET_LEAD_DB and automatic >= sampled - TARGET_AUTOMATIC_LOSS_DB
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
