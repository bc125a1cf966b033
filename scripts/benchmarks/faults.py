"""What instruments do to traces [receiver, source, sample]. Each fault has a size and a place drawn at random."""
import numpy as np

from benches import RATE


def level(traces):
    return np.median(np.ptp(traces, axis=-1)) / 2


def delayed(traces, samples):
    """By any number of samples, which may differ by receiver and source."""
    n, offset = traces.shape[-1], np.median(traces, -1, keepdims=True)
    turn = np.exp(-2j * np.pi * np.fft.rfftfreq(2 * n) * np.broadcast_to(samples, traces.shape[:2])[..., None])
    return np.fft.irfft(np.fft.rfft(traces - offset, 2 * n) * turn)[..., :n] + offset


def hum(before, after, random):
    frequency, size = random.choice([50, 60, 150, 400]), 10 ** random.uniform(-0.5, 1)
    turns = 2 * np.pi * frequency * np.arange(before.shape[-1]) / RATE
    return [x + size * level(x) * np.sin(turns + random.uniform(0, 2 * np.pi, (1, len(x), 1))) for x in (before, after)]


def swapped(before, after, random):
    order, two = np.arange(len(after)), random.choice(len(after), 2, replace=False)
    order[two] = two[::-1]
    return before, after[order][:, order]


def turned(before, after, random):
    return before, np.roll(after, random.choice([-1, 1, 2]), (0, 1))


def late(before, after, random):
    samples = random.uniform(4, 15) * (np.arange(len(after)) >= random.integers(2, len(after) - 1))[:, None]
    return delayed(before, samples), delayed(after, samples)


def pretrigger(before, after, random):
    return before, delayed(after, random.choice([-1, 1]) * random.integers(5, 40))


def lost(before, after, random):
    at, count = random.integers(120, 400), random.integers(1, 4)
    return before, np.concatenate([after[..., :at], after[..., at + count:], after[..., -count:]], -1)


def jitter(before, after, random):
    size = random.uniform(0.5, 1.5)
    return [delayed(x, random.uniform(-size, size, x.shape[:2])) for x in (before, after)]


def unsigned(before, after, random):
    return [np.round(x * 20000 / abs(x).max()).astype(np.int16).view(np.uint16) for x in (before, after)]


def repeats(before, after, random):
    return [x + 0.03 * level(x) * random.normal(size=(4, *x.shape)) for x in (before, after)]


FAULTS = [hum, swapped, turned, late, pretrigger, lost, jitter, unsigned, repeats]
