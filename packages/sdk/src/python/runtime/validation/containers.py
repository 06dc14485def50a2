"""The keywords of lists and objects."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from ..api import Schema
from ..files import Upload
from . import messages
from .patterns import matches
from .scalars import identity_of
from .verdict import MOST_ISSUES
from .visit import Keyword, Visit


def _judge_member(visit: Visit, key: str | int, schema: Schema) -> None:
    if len(visit.failures) < MOST_ISSUES:
        visit.include_member(key, visit.validator.judge_member(schema, visit.value[key]))


def _prefix_items(visit: Visit, schemas: list[Schema]) -> None:
    for index, schema in enumerate(schemas[: len(visit.value)]):
        _judge_member(visit, index, schema)


def _items(visit: Visit, schema: Schema) -> None:
    start = len(visit.node.get("prefixItems", ()))
    if schema is False and start > 0:
        _max_items(visit, start, "items")
        return
    for index in range(start, len(visit.value)):
        _judge_member(visit, index, schema)


def _min_items(visit: Visit, limit: int) -> None:
    if len(visit.value) < limit and not _has_wrong_positions(visit):
        visit.fail("minItems", messages.at_least(limit, "item"))


def _max_items(visit: Visit, limit: int, keyword: str = "maxItems") -> None:
    is_said = keyword == "items" and visit.node.get("maxItems") == limit
    if len(visit.value) > limit and not is_said and not _has_wrong_positions(visit):
        visit.fail(keyword, messages.at_most(limit, "item"))


def _has_wrong_positions(visit: Visit) -> bool:
    lengths = visit.node.get("x-positions", {})
    return not lengths.get("min", 0) <= len(visit.value) <= lengths.get("max", math.inf)


def _positions(visit: Visit, lengths: dict[str, int]) -> None:
    """A tuple's wrong length is reported at each missing item, or at the first extra one."""
    if len(visit.value) > lengths.get("max", math.inf):
        visit.fail("additionalProperties", messages.NOT_ALLOWED, lengths["max"])
    for index in range(len(visit.value), lengths["min"]):
        visit.fail("required", messages.REQUIRED, index)


def _unique_items(visit: Visit, is_unique: bool) -> None:
    if is_unique and len({identity_of(item) for item in visit.value}) < len(visit.value):
        visit.fail("uniqueItems", messages.NOT_UNIQUE)


def _contains(visit: Visit, schema: Schema) -> None:
    verdicts = [visit.validator.judge_member(schema, item) for item in visit.value]
    possible = sum(not verdict.failures for verdict in verdicts)
    sure = sum(verdict.passes for verdict in verdicts)
    least, most = visit.node.get("minContains", 1), visit.node.get("maxContains", math.inf)
    if possible < least or sure > most:
        visit.fail("contains", "Lacks an item that it must hold")
    elif sure < least or possible > most:
        visit.is_unsure = True


def _members_of(visit: Visit) -> dict[str, Any]:
    return {} if isinstance(visit.value, Upload) else visit.value


def _properties(visit: Visit, schemas: dict[str, Schema]) -> None:
    members = _members_of(visit)
    for key, schema in schemas.items():
        if key in members:
            _judge_member(visit, key, schema)


def _pattern_properties(visit: Visit, schemas: dict[str, Schema]) -> None:
    for pattern, schema in schemas.items():
        for key in _members_of(visit):
            if matches(pattern, key):
                _judge_member(visit, key, schema)


def _additional_properties(visit: Visit, schema: Schema) -> None:
    declared = visit.node.get("properties", ())
    patterns = visit.node.get("patternProperties", ())
    for key, member in _members_of(visit).items():
        if key in declared or any(matches(pattern, key) for pattern in patterns):
            continue
        if schema is False and visit.validator.judge_member(schema, member).failures:
            visit.fail("additionalProperties", messages.NOT_ALLOWED, key)
        else:
            _judge_member(visit, key, schema)


def _required(visit: Visit, keys: list[str], keyword: str = "required") -> None:
    members = _members_of(visit)
    for key in keys:
        if key in members:
            continue
        if visit.validator.may_be_added(visit.node, key):
            visit.is_unsure = True
        else:
            visit.fail(keyword, messages.REQUIRED, key)


def _dependent_required(visit: Visit, dependencies: dict[str, list[str]]) -> None:
    for key, keys in dependencies.items():
        if key in _members_of(visit):
            _required(visit, keys, "dependentRequired")


def _property_names(visit: Visit, schema: Schema) -> None:
    for key in _members_of(visit):
        verdict = visit.validator.judge(schema, key)
        visit.is_unsure |= verdict.is_unsure
        if verdict.failures:
            visit.fail("propertyNames", "Is not an allowed key", key)


def _min_properties(visit: Visit, limit: int) -> None:
    if len(_members_of(visit)) < limit:
        visit.fail("minProperties", messages.at_least(limit, "key"))


def _max_properties(visit: Visit, limit: int) -> None:
    if len(_members_of(visit)) > limit:
        visit.fail("maxProperties", messages.at_most(limit, "key"))


FOR_LISTS: Mapping[str, Keyword] = {
    "prefixItems": _prefix_items,
    "items": _items,
    "minItems": _min_items,
    "maxItems": _max_items,
    "x-positions": _positions,
    "uniqueItems": _unique_items,
    "contains": _contains,
}

FOR_OBJECTS: Mapping[str, Keyword] = {
    "properties": _properties,
    "patternProperties": _pattern_properties,
    "additionalProperties": _additional_properties,
    "required": _required,
    "dependentRequired": _dependent_required,
    "propertyNames": _property_names,
    "minProperties": _min_properties,
    "maxProperties": _max_properties,
}
