"""Reads the items of a stream from its bytes, which may end anywhere."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .errors import HttpException, failed_answer
from .values import is_object, read_json

BROKE_OFF = "The stream broke off"

_LONGEST_LINE = 2**24


class ItemParser:
    """Parses JSON Lines, or Server-Sent Events whose data is JSON."""

    def __init__(self, media_type: str) -> None:
        self._is_events = media_type == "text/event-stream"
        self._line = bytearray()
        self._event_data = bytearray()

    def feed(self, chunk: bytes | None) -> Iterator[Any]:
        """The items that a chunk completes. `None` is the end of the body."""
        try:
            for text in self._finish() if chunk is None else self._split(chunk):
                # A blank line only keeps the connection open.
                if text.strip():
                    yield _read_item(text)
        except ValueError as error:
            raise HttpException(0, f"{BROKE_OFF}: {error}") from error

    def _split(self, chunk: bytes) -> Iterator[bytes]:
        *ends, rest = chunk.split(b"\n")
        for end in ends:
            self._extend_line(end)
            yield self._take_line()
        self._extend_line(rest)

    def _finish(self) -> Iterator[bytes]:
        # The last line break is optional, but a number may have lost its last digits.
        is_field = self._is_events and not self._line.startswith(b"data")
        if self._line[-1:].isdigit() and not is_field:
            raise ValueError("The last line is not whole")
        yield self._take_line()
        yield bytes(self._event_data)

    def _extend_line(self, piece: bytes) -> None:
        if len(self._event_data) + len(self._line) + len(piece) > _LONGEST_LINE:
            raise ValueError(f"A line is longer than {_LONGEST_LINE} bytes")
        self._line += piece

    def _take_line(self) -> bytes:
        """Ends the line, and gives the JSON text that this completes, if any."""
        line = bytes(self._line).removeprefix(b"\xef\xbb\xbf").removesuffix(b"\r")
        self._line.clear()
        if not self._is_events:
            return line
        if line.startswith(b"data:"):
            self._event_data += line.removeprefix(b"data:") + b"\n"
        if line:
            return b""
        data = bytes(self._event_data)
        self._event_data.clear()
        return data


def _read_item(text: bytes) -> Any:
    item = read_json(text.decode())
    if not is_object(item) or "$error" not in item:
        return item
    problem = item["$error"]
    status = problem.get("status") if is_object(problem) else None
    raise failed_answer(status if type(status) is int else 500, problem)
