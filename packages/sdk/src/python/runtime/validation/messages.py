"""Messages that are fit to stand beside a field."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ..values import is_number, number_text, write_json

REQUIRED = "Is required"
NOT_ALLOWED = "Is not allowed"
EMPTY = "Must not be empty"
WRONG_FORMAT = "Is not in the expected format"
NOT_UNIQUE = "Must not hold the same item twice"
NOT_JSON = "Must be valid JSON"
NOT_A_DATE = "Must be a valid date in ISO 8601 format, such as 2026-03-04"
NOT_A_BIGINT = "Must be a valid integer in decimal digits, such as 123"

NATIVES = {"date": NOT_A_DATE, "bigint": NOT_A_BIGINT, "file": "Must be a file"}

TYPES = {
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
    "null": "null",
    "array": "a list",
    "object": "an object",
}

_FORMATS = {
    "email": "Must be a valid email address",
    "uri": "Must be a valid URL",
    "url": "Must be a valid URL",
    "uuid": "Must be a valid UUID",
    "ipv4": "Must be a valid IPv4 address",
    "ipv6": "Must be a valid IPv6 address",
    "date": NOT_A_DATE,
    "date-time": "Must be a valid date and time in ISO 8601 format, such as 2026-03-04T09:30:00Z",
    "integer": NOT_A_BIGINT,
}

# What a step could not make. The first that applies words the failure.
_STEPS = {
    "toDate": NOT_A_DATE,
    "readIsoOrEngineDate": NOT_A_DATE,
    "toBigInt": NOT_A_BIGINT,
    "parseJSON": NOT_JSON,
    "stringifyJSON": NOT_JSON,
    "toJSONText": NOT_JSON,
    "toFlag": "Must be yes or no",
}


def must_be(choices: Iterable[str]) -> str:
    """Words a choice, as in `Must be "a", "b" or null`."""
    *others, last = dict.fromkeys(choices) or ["nothing"]
    return f"Must be {', '.join(others)} or {last}" if others else f"Must be {last}"


def quote(value: object) -> str:
    """A value as JSON."""
    return number_text(value) if is_number(value) else write_json(value)


def at_least(limit: float, unit: str) -> str:
    """Words a size that is too small."""
    return f"Must have at least {count(limit, unit)}"


def at_most(limit: float, unit: str) -> str:
    """Words a size that is too large."""
    return f"Must have at most {count(limit, unit)}"


def count(amount: float, unit: str) -> str:
    """An amount with its unit, as in `2 items`."""
    return f"{number_text(amount)} {unit}{'' if amount == 1 else 's'}"


def multiple_of(divisor: float) -> str:
    """Words a number that leaves a remainder."""
    return f"Must be a multiple of {number_text(divisor)}"


def in_format(name: str | None) -> str:
    """Words a text that fails a pattern, which may stand for a format."""
    return _FORMATS.get(name, f"Must be a valid {name}") if name else WRONG_FORMAT


def failed_steps(steps: Iterable[Mapping[str, Any]]) -> str:
    """Words the failure of some steps."""
    names = {step["name"] for step in steps}
    return next((message for name, message in _STEPS.items() if name in names), "Is not valid")
