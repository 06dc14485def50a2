"""Checksums. Each expects a text that the pattern beside it takes."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from .verdict import Unsure


def luhn(text: str) -> bool:
    """The Luhn checksum."""

    def weigh(digit: int, place: int) -> int:
        return sum(divmod(digit * 2, 10)) if place % 2 else digit

    return _sum_digits(text, weigh) % 10 == 0


def mod97(text: str) -> bool:
    """The check digits of an IBAN (ISO 7064, MOD 97-10)."""
    if not (text.isascii() and text.isalnum()):
        return False
    rest = 0
    for digit in _as_digits(text[4:] + text[:4]):
        rest = (rest * 10 + int(digit)) % 97
    return rest == 1


def isbn_sum(text: str) -> bool:
    """The check digit of an ISBN of either length, whose parts may stand apart."""
    digits = re.sub(r"[- ]+", "", text)
    if len(digits) != 10:
        return _gtin(digits)
    return _sum_digits(digits, lambda digit, place: digit * (10 - place)) % 11 == 0


def _gtin(text: str) -> bool:
    return _sum_digits(text, lambda digit, place: digit * 3 if place % 2 else digit) % 10 == 0


def _mod11(text: str) -> bool:
    return _sum_digits(text.replace("-", "", 1), lambda digit, place: digit * (place + 1)) % 11 == 0


def _as_digits(text: str) -> str:
    """`A` is 10, and `Z` is 35."""
    return re.sub(r"[A-Za-z]", lambda letter: str(int(letter[0], 36)), text)


def _sum_digits(text: str, weigh: Callable[[int, int], int]) -> int:
    """Adds up the digits, each weighed by its place from the right. `X` is ten."""
    if not re.fullmatch(r"[0-9Xx]*", text):
        raise Unsure
    digits = (10 if digit in "Xx" else int(digit) for digit in reversed(text))
    return sum(weigh(digit, place) for place, digit in enumerate(digits))


SCHEMES: Mapping[str, Callable[[str], bool]] = {
    "luhn": luhn,
    "gtin": _gtin,
    "mod11": _mod11,
    "isbn": lambda text: _mod11(text) if len(text) == 10 else _gtin(text),
    "isin": lambda text: len(text) == 12 and luhn(_as_digits(text)),
    "iban": lambda text: mod97(re.sub(r"[^A-Za-z0-9]+", "", text)),
}
