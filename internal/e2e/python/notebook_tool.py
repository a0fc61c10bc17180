"""Runs or validates notebooks with Jupyter's own libraries.

Usage: notebook_tool.py execute IN OUT
       notebook_tool.py validate FILE...
"""

from __future__ import annotations

import json
import sys
import warnings
from pathlib import Path

import nbformat
from nbclient import NotebookClient

PATIENCE_SECONDS = 180


def execute(source: Path, target: Path) -> None:
    notebook = nbformat.read(source, as_version=4)
    resources = {"metadata": {"path": str(source.parent)}}
    NotebookClient(notebook, timeout=PATIENCE_SECONDS, resources=resources).execute()
    nbformat.write(notebook, target)


def validate(*paths: Path) -> None:
    warnings.simplefilter("error")  # nbformat only warns of missing and repeated cell ids
    for path in paths:
        nbformat.validate(json.loads(path.read_text(encoding="utf-8")))


if __name__ == "__main__":
    files = [Path(argument) for argument in sys.argv[2:]]
    if sys.argv[1] == "execute":
        execute(*files)
    else:
        validate(*files)
