"""JavaScript's `Number`, `String`, `Boolean`, `BigInt` and `Date`. Each may raise `ValueError`."""

from __future__ import annotations

import math
import re
import sys
from typing import Any

from ..files import Upload
from ..values import is_list, is_number, is_object, number_text, scalar_text, write_json
from .natives import date_text, read_date
from .unicode import trim
from .verdict import Unsure

DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")

_RADIX_INTEGER = re.compile(r"0[xX][0-9A-Fa-f]+|0[oO][0-7]+|0[bB][01]+")
# Python reads and prints no more than 4,300 digits.
_LONGEST_INTEGER = 3000


def to_text(value: object) -> str:
    """JavaScript's `String`."""
    if is_number(value):
        return number_text(float(value))
    if isinstance(value, (str, bool)):
        return scalar_text(value)
    if is_list(value):
        return ",".join("" if item is None else to_text(item) for item in value)
    if is_object(value):
        if "toString" in value:
            raise ValueError("An object whose toString is no function has no text")
        return "[object Object]"
    return "null" if value is None else "[object File]"


def to_number(value: object) -> float:
    """JavaScript's `Number`."""
    if value is None or isinstance(value, (int, float)):
        return 0.0 if value is None else float(value)
    word = trim(to_text(value))
    if DECIMAL.fullmatch(word) or word in ("Infinity", "+Infinity", "-Infinity"):
        return float(word)
    if _RADIX_INTEGER.fullmatch(word):
        return float(int(word, 0))
    return math.nan if word else 0.0


def to_bounded_number(value: object) -> float:
    """As `to_number`, with the largest doubles for the infinities."""
    number = to_number(value)
    return math.copysign(sys.float_info.max, number) if math.isinf(number) else number


def to_boolean(value: object) -> bool:
    """JavaScript's `Boolean`, to which an empty list or object is true."""
    if isinstance(value, float) and math.isnan(value):
        return False
    return is_list(value) or is_object(value) or bool(value)


def to_bigint(value: object) -> str:
    """JavaScript's `BigInt`, as it travels."""
    if isinstance(value, (int, float)):
        if not float(value).is_integer():
            raise ValueError("Not a whole number")
        return str(int(float(value)))
    word = trim(to_text(value)) or "0"
    if len(word) > _LONGEST_INTEGER:
        raise Unsure
    if _RADIX_INTEGER.fullmatch(word):
        return str(int(word, 0))
    if not re.fullmatch(r"[+-]?[0-9]+", word):
        raise ValueError("Not an integer")
    return str(int(word))


def to_date(value: object) -> str:
    """JavaScript's `Date`, as it travels."""
    if value is None or isinstance(value, (int, float)):
        return date_text(value or 0)
    time = read_date(value) if isinstance(value, str) else None
    return date_text(engine_date(to_text(value)) if time is None else time)


def engine_date(text: str) -> float:
    """What an engine makes of a date outside ISO 8601. All that they agree on needs a digit."""
    if re.search(r"[0-9]", text):
        raise Unsure
    return math.nan


def to_json_text(value: Any, space: str | float = "") -> str:
    """JavaScript's `JSON.stringify`."""
    indent = space[:10] if isinstance(space, str) else " " * min(int(space), 10)

    def write(member: object, margin: str) -> str:
        inner = margin + indent
        if is_list(member):
            brackets, lines = "[]", [write(item, inner) for item in member]
        elif is_object(member):
            colon = ": " if indent else ":"
            brackets = "{}"
            lines = [write_json(key) + colon + write(member[key], inner) for key in _keys(member)]
        elif is_number(member):
            return number_text(member) if math.isfinite(member) else "null"
        else:
            return "{}" if isinstance(member, Upload) else write_json(member)
        if not lines:
            return brackets
        return brackets[0] + inner + f",{inner}".join(lines) + margin + brackets[1]

    return write(value, "\n" if indent else "")


def _keys(members: dict[str, Any]) -> list[str]:
    """In JavaScript's order, in which indexes come first."""

    def rank(key: str) -> int:
        is_index = re.fullmatch(r"0|[1-9][0-9]{0,9}", key)
        return min(int(key), 2**32 - 1) if is_index else 2**32 - 1

    return sorted(members, key=rank)
