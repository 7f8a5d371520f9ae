"""Compresses the ground state of an Ising chain in a transverse field into a matrix product state."""

import numpy as np

import rjac

SITES, FIELD = 8, 1.5
MOST_BOND, CUTOFF = 6, 1e-4

# H = -sum Z_i Z_i+1 - FIELD sum X_i, with spin i in bit i of the index.
index = np.arange(2**SITES)
spins = 1 - 2 * (index[:, None] >> np.arange(SITES) & 1)
hamiltonian = np.diag(-1.0 * (spins[:, 1:] * spins[:, :-1]).sum(axis=1))
for site in range(SITES):
    hamiltonian[index, index ^ 1 << site] = -FIELD
state = rjac.eigh(hamiltonian, subset_by_index=[0, 0]).eigenvectors[:, 0]

# Split off one site at a time, and keep only the largest Schmidt values of each bond.
tensors, rest, discarded = [], state.reshape(1, -1), 0.0
for site in range(SITES - 1):
    u, s, vh = rjac.svd(rest.reshape(2 * len(rest), -1), rank=MOST_BOND, cutoff=CUTOFF)
    discarded += np.sum(rest**2) - np.sum(s**2)
    tensors.append(u.reshape(len(rest), 2, len(s)))
    rest = s[:, None] * vh

compressed = rest
for tensor in reversed(tensors):
    compressed = np.tensordot(tensor, compressed, axes=1)
error = np.linalg.norm(compressed.ravel() - state)
print("bond dimensions:", *(tensor.shape[2] for tensor in tensors))
print(f"error: {error:.2e}; root of the discarded weight: {np.sqrt(discarded):.2e}")
assert error < 1e-3 and np.isclose(error**2, discarded, rtol=1e-3, atol=0)
