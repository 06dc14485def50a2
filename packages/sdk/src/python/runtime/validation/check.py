"""What the checks of `x-checks` share. Each says why a value fails it, or gives `None`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, TypeAlias

from . import messages

Check: TypeAlias = Mapping[str, Any]


def unless(passes: object, message: str) -> str | None:
    """The message of a value that does not pass."""
    return None if passes else message


def measure(size: int, bounds: Check, unit: str) -> str | None:
    """Says why a size is out of bounds, if it is."""
    if size < bounds.get("min", 0):
        return messages.at_least(bounds["min"], unit)
    if size > bounds.get("max", math.inf):
        return messages.at_most(bounds["max"], unit)
    if size == bounds.get("not"):
        return f"Must not have exactly {messages.count(size, unit)}"
    return None
