"""Runs JavaScript's regular expressions, which were respelled for `re` with the package."""

from __future__ import annotations

import re
from functools import cache
from typing import Any, TypeAlias

from ..values import join_surrogates
from .unicode import code_units
from .verdict import Unsure

Pattern: TypeAlias = str | dict[str, Any]
"""One search, or several: `all` must be found, and `none` may be."""

_SURROGATES = range(0xD800, 0xE000)
# A pattern that reads UTF-16 has each surrogate as a character of its own, from U+10000 up.
_SHIFT = {code: code - 0xD800 + 0x10000 for code in _SURROGATES}
_UNSHIFT = {shifted: code for code, shifted in _SHIFT.items()}


def matches(pattern: Pattern, text: str) -> bool:
    """Whether a pattern is found in a text."""
    if isinstance(pattern, str):
        return _compiled(pattern).search(text) is not None
    subject = _by_unit(text) if pattern["isByUnit"] else text
    if any(_compiled(source).search(subject) for source in pattern["none"]):
        return False
    return all(_compiled(source).search(subject) for source in pattern["all"])


def replace_matches(source: str, replacement: str, text: str) -> str:
    """Replaces each match of a pattern that reads UTF-16. `$1` stands for a group."""

    def expand(match: re.Match[str]) -> str:
        return re.sub(r"\$([1-9])", lambda dollar: match[int(dollar[1])] or "", replacement)

    replaced = _compiled(source).sub(expand, _by_unit(text))
    return join_surrogates(replaced.translate(_UNSHIFT))


def _by_unit(text: str) -> str:
    return text if text.isascii() else code_units(text).translate(_SHIFT)


def _compiled(source: str) -> re.Pattern[str]:
    regex = _try_compiling(source)
    if regex is None:
        raise Unsure
    return regex


@cache
def _try_compiling(source: str) -> re.Pattern[str] | None:
    try:
        return re.compile(source)
    except (re.error, OverflowError):
        return None
