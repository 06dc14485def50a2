"""Dates and bigints, as the server revives them from text."""

from __future__ import annotations

import calendar
import re
from datetime import date, datetime, timedelta

from .verdict import Unsure

DAY = 86_400_000
"""In milliseconds, as every time here is."""

_LAST_TIME = 100_000_000 * DAY
# The calendar repeats every 400 years, which reaches the years that `datetime` lacks.
_CYCLE = 146_097 * DAY
_EPOCH = datetime(1970, 1, 1)
_MOST_BIGINT_DIGITS = 4096

_ISO_DATE = re.compile(
    r"(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)"
    r"(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-])(\d\d):?(\d\d))?)?",
    re.ASCII | re.IGNORECASE,
)


def read_date(text: str) -> int | None:
    """The time that an ISO 8601 text names, if it names one. With no offset it is in UTC."""
    match = _ISO_DATE.fullmatch(text)
    if not match:
        return None
    *fields, fraction, sign, zone_hours, zone_minutes = match.groups("0")
    year, month, day, hours, minutes, seconds = map(int, fields)
    if fields[0] == "-000000":
        raise Unsure
    if not (1 <= month <= 12 and 1 <= day <= days_in_month(year, month)):
        return None
    if max(minutes, seconds, int(zone_minutes)) > 59 or int(zone_hours) > 23:
        return None
    clock = ((hours * 60 + minutes) * 60 + seconds) * 1000 + int(fraction.ljust(3, "0")[:3])
    offset = (int(zone_hours) * 60 + int(zone_minutes)) * 60_000
    time = start_of_day(year, month, day) + clock + (offset if sign == "-" else -offset)
    return time if clock <= DAY and abs(time) <= _LAST_TIME else None


def date_text(time: float) -> str:
    """A time as JavaScript's `toISOString` writes it. Raises `ValueError` where there is none."""
    if not abs(time) <= _LAST_TIME:
        raise ValueError("Invalid time")
    cycles, rest = divmod(int(time), _CYCLE)
    moment = _EPOCH + timedelta(milliseconds=rest)
    year = moment.year + 400 * cycles
    digits = f"{year:04d}" if 0 <= year <= 9999 else f"{year:+07d}"
    return f"{digits}{moment.isoformat(timespec='milliseconds')[4:]}Z"


def start_of_day(year: int, month: int, day: int) -> int:
    """The time at which a day of any year begins."""
    cycles, rest = divmod(year - 2000, 400)
    days = date(2000 + rest, month, day).toordinal() - _EPOCH.toordinal()
    return days * DAY + cycles * _CYCLE


def days_in_month(year: int, month: int) -> int:
    """The length of a month of any year."""
    return calendar.monthrange(2000 + year % 400, month)[1]


def read_bigint(text: str) -> int | None:
    """The integer that a decimal text holds, if it holds one."""
    is_integer = len(text) <= _MOST_BIGINT_DIGITS and re.fullmatch(r"-?[0-9]+", text)
    return int(text) if is_integer else None
