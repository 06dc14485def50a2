"""One time limit for a whole call."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from time import monotonic

_PHASES = ("connect", "write", "read", "pool")


class Deadline(Mapping[str, float]):
    """httpx's limits for the phases of a request, each of which gets the time that is left."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._end: float | None = monotonic() + seconds

    def limit_each_wait(self) -> None:
        """From now on, each wait for more bytes has the whole time."""
        self._end = None

    def check(self) -> None:
        """Raises `TimeoutError` once the time is up."""
        if self._end is not None and monotonic() >= self._end:
            raise TimeoutError

    def __getitem__(self, phase: str) -> float:
        if phase not in _PHASES:
            raise KeyError(phase)
        # To a socket, zero is no limit but another mode.
        return self._seconds if self._end is None else max(self._end - monotonic(), 0.001)

    def __iter__(self) -> Iterator[str]:
        return iter(_PHASES)

    def __len__(self) -> int:
        return len(_PHASES)
