"""Passes a value of every kind through papermill to the kernel.

Usage: parameters.py FOLDER
"""

from __future__ import annotations

import logging
import logging.handlers
import sys
from pathlib import Path

import nbformat
import papermill

DEFAULTS = """T, n := 300.0, 1
var z []float64 = nil // mole fractions
kij := [][]float64{}
names, title := []string{}, "T // n"
var limits map[string]float64
open, far := false, 0.0
half := T / 2"""
GIVEN = {
    "T": 310,
    "n": 3,
    "z": [1, 0],
    "kij": [[0, 1e-7], [0.1, 0]],
    "names": ["H₂S", "😀"],
    "title": 'a"; panic(1) //\\\n',
    "limits": {"P": 2e6},
    "open": True,
    "far": float("inf"),
}
REPORT = 'fmt.Printf("%v %v %v %v %v %q %v %v %v", T/4, n/2, z, kij, names, title, limits, open, far)'
EXPECTED = r'77.5 1 [1 0] [[0 1e-07] [0.1 0]] [H₂S 😀] "a\"; panic(1) //\\\n" map[P:2e+06] true +Inf'


def main() -> None:
    path = str(Path(sys.argv[1], "kinds.ipynb"))
    new_cell = nbformat.v4.new_code_cell
    cells = [new_cell(DEFAULTS, metadata={"tags": ["parameters"]}), new_cell(REPORT)]
    kernelspec = {"name": "critlab", "display_name": "Go (critlab)", "language": "go"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernelspec}), path)
    log = logging.handlers.BufferingHandler(capacity=100)
    log.setLevel(logging.WARNING)
    logging.getLogger("papermill").addHandler(log)

    printed = papermill.execute_notebook(path, None, GIVEN, progress_bar=False).cells[-1].outputs[0].text
    assert printed == EXPECTED, printed
    warnings = [record.getMessage() for record in log.buffer]
    assert len(warnings) == 1 and warnings[0].startswith("half is computed from T "), warnings

    try:
        papermill.execute_notebook(path, None, {"Temp": 310}, progress_bar=False)
    except papermill.PapermillExecutionError as error:
        assert "Temp" in error.evalue, error
    else:
        raise AssertionError("a mistyped parameter passed")


if __name__ == "__main__":
    main()
