"""The checks of `x-checks`: rules that no keyword of JSON Schema states exactly."""

from __future__ import annotations

import base64
import math
import re
import sys
from collections.abc import Callable, Mapping
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any, TypeAlias

from ..files import Upload
from ..values import is_list, is_number, is_object, number_text, read_doubles
from ..wire import find_file
from . import addresses, check_digits, messages
from .coercion import to_boolean, to_number
from .iso_dates import is_existing_day, read_any_date
from .natives import date_text, read_bigint, read_date
from .patterns import matches
from .unicode import code_units, lower, normalize, selector_free_length, upper, utf8_length
from .verdict import Unsure

Check: TypeAlias = Mapping[str, Any]

_WRONG_DIGIT = "Has a wrong check digit"

# The keys of `Object.prototype`, which are dropped on the way in.
_INHERITED_KEY = re.compile(
    r"constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(?:Locale)?String|valueOf"
    r"|__(?:proto|(?:define|lookup)[GS]etter)__"
)


def run_check(check: Check, value: object) -> str | None:
    """Says why a value fails a check, if it does. One of a type that it does not know passes."""
    name = check["name"]
    if name in _FOR_ANY:
        return _FOR_ANY[name](value, check)
    if name in _FOR_STRINGS and isinstance(value, str):
        return _FOR_STRINGS[name](value, check)
    if name in _FOR_NUMBERS and is_number(value):
        return _FOR_NUMBERS[name](float(value), check)
    return None


def _unless(passes: object, message: str) -> str | None:
    return None if passes else message


def _measure(size: int, bounds: Check, unit: str) -> str | None:
    if size < bounds.get("min", 0):
        return messages.at_least(bounds["min"], unit)
    if size > bounds.get("max", math.inf):
        return messages.at_most(bounds["max"], unit)
    if size == bounds.get("not"):
        return f"Must not have exactly {messages.count(size, unit)}"
    return None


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
    return _unless(is_in_order, f"Must come {side} {messages.quote(check['limit'])}")


def _same_in_case(text: str, check: Check) -> str | None:
    changed = lower(text) if check["kind"] == "lower" else upper(text)
    return _unless(text == changed, f"Must be in {check['kind']} case")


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
    return _unless(not check.get("isFinite") or is_finite(value), messages.NOT_JSON)


def _bigint_range(text: str, check: Check) -> str | None:
    bounds = {key: read_bigint(check.get(key, "")) for key in ("min", "max", "not")}
    known = {key: bound for key, bound in bounds.items() if bound is not None}
    return _within(read_bigint(text), known, str)


def _bigint_multiple_of(text: str, check: Check) -> str | None:
    divisor = read_bigint(check["divisor"])
    if divisor is None:
        raise Unsure
    is_multiple = divisor != 0 and (read_bigint(text) or 0) % divisor == 0
    return _unless(is_multiple, f"Must be a multiple of {check['divisor']}")


def _no_remainder(number: float, check: Check) -> str | None:
    divisor = check["divisor"]
    is_multiple = divisor != 0 and math.isfinite(number) and math.fmod(number, divisor) == 0
    return _unless(is_multiple, messages.multiple_of(divisor))


def _near_multiple_of(number: float, check: Check) -> str | None:
    divisor = check["divisor"]
    quotient = number / divisor if divisor else math.nan
    slack = check.get("epsilons", 4) * sys.float_info.epsilon * max(1, abs(quotient))
    is_near = math.isfinite(quotient) and abs(quotient - round(quotient)) < slack
    return _unless(is_near, messages.multiple_of(divisor))


def _decimal_multiple_of(number: float, check: Check) -> str | None:
    divisor = check["divisor"]
    places = max(check["places"], len(number_text(number).partition(".")[2]))
    # JavaScript's `toFixed` has no such digits to give.
    if places > 100 or not (abs(number) < 1e21 and abs(divisor) < 1e21):
        raise Unsure

    def scaled(value: float) -> float:
        exact = Decimal(value).scaleb(places, Context(prec=1200))
        return float(exact.to_integral_value(ROUND_HALF_UP))

    is_multiple = scaled(divisor) != 0 and math.fmod(scaled(number), scaled(divisor)) == 0
    return _unless(is_multiple, messages.multiple_of(divisor))


def _printed_decimals(number: float, check: Check) -> str | None:
    decimals = number_text(number).partition(".")[2]
    fits = number.is_integer() or 0 < len(decimals) <= check["max"]
    return _unless(fits, messages.at_most(check["max"], "decimal place"))


def _number_text_within(text: str, check: Check) -> str | None:
    limit = check["limit"]
    is_outside = abs(to_number(text)) > limit
    return f"Must be between {number_text(-limit)} and {number_text(limit)}" if is_outside else None


