"""yaeos: Fortran, through f2py. It works in bar and litres."""

from __future__ import annotations

import numpy as np
import yaeos
from job import MAX_PRESSURE, CannotError, Case, Job, line_sample
from yaeos.lib import yaeos_c

BAR = 1e5
LITRE = 1e-3
# yaeos solves for a blend of two fluids, and takes the logarithm of the second's share.
TINY_SHARE = 1e-12


def model(case: Case) -> yaeos.PengRobinson76 | yaeos.PCSAFT:
    kij = np.array(case.kij)
    if case.segments:
        return yaeos.PCSAFT(*np.array(case.segments).T, kij)
    mixing = yaeos.QMR(kij, np.zeros_like(kij))
    return yaeos.PengRobinson76(np.array(case.tc), np.array(case.pc) / BAR, np.array(case.omega), mixing)


def point(case: Case) -> Job:
    eos, z = model(case), np.array(case.z)
    other = np.eye(len(z))[0]

    def unguided() -> list[float]:
        found = eos.critical_point(z, other, s=TINY_SHARE)
        return [found["Tc"], found["Vc"] * LITRE]

    call = unguided
    if case.guess:
        t0, v0 = case.guess[0], case.guess[1] / LITRE
        p0 = eos.pressure(z, v0, t0)

        def call() -> list[float]:
            # Only the line tracer takes a guess; its first point is the answer.
            line = eos.critical_line(z, other, s=TINY_SHARE, a0=TINY_SHARE, t0=t0, v0=v0, p0=p0, max_points=1)
            return [*line["T"][:1], *line["V"][:1] * LITRE]

    answer = call()
    if not answer or np.isnan(answer).any():
        raise CannotError("does not converge")
    if case.segments:
        return Job(call, eos.size, answer)
    return Job(call, lambda: yaeos_c.get_cubiceos_repulsive_parameters(eos.id, len(z)), answer)


def diagram(case: Case) -> Job:
    eos = model(case)
    eos.binary_llv_from_cep = lambda _: None  # three-phase lines are no part of the task
    found = yaeos.GPEC(eos, max_pressure=MAX_PRESSURE / BAR)
    end_points = [end["T"] for end in (found._cep12, found._cep21, found._cep_ll) if end]
    return Job(
        lambda: yaeos.GPEC(eos, max_pressure=MAX_PRESSURE / BAR),
        lambda: yaeos_c.get_cubiceos_repulsive_parameters(eos.id, 2),
        line_sample(found._cl21["a"], found._cl21["T"]) + end_points,
    )
