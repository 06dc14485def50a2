"""What the keywords of a node work with."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from ..api import Node
from .verdict import Failure, Verdict

if TYPE_CHECKING:
    from .validator import Validator


class Visit(Verdict):
    """One node as it judges one value, with its verdict so far."""

    __slots__ = ("node", "validator", "value")

    def __init__(self, validator: Validator, node: Node, value: Any) -> None:
        super().__init__(is_unsure="x-unsure" in node)
        self.validator = validator
        self.node = node
        self.value = value

    def fail(
        self,
        keyword: str,
        message: str,
        key: str | int | None = None,
        expected: Sequence[str] = (),
    ) -> None:
        """Fails the value, or one of its keys, in the author's words where there are any."""
        custom = [
            each["message"]
            for each in self.node.get("x-messages", ())
            if each["keyword"] == keyword and each.get("key", key) == key
        ]
        path = () if key is None else (key,)
        for text in custom or [message]:
            self.add(Failure(path, keyword, text, () if custom else tuple(expected)))

    def fail_type(self, keyword: str, message: str, expected: Sequence[str] = ()) -> None:
        """Fails the value as one of the wrong type."""
        self.is_mistyped = True
        self.fail(keyword, message, expected=expected)


Keyword: TypeAlias = Callable[[Visit, Any], None]
"""Judges a visit's value by the keyword's own value. It may raise `Unsure`."""