def _members_of(value: object) -> dict[str, Any]:
    if is_list(value):
        return {str(index): item for index, item in enumerate(value)}
    return value if is_object(value) else {}


def _key_count(value: object, check: Check) -> str | None:
    if isinstance(value, (str, int, float)):
        return None
    keys = _members_of(value).keys()
    counted = (keys & check.get("only", keys)).difference(check.get("except", ()))
    return _measure(len(counted), check, "key")


def _some_member(value: object, check: Check) -> str | None:
    if value is None or isinstance(value, (str, int, float)):
        return None
    own = [each for key, each in _members_of(value).items() if not _INHERITED_KEY.fullmatch(key)]
    return _unless(any(check["isNullCounted"] or each is not None for each in own), messages.EMPTY)


def _unique_scalars(value: object, _: Check) -> str | None:
    items = value if is_list(value) else []
    numbers = [float(item) for item in items if is_number(item)]
    others = [item for item in items if item is None or isinstance(item, (str, bool))]
    is_unique = len({*numbers}) == len(numbers) and len({*others}) == len(others)
    return _unless(is_unique and not any(map(math.isnan, numbers)), messages.NOT_UNIQUE)


def _file_size(value: object, check: Check) -> str | None:
    return _measure(value.size, check, "byte") if isinstance(value, Upload) else None


def _file_type(value: object, check: Check) -> str | None:
    fits = not isinstance(value, Upload) or value.type.lower() in check["types"]
    return _unless(fits, f"Must be a file of type {' or '.join(check['types'])}")


_FOR_STRINGS: Mapping[str, Callable[[str, Check], str | None]] = {
    "pattern": lambda text, check: _unless(matches(check["pattern"], text), messages.WRONG_FORMAT),
    "utf16Length": lambda text, check: _measure(len(code_units(text)), check, "character"),
    "utf8Length": lambda text, check: _measure(utf8_length(text), check, "byte"),
    "selectorFreeLength": lambda text, check: _measure(
        selector_free_length(text), check, "character"
    ),
    "textOrder": _text_order,
    "sameInCase": _same_in_case,
    "inNormalForm": lambda text, check: _unless(
        normalize(text, check["form"]) == text, f"Must be in Unicode form {check['form']}"
    ),
    "urlIpv6": lambda text, _: _unless(
        addresses.is_ipv6(text.partition("/")[0]), messages.in_format("ipv6")
    ),
    "webAddress": lambda text, check: _unless(
        addresses.is_web_address(text, check), messages.in_format("url")
    ),
    "mailbox": lambda text, check: _unless(
        addresses.is_mailbox(text, check), messages.in_format("email")
    ),
    "domainName": lambda text, check: _unless(
        addresses.is_domain_name(text, check), messages.in_format("domain name")
    ),
    "jwtHeader": lambda text, check: _unless(
        _has_jwt_header(text, check.get("alg")), messages.in_format("JWT")
    ),
    "parsesAsJSON": _parses_as_json,
    "isoOrEngineDate": lambda text, _: _unless(
        not math.isnan(read_any_date(text)), messages.NOT_A_DATE
    ),
    "existingDay": lambda text, _: _unless(is_existing_day(text), "Must be a valid date"),
    "dateRange": lambda text, check: _within(read_date(text), check, date_text),
    "luhn": lambda text, _: _unless(check_digits.luhn(re.sub(r"[^0-9]+", "", text)), _WRONG_DIGIT),
    "mod97": lambda text, _: _unless(check_digits.mod97(text), "Has wrong check digits"),
    "isbnSum": lambda text, _: _unless(check_digits.isbn_sum(text), _WRONG_DIGIT),
    "checkDigit": lambda text, check: _unless(
        check_digits.SCHEMES[check["scheme"]](text), _WRONG_DIGIT
    ),
    "numberTextWithin": _number_text_within,
    "bigintRange": _bigint_range,
    "bigintMultipleOf": _bigint_multiple_of,
}

_FOR_NUMBERS: Mapping[str, Callable[[float, Check], str | None]] = {
    "exactMultipleOf": _no_remainder,
    "noRemainder": _no_remainder,
    "nearMultipleOf": _near_multiple_of,
    "decimalMultipleOf": _decimal_multiple_of,
    "printedDecimals": _printed_decimals,
}

_FOR_ANY: Mapping[str, Callable[[object, Check], str | None]] = {
    "keyCount": _key_count,
    "someMember": _some_member,
    "uniqueScalars": _unique_scalars,
    "fileSize": _file_size,
    "fileType": _file_type,
    "notFile": lambda value, _: _unless(not isinstance(value, Upload), "Must be an object"),
    "holdsNoFile": lambda value, _: _unless(find_file(value) is None, "Must not hold a file"),
}
