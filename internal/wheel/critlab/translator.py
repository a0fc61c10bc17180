"""Teaches papermill to write a cell of Go that sets a notebook's parameters."""

from __future__ import annotations

import json
import logging
import math
import re
from collections.abc import Mapping
from typing import Any

from papermill.engines import NBClientEngine
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

# A line that declares names: "a, b := …", "const a = …", or "var a T" with or without a value.
SETTING = re.compile(
    r"^(?:var +|const +|(?=[\w, ]+:?=))(?P<names>\w+(?:, *\w+)*) *(?P<type>[\w.*\[\]]*) *(?::?= *)?"
    r'(?P<value>(?:"(?:[^"\\\n]|\\.)*"|[^"\n])*?) *(?:// *(?P<help>.*))?$',
    re.MULTILINE,
)
STRING = re.compile(r'"(?:[^"\\]|\\.)*"')


def go_type(value: object) -> str:
    """Takes every number for a float64, since [1, 0] is more often a composition than a list of counts."""
    if isinstance(value, (list, dict)):
        types = {go_type(item) for item in (value.values() if isinstance(value, dict) else value)} or {"float64"}
        return ("[]" if isinstance(value, list) else "map[string]") + (types.pop() if len(types) == 1 else "any")
    return {bool: "bool", int: "float64", float: "float64", type(None): "any"}.get(type(value), "string")


def literal(value: object) -> str:
    if isinstance(value, list):
        return go_type(value) + "{" + ", ".join(map(literal, value)) + "}"
    if isinstance(value, dict):
        return go_type(value) + "{" + ", ".join(f"{literal(str(k))}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, float) and not math.isfinite(value):
        return "math.NaN()" if math.isnan(value) else f"math.Inf({1 if value > 0 else -1})"
    if value is None:
        return "nil"
    return json.dumps(value, ensure_ascii=False, default=str)


class GoTranslator(Translator):
    """Assigns to the variables of the parameters cell, so each keeps its type and a mistyped name fails."""

    @classmethod
    def translate(cls, val: object) -> str:
        return literal(val)

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return f"// {cmt_str}".strip()

    @classmethod
    def assign(cls, name: str, str_val: str) -> str:
        if not name.isidentifier():
            raise ValueError(f"{name!r} is not the name of a Go variable")
        return f"{name} = {str_val}"

    @classmethod
    def inspect(cls, parameters_cell: Mapping[str, Any]) -> list[Parameter]:
        found: list[Parameter] = []
        for setting in SETTING.finditer(parameters_cell["source"]):
            used = re.findall(r"(?<![\w.])\w+", STRING.sub("", setting["value"]))
            if sources := [parameter.name for parameter in found if parameter.name in used]:
                logging.getLogger("papermill").warning(
                    "%s is computed from %s in the parameters cell, and papermill will not compute it again: "
                    "move it to the next cell, or use critlab run -p",
                    setting["names"],
                    ", ".join(sources),
                )
            for name in re.split(r", *", setting["names"]):
                found.append(Parameter(name, setting["type"] or "None", setting["value"], setting["help"] or ""))
        return found


class Engine(NBClientEngine):
    """papermill's usual engine. Loading it is what registers the translator."""


papermill_translators.register("critlab", GoTranslator)
