"""teqp: C++ with automatic differentiation, through pybind11."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import teqp
from job import CannotError, Case, Job, line_sample
from scipy.optimize import root


def model(case: Case) -> teqp.AbstractModel:
    if case.segments:
        coefficients = [
            {"name": str(i), "m": m, "sigma_Angstrom": sigma, "epsilon_over_k": epsilon_k, "BibTeXKey": ""}
            for i, (m, sigma, epsilon_k) in enumerate(case.segments)
        ]
        return teqp.make_model({"kind": "PCSAFT", "model": {"coeffs": coefficients, "kmat": case.kij}})
    return teqp.canonical_PR(case.tc, case.pc, case.omega, np.array(case.kij))


def point(case: Case) -> Job:
    """teqp has the two conditions but no solver: SciPy solves them, and only teqp's calls are replayed."""
    if not case.guess:
        raise CannotError("needs a guess")
    eos, z = model(case), np.array(case.z)
    scale = np.array(case.guess)
    states: dict[tuple[float, ...], tuple[float, object]] = {}

    def conditions(scaled: Sequence[float]) -> object:
        temperature, volume = scale * scaled
        states[tuple(scaled)] = (float(temperature), z / volume)
        return eos.get_criticality_conditions(temperature, z / volume) * [1, 1 / volume]

    solution = root(conditions, [1.0, 1.0], tol=1e-7)
    if not solution.success:
        raise CannotError("has no solver, and SciPy's does not converge on its conditions from a rule-of-thumb guess")

    def call() -> None:
        for temperature, densities in states.values():
            eos.get_criticality_conditions(temperature, densities)

    def empty() -> None:
        for _, densities in states.values():
            eos.get_R(densities)

    return Job(call, empty, scale * solution.x, "has no solver: only its own share of a SciPy solve is counted")


def diagram(case: Case) -> Job:
    eos = model(case)
    start = np.array([0, 1 / case.critical_volumes()[1]])
    options = teqp.TCABOptions()
    options.polish = True  # without it the line drifts by 2 K and more
    line = eos.trace_critical_arclength_binary(case.tc[1], start, "", options)
    light, heavy = (np.array([point[f"rho{i} / mol/m^3"] for point in line]) for i in range(2))
    return Job(
        lambda: eos.trace_critical_arclength_binary(case.tc[1], start, "", options),
        lambda: eos.get_R(start),
        line_sample(light / (light + heavy), [point["T / K"] for point in line]),
        f"one critical line of {len(line)} points, without other lines, end points or type",
        partial=True,
    )
