"""A scheme of one's own: semidefinite relaxation with random rounding. sdr.ini runs it."""
from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from wptsim import Problem, Schedule


def relax(channels: NDArray[np.complex128], steps: int = 100) -> NDArray[np.complex128]:
    """A factor V of the covariance S = V V^H, of trace 1, that maximizes the least h^H S h.

    Each step weights the weakest receivers most, and turns V towards them. A convex solver,
    such as CVXPY, would do as well.
    """
    antennas = channels.shape[1]
    factor: NDArray[np.complex128] = np.eye(antennas, dtype=complex) / np.sqrt(antennas)
    previous = factor
    for softness in np.geomspace(0.3, 0.003, steps):
        ahead = factor + 0.9 * (factor - previous)
        received = channels.conj() @ ahead
        gains = np.sum(abs(received) ** 2, axis=1)
        weights = np.exp((1 - gains / gains.min()) / softness)
        pull = channels.T @ (weights[:, None] * received)
        previous, factor = factor, ahead + 0.5 * softness * pull / np.linalg.norm(pull)
        factor /= np.linalg.norm(factor)
    return factor


def design(problem: Problem, rounds: int = 10) -> Schedule:
    """The best of `rounds` random beams, drawn with the relaxation's covariance."""
    channels = problem.channels
    factor = relax(channels)
    noise = np.random.default_rng(problem.seed).normal(size=(rounds, 2 * len(factor)))
    beams = noise.view(complex) @ factor.T
    beams *= np.sqrt(problem.power_w) / np.linalg.norm(beams, axis=1, keepdims=True)
    weakest = np.min(abs(beams @ channels.conj().T), axis=1)
    return [1.0], beams[[np.argmax(weakest)]]
