# /// script
# requires-python = ">=3.11"
# dependencies = ["chemicals==1.5.2", "rdkit==2026.9.3", "thermo==0.6.1"]
# ///
"""Write E-PPR78's tables: pairs.tsv from the `thermo` package, and molecules.tsv from the components' structures.

Run it in an environment with the versions pinned above. It stops at a component whose groups do not add up to
its formula.
"""

import importlib.metadata
import itertools
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple, Optional

import chemicals  # type: ignore[import-not-found, unused-ignore]
from rdkit import Chem
from thermo.group_contribution import ppr78

VERSION = "0.6.1"
HERE = Path(__file__).parent
COMPONENTS = HERE.parent.parent / "components" / "components.tsv"

# Our spelling of the groups that `thermo` spells as identifiers.
RENAMED = {
    "CHaro": "aromatic CH",
    "Caro": "aromatic C",
    "Cfused_aromatic": "fused aromatic C",
    "CH2cyclic": "cyclic CH2",
    "CHcyclic": "cyclic CH or C",
    "CH2CHalkenic": "alkenic CH2 or CH",
    "Calkenic": "alkenic C",
    "CHCcycloalkenic": "cycloalkenic CH or C",
    "CF2CFdouble": "alkenic CF2 or CF",
    "NO2N2O4": "NO2",
}

# `thermo` holds zeros for every pair that has no parameters. This pair's zeros are its parameters: it is in every
# perfluoroalkane, and Clapeyron.jl's copy of the table lists it so.
TRUE_ZEROS = {("CF3", "CF2")}

# Molecules that are a group by themselves. The two fluoroethanes are R152a and R134a.
WHOLE = {
    "C": "CH4",
    "CC": "C2H6",
    "C=C": "C2H4",
    "C#C": "C2H2",
    "O=C=O": "CO2",
    "[C-]#[O+]": "CO",
    "O=C=S": "COS",
    "N#N": "N2",
    "O=O": "O2",
    "[HH]": "H2",
    "[He]": "He",
    "[Ar]": "Ar",
    "O": "H2O",
    "S": "H2S",
    "N": "NH3",
    "O=S=O": "SO2",
    "[N]=O": "NO",
    "N#[N+][O-]": "N2O",
    "[N-]=[N+]=O": "N2O",
    "FC(F)(F)C(F)(F)F": "C2F6",
    "CC(F)F": "C2H4F2",
    "FCC(F)(F)F": "C2H2F4",
}
WHOLE_BY_CANONICAL_SMILES = {Chem.CanonSmiles(smiles): group for smiles, group in WHOLE.items()}


class Pattern(NamedTuple):
    group: str
    smarts: str
    formula: str


# No two patterns match one atom. Those of `thermo` miss several gases and take R152a and R134a for their isomers.
PATTERNS = [
    Pattern("CH3", "[CX4H3;!$(CF)]", "CH3"),
    Pattern("CH2", "[CX4H2;!R;!$(CF)]", "CH2"),
    Pattern("CH", "[CX4H1;!R;!$(CF)]", "CH"),
    Pattern("C", "[CX4H0;!R;!$(CF)]", "C"),
    Pattern("aromatic CH", "[cH1]", "CH"),
    Pattern("aromatic C", "[cH0;!$(c(:c)(:c):c)]", "C"),
    Pattern("fused aromatic C", "[cH0;$(c(:c)(:c):c)]", "C"),
    Pattern("cyclic CH2", "[CX4H2;R]", "CH2"),
    Pattern("cyclic CH or C", "[CX4H1;R]", "CH"),
    Pattern("cyclic CH or C", "[CX4H0;R]", "C"),
    Pattern("SH", "[SX2H1]", "SH"),
    Pattern("alkenic CH2 or CH", "[CH2;$(C=C)]", "CH2"),
    Pattern("alkenic CH2 or CH", "[CH1;!R;$(C=C);!$(CF)]", "CH"),
    Pattern("alkenic C", "[CH0;!R;$(C=C);!$(CF)]", "C"),
    Pattern("cycloalkenic CH or C", "[CH1;R;$(C=C)]", "CH"),
    Pattern("cycloalkenic CH or C", "[CH0;R;$(C=C)]", "C"),
    Pattern("CF3", "[CX4;$(C[#6])](F)(F)F", "CF3"),
    Pattern("CF2", "[CX4;!R;$(C([#6])[#6])](F)F", "CF2"),
    Pattern("alkenic CF2 or CF", "[CX3;$(C=C)](F)F", "CF2"),
    Pattern("alkenic CF2 or CF", "[CX3;!R;$(C(=C)[#6])]F", "CF"),
    Pattern("HC≡C", "[CH1]#[CH0]", "C2H"),
    Pattern("C≡C", "[CH0]#[CH0]", "C2"),
]


def pair_rows() -> list[str]:
    rows = []
    for first, second in itertools.combinations(ppr78.EPPR78_GROUPS, 2):
        a, b = ppr78.EPPR78_INTERACTIONS_BY_STR[first, second]
        if a != 0 or (first, second) in TRUE_ZEROS:
            rows.append(f"{RENAMED.get(first, first)}\t{RENAMED.get(second, second)}\t{a:g}\t{b:g}")
    return rows


def groups_of(name: str, cas: str, formula: str) -> Optional[Counter[str]]:
    """Return the count of each group, or None if some atom belongs to no group."""
    molecule = Chem.MolFromSmiles(chemicals.search_chemical(cas).smiles)
    groups: Counter[str] = Counter()
    atoms: Counter[str] = Counter()
    if whole := WHOLE_BY_CANONICAL_SMILES.get(Chem.MolToSmiles(molecule)):
        groups[whole] = 1
        atoms.update(chemicals.simple_formula_parser(whole))
    else:
        covered: set[int] = set()
        for pattern in PATTERNS:
            for match in molecule.GetSubstructMatches(Chem.MolFromSmarts(pattern.smarts)):
                covered.update(match)
                groups[pattern.group] += 1
                atoms.update(chemicals.simple_formula_parser(pattern.formula))
        if len(covered) < molecule.GetNumAtoms():
            return None
    if atoms != Counter(chemicals.simple_formula_parser(formula)):
        sys.exit(f"{name}: the groups {dict(groups)} do not add up to {formula}")
    return groups


def molecule_rows() -> list[str]:
    rows = []
    for line in COMPONENTS.read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            continue
        name, cas, formula = line.split("\t")[:3]
        if groups := groups_of(name, cas, formula):
            rows.append("\t".join([cas, name, *(f"{group}\t{count}" for group, count in groups.items())]))
    return rows


def write(name: str, heading: list[str], rows: list[str]) -> None:
    lines = ["# Written by generate_groups.py; do not edit.", *(f"# {line}" for line in heading), *rows]
    (HERE / name).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


def main() -> None:
    if importlib.metadata.version("thermo") != VERSION:
        sys.exit(f"install thermo=={VERSION} first")
    credit = f"E-PPR78, by Jaubert and co-workers, through thermo {VERSION}, by Caleb Bell and contributors (MIT)."
    write("pairs.tsv", [credit, "group\tgroup\tA/MPa\tB/MPa"], pair_rows())
    write("molecules.tsv", ["CAS\tname\tgroup\tcount\t..."], molecule_rows())


if __name__ == "__main__":
    main()
