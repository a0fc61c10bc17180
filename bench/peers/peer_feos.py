"""FeOs: Rust with dual numbers, through PyO3."""

from __future__ import annotations

import contextlib
import itertools

import feos
import numpy as np
from job import CannotError, Case, Job
from si_units import KELVIN, METER, MOL

MOLAR_DENSITY = MOL / METER**3
MOST_COMPONENTS = 50


def model(case: Case) -> feos.EquationOfState:
    names = [feos.Identifier(name=str(i)) for i in range(len(case.z))]
    unused_molar_mass = 1.0
    pairs = itertools.combinations(range(len(names)), 2)
    binary = [feos.BinaryRecord(names[i], names[j], k_ij=case.kij[i][j]) for i, j in pairs]
    if case.segments:
        pure = [
            feos.PureRecord(name, unused_molar_mass, m=m, sigma=sigma, epsilon_k=epsilon_k)
            for name, (m, sigma, epsilon_k) in zip(names, case.segments, strict=True)
        ]
        return feos.EquationOfState.pcsaft(feos.Parameters.from_records(pure, binary))
    pure = [
        feos.PureRecord(name, unused_molar_mass, tc=tc, pc=pc, acentric_factor=omega)
        for name, tc, pc, omega in zip(names, case.tc, case.pc, case.omega, strict=True)
    ]
    return feos.EquationOfState.peng_robinson(feos.Parameters.from_records(pure, binary))


def point(case: Case) -> Job:
    if len(case.z) > MOST_COMPONENTS:
        raise CannotError("not run: it needs over a minute")
    eos, z = model(case), np.array(case.z)
    guess = (case.guess[0] * KELVIN, MOLAR_DENSITY / case.guess[1]) if case.guess else ()
    try:
        state = feos.State.critical_point(eos, z, *guess)
    except RuntimeError as failure:
        raise CannotError("does not converge") from failure

    def empty() -> None:
        with contextlib.suppress(RuntimeError):
            feos.State.critical_point(eos, z, *guess, max_iter=0)

    answer = [state.temperature / KELVIN, MOLAR_DENSITY / state.density]
    return Job(lambda: feos.State.critical_point(eos, z, *guess), empty, answer)


def diagram(_: Case) -> Job:
    raise CannotError("does not trace critical lines")
