"""Times one peer on one task.

Usage: measure.py PEER TASK RESULT_FILE, with the case as JSON on standard input.
The result goes to a file because Fortran code prints to standard output.
"""

from __future__ import annotations

import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from job import CannotError, Case, Job

# As in timing.go: short batches, so that the median ignores other programs.
BATCH_SECONDS = 0.001
BUDGET_SECONDS = 0.5
SLOW_SECONDS = 2.0
MIN_BATCHES = 5


@dataclass
class Result:
    seconds: float = 0.0
    empty: float = 0.0
    answer: list[float] = field(default_factory=list)
    note: str = ""
    partial: bool = False
    cannot: str = ""


def batch_seconds(call: Callable[[], object], count: int) -> float:
    start = time.perf_counter()
    for _ in range(count):
        call()
    return (time.perf_counter() - start) / count


def median_seconds(call: Callable[[], object]) -> float:
    count = 1
    while (spent := batch_seconds(call, count) * count) < BATCH_SECONDS:
        count *= 2
    samples = [spent / count]
    while spent < (SLOW_SECONDS if len(samples) < MIN_BATCHES else BUDGET_SECONDS):
        samples.append(batch_seconds(call, count))
        spent += samples[-1] * count
    return statistics.median(samples)


def measure(make_job: Callable[[Case], Job], case: Case) -> Result:
    try:
        job = make_job(case)
    except CannotError as reason:
        return Result(cannot=str(reason))
    answer = [float(value) for value in job.answer]
    return Result(median_seconds(job.call), median_seconds(job.empty), answer, job.note, job.partial)


def best_way(make_job: Callable[[Case], Job], cases: list[Case]) -> Result:
    results = [measure(make_job, case) for case in cases]
    solved = [result for result in results if not result.cannot]
    return min(solved, key=lambda result: result.seconds - result.empty, default=results[0])


def main() -> None:
    peer, task, result_file = sys.argv[1:]
    cases = [Case(**json.load(sys.stdin))]
    if task == "point" and not cases[0].guess:
        # A peer may do better from a guess that costs nothing than from its own start.
        cases.insert(0, replace(cases[0], guess=cases[0].rule_of_thumb()))
    result = best_way(getattr(importlib.import_module("peer_" + peer), task), cases)
    Path(result_file).write_text(json.dumps(asdict(result), allow_nan=False))


if __name__ == "__main__":
    main()
