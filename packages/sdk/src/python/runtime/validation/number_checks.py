"""The checks of numbers, each as its library does the arithmetic."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Mapping
from decimal import ROUND_HALF_UP, Context, Decimal

from ..values import number_text
from . import messages
from .check import Check, unless
from .verdict import Unsure


def _no_remainder(number: float, check: Check) -> str | None:
    divisor = check["divisor"]
    is_multiple = divisor != 0 and math.isfinite(number) and math.fmod(number, divisor) == 0
    return unless(is_multiple, messages.multiple_of(divisor))


def _near_multiple_of(number: float, check: Check) -> str | None:
    divisor = check["divisor"]
    quotient = number / divisor if divisor else math.nan
    slack = check.get("epsilons", 4) * sys.float_info.epsilon * max(1, abs(quotient))
    is_near = math.isfinite(quotient) and abs(quotient - round(quotient)) < slack
    return unless(is_near, messages.multiple_of(divisor))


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
    return unless(is_multiple, messages.multiple_of(divisor))


def _printed_decimals(number: float, check: Check) -> str | None:
    decimals = number_text(number).partition(".")[2]
    fits = number.is_integer() or 0 < len(decimals) <= check["max"]
    return unless(fits, messages.at_most(check["max"], "decimal place"))


FOR_NUMBERS: Mapping[str, Callable[[float, Check], str | None]] = {
    "exactMultipleOf": _no_remainder,
    "noRemainder": _no_remainder,
    "nearMultipleOf": _near_multiple_of,
    "decimalMultipleOf": _decimal_multiple_of,
    "printedDecimals": _printed_decimals,
}
