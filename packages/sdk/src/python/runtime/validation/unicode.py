"""Text as JavaScript measures and changes it."""

from __future__ import annotations

import re
import unicodedata
from typing import Literal

from .verdict import Unsure

WHITE_SPACE = (
    "\t\n\v\f\r \xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u2028\u2029\u202f\u205f\u3000\ufeff"
)
"""JavaScript's, which has U+FEFF, and lacks U+001C to U+001F and U+0085."""

_ASTRAL = re.compile(r"[\U00010000-\U0010ffff]")
# The characters whose case has changed since Unicode 13, and those that are cased since 17.
_UNSETTLED = re.compile(
    r"[\u019b\u0264\u0295\u10fc\u1734\ua7cb-\ua7f4\uab69\U0001171e\U00016ea0-\U00016edf]"
)


def trim(text: str) -> str:
    """Removes white space from both ends."""
    return text.strip(WHITE_SPACE)


def code_units(text: str) -> str:
    """A text with each character past U+FFFF as its two surrogates."""

    def split(match: re.Match[str]) -> str:
        high, low = divmod(ord(match[0]) - 0x10000, 0x400)
        return chr(0xD800 + high) + chr(0xDC00 + low)

    return text if text.isascii() else _ASTRAL.sub(split, text)


def utf8_length(text: str) -> int:
    """The number of bytes, of which a lone surrogate takes three."""
    return len(text.encode(errors="surrogatepass"))


def selector_free_length(text: str) -> int:
    """The number of code points, but for a variation selector that follows another character."""
    return len(text) - len(re.findall(r"[^\ufe0e\ufe0f][\ufe0e\ufe0f]", text))


def lower(text: str) -> str:
    """Unicode's default mapping to lower case."""
    return _settled(text).lower()


def upper(text: str) -> str:
    """Unicode's default mapping to upper case."""
    return _settled(text).upper()


def normalize(text: str, form: Literal["NFC", "NFD", "NFKC", "NFKD"]) -> str:
    """A text in a normal form."""
    return unicodedata.normalize(form, _settled(text))


def split_words(text: str, *, is_by_unit: bool) -> list[str]:
    """A capital starts a word after a character that is none, and before a small letter."""

    def case_of(character: str) -> str:
        if is_by_unit and character > "\uffff":
            return "."
        if character.lower() != character:
            return "A"
        return "a" if character.upper() != character else "."

    words: list[str] = []
    for run in re.split(r"[\t-\r _-]+", _settled(text)):
        cases = "".join(map(case_of, run))
        starts = [match.start() for match in re.finditer(r"(?<=[^A])A|(?<=A)A(?=a)", cases)]
        words += [run[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]
    return [word for word in words if word]


def _settled(text: str) -> str:
    """A text of which this Python and the server know the same, whatever their Unicode versions."""
    if text.isascii():
        return text
    if _UNSETTLED.search(text) or any(unicodedata.category(each) == "Cn" for each in set(text)):
        raise Unsure
    return text
