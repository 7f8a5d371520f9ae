"""The lowest modes of K x = w M x, for a chain of masses that are tied to each other and to the ground.
Both the stiffnesses and the masses span many decades, in no order."""

import numpy as np

import rjac

N, MODES = 60, 4
rng = np.random.default_rng(1)
grounding, masses = 10 ** rng.uniform(-8, 8, N), 10 ** rng.uniform(-6, 6, N)
links = np.minimum(grounding[1:], grounding[:-1])
stretch = np.diff(np.eye(N), axis=0)
stiffness = np.diag(grounding) + stretch.T @ (links[:, None] * stretch)

w, modes = rjac.eigh(stiffness, np.diag(masses), subset_by_index=[0, MODES - 1])

# The usual reduction to a standard problem, whose errors are small only beside the largest value.
usual = np.linalg.eigh(stiffness / np.sqrt(np.outer(masses, masses)))[0][:MODES]

# Each value is its mode's potential energy over its kinetic one. These sums of squares lose no digits.
energies = (grounding @ modes**2 + links @ (stretch @ modes) ** 2) / (masses @ modes**2)
print(f"{'rjac':>16} {'by energy':>16} {'NumPy':>16}")
for row in zip(w, energies, usual):
    print(*(f"{value:16.8e}" for value in row))
assert np.allclose(w, energies, rtol=1e-11, atol=0)
