"""Writes seeded operands and what NumPy and SciPy make of them to cases.npz, and the script's expressions to cases.txt."""
import numpy as np
from numpy import linalg
from scipy import special

rng = np.random.default_rng(14)
arrays, lines = {}, []
FUNCTIONS = dict(sin=np.sin, cos=np.cos, tan=np.tan, asin=np.emath.arcsin, acos=np.emath.arccos, atan=np.arctan,
                 sinh=np.sinh, cosh=np.cosh, tanh=np.tanh, exp=np.exp, log=np.emath.log, log10=np.emath.log10,
                 sqrt=np.emath.sqrt, abs=np.abs, angle=np.angle, round=np.round)
BESSEL = dict(besselJ=special.jv, besselY=special.yv, besselI=special.iv, besselK=special.kv, hankel=special.hankel1)


def draw(real, *shape):
    return rng.normal(size=shape) + (0 if real else 1j * rng.normal(size=shape))


def by_modulus(values):
    return np.sort(abs(values))[::-1]


for trial, (m, n) in enumerate([(2, 2), (5, 3), (16, 16), (7, 6), (37, 12), (101, 9)]):
    real = trial % 3 == 1
    A, B, S, u, v, w = (draw(trial == 3 or real and i != 1, *shape)
                        for i, shape in enumerate([(m, n), (m, n), (n, n), (m,), (m,), (n,)]))
    z = 10 ** rng.uniform(-3, 2.3, 40) * (1 if real else np.exp(1j * rng.uniform(-np.pi, np.pi, 40)))
    z = z * rng.choice([-1, 1], 40)
    p = int(rng.integers(-25, 26)) if trial > 1 else -trial
    changed = A.astype(complex)
    changed[1:, -1] = u[1:]
    cases = {
        "u + v": u + v, "2i - u": 2j - u, "u * v": u * v, "u / v": u / v, "3 / u": 3 / u, "-u": -u, "u**2": u**2,
        "u**-3": u**-3, "u**v": (u + 0j)**v, "2**u": 2**u, "A - B": A - B, "A * 1i + 2": A * 1j + 2, "A / 2i": A / 2j,
        "A * w": A @ w, "u * A": u @ A, "A.H * B": A.conj().T @ B, "A * B.T": A @ B.T, "A.conj": A.conj(),
        "A.re - B.im": A.real - B.imag, "u.H * v": np.vdot(u, v), "u * w.H": np.outer(u, w.conj()),
        "abs(A)**2": abs(A)**2, "hadamard(A, B)": A * B, "dot(u, v)": np.vdot(u, v), "sum(u)": u.sum(),
        "sum(A)": A.sum(), "sum(A, 0)": A.sum(0), "sum(A, 1)": A.sum(1), "mean(A)": A.mean(), "max(A.re)": A.real.max(),
        "norm(u)": linalg.norm(u), "norm(u, 1)": linalg.norm(u, 1), "norm(A)": linalg.norm(A, 2),
        "norm(A, 'fro')": linalg.norm(A), "diag(w)": np.diag(w), "diag(A)": np.diag(A), "A[0..1, -1]": A[:2, -1],
        "A[1..-1, 0..<1]": A[1:, :1], "A[-1]": A[-1], "u[-1..0]": u[::-1], "u[2/2..-1]": u[1:], "u[0..<4/2]": u[:2],
        "C = A; C[1..-1, -1] = u[1..-1]; C": changed, "svd(A)[1]": linalg.svd(A)[1], "svd(A.H)[1]": linalg.svd(A)[1],
        "[U, s, V] = svd(A); U * diag(s) * V.H": A, "U.H * U + V.H * V": 2 * np.eye(n),
        "[d, X] = eig(S); abs(d)": by_modulus(linalg.eigvals(S)), "X * diag(d) * inv(X)": S,
        "[d, X] = eig(S + S.H); abs(d)": by_modulus(linalg.eigvalsh(S + S.conj().T)),
        "X * diag(d) * X.H": S + S.conj().T, "solve(S, w)": linalg.solve(S, w), "inv(S)": linalg.inv(S),
        "solve(A, u)": linalg.lstsq(A, u, rcond=None)[0], "solve(A, B)": linalg.lstsq(A, B, rcond=None)[0],
        "fft(u)": np.fft.fft(u), "ifft(u)": np.fft.ifft(u), "fft(A)": np.fft.fft(A, axis=0),
        "atan2(u.re, v.re)": np.arctan2(u.real, v.real), "mod(u.re, 0.3)": u.real % 0.3,
    }
    for name, function in FUNCTIONS.items():
        # On the cuts of asin and acos the argument counts as x + 0i.
        cases[f"{name}(A)"] = function(A)
        cases[f"{name}(u[0] + 0i)"] = function(u[0] + 0j)
    # Bessel functions span many decades, so each entry is compared by itself.
    for name, function in BESSEL.items():
        arrays[f"{name}{trial}"] = function(p, z + 0j)
        cases[f"{name}({p}, z) / vector(all.{name}{trial})"] = np.ones(z.size)
    arrays.update({f"{name}{trial}": value for name, value in dict(A=A, B=B, S=S, u=u, v=v, w=w, z=z).items()})
    lines.append("; ".join([f"{name} = matrix(all.{name}{trial})" for name in "ABS"]
                           + [f"{name} = vector(all.{name}{trial})" for name in "uvwz"]))
    for text, value in cases.items():
        key = f"r{len(lines)}"
        arrays[key] = np.atleast_1d(value)
        before, _, last = text.rpartition("; ")
        lines.append(f"{before}\ncheck({trial}, \"{text}\", {last}, all.{key})")
    lines.append("----")

np.savez("cases.npz", **arrays)
with open("cases.txt", "w") as out:
    out.write("\n".join(lines))
