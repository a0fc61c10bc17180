# /// script
# requires-python = ">=3.11"
# dependencies = ["feos==0.10.5", "si-units==0.11.5"]
# ///
"""Write segments.tsv, the PC-SAFT parameters of the built-in components.

Usage: generate_segments.py FOLDER

FOLDER is parameters/pcsaft of the Rust crate feos 0.8.0, which `cargo info feos@0.8.0` unpacks under
~/.cargo/registry/src. A set is left out if it was fitted with a polar term or with another association scheme
than 2B, or if it misses the component's critical temperature or vapour pressure.
"""

import json
import sys
from pathlib import Path
from typing import NamedTuple, Optional

import feos
import si_units

HERE = Path(__file__).parent
COMPONENTS = HERE.parent.parent / "components" / "components.tsv"

# In order of preference: the model's own papers, then the latest fit.
FILES = {
    "gross2001": "Gross-Sadowski 2001",
    "gross2002": "Gross-Sadowski 2002",
    "esper2023": "Esper 2023",
    "loetgeringlin2018": "Lötgering-Lin 2018",
}
HYDROGEN_SULFIDE = "7783-06-4"

# PC-SAFT is fitted to vapour pressures and liquid densities, and overshoots Tc: by 2 % as a rule, by 8 % for water.
TC_ERRORS = (-0.01, 0.08)
MAX_VAPOUR_PRESSURE_ERROR = 0.125
# No molecule is made of smaller segments: such a fit has run off.
SMALLEST_SIGMA = 2.0  # Å


class Parameters(NamedTuple):
    source: str
    m: float
    sigma: float  # Å
    epsilon_k: float  # K
    kappa_ab: float = 0.0
    epsilon_k_ab: float = 0.0  # K


def plain(source: str, record: dict[str, float]) -> Optional[Parameters]:
    """Return the record's parameters if they are those of plain PC-SAFT with scheme 2B."""
    if record.get("mu") or record.get("q") or record["sigma"] < SMALLEST_SIGMA:
        return None
    parameters = Parameters(source, record["m"], record["sigma"], record["epsilon_k"])
    if not record.get("kappa_ab"):
        return parameters  # sites without a volume play no part in the pure fluid, to which the set was fitted
    if (record.get("na"), record.get("nb")) != (1, 1):
        return None
    return parameters._replace(kappa_ab=record["kappa_ab"], epsilon_k_ab=record["epsilon_k_ab"])


def published(folder: Path) -> dict[str, list[Parameters]]:
    """Return the usable sets of each CAS number, best first."""
    sets: dict[str, list[Parameters]] = {}
    for name, source in FILES.items():
        for entry in json.loads((folder / f"{name}.json").read_text(encoding="utf-8")):
            if parameters := plain(source, entry["model_record"]):
                sets.setdefault(entry["identifier"].get("cas"), []).append(parameters)
    # feos has only a polar set for hydrogen sulfide. This one is in thermopack's fluids/HydrogenSulfide.json.
    sets[HYDROGEN_SULFIDE] = [Parameters("Kontogeorgis-Folas 2010", 1.6941, 3.0214, 226.79)]
    return sets


def is_sound(name: str, p: Parameters, tc: float, pc: float, omega: float) -> bool:
    """Compare the model's Tc, and its vapour pressure at 0.7 Tc, with the component's."""
    sites = [{"na": 1, "nb": 1, "kappa_ab": p.kappa_ab, "epsilon_k_ab": p.epsilon_k_ab}] if p.kappa_ab else []
    record = feos.PureRecord(
        feos.Identifier(name=name), 1.0, m=p.m, sigma=p.sigma, epsilon_k=p.epsilon_k, association_sites=sites
    )
    model = feos.EquationOfState.pcsaft(feos.Parameters.new_pure(record))
    critical = feos.State.critical_point(model, initial_temperature=tc * si_units.KELVIN)
    vapour = feos.PhaseEquilibrium.pure(model, 0.7 * tc * si_units.KELVIN).vapor
    tc_error = critical.temperature / si_units.KELVIN / tc - 1
    pressure_error = vapour.pressure() / si_units.PASCAL / (pc * 10 ** (-1 - omega)) - 1
    if TC_ERRORS[0] <= tc_error <= TC_ERRORS[1] and abs(pressure_error) <= MAX_VAPOUR_PRESSURE_ERROR:
        return True
    print(f"{name}: {p.source} misses Tc by {tc_error:.1%} and P by {pressure_error:.1%}", file=sys.stderr)
    return False


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sets = published(Path(sys.argv[1]))
    rows = [
        "# Written by generate_segments.py; do not edit. docs/models.md lists the sources.",
        "# Compiled through feos 0.8.0, by Gernot Bauer and Philipp Rehner, and thermopack, by SINTEF and NTNU",
        "# (both MIT or Apache-2.0).",
        "# CAS\tname\tm\tsigma/Å\tepsilon_k/K\tkappa_ab\tepsilon_k_ab/K\tsource",
    ]
    for line in COMPONENTS.read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            continue
        name, cas, _, *constants = line.split("\t")
        tc, pc, omega = map(float, constants[:3])
        if best := next((p for p in sets.get(cas, []) if is_sound(name, p, tc, pc, omega)), None):
            rows.append("\t".join([cas, name, *(f"{x:.9g}" for x in best[1:]), best.source]))
    (HERE / "segments.tsv").write_text("\n".join(rows) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
