"""Seeded benches on rectangular plates with free edges. They share no code with Chladni.

A bench is recorded in one of two ways. By mirror images, each edge returns the bending wave with the phase of a plane
wave, and a hole scatters by its Bessel series. By the finite differences of panel.py, nothing is assumed of the edges,
and corners and holes scatter each other's waves.
"""
import numpy as np
from scipy.special import hankel1

import panel
from benches import MATERIALS, RATE, Bench, Plate, a0_wavenumber, burst, hole_coefficients, instrumented, mindlin, record

SAMPLES = 600
CLEAR = 0.025


def reflection_phase(plate, omega, k, cosine):
    """Of a plane wave at a free edge, which leaves no shear force and no moment."""
    (decay, layer, wave, decaying), along = mindlin(plate, omega, k), 1j * k * np.sqrt(1 - cosine**2)

    def forces(across, w, tilt, twist):
        return np.stack([across * w + tilt, across * tilt + plate.poisson * along * twist, across * twist + along * tilt], -1)

    bending = lambda across, s: forces(across, 1, s * across, s * along)
    thin = -np.hypot(layer, abs(along))
    leaving = [bending(1j * k * cosine, wave), bending(-np.hypot(decay, abs(along)), decaying), forces(thin, 0, along, -thin)]
    return np.unwrap(np.angle(np.linalg.solve(np.stack(leaving, -1), -bending(-1j * k * cosine, wave)[..., None])[:, 0, 0]))


def mirrored_response(width, height, reach):
    """The response of benches.py, for a rectangle about the origin."""
    m, n = (grid.ravel() for grid in np.meshgrid(*(np.arange(-int(reach / side) - 1, int(reach / side) + 2) for side in (width, height))))
    cosines = np.linspace(1e-6, 1, 80)

    def response(plate, omega, sensors, holes):
        k = a0_wavenumber(plate, omega)
        phases = reflection_phase(plate, omega, k, cosines)
        images = m * width + (-1.0) ** m * sensors.real[:, None] + 1j * (n * height + (-1.0) ** n * sensors.imag[:, None])

        def routes(way):
            length = np.maximum(abs(way), 1e-9)
            turn = abs(m) * np.interp(abs(way.real) / length, cosines, phases) + abs(n) * np.interp(abs(way.imag) / length, cosines, phases)
            return k * length, np.exp(1j * turn) * (length < reach)

        x, factor = routes(images - sensors[:, None, None])
        x = np.maximum(x, 1)
        total = (factor * np.sqrt(2 / (np.pi * x)) * np.exp(1j * (x - np.pi / 4)) * (1 - 0.125j / x - 9 / (128 * x * x))).sum(-1)
        for centre, radius in holes:
            orders, (x, factor) = np.arange(-int(k * radius) - 4, int(k * radius) + 5), routes(images - centre)
            waves = [hankel1(0, x), hankel1(1, x)]
            for order in range(1, orders[-1]):
                waves.append(2 * order / x * waves[-1] - waves[-2])
            waves = np.stack(waves, -1)[..., abs(orders)] * factor[..., None]
            lit = (waves * np.exp(1j * orders * np.angle(images - centre)[..., None])).sum(1)
            total += lit * hole_coefficients(plate, omega, k, radius, orders) @ lit[:, ::-1].T
        return total / k**2

    return response


class Panel(Bench):
    """250 to 600 mm on each side, cut to 0.5 mm, with 5 to 12 sensors anywhere. Every other one has crosstalk."""

    def __init__(self, seed, stepped=False):
        self.random = random = np.random.default_rng([seed, 1])
        self.stepped, self.crosstalk, self.sides = stepped, seed % 2, np.round(random.uniform(0.25, 0.6, 2), 3)
        self.material = sorted(MATERIALS)[random.integers(2)]
        self.thickness, self.frequency = round(random.uniform(2, 4), 1) / 1000, random.integers(35, 51 if stepped else 81) * 1e3
        self.stated, n = np.zeros(0), random.integers(5, 13)
        while len(self.stated) < n:
            self.stated = np.append(self.stated, self.place(0.06))
        self.sensors = self.stated + 0.5e-3 * random.normal(size=(n, 2)) @ [1, 1j]
        self.gains = random.uniform(0.85, 1.15, n) * (1 if stepped else np.exp(0.1j * random.normal(size=n)))
        self.plate = Plate(*MATERIALS[self.material], self.thickness * random.uniform(0.97, 1.03))
        self.cut = self.sides + 0.5e-3 * random.normal(size=2)

    def place(self, apart=CLEAR):
        """25 mm or more from the edges, and so far from all sensors."""
        while True:
            place = (self.sides / 2 - CLEAR) * self.random.uniform(-1, 1, 2) @ [1, 1j]
            if np.all(abs(self.stated - place) >= apart):
                return place

    def hole(self):
        return self.place(), self.random.uniform(3e-3, 7.5e-3)

    def recorded(self, plate, gains, holes, noise=0.003, samples=SAMPLES):
        drive = self.crosstalk * burst(self.frequency, samples)
        if not self.stepped:
            response = mirrored_response(*self.cut, 3000 * samples / RATE)
            clean = record(plate, self.sensors, gains, holes, self.frequency, samples, response)
        else:
            wavelength = 2 * np.pi / a0_wavenumber(self.plate, 2 * np.pi * self.frequency)
            grid = panel.Panel(panel.isotropic(*plate[:3]), plate.thickness, *self.cut, dx=wavelength / 24)
            for centre, radius in holes:
                grid.thickness[abs(grid.z - centre) < radius] = 0
            clean = grid.record(self.sensors, self.sensors, panel.burst(self.frequency), RATE, samples) * np.outer(gains, gains)[..., None]
        return instrumented(clean, drive, self.random, noise)
