"""thermopack: Fortran, through ctypes."""

from __future__ import annotations

import itertools

from job import MAX_PRESSURE, CannotError, Case, Job, line_sample
from thermopack.cubic import cubic
from thermopack.pcsaft import pcsaft

# Highest and lowest P, then lowest and highest T. With its default 150 K it stops the process.
DIAGRAM_LIMITS = (MAX_PRESSURE, 1e5, 100.0, 500.0)


def model(case: Case) -> cubic | pcsaft:
    count = len(case.z)
    if case.segments:
        eos = pcsaft("C1,NC4")  # it takes only names; their parameters are replaced
        for i, (m, sigma, epsilon_k) in enumerate(case.segments):
            eos.set_pure_fluid_param(i + 1, m, sigma * 1e-10, epsilon_k)
    else:
        eos = cubic(",".join(["PSEUDO"] * count), "PR")
        eos.init_pseudo(",".join(f"X{i}" for i in range(count)), case.tc, case.pc, case.omega)
    for i, j in itertools.permutations(range(count), 2):  # its PC-SAFT sets only one side of the matrix
        eos.set_kij(i + 1, j + 1, case.kij[i][j])
    return eos


def hollow(case: Case, routine: str) -> cubic | pcsaft:
    """Returns a model with one routine replaced by a trivial one, so that only its Python wrapper costs."""
    eos = model(case)
    setattr(eos, routine, eos.tp[eos.get_export_name("thermopack_var", "get_rgas")])
    return eos


def point(case: Case) -> Job:
    eos = model(case)
    twin = hollow(case, "s_crit_tv")
    arguments = (case.z, *(case.guess or ()))
    try:
        answer = eos.critical(*arguments)[:2]
    except Exception as failure:  # thermopack raises nothing narrower
        raise CannotError("does not converge") from failure
    return Job(lambda: eos.critical(*arguments), lambda: twin.critical(*arguments), answer)


def diagram(case: Case) -> Job:
    eos = model(case)
    twin = hollow(case, "s_global_binary_plot")
    _, _, three_phase_lines, critical_lines, _ = eos.global_binary_plot(*DIAGRAM_LIMITS)
    from_heavy = next(line for line in critical_lines if line[0, 3] == 0)
    note = "also traces three-phase lines and writes a file; reading that file back is not counted"
    # In some runs it takes the critical phase itself for the third one, and can trace no line from there.
    end_points = [line[0, 0] for line in three_phase_lines if len(line) > 1]
    if len(end_points) < len(three_phase_lines):
        note += "; in this run it did not converge on the end point"
    return Job(
        lambda: eos.global_binary_plot(*DIAGRAM_LIMITS),
        lambda: twin.global_binary_plot(*DIAGRAM_LIMITS),
        line_sample(from_heavy[:, 3], from_heavy[:, 0]) + end_points,
        note,
    )
