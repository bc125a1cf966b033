"""Simulated benches with round holes, and with the flaws of real ones. It shares no code with Chladni.

    python3 benches.py FOLDER      writes the small bench of scripts/examples/bench

The plate is Mindlin's, with the shear factor that gives it the wavenumber of the Lamb wave A0. A hole scatters by the
Bessel series of a free edge. The plate's edges are simply supported, and echo once. Holes do not scatter each other's
waves. Points are complex numbers, and the time dependence is exp(-iwt).
"""
import sys
from collections import namedtuple
from pathlib import Path

import numpy as np
from scipy.optimize import brentq
from scipy.special import h1vp, hankel1, jvp, kvp

Plate = namedtuple("Plate", "youngs density poisson thickness")
MATERIALS = {"aluminium": (69e9, 2700, 0.33), "steel": (200e9, 7850, 0.3)}
RATE, SAMPLES, CYCLES = 1e6, 600, 5
HALF_WIDTH, HALF_HEIGHT = 0.5, 0.42


def a0_wavenumber(plate, omega):
    """The root of the antisymmetric Rayleigh-Lamb equation beyond the shear wavenumber."""
    e, rho, nu, h = plate
    shear = omega**2 * rho * 2 * (1 + nu) / e

    def equation(k):
        p, q = np.sqrt(k * k - shear * (1 - 2 * nu) / (2 - 2 * nu)), np.sqrt(k * k - shear)
        return (2 * k * k - shear) ** 2 * np.tanh(p * h / 2) - 4 * k * k * p * q * np.tanh(q * h / 2)

    thin = (12 * rho * (1 - nu**2) * omega**2 / (e * h * h)) ** 0.25
    return brentq(equation, 1.0001 * np.sqrt(shear), 1.5 * np.sqrt(shear) + thin)


def mindlin(plate, omega, k):
    """The wavenumbers of the two decaying parts, and the rotation's potential over the deflection of the first two parts."""
    e, rho, nu, h = plate
    kappa4, rotary = 12 * rho * (1 - nu**2) * omega**2 / (e * h * h), h * h / 12
    shear = k * k / kappa4 - 1 / (k * k - rotary * kappa4)
    q = rotary * kappa4 - 1 / shear
    decay, layer = np.sqrt(k * k - kappa4 * (rotary + shear)), np.sqrt(-2 * q / (1 - nu))
    return decay, layer, -decay**2 / q - 1, k * k / q - 1


def hole_coefficients(plate, omega, k, radius, orders):
    """For each m, the multiple of H_m(kr) exp(imt) that a free hole sends out when J_m(kr) exp(imt) meets it."""
    (decay, layer, wave, decaying), nu, m, r = mindlin(plate, omega, k), plate.poisson, abs(orders), radius

    def forces(function, wavenumber, deflection, gradient, curl):
        """Shear force and both moments of w = deflection Z and psi = gradient grad Z + curl (Z_y, -Z_x)."""
        z, dz, ddz = (wavenumber**n * function(m, wavenumber * r, n) for n in range(3))
        turn = 1j * m
        radial, around = gradient * dz + curl * turn * z / r, gradient * turn * z / r - curl * dz
        d_radial = gradient * ddz + curl * turn * (dz - z / r) / r
        d_around = gradient * turn * (dz - z / r) / r - curl * ddz
        return np.stack([deflection * dz + radial, d_radial + nu * (radial + turn * around) / r,
                         d_around + (turn * radial - around) / r], -1)

    columns = [forces(h1vp, k, 1, wave, 0), forces(kvp, decay, 1, decaying, 0), forces(kvp, layer, 0, 0, 1)]
    t = np.linalg.solve(np.stack(columns, -1), -forces(jvp, k, 1, wave, 0)[..., None])[:, 0, 0]
    assert np.allclose(abs(1 + 2 * t), 1, atol=1e-6), "a hole must conserve energy"
    return t


def response(plate, omega, sensors, holes):
    """[receiver, source], for a source of unit force up to a factor."""
    k, n = a0_wavenumber(plate, omega), len(sensors)
    mirrored = np.concatenate([sensors, 2 * HALF_WIDTH - sensors.conj(), -2 * HALF_WIDTH - sensors.conj(),
                               2j * HALF_HEIGHT + sensors.conj(), -2j * HALF_HEIGHT + sensors.conj()])
    signs = np.hstack([np.eye(n)] + 4 * [-np.eye(n)])
    total = hankel1(0, k * np.maximum(abs(sensors[:, None] - mirrored), 1e-9)) @ signs.T
    for centre, radius in holes:
        orders = np.arange(-int(k * radius) - 5, int(k * radius) + 6)
        way = (mirrored - centre)[:, None]
        waves, phases = hankel1(orders, k * abs(way)), np.exp(1j * orders * np.angle(way))
        total += (signs @ (waves * phases) * hole_coefficients(plate, omega, k, radius, orders)) @ (signs @ (waves / phases)).T
    return total / k**2


