"""Hit rates of `parseval-cli pitch` and of aubio, on notes that FluidSynth renders.

A hit is a note's result within 50 cents of its key. aubio's result is the median of its frames.
Usage: pitch.py PARSEVAL_CLI [FOLDER]. With a folder, the rendered notes are kept there.
"""

import json
import struct
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import aubio
import numpy as np
from scipy.io import wavfile

RATE = 44100
NOTE_S = 1.5
PERIOD_S = 4
FONTS = ["FluidR3_GM", "TimGM6mb"]

# General MIDI program, and the lowest and highest key of the real instrument.
INSTRUMENTS = {
    "piano": (0, 21, 108), "electric-piano": (4, 28, 100), "harpsichord": (6, 29, 89),
    "vibraphone": (11, 53, 89), "marimba": (12, 45, 96), "accordion": (21, 53, 93),
    "nylon-guitar": (24, 40, 83), "steel-guitar": (25, 40, 83), "clean-guitar": (27, 40, 86),
    "upright-bass": (32, 28, 60), "electric-bass": (33, 23, 63), "violin": (40, 55, 103),
    "viola": (41, 48, 88), "cello": (42, 36, 81), "double-bass": (43, 28, 67),
    "harp": (46, 24, 103), "choir": (52, 43, 81), "trumpet": (56, 52, 84),
    "trombone": (57, 40, 72), "tuba": (58, 26, 65), "horn": (60, 35, 77),
    "alto-sax": (65, 49, 81), "baritone-sax": (67, 36, 69), "oboe": (68, 58, 91),
    "bassoon": (70, 34, 75), "clarinet": (71, 50, 94), "piccolo": (72, 74, 108),
    "flute": (73, 60, 96), "banjo": (105, 48, 81),
}


def midi(program: int, keys: list[int]) -> bytes:
    """At the default tempo and 10 ticks a beat, a second has 20 ticks."""
    held, rest = int(20 * NOTE_S), int(20 * (PERIOD_S - NOTE_S))
    track = bytes([0, 0xC0, program])
    for index, key in enumerate(keys):
        track += bytes([rest if index else 0, 0x90, key, 90, held, 0x80, key, 0])
    track += bytes([rest, 0xFF, 0x2F, 0])
    return struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, 10, b"MTrk", len(track)) + track


def render(folder: Path, font: str, name: str) -> None:
    program, lowest, highest = INSTRUMENTS[name]
    keys = [*range(lowest, highest, 3), highest]
    score, sound = folder / "score.mid", folder / "sound.raw"
    score.write_bytes(midi(program, keys))
    subprocess.run(["fluidsynth", "-niq", "-g", "0.8", "-r", str(RATE), "-T", "raw", "-O", "float",
                    "-F", sound, f"/usr/share/sounds/sf2/{font}.sf2", score], check=True)
    left = np.fromfile(sound, np.float32)[::2]
    for index, key in enumerate(keys):
        note = left[index * PERIOD_S * RATE:][:int(NOTE_S * RATE)]
        if np.abs(note).max() > 1e-3:  # a font may lack the ends of a range
            wavfile.write(folder / f"{font} {name} {key}.wav", RATE, note)


def by_aubio(path: Path, method: str) -> float:
    samples = wavfile.read(path)[1]
    tracker = aubio.pitch(method, 4096, 512, RATE)
    tracker.set_silence(-70)
    found = [tracker(samples[at:at + 512])[0] for at in range(0, len(samples) - 511, 512)]
    return float(np.median([hz for hz in found if hz > 0] or [0]))


def by_parseval(path: Path) -> float:
    output = subprocess.run([sys.argv[1], "pitch", path, "--format", "json"], check=True,
                            capture_output=True).stdout
    return json.loads(output)["summary"]["frequency_hz"] or 0


def cents_off(path: Path, hz: float) -> float:
    key = int(path.stem.split()[-1])
    return 1200 * np.log2(max(hz, 1) / 440) - 100 * (key - 69)


def report(folder: Path, font: str) -> None:
    if not any(folder.glob(f"{font} *")):
        for name in INSTRUMENTS:
            render(folder, font, name)
    notes = sorted(folder.glob(f"{font} *"))
    hits: Counter[str] = Counter()
    with ThreadPoolExecutor() as pool:
        for path, hz in zip(notes, pool.map(by_parseval, notes)):
            results = {"Parseval": hz, **{f"aubio {m}": by_aubio(path, m) for m in ("yinfast", "yinfft")}}
            hits.update(name for name, found in results.items() if abs(cents_off(path, found)) < 50)
            if abs(cents_off(path, hz)) >= 50:
                print(f"  missed {path.stem}: {hz:.1f} Hz, {cents_off(path, hz):+.0f} cents")
    for name, count in hits.most_common():
        print(f"{font}: {name} hits {count} of {len(notes)}, {100 * count / len(notes):.1f}%")


with tempfile.TemporaryDirectory() as scratch:
    for sound_font in FONTS:
        report(Path(sys.argv[2] if len(sys.argv) > 2 else scratch), sound_font)
