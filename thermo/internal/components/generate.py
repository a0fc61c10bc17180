# /// script
# requires-python = ">=3.11"
# dependencies = ["chemicals==1.5.2"]
# ///
"""Write components.tsv from substances.txt and the `chemicals` package.

Run it in an environment with the version pinned above. It stops at a row whose
constants do not agree with the substance's normal boiling point.
"""

import importlib.metadata
import math
import sys
from pathlib import Path
from typing import NamedTuple

import chemicals  # type: ignore[import-not-found, unused-ignore]

VERSION = "1.5.2"
HERE = Path(__file__).parent


class Constants(NamedTuple):
    tc: float  # K
    pc: float  # Pa
    omega: float
    source: str
    kappa1: float = 0.0


# The substances of Parajara and others, with the sources that they cite.
PAPER = {
    "methane": Constants(190.56, 4599e3, 0.011, "Dimitrakopoulos 2014", -0.00159),
    "ethane": Constants(305.32, 4872e3, 0.099, "Dimitrakopoulos 2014"),
    "hydrogen sulfide": Constants(373.1, 9000e3, 0.081, "Chapoy 2005"),
    "ethanol": Constants(513.92, 6148e3, 0.644, "Stryjek-Vera 1986", -0.03374),
    "cyclohexane": Constants(553.64, 4075e3, 0.208, "Stryjek-Vera 1986"),
    "carbon dioxide": Constants(304.21, 7382e3, 0.225, "Stryjek-Vera 1986"),
}

# The acentric factor is defined by Tc and Pc, so all three come from one compilation.
COMPILATIONS = {"HEOS": "Huber 2022", "PSRK": "Horstmann 2005", "YAWS": "Yaws 2014"}
# This Tc lies above that of the next alkane, which has only the other compilations.
SKIPPED = {("n-docosane", "HEOS")}

MAX_BOILING_POINT_ERROR = 0.025
# Quantum fluids follow no corresponding states; the last two sublime at 1 atm.
UNCHECKED = {"hydrogen", "deuterium", "helium", "carbon dioxide", "sulfur hexafluoride"}


def boiling_point(c: Constants) -> float:
    """Return the normal boiling point by Ambrose and Walton's corresponding states."""
    low, high = 0.3 * c.tc, c.tc
    while not math.isclose(low, high):
        middle = (low + high) / 2
        if chemicals.Ambrose_Walton(middle, c.tc, c.pc, c.omega) < 101325:
            low = middle
        else:
            high = middle
    return low


def constants(name: str, cas: str) -> Constants:
    """Return the constants of the first compilation that has sound ones."""
    if name in PAPER:
        return PAPER[name]._replace(source=f"{PAPER[name].source} via Parajara")
    for method, source in COMPILATIONS.items():
        values = [f(cas, method) for f in (chemicals.Tc, chemicals.Pc, chemicals.omega)]
        tc, pc, omega = values
        if tc is None or pc is None or omega is None or (name, method) in SKIPPED:
            continue
        found = Constants(tc, pc, omega, source)
        error = boiling_point(found) / (chemicals.Tb(cas) or math.nan) - 1
        if name in UNCHECKED or abs(error) <= MAX_BOILING_POINT_ERROR:
            return found
        print(f"{name}: {source} misses Tb by {error:.1%}", file=sys.stderr)
    sys.exit(f"{name}: no compilation has sound constants")


def row(line: str) -> str:
    name, aliases, formula = [*line.split("|"), "", ""][:3]
    identity = chemicals.search_chemical(name)
    c = constants(name, identity.CASs)
    numbers = (c.tc, c.pc, c.omega, c.kappa1, identity.MW / 1000)
    fields = [name, identity.CASs, formula or identity.formula]
    return "\t".join([*fields, *(f"{x:.9g}" for x in numbers), aliases, c.source])


def main() -> None:
    if importlib.metadata.version("chemicals") != VERSION:
        sys.exit(f"install chemicals=={VERSION} first")
    lines = (HERE / "substances.txt").read_text(encoding="utf-8").splitlines()
    rows = [
        "# Written by generate.py; do not edit. docs/components.md lists the sources.",
        f"# Compiled through chemicals {VERSION}, by Caleb Bell and contributors (MIT).",
        "# name\tCAS\tformula\tTc/K\tPc/Pa\tomega\tkappa1\tM/(kg/mol)\taliases\tsource",
        *(row(line) for line in lines if not line.startswith("#")),
    ]
    text = "\n".join(rows) + "\n"
    (HERE / "components.tsv").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
