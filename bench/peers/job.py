"""What the benchmark asks of a peer, and what the peer hands back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

GAS_CONSTANT = 8.314462618
CRITICAL_COMPRESSIBILITY = 0.3074
MAX_PRESSURE = 200e6
SAMPLE_FRACTION = 0.3


@dataclass
class Case:
    """A mixture in SI units, with a guess of T and V where the task gives one.

    Its model is Peng-Robinson, or PC-SAFT if it has segments: m, sigma in Å and epsilon/k in K for each component.
    """

    tc: list[float]
    pc: list[float]
    omega: list[float]
    z: list[float]
    kij: list[list[float]]
    guess: list[float] | None
    segments: list[list[float]] | None = None

    def critical_volumes(self) -> list[float]:
        return [CRITICAL_COMPRESSIBILITY * GAS_CONSTANT * tc / pc for tc, pc in zip(self.tc, self.pc, strict=True)]

    def rule_of_thumb(self) -> list[float]:
        """Guesses T by Li's rule, the mean of Tc by critical volume, and V as the mean critical volume."""
        shares = [z * volume for z, volume in zip(self.z, self.critical_volumes(), strict=True)]
        return [sum(share * tc for share, tc in zip(shares, self.tc, strict=True)) / sum(shares), sum(shares)]


@dataclass
class Job:
    """A call to time, and one that crosses into the peer in the same way but does no work.

    A point's answer is [T, V]. A diagram's is [z1, T] of one point on a critical
    line, then the temperature of each critical end point.
    """

    call: Callable[[], object]
    empty: Callable[[], object]
    answer: Sequence[float]
    note: str = ""
    partial: bool = False


class CannotError(Exception):
    """The peer has no way to do the task."""


def line_sample(fractions: Iterable[float], temperatures: Iterable[float]) -> list[float]:
    """Returns the [z1, T] of a critical line that is nearest to SAMPLE_FRACTION."""
    return list(min(zip(fractions, temperatures, strict=True), key=lambda point: abs(point[0] - SAMPLE_FRACTION)))
