#!/usr/bin/python3
"""Writes src/model/transfer/socose_modes.hpp: the SOCOSE unit hydrograph as a sum of damped exponentials.

Needs numpy (Debian: python3-numpy). Usage: tools/fit_socose.py > src/model/transfer/socose_modes.hpp
"""

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]

ORDER = 19
SPACING = 0.05
LIFT = 2e-4


def shape(x: Reals) -> Reals:
    """The unit hydrograph with a volume of one, x being time over Tp."""
    return x**4 / (1 + x**8) * np.sin(5 * np.pi / 8) / (np.pi / 8)


def find_rates() -> Complexes:
    """Decay rates, from the shift invariance of the leading singular vectors of the Hankel matrix."""
    size = 700
    samples = shape(np.arange(2 * size) * SPACING)
    hankel = samples[np.add.outer(np.arange(size), np.arange(size))]
    leading = np.linalg.svd(hankel, hermitian=True)[0][:, :ORDER]
    roots = np.linalg.eigvals(np.linalg.pinv(leading[:-1]) @ leading[1:]).astype(complex)
    rates = -np.log(roots[roots.imag >= 0]) / SPACING
    return np.array(sorted(rates, key=lambda rate: rate.real))


def find_weights(rates: Complexes) -> Complexes:
    """Least-squares weights for a volume of one. The shape is lifted a little at its foot, so that none is negative."""
    x = np.concatenate([np.arange(0, 8, 0.002), np.arange(8, 300, 0.05)])
    modes = np.exp(-np.outer(x, rates))
    target = shape(x) + LIFT * np.exp(-((5 * x) ** 2))
    solution = np.linalg.lstsq(np.hstack([modes.real, -modes.imag]), target, rcond=None)[0]
    weights = solution[: len(rates)] + 1j * solution[len(rates) :]
    assert (modes @ weights).real.min() >= 0
    return weights / (weights / rates).real.sum()


def main() -> None:
    rates = find_rates()
    shares = find_weights(rates) / rates
    print("#pragma once\n// Written by tools/fit_socose.py.\n\n#include <array>\n#include <complex>\n")
    print("namespace gradex::model {\n")
    print("/// One term of h(x) = sum of Re(share * rate * exp(-rate * x)). The real parts of the shares add up to one.")
    print("struct SocoseMode {\n    std::complex<double> rate;\n    std::complex<double> share;\n};\n")
    print(f"inline constexpr std::array<SocoseMode, {len(rates)}> socose_modes{{{{")
    for rate, share in zip(rates, shares):
        print(f"    {{{{{rate.real!r}, {rate.imag!r}}}, {{{share.real!r}, {share.imag!r}}}}},")
    print("}};\n\n} // namespace gradex::model")


if __name__ == "__main__":
    main()
