"""The options of a client and of a call, and the types of what a call takes."""

from __future__ import annotations

import enum
from collections.abc import Awaitable, Callable, Mapping, Sequence
from datetime import date, datetime
from typing import Final, TypeAlias, TypedDict

import httpx

DateInput: TypeAlias = datetime | date | str
"""A date and time, a day, or the ISO 8601 text of one."""

_HeaderItem: TypeAlias = str | float | bool | date

HeadersInput: TypeAlias = Mapping[str, _HeaderItem | Sequence[_HeaderItem]]
"""Headers by name, in any case."""

Credentials: TypeAlias = str | Mapping[str, str] | None
"""One credential, or credentials by the name of their scheme."""

Auth: TypeAlias = Credentials | Callable[[], Credentials]
"""Credentials, or a function that is asked for them on each call."""

AsyncAuth: TypeAlias = Auth | Callable[[], Awaitable[Credentials]]
"""As `Auth`, and the function may be async."""


class Absent(enum.Enum):
    """The type of a body that is left out, which is not the same as `None`."""

    ABSENT = enum.auto()


ABSENT: Final = Absent.ABSENT


class CommonOptions(TypedDict, total=False):
    """The options that are the same for both clients."""

    base_url: str | None
    timeout: float | None
    validate: bool


class Options(CommonOptions, total=False):
    """What a call of `Client` can set for itself."""

    auth: Auth
    http_client: httpx.Client | None


class AsyncOptions(CommonOptions, total=False):
    """What a call of `AsyncClient` can set for itself."""

    auth: AsyncAuth
    http_client: httpx.AsyncClient | None


def check_options(options: Mapping[str, object]) -> None:
    """Raises `TypeError` for a keyword argument that is no option."""
    for name in options:
        if name not in Options.__optional_keys__:
            raise TypeError(f"This call takes no argument named {name!r}")
