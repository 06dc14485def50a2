"""Interprets the rules on a value that travels as text, and so may arrive as another type."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ..api import Api, Node, Schema, takes
from ..files import Upload
from ..headers import essence_of, is_json
from ..values import is_list, is_object, is_scalar, read_doubles, scalar_text
from .coercion import DECIMAL
from .unicode import trim
from .validator import Validator
from .verdict import Verdict

_BOOLEAN_WORDS = {
    **dict.fromkeys(("true", "1", "on", "yes"), True),
    **dict.fromkeys(("false", "0", "off", "no"), False),
}

# On a container, these depend on the types that its members arrive as.
_SEE_TYPES = frozenset({"not", "if", "const", "enum", "contains"})
# These depend on which members arrive at all, and the server drops a blank one.
_SEE_MEMBERS = frozenset(
    {"prefixItems", "x-positions", "maxItems", "uniqueItems", "x-checks"}
    | {"propertyNames", "maxProperties", "dependentRequired"}
)
# These steps move members, and read none.
_MOVING_STEPS = frozenset({"liftToList", "listToObject", "itemsByIndex", "fileFacts"})

_ADDED_LATER = re.compile(
    r"(?:accept|connection|content-(?:length|type)|cookie|date|dnt|forwarded|host|origin|priority"
    r"|referer|user-agent|via|x-real-ip|(?:accept|cf|sec|x-forwarded|x-vercel)-.*)",
    re.IGNORECASE,
)


class TextValidator(Validator):
    """For params and a query. A field is refused only if every reading of its text is."""

    def __init__(self, api: Api) -> None:
        super().__init__(api)
        self._as_json = Validator(api)

    def judge_member(self, schema: Schema, value: Any) -> Verdict:
        """What a schema says of a field, which is unsure if another reading may pass."""
        verdict = self.judge(schema, value)
        if verdict.failures and self._may_pass_otherwise(schema, value, verdict):
            return Verdict(is_unsure=True)
        return verdict

    def can_decide(self, keyword: str, node: Node, value: Any) -> bool:
        """Whether a keyword is sure to see on the server what it sees here."""
        if not is_list(value) and not is_object(value):
            return True
        if keyword == "x-after":
            return all(step["name"] in _MOVING_STEPS for step in node[keyword]["steps"])
        if keyword in _SEE_MEMBERS or (keyword == "items" and node[keyword] is False):
            return not any(map(_may_be_dropped, value.values() if is_object(value) else value))
        return keyword not in _SEE_TYPES

    def _may_pass_otherwise(self, schema: Schema, value: object, verdict: Verdict) -> bool:
        if is_scalar(value):
            return self._may_pass_as_text(schema, scalar_text(value), verdict)
        if isinstance(value, Upload):
            is_read = is_json(essence_of(value.type)) or not value.name
            is_kept = takes(self.api.nodes_at(schema), "file")
            return (is_read and not is_kept) or self._may_pass(schema, [value])
        if is_list(value) and value:
            if len(value) == 1 and verdict.is_mistyped:
                return True
            if len(value) == 1 and isinstance(value[0], str):
                # One text may be the JSON of the whole list.
                return any(self._may_pass(schema, each) for each in _as_json(value[0]))
        # Keys such as `a[0]` spell a list as well as an object.
        is_indexed = is_object(value) and bool(value) and all(map(str.isdecimal, value))
        return is_indexed or (verdict.is_mistyped and _may_be_dropped(value))

    def _may_pass_as_text(self, schema: Schema, text: str, verdict: Verdict) -> bool:
        nodes = self.api.nodes_at(schema)
        is_read_first = any("x-after" in node and "type" not in node for node in nodes)
        is_mistyped = verdict.is_mistyped or is_read_first or any(map(_is_union, nodes))
        word = trim(text)
        if is_mistyped and not word:
            return True
        readings: list[object] = [text, *_other_readings(word)]
        if is_mistyped:
            readings.append(word)
        return any(
            self._may_pass(schema, reading) or self._may_pass(schema, [reading])
            for reading in readings
        )

    def _may_pass(self, schema: Schema, reading: object) -> bool:
        return not self._as_json.judge(schema, reading).failures


class FormValidator(TextValidator):
    """For a form, in which the server fills in a required boolean or list that was not sent."""

    def __init__(self, api: Api) -> None:
        super().__init__(api)
        self._no_fields: dict[str, Any] = {}

    def can_decide(self, keyword: str, node: Node, value: Any) -> bool:
        """Whether a keyword is sure to see on the server what it sees here."""
        if is_object(value) and keyword in ("minProperties", "x-checks"):
            return False
        return super().can_decide(keyword, node, value)

    def may_be_added(self, node: Node, key: str) -> bool:
        """Whether the server may fill in a key, or the keys of an object under it."""
        schema = node.get("properties", {}).get(key, True)
        if self._may_pass(schema, False) or self._may_pass(schema, []):
            return True
        verdict = self.judge(schema, self._no_fields)
        return verdict.is_unsure and not verdict.failures

    def _may_pass_otherwise(self, schema: Schema, value: object, verdict: Verdict) -> bool:
        # Of several values for a checkbox, the last counts.
        is_checkbox = is_list(value) and bool(value) and verdict.is_mistyped
        if is_checkbox and (self._may_pass(schema, False) or self._may_pass(schema, True)):
            return True
        return super()._may_pass_otherwise(schema, value, verdict)


class HeaderValidator(TextValidator):
    """For the texts of the declared headers, beside which the server sees others."""

    def can_decide(self, keyword: str, node: Node, value: Any) -> bool:
        """Whether a keyword is sure to see on the server what it sees here."""
        if is_object(value) and keyword in ("minProperties", "x-checks", "not", "if"):
            return False
        return super().can_decide(keyword, node, value)

    def may_be_added(self, node: Node, key: str) -> bool:
        """Whether httpx or a proxy may add a header."""
        return _ADDED_LATER.fullmatch(key) is not None

    def judge_member(self, schema: Schema, value: Any) -> Verdict:
        """What a schema says of a header, whose commas may separate the items of a list."""
        verdict = super().judge_member(schema, value)
        is_wrong_text = isinstance(value, str) and verdict.failures
        if not is_wrong_text or not takes(self.api.nodes_at(schema), "array"):
            return verdict
        if '"' in value:
            return Verdict(is_unsure=True)
        items = [item for item in map(trim, value.split(",")) if item]
        as_list = TextValidator(self.api).judge_member(schema, items)
        return as_list if as_list.failures else Verdict(is_unsure=True)


def _is_union(node: Node) -> bool:
    return "anyOf" in node or "oneOf" in node


def _may_be_dropped(value: object) -> bool:
    if is_list(value):
        return bool(value) and all(map(_may_be_dropped, value))
    return isinstance(value, str) and not trim(value)


def _other_readings(word: str) -> Iterator[object]:
    if DECIMAL.fullmatch(word):
        yield float(word)
    else:
        yield from _as_json(word)
    if word.lower() in _BOOLEAN_WORDS:
        yield _BOOLEAN_WORDS[word.lower()]


def _as_json(text: str) -> Iterator[object]:
    with suppress(ValueError):
        yield read_doubles(text)
