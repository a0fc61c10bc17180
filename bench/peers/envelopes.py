"""Times one peer's envelope or flash, or holds thermopack's to a reference fluid.

Usage: envelopes.py PEER TASK RESULT_FILE, with the input as JSON on standard input.
An envelope's answer is its highest [T, P], and a flash's the share of vapour.
"""

from __future__ import annotations

import importlib
import itertools
import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
from job import CannotError, Case, Job
from measure import Result, measure

BAR = 1e5
# As in envelopes.go.
LOWEST_PRESSURE = 1e4
HIGHEST_PRESSURE = 100e6
COLDEST_SHARE = 0.5
FLASH_T = 250.0
FLASH_P = 4e6
# feos takes a count; critlab's lines have about this many points each.
POINTS_PER_LINE = 30
STEP_FACTORS = {"reference-envelope": 1.0, "reference-fine-envelope": 0.25}


def coldest(case: Case) -> float:
    return COLDEST_SHARE * float(np.dot(case.z, case.tc))


def thermopack_envelope(case: Case) -> Job:
    peer = importlib.import_module("peer_thermopack")
    eos, twin = peer.model(case), peer.hollow(case, "s_envelope_plot")
    arguments = (LOWEST_PRESSURE, case.z, HIGHEST_PRESSURE, coldest(case))
    temperatures, pressures = eos.get_envelope_twophase(*arguments)
    return Job(
        lambda: eos.get_envelope_twophase(*arguments),
        lambda: twin.get_envelope_twophase(*arguments),
        [max(temperatures), max(pressures)],
        f"{len(temperatures)} points, at its default step",
    )


def thermopack_flash(case: Case) -> Job:
    peer = importlib.import_module("peer_thermopack")
    eos, twin = peer.model(case), peer.hollow(case, "s_twophasetpflash")
    return Job(
        lambda: eos.two_phase_tpflash(FLASH_T, FLASH_P, case.z),
        lambda: twin.two_phase_tpflash(FLASH_T, FLASH_P, case.z),
        [eos.two_phase_tpflash(FLASH_T, FLASH_P, case.z).betaV],
    )


def yaeos_envelope(case: Case) -> Job:
    peer = importlib.import_module("peer_yaeos")
    eos, z = peer.model(case), np.array(case.z)

    def call() -> Sequence[Sequence[float]]:
        line = eos.phase_envelope_pt(z, kind="dew", t0=200.0, p0=LOWEST_PRESSURE / BAR)
        return line["T"], line["P"]

    temperatures, pressures = call()
    return Job(
        call,
        lambda: peer.yaeos_c.get_cubiceos_repulsive_parameters(eos.id, len(z)),
        [max(temperatures), max(pressures) * BAR],
        f"{len(temperatures)} points, the last at {temperatures[-1]:.0f} K",
    )


def yaeos_flash(case: Case) -> Job:
    peer = importlib.import_module("peer_yaeos")
    eos, z = peer.model(case), np.array(case.z)
    return Job(
        lambda: eos.flash_pt(z, FLASH_P / BAR, FLASH_T),
        lambda: peer.yaeos_c.get_cubiceos_repulsive_parameters(eos.id, len(z)),
        [eos.flash_pt(z, FLASH_P / BAR, FLASH_T)["beta"]],
    )


def feos_envelope(case: Case) -> Job:
    peer, pascal = importlib.import_module("peer_feos"), importlib.import_module("si_units").PASCAL
    arguments = (peer.model(case), np.array(case.z), coldest(case) * peer.KELVIN, POINTS_PER_LINE)
    diagram = peer.feos.PhaseDiagram

    def call() -> list[list[float]]:
        states = diagram.bubble_point_line(*arguments).states + diagram.dew_point_line(*arguments).states
        return [[state.vapor.temperature / peer.KELVIN, state.vapor.pressure() / pascal] for state in states]

    try:
        points = call()
    except RuntimeError as failure:
        raise CannotError("does not converge") from failure
    return Job(call, lambda: None, np.max(points, axis=0).tolist(), f"a bubble and a dew line, {len(points)} points")


def feos_flash(case: Case) -> Job:
    peer, pascal = importlib.import_module("peer_feos"), importlib.import_module("si_units").PASCAL
    arguments = (peer.model(case), FLASH_T * peer.KELVIN, FLASH_P * pascal, np.array(case.z) * peer.MOL)
    flash = peer.feos.PhaseEquilibrium.tp_flash
    phases = flash(*arguments)
    x, y = phases.liquid.molefracs, phases.vapor.molefracs
    return Job(lambda: flash(*arguments), lambda: None, [float(np.dot(case.z - x, y - x) / np.dot(y - x, y - x))])


def teqp_job(_: Case) -> Job:
    raise CannotError("has no flash, and traces binaries only")


JOBS: dict[tuple[str, str], Callable[[Case], Job]] = {
    ("thermopack", "envelope"): thermopack_envelope,
    ("thermopack", "flash"): thermopack_flash,
    ("yaeos", "envelope"): yaeos_envelope,
    ("yaeos", "flash"): yaeos_flash,
    ("feos", "envelope"): feos_envelope,
    ("feos", "flash"): feos_flash,
    ("teqp", "envelope"): teqp_job,
    ("teqp", "flash"): teqp_job,
}


@dataclass
class Fluid:
    """A reference fluid, with the T and P of each of its flashes."""

    eos: str
    case: Case
    states: list[list[float]]


def thermopack_reference(fluid: Fluid, task: str) -> list[float]:
    """Returns T and P of each point of the envelope, or the smaller share of each flash."""
    case, count = fluid.case, len(fluid.case.z)
    eos = importlib.import_module("thermopack.cubic").cubic(",".join(["PSEUDO"] * count), fluid.eos)
    eos.init_pseudo(",".join(f"X{i}" for i in range(count)), case.tc, case.pc, case.omega)
    for i, j in itertools.combinations(range(count), 2):
        eos.set_kij(i + 1, j + 1, case.kij[i][j])
    eos.set_tmin(coldest(case) / 2)
    eos.set_pmax(2 * HIGHEST_PRESSURE)
    if task in STEP_FACTORS:
        limits = (1.5 * HIGHEST_PRESSURE, coldest(case), STEP_FACTORS[task])
        line = eos.get_envelope_twophase(LOWEST_PRESSURE, case.z, *limits)
        return [float(value) for point in zip(*line, strict=True) for value in point]
    flashes = [eos.two_phase_tpflash(t, p, case.z) for t, p in fluid.states]
    return [min(flash.betaV, flash.betaL) if flash.phase == eos.TWOPH else 0.0 for flash in flashes]


def main() -> None:
    peer, task, result_file = sys.argv[1:]
    given = json.load(sys.stdin)
    if task.startswith("reference"):
        result = Result(answer=thermopack_reference(Fluid(given["eos"], Case(**given["case"]), given["states"]), task))
    else:
        result = measure(JOBS[peer, task], Case(**given))
    Path(result_file).write_text(json.dumps(asdict(result), allow_nan=False))


if __name__ == "__main__":
    main()
