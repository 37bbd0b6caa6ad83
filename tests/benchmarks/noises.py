"""Synthetic noises of the kinds that rooms and vehicles make. Each seed gives another of its kind."""

from collections.abc import Callable

import numpy as np
from scipy import interpolate


class Maker:
    """Makes noises of one length and rate, at no particular level."""

    def __init__(self, count: int, rate_hz: int, seed: int) -> None:
        self.count, self.rate_hz = count, rate_hz
        self.random = np.random.default_rng(seed)
        self.time_s = np.arange(count) / rate_hz

    def shaped(self, amplitude: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """Gaussian noise of unit power, whose spectrum follows `amplitude` of the frequency."""
        hz = np.maximum(np.fft.rfftfreq(self.count, 1 / self.rate_hz), 1)
        bins = np.fft.rfft(self.random.standard_normal(self.count)) * amplitude(hz)
        noise = np.fft.irfft(bins, self.count)
        return noise / np.std(noise)

    def wander(self, step_s: float) -> np.ndarray:
        """A smooth random curve of about unit spread, with a new value every `step_s`."""
        knots_s = step_s * (np.arange(self.time_s[-1] / step_s + 4) - self.random.uniform(1, 2))
        return interpolate.CubicSpline(knots_s, self.random.standard_normal(len(knots_s)))(self.time_s)

    def resonant(self, corner_hz: float, order: float, ripple_db: float) -> np.ndarray:
        """Falls by 6·`order` dB an octave above the corner, with the ripple of a cabin or a duct."""
        octaves = np.arange(0, 16, 1 / 3)
        ripple = 10 ** (ripple_db * self.random.standard_normal(len(octaves)) / 20)
        return self.shaped(lambda hz: np.interp(np.log2(hz), octaves, ripple) * hz / np.hypot(hz, 20)
                           * ((1 + (hz / corner_hz) ** 2) ** (-order / 2) + 1e-3))

    def harmonics(self, hz: np.ndarray, amplitudes: np.ndarray, flutter_db: float) -> np.ndarray:
        """A tone of unit power on the fundamental `hz`. Each harmonic's level flutters by itself."""
        phase = 2 * np.pi * np.cumsum(hz) / self.rate_hz
        tone = np.zeros(self.count)
        for number, amplitude in enumerate(amplitudes, 1):
            if number * hz.max() < self.rate_hz / 2:
                level = 10 ** (flutter_db * self.wander(0.3) / 20) if flutter_db else 1
                tone += amplitude * level * np.sin(number * phase + self.random.uniform(0, 7))
        return tone / np.std(tone)

    def falling(self, count: int, power: float) -> np.ndarray:
        """Uneven amplitudes that fall as the harmonic's number to the −`power`."""
        return np.arange(1.0, count + 1) ** -power * 10 ** (self.random.normal(0, 4, count) / 20)

    def pink(self) -> np.ndarray:
        return self.shaped(lambda hz: np.maximum(hz, 20) ** -0.5)

    def brown(self) -> np.ndarray:
        return self.shaped(lambda hz: 1 / np.maximum(hz, 20))

    def rising(self) -> np.ndarray:
        """Pink, rising by 20 dB."""
        return self.pink() * 10 ** (self.time_s / self.time_s[-1])

    def mains(self, count: int, power: float) -> np.ndarray:
        hz = self.random.choice([50, 60]) + self.random.uniform(-0.2, 0.2) + 0.02 * self.wander(4)
        return self.harmonics(hz, self.falling(count, power), 0.1) + 0.03 * self.pink()

    def hum(self) -> np.ndarray:
        return self.mains(12, 1)

    def buzz(self) -> np.ndarray:
        return self.mains(60, 0.5)

    def fan(self) -> np.ndarray:
        blades_hz = self.random.uniform(70, 260) * (1 + 0.002 * self.wander(1))
        whine_hz = self.random.uniform(900, 3500) * (1 + 0.001 * self.wander(1))
        return (self.harmonics(blades_hz, self.falling(8, 1), 1.5) + self.resonant(400, 1, 3)
                + 0.3 * self.harmonics(whine_hz, self.falling(2, 1), 1))

    def propeller(self) -> np.ndarray:
        hz = self.random.uniform(55, 115) * (1 + 0.012 * self.wander(3) + 0.003 * self.wander(0.2))
        sound = self.harmonics(hz, self.falling(25, 1.2), 2.5) + 0.4 * self.resonant(200, 1.2, 3)
        return sound * 10 ** (1.5 * self.wander(1.5) / 20)

    def car(self) -> np.ndarray:
        engine_hz = self.random.uniform(25, 50) * (1 + 0.03 * self.wander(4))
        road = self.resonant(self.random.uniform(70, 220), 1.8, 4) * 10 ** (1.5 * self.wander(0.6) / 20)
        return road + 0.5 * self.harmonics(engine_hz, self.falling(8, 1), 2)

    def traffic(self) -> np.ndarray:
        tyres = self.shaped(lambda hz: hz / (hz**2 + 900**2) / np.hypot(hz, 1500))
        engine_hz = self.random.uniform(35, 70) * (1 + 0.08 * self.wander(2))
        passing = 10 ** (4 * self.wander(2) / 20)
        return (self.resonant(120, 1.2, 3) * 10 ** (2.5 * self.wander(1.2) / 20)
                + passing * (0.7 * tyres + 0.4 * self.harmonics(engine_hz, self.falling(10, 1), 3)))


KINDS = [Maker.pink, Maker.brown, Maker.rising, Maker.hum, Maker.buzz, Maker.fan, Maker.propeller,
         Maker.car, Maker.traffic]
