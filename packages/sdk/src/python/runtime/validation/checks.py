"""Runs the checks of `x-checks`: rules that no keyword of JSON Schema states exactly."""

from __future__ import annotations

from ..values import is_number
from .check import Check
from .container_checks import FOR_ANY
from .number_checks import FOR_NUMBERS
from .string_checks import FOR_STRINGS


def run_check(check: Check, value: object) -> str | None:
    """Says why a value fails a check, if it does. One of a type that it does not know passes."""
    name = check["name"]
    if name in FOR_ANY:
        return FOR_ANY[name](value, check)
    if name in FOR_STRINGS and isinstance(value, str):
        return FOR_STRINGS[name](value, check)
    if name in FOR_NUMBERS and is_number(value):
        return FOR_NUMBERS[name](float(value), check)
    return None
