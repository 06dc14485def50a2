"""The checks of lists, objects and files."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

from ..files import Upload
from ..values import is_list, is_number, is_object, is_scalar
from ..wire import find_file
from . import messages
from .check import Check, measure, unless

# The keys of `Object.prototype`, which are dropped on the way in.
_INHERITED_KEY = re.compile(
    r"constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(?:Locale)?String|valueOf"
    r"|__(?:proto|(?:define|lookup)[GS]etter)__"
)


def _members_of(value: object) -> dict[str, Any]:
    if is_list(value):
        return {str(index): item for index, item in enumerate(value)}
    return value if is_object(value) else {}


def _key_count(value: object, check: Check) -> str | None:
    if is_scalar(value):
        return None
    keys = _members_of(value).keys()
    counted = (keys & check.get("only", keys)).difference(check.get("except", ()))
    return measure(len(counted), check, "key")


def _some_member(value: object, check: Check) -> str | None:
    if value is None or is_scalar(value):
        return None
    own = [each for key, each in _members_of(value).items() if not _INHERITED_KEY.fullmatch(key)]
    return unless(any(check["isNullCounted"] or each is not None for each in own), messages.EMPTY)


def _unique_scalars(value: object, _: Check) -> str | None:
    items = value if is_list(value) else []
    numbers = [float(item) for item in items if is_number(item)]
    others = [item for item in items if item is None or isinstance(item, (str, bool))]
    is_unique = len({*numbers}) == len(numbers) and len({*others}) == len(others)
    return unless(is_unique and not any(map(math.isnan, numbers)), messages.NOT_UNIQUE)


def _file_size(value: object, check: Check) -> str | None:
    return measure(value.size, check, "byte") if isinstance(value, Upload) else None


def _file_type(value: object, check: Check) -> str | None:
    fits = not isinstance(value, Upload) or value.type.lower() in check["types"]
    return unless(fits, f"Must be a file of type {' or '.join(check['types'])}")


FOR_ANY: Mapping[str, Callable[[object, Check], str | None]] = {
    "keyCount": _key_count,
    "someMember": _some_member,
    "uniqueScalars": _unique_scalars,
    "fileSize": _file_size,
    "fileType": _file_type,
    "notFile": lambda value, _: unless(not isinstance(value, Upload), "Must be an object"),
    "holdsNoFile": lambda value, _: unless(find_file(value) is None, "Must not hold a file"),
}
