"""JSON values, read and written as JavaScript does it."""

from __future__ import annotations

import json
import math
import re
from decimal import Decimal
from typing import Any, NoReturn, TypeGuard

MAX_SAFE_INTEGER = 2**53 - 1

SURROGATE = re.compile(r"[\ud800-\udfff]")


def is_object(value: object) -> TypeGuard[dict[str, Any]]:
    """Whether a value is a JSON object."""
    return isinstance(value, dict)


def is_list(value: object) -> TypeGuard[list[Any]]:
    """Whether a value is a JSON array."""
    return isinstance(value, list)


def is_number(value: object) -> TypeGuard[float]:
    """Whether a value is a number, which a `bool` is not."""
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def is_scalar(value: object) -> TypeGuard[str | float]:
    """Whether a value is a text, a number or a boolean."""
    return isinstance(value, (str, int, float))


def scalar_text(value: str | float) -> str:
    """A scalar as it is written in a URL, a header or a form."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return number_text(value) if isinstance(value, float) else str(value)


def number_text(number: float) -> str:
    """A double as JavaScript prints it: `2`, `0.00001`, `1e-7`, `1e+21`."""
    if math.isnan(number):
        return "NaN"
    if math.isinf(number):
        return "Infinity" if number > 0 else "-Infinity"
    if number == 0:
        return "0"
    shortest = repr(float(number))
    if 1e-6 <= abs(number) < 1e21:
        return format(Decimal(shortest), "f").removesuffix(".0")
    mantissa, exponent = shortest.split("e")
    return f"{mantissa}e{int(exponent):+d}"


def write_json(value: object) -> str:
    """Compact JSON. Half of a surrogate pair is escaped, since UTF-8 has no bytes for it."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def read_json(text: str) -> Any:
    """Strict JSON, with no `NaN`. Raises `ValueError` for anything else."""
    try:
        return _DECODER.decode(text)
    except RecursionError:
        raise ValueError("The JSON is nested too deeply") from None


def read_doubles(text: str) -> Any:
    """As `read_json`, but an integer that is too large for a double is rounded to one."""
    return _DOUBLE_DECODER.decode(text)


def join_surrogates(text: str) -> str:
    """A text with each surrogate pair as the one character that it stands for."""
    if text.isascii() or not SURROGATE.search(text):
        return text
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not JSON")


def _read_integer(digits: str) -> float:
    number = float(digits)
    return int(digits) if abs(number) <= MAX_SAFE_INTEGER else number


_DECODER = json.JSONDecoder(parse_constant=_refuse_constant)
_DOUBLE_DECODER = json.JSONDecoder(parse_constant=_refuse_constant, parse_int=_read_integer)
