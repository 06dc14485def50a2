"""Every form of ISO 8601, with weeks and ordinal days, as class-validator reads them."""

from __future__ import annotations

import calendar
import math
import re

from .coercion import engine_date
from .natives import DAY, days_in_month, start_of_day

_PARTS = re.compile(
    r"([+-]?\d{4})([^T]*)(?:T([\d:]+)(?:[.,](\d+))?(?:[Zz]|([+-])([\d:]+))?)?", re.ASCII
)
_CALENDAR = re.compile(
    r"(?:-(0[1-9]|1[0-2])(?:-(0[1-9]|[12]\d|3[01]))?|(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01]))?",
    re.ASCII,
)
_WEEK = re.compile(r"-?W(\d\d)(?:-?([1-7]))?", re.ASCII)
_ORDINAL = re.compile(r"-?(\d{3})", re.ASCII)
_CLOCK = re.compile(r"(?:[01]\d|2[0-3])(?:(:?)[0-5]\d(?:\1[0-5]\d)?)?|24(:?)00(?:\2(?:00))?")
_OFFSET = re.compile(r"(?:[01]\d|2[0-3])(?::?[0-5]\d)?")

# The milliseconds in an hour, a minute and a second.
_UNITS = (3_600_000, 60_000, 1000)


def read_any_date(text: str) -> float:
    """The time that a text names, or `NaN`. With no offset it is in UTC."""
    match = _PARTS.fullmatch(text)
    if not match:
        return engine_date(text)
    year, rest, clock, fraction, sign, offset = match.groups("")
    clock, offset = clock or "00", offset or "00"
    is_past_midnight = clock.startswith("24") and fraction.strip("0")
    is_iso = _CLOCK.fullmatch(clock) and _OFFSET.fullmatch(offset) and not is_past_midnight
    day = _start_of(year, rest) if is_iso else None
    if day is None:
        return engine_date(text)
    unit = _UNITS[len(clock.replace(":", "")) // 2 - 1]
    part = math.floor(float(fraction.ljust(9, "0")[:9]) * unit / 1e9)
    return day + _duration(clock) + part + (-1 if sign == "+" else 1) * _duration(offset)


def is_existing_day(text: str) -> bool:
    """Whether the day of an ISO 8601 text is in its month or its year."""
    if ordinal := re.match(r"(\d{4})-?(\d{3})(?:[ T]|\Z)", text, re.ASCII):
        return int(ordinal[2]) < 366 or calendar.isleap(int(ordinal[1]))
    match = re.search(r"(\d{4})-?(\d\d)?-?(\d*)", text, re.ASCII)
    year, month, day = (float(field or 0) for field in (match.groups() if match else "000"))
    if not month or not day:
        return True
    # The library reads a year below 100 as one of this or the last century.
    return year >= 100 and month <= 12 and day <= days_in_month(int(year), int(month))


def _start_of(digits: str, rest: str) -> float | None:
    """`NaN` for a day past the end of its month, which an engine would roll over."""
    year = int(digits)
    if fields := _CALENDAR.fullmatch(rest):
        month, day, *_ = [*map(int, filter(None, fields.groups())), 1, 1]
        return start_of_day(year, month, day) if day <= days_in_month(year, month) else math.nan
    first, end = start_of_day(year, 1, 1), start_of_day(year + 1, 1, 1)
    if week := _WEEK.fullmatch(rest):
        # A week belongs to the year of its Thursday, and 1 January 1970 was one.
        thursday = first + (-first // DAY % 7 + 7 * (int(week[1]) - 1)) * DAY
        exists = first <= thursday < end and not (week[1] == "53" and digits.startswith("-"))
        return thursday + (int(week[2] or 1) - 4) * DAY if exists else None
    if ordinal := _ORDINAL.fullmatch(rest):
        time = first + (int(ordinal[1]) - 1) * DAY
        return time if first <= time < end else None
    return None


def _duration(clock: str) -> int:
    fields = re.findall(r"\d\d", clock)
    return sum(int(field) * unit for field, unit in zip(fields, _UNITS, strict=False))
