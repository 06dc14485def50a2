"""Interprets the rules on a value that travels as JSON."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..api import Api, Node, Schema
from ..files import Upload
from . import applicators, containers, scalars
from .messages import NOT_ALLOWED
from .verdict import Failure, Unsure, Verdict
from .visit import Keyword, Visit

_FOR_ANY = {**scalars.FOR_ANY, **applicators.FOR_ANY}

_KEYWORDS: Mapping[type, Mapping[str, Keyword]] = {
    str: {**_FOR_ANY, **scalars.FOR_STRINGS},
    int: {**_FOR_ANY, **scalars.FOR_NUMBERS},
    float: {**_FOR_ANY, **scalars.FOR_NUMBERS},
    list: {**_FOR_ANY, **containers.FOR_LISTS},
    dict: {**_FOR_ANY, **containers.FOR_OBJECTS},
    Upload: {**_FOR_ANY, **containers.FOR_OBJECTS},
}


class Validator:
    """Judges the value of one part. It remembers that value's containers, so it is used once."""

    def __init__(self, api: Api) -> None:
        self.api = api
        # Each value is kept, so that no other takes its `id`.
        self._known: dict[tuple[str, int], tuple[object, Verdict]] = {}

    def judge(self, schema: Schema, value: object) -> Verdict:
        """What a schema says of a value."""
        if isinstance(schema, bool):
            return Verdict() if schema else _nothing_allowed()
        visit = Visit(self, schema, value)
        if "type" in schema and not scalars.check_type(visit):
            return visit
        keywords = _KEYWORDS.get(type(value), _FOR_ANY)
        for name, argument in schema.items():
            keyword = keywords.get(name)
            if keyword is None:
                continue
            try:
                if not self.can_decide(name, schema, value):
                    raise Unsure
                keyword(visit, argument)
            except (Unsure, OverflowError, RecursionError):
                visit.is_unsure = True
        return visit

    def judge_reference(self, ref: str, value: object) -> Verdict:
        """As `judge`, but once for each value, which keeps recursive unions linear."""
        key = (ref, id(value))
        if key not in self._known:
            # A reference that leads back to itself decides nothing.
            self._known[key] = (value, Verdict(is_unsure=True))
            self._known[key] = (value, self.judge(self.api.resolve(ref), value))
        return self._known[key][1]

    def judge_member(self, schema: Schema, value: Any) -> Verdict:
        """What a schema says of an item or a property, as the server will read it."""
        return self.judge(schema, value)

    def can_decide(self, keyword: str, node: Node, value: Any) -> bool:
        """Whether a keyword is sure to see on the server what it sees here."""
        return True

    def may_be_added(self, node: Node, key: str) -> bool:
        """Whether the server may find a key that is missing here."""
        return False


def _nothing_allowed() -> Verdict:
    verdict = Verdict()
    verdict.add(Failure((), "false", NOT_ALLOWED))
    verdict.is_mistyped = True
    return verdict
