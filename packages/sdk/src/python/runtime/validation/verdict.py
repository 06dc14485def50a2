"""The three results of a rule: pass, fail and unsure."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..wire import Path

MOST_ISSUES = 100


class Unsure(Exception):
    """Raised by a rule that cannot tell what the server will say of a value."""


@dataclass(frozen=True, slots=True)
class Failure:
    """A rule that a value fails. The path starts at the value that was judged."""

    path: Path
    keyword: str
    message: str
    expected: tuple[str, ...] = ()
    """For a type or a listed value: the words for each that would pass."""


class Verdict:
    """What one schema says of one value."""

    __slots__ = ("failures", "is_mistyped", "is_unsure")

    def __init__(self, *, is_unsure: bool = False) -> None:
        self.failures: list[Failure] = []
        self.is_unsure = is_unsure
        """Its passing proves nothing. A failure outweighs this."""
        self.is_mistyped = False
        """The value itself is of the wrong type, or is none of those listed."""

    @property
    def passes(self) -> bool:
        """Whether the value surely passes."""
        return not self.failures and not self.is_unsure

    def add(self, failure: Failure) -> None:
        """Adds a failure, unless there are enough."""
        if len(self.failures) < MOST_ISSUES:
            self.failures.append(failure)

    def include(self, other: Verdict) -> None:
        """Adds what another schema says of the same value."""
        self.is_unsure |= other.is_unsure
        self.is_mistyped |= other.is_mistyped
        for failure in other.failures:
            if failure not in self.failures:
                self.add(failure)

    def include_member(self, key: str | int, other: Verdict) -> None:
        """Adds what a schema says of one of the value's members."""
        self.is_unsure |= other.is_unsure
        for failure in other.failures:
            self.add(replace(failure, path=(key, *failure.path)))
