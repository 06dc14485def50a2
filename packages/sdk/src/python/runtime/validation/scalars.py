"""The keywords that look at a value as a whole."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Hashable, Mapping
from typing import Any

from ..files import Upload
from ..values import is_list, is_number, is_object, number_text
from . import messages
from .checks import run_check
from .natives import read_bigint, read_date
from .patterns import matches
from .verdict import Unsure
from .visit import Keyword, Visit

_TYPES: Mapping[str, Callable[[Any], bool]] = {
    "string": lambda value: isinstance(value, str),
    "number": lambda value: is_number(value) and abs(value) < math.inf,
    "integer": lambda value: is_number(value) and value % 1 == 0,
    "boolean": lambda value: isinstance(value, bool),
    "null": lambda value: value is None,
    "array": is_list,
    "object": lambda value: isinstance(value, (dict, Upload)),
}


def check_type(visit: Visit) -> bool:
    """Whether the value has a type of the node. If not, nothing else is worth saying of it."""
    declared = visit.node["type"]
    names: list[str] = [declared] if isinstance(declared, str) else declared
    for name in names:
        if _TYPES[name](visit.value):
            return True
    native = visit.node.get("x-native")
    if native:
        visit.fail_type("type", messages.NATIVES[native])
    else:
        words = [messages.TYPES[name] for name in names]
        visit.fail_type("type", messages.must_be(words), words)
    return False


def identity_of(value: object) -> Hashable:
    """The same for values that are equal as JSON, in which `1` is `1.0` and is not `true`."""
    if is_number(value):
        return float(value)
    if isinstance(value, bool):
        return (bool, value)
    if is_list(value):
        return (list, *map(identity_of, value))
    if is_object(value):
        return frozenset((key, identity_of(member)) for key, member in value.items())
    return value


def _listed(visit: Visit, keyword: str, allowed: list[Any]) -> None:
    value = visit.value
    if isinstance(value, str):
        is_listed = value in allowed
    else:
        alike = [each for each in allowed if is_number(each) or type(each) is type(value)]
        is_listed = bool(alike) and identity_of(value) in map(identity_of, alike)
    if not is_listed:
        words = [messages.quote(each) for each in allowed]
        visit.fail_type(keyword, messages.must_be(words), words)


def _native(visit: Visit, native: str) -> None:
    value = visit.value
    if native == "file":
        is_right = isinstance(value, Upload)
    else:
        read = read_date if native == "date" else read_bigint
        is_right = not isinstance(value, str) or read(value) is not None
    if not is_right:
        visit.fail_type("x-native", messages.NATIVES[native])


def _checks(visit: Visit, checks: list[dict[str, Any]]) -> None:
    for check in checks:
        try:
            message = run_check(check, visit.value)
        except Unsure:
            visit.is_unsure = True
        else:
            if message is not None:
                visit.fail("x-checks", message)


def _bound(keyword: str, holds: Callable[[float, float], bool], words: str) -> Keyword:
    def check(visit: Visit, limit: float) -> None:
        if not holds(_finite(visit.value), limit):
            visit.fail(keyword, f"Must be {words} {number_text(limit)}")

    return check


def _multiple_of(visit: Visit, divisor: float) -> None:
    quotient = _finite(visit.value) / divisor if divisor else math.inf
    if abs(quotient) >= 1e21:
        raise Unsure
    if not quotient.is_integer():
        visit.fail("multipleOf", messages.multiple_of(divisor))


def _finite(number: float) -> float:
    """A step may give `NaN` or an infinity, of which a bound says nothing."""
    if not math.isfinite(number):
        raise Unsure
    return float(number)


def _min_length(visit: Visit, limit: int) -> None:
    if len(visit.value) < limit:
        message = messages.EMPTY if limit == 1 else messages.at_least(limit, "character")
        visit.fail("minLength", message)


def _max_length(visit: Visit, limit: int) -> None:
    if len(visit.value) > limit:
        visit.fail("maxLength", messages.at_most(limit, "character"))


def _pattern(visit: Visit, pattern: str) -> None:
    if not matches(pattern, visit.value):
        visit.fail("pattern", messages.in_format(visit.node.get("x-format")))


FOR_ANY: Mapping[str, Keyword] = {
    "const": lambda visit, value: _listed(visit, "const", [value]),
    "enum": lambda visit, values: _listed(visit, "enum", values),
    "x-native": _native,
    "x-checks": _checks,
}

FOR_NUMBERS: Mapping[str, Keyword] = {
    "minimum": _bound("minimum", operator.ge, "at least"),
    "maximum": _bound("maximum", operator.le, "at most"),
    "exclusiveMinimum": _bound("exclusiveMinimum", operator.gt, "greater than"),
    "exclusiveMaximum": _bound("exclusiveMaximum", operator.lt, "less than"),
    "multipleOf": _multiple_of,
}

FOR_STRINGS: Mapping[str, Keyword] = {
    "minLength": _min_length,
    "maxLength": _max_length,
    "pattern": _pattern,
}