def burst(frequency, samples):
    t = np.arange(samples) / RATE
    return np.sin(np.pi * np.minimum(1, frequency * t / CYCLES)) ** 2 * np.sin(2 * np.pi * frequency * t)


def record(plate, sensors, gains, holes, frequency, samples, response=response):
    """[receiver, source, sample]."""
    drive, f = burst(frequency, 4 * samples), np.fft.rfftfreq(4 * samples, 1 / RATE)
    spectra = np.zeros((len(sensors), len(sensors), len(f)), complex)
    for i in np.flatnonzero(abs(f - frequency) < 3 * frequency / CYCLES):
        spectra[..., i] = (np.outer(gains, gains) * response(plate, 2 * np.pi * f[i], sensors, holes)).conj()
    return 1e6 * np.fft.irfft(spectra * np.fft.rfft(drive))[..., :samples]


def instrumented(traces, drive, random, noise):
    """With noise, offsets and crosstalk. A sensor does not listen while it sends."""
    apart = 1 - np.eye(len(traces))[..., None]
    size = np.median(abs(traces * apart).max(-1))
    crosstalk = random.uniform(0.1, 0.5, apart.shape) * drive
    return apart * (traces + size * (noise * random.normal(size=traces.shape) + 0.05 * random.normal(size=apart.shape) + crosstalk))


class Bench:
    """A seeded array on a plate: what its user would state, and what is true."""

    def __init__(self, seed):
        self.random = random = np.random.default_rng(seed)
        n, self.radius = random.integers(8, 17), random.uniform(0.11, 0.18)
        self.material = sorted(MATERIALS)[random.integers(2)]
        self.thickness, self.frequency = round(random.uniform(1, 3), 1) / 1000, random.integers(50, 101) * 1e3
        uneven = seed % 2 * random.uniform(-1, 1, (2, n))
        self.stated = self.radius * (1 + 0.15 * uneven[0]) * np.exp(2j * np.pi * (np.arange(n) + 0.3 * uneven[1]) / n)
        self.sensors = self.stated + 0.5e-3 * random.normal(size=(n, 2)) @ [1, 1j]
        self.gains = random.uniform(0.85, 1.15, n) * np.exp(0.1j * random.normal(size=n))
        self.plate = Plate(*MATERIALS[self.material], self.thickness * random.uniform(0.97, 1.03))

    def hole(self, centre=None):
        """6 to 15 mm wide, anywhere within 0.7 of the array's radius."""
        anywhere = 0.7 * self.radius * np.sqrt(self.random.uniform()) * np.exp(2j * np.pi * self.random.uniform())
        return anywhere if centre is None else centre, self.random.uniform(3e-3, 7.5e-3)

    def recorded(self, plate, gains, holes, noise=0.003, samples=SAMPLES):
        clean = record(plate, self.sensors, gains, holes, self.frequency, samples)
        return instrumented(clean, burst(self.frequency, samples), self.random, noise)

    def baseline(self, **options):
        return self.recorded(self.plate, self.gains, [], **options)

    def later(self, holes, **options):
        """Up to 5 °C warmer or colder, at -0.05 % of Young's modulus for each, and with gains that drifted by 3 %."""
        plate = self.plate._replace(youngs=self.plate.youngs * (1 - 5e-4 * self.random.uniform(-5, 5)))
        gains = self.gains * self.random.uniform(0.97, 1.03, len(self.gains))
        return self.recorded(plate, gains, holes, **options)

    def save_stations(self, file):
        np.savetxt(file, 1000 * np.c_[self.stated.real, self.stated.imag], "%.2f", ",", header="x (mm),y (mm)", comments="")


def example(folder):
    """Eight sensors on 2 mm aluminium at 80 kHz, a hole of 10 mm at (40, -25) mm, and a converter of 16 bits."""
    bench = Bench(0)
    bench.stated = 0.15 * np.exp(2j * np.pi * np.arange(8) / 8)
    bench.sensors = bench.stated + 0.5e-3 * bench.random.normal(size=(8, 2)) @ [1, 1j]
    bench.gains, bench.frequency, bench.plate = bench.gains[:8], 80e3, Plate(*MATERIALS["aluminium"], 1.95e-3)
    intact, hole = bench.baseline(samples=400), bench.later([(0.04 - 0.025j, 5e-3)], samples=400)
    for name, traces in ("intact", intact), ("hole", hole):
        np.save(folder / f"{name}.npy", np.round(20000 * traces / abs(intact).max()).astype(np.int16))
    bench.save_stations(folder / "sensors.csv")


if __name__ == "__main__":
    example(Path(sys.argv[1]))
