"""The checks of texts, and of the dates and bigints that travel as texts."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Callable, Mapping

from ..values import is_list, is_object, number_text, read_doubles
from . import addresses, check_digits, messages
from .check import Check, measure, unless
from .coercion import to_boolean, to_number
from .iso_dates import is_existing_day, read_any_date
from .natives import date_text, read_bigint, read_date
from .patterns import matches
from .unicode import code_units, lower, normalize, selector_free_length, upper, utf8_length
from .verdict import Unsure

_WRONG_DIGIT = "Has a wrong check digit"


def _within(number: int | None, bounds: Check, show: Callable[[int], str]) -> str | None:
    if number is None:
        return None
    if number < bounds.get("min", number):
        return f"Must be at least {show(bounds['min'])}"
    if number > bounds.get("max", number):
        return f"Must be at most {show(bounds['max'])}"
    return f"Must not be {show(number)}" if number == bounds.get("not") else None


def _text_order(text: str, check: Check) -> str | None:
    own, limit = code_units(text), code_units(check["limit"])
    side = "after" if 1 in check["signs"] else "before"
    is_in_order = (own > limit) - (own < limit) in check["signs"]
    return unless(is_in_order, f"Must come {side} {messages.quote(check['limit'])}")


def _same_in_case(text: str, check: Check) -> str | None:
    changed = lower(text) if check["kind"] == "lower" else upper(text)
    return unless(text == changed, f"Must be in {check['kind']} case")


def _has_jwt_header(text: str, wanted: str | None) -> bool:
    # As `atob`, which skips white space and needs no padding.
    digits = re.sub(r"[\t\n\f\r ]", "", text.partition(".")[0])
    if len(digits) % 4 == 0:
        digits = re.sub(r"==?\Z", "", digits)
    if not re.fullmatch(r"[A-Za-z0-9+/]*", digits):
        return False
    try:
        header = read_doubles(base64.b64decode(f"{digits}==").decode("latin-1"))
    except ValueError:
        return False
    if not is_object(header) or header.get("typ", "JWT") != "JWT":
        return False
    return header.get("alg") == wanted if wanted else to_boolean(header.get("alg"))


def _parses_as_json(text: str, check: Check) -> str | None:
    def is_finite(value: object) -> bool:
        members = value.values() if is_object(value) else value if is_list(value) else ()
        return value not in (math.inf, -math.inf) and all(map(is_finite, members))

    try:
        value = read_doubles(text)
    except ValueError:
        return messages.NOT_JSON
    return unless(not check.get("isFinite") or is_finite(value), messages.NOT_JSON)


def _bigint_range(text: str, check: Check) -> str | None:
    bounds = {key: read_bigint(check.get(key, "")) for key in ("min", "max", "not")}
    known = {key: bound for key, bound in bounds.items() if bound is not None}
    return _within(read_bigint(text), known, str)


def _bigint_multiple_of(text: str, check: Check) -> str | None:
    divisor = read_bigint(check["divisor"])
    if divisor is None:
        raise Unsure
    is_multiple = divisor != 0 and (read_bigint(text) or 0) % divisor == 0
    return unless(is_multiple, f"Must be a multiple of {check['divisor']}")


def _number_text_within(text: str, check: Check) -> str | None:
    limit = check["limit"]
    is_outside = abs(to_number(text)) > limit
    return f"Must be between {number_text(-limit)} and {number_text(limit)}" if is_outside else None


FOR_STRINGS: Mapping[str, Callable[[str, Check], str | None]] = {
    "pattern": lambda text, check: unless(matches(check["pattern"], text), messages.WRONG_FORMAT),
    "utf16Length": lambda text, check: measure(len(code_units(text)), check, "character"),
    "utf8Length": lambda text, check: measure(utf8_length(text), check, "byte"),
    "selectorFreeLength": lambda text, check: measure(
        selector_free_length(text), check, "character"
    ),
    "textOrder": _text_order,
    "sameInCase": _same_in_case,
    "inNormalForm": lambda text, check: unless(
        normalize(text, check["form"]) == text, f"Must be in Unicode form {check['form']}"
    ),
    "urlIpv6": lambda text, _: unless(
        addresses.is_ipv6(text.partition("/")[0]), messages.in_format("ipv6")
    ),
    "webAddress": lambda text, check: unless(
        addresses.is_web_address(text, check), messages.in_format("url")
    ),
    "mailbox": lambda text, check: unless(
        addresses.is_mailbox(text, check), messages.in_format("email")
    ),
    "domainName": lambda text, check: unless(
        addresses.is_domain_name(text, check), messages.in_format("domain name")
    ),
    "jwtHeader": lambda text, check: unless(
        _has_jwt_header(text, check.get("alg")), messages.in_format("JWT")
    ),
    "parsesAsJSON": _parses_as_json,
    "isoOrEngineDate": lambda text, _: unless(
        not math.isnan(read_any_date(text)), messages.NOT_A_DATE
    ),
    "existingDay": lambda text, _: unless(is_existing_day(text), "Must be a valid date"),
    "dateRange": lambda text, check: _within(read_date(text), check, date_text),
    "luhn": lambda text, _: unless(check_digits.luhn(re.sub(r"[^0-9]+", "", text)), _WRONG_DIGIT),
    "mod97": lambda text, _: unless(check_digits.mod97(text), "Has wrong check digits"),
    "isbnSum": lambda text, _: unless(check_digits.isbn_sum(text), _WRONG_DIGIT),
    "checkDigit": lambda text, check: unless(
        check_digits.SCHEMES[check["scheme"]](text), _WRONG_DIGIT
    ),
    "numberTextWithin": _number_text_within,
    "bigintRange": _bigint_range,
    "bigintMultipleOf": _bigint_multiple_of,
}
