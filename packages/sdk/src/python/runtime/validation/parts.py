"""Judges each part of a request as the server will read it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from typing import TYPE_CHECKING, Any

from ..api import Api, Schema, takes
from ..errors import Issue, Part, invalid_request
from ..files import Upload
from ..path import PARAMETER
from ..values import is_list, is_object, scalar_text, write_json
from ..wire import find_file
from .messages import REQUIRED
from .text import FormValidator, HeaderValidator, TextValidator
from .validator import Validator
from .verdict import MOST_ISSUES, Failure

if TYPE_CHECKING:
    from ..request import Draft


def validate_request(draft: Draft, may_gain_headers: bool) -> None:
    """Raises `HttpException` with status 0 for a request that the server is sure to refuse."""
    issues: list[Issue] = []
    for part, judge in _JUDGES.items():
        rules = draft.route.rules.get(part)
        if rules is None or (part == "headers" and may_gain_headers):
            continue
        for failure in judge(draft, rules):
            issue: Issue = {"in": part, "path": list(failure.path), "message": failure.message}
            if issue not in issues:
                issues.append(issue)
    if issues:
        raise invalid_request(issues[:MOST_ISSUES])


def _judge_params(draft: Draft, rules: Schema) -> list[Failure]:
    in_path: dict[str, str] = dict(PARAMETER.findall(draft.route.path))
    given = {name: draft.params[name] for name in in_path}
    json_fields = draft.route.json_fields.get("params", ())

    def judge(params: dict[str, Any]) -> list[Failure]:
        failures = _judge_fields(TextValidator(draft.api), rules, params, json_fields)
        return [each for each in failures if not each.path or each.path[0] in in_path]

    # A wildcard arrives as its segments or as one text, however it was given.
    texts = {name: _joined(given[name]) for name, star in in_path.items() if star}
    if not texts:
        return judge(given)
    as_text = judge(given | texts)
    as_segments = judge(given | {name: text.split("/") for name, text in texts.items()})
    return as_text and as_segments and (judge(given) or as_segments)


def _judge_query(draft: Draft, rules: Schema) -> list[Failure]:
    declared = _declared_keys(draft.api, rules)
    added = {name: text for name, text in draft.added_query.items() if name in declared}
    json_fields = draft.route.json_fields.get("query", ())
    return _judge_fields(TextValidator(draft.api), rules, added | draft.query, json_fields)


def _judge_headers(draft: Draft, rules: Schema) -> list[Failure]:
    names = _declared_keys(draft.api, rules)
    sent = {name: draft.headers[name.lower()] for name in names if name.lower() in draft.headers}
    return HeaderValidator(draft.api).judge(rules, sent).failures


def _judge_body(draft: Draft, rules: Schema) -> list[Failure]:
    body, value = draft.body, draft.body_value
    if body is None:
        is_optional = rules is True or (is_object(rules) and "x-optional" in rules)
        return [] if is_optional else [Failure((), "required", REQUIRED)]
    if body.kind == "form" and is_object(value):
        # A form with no bytes may count as no body.
        if body.size == 0 and is_object(rules) and "x-optional" in rules:
            return []
        return _judge_fields(FormValidator(draft.api), rules, value, body.json_fields)
    if body.kind == "raw":
        takes_file = takes(draft.api.nodes_at(rules), "file")
        if body.size == 0 or (isinstance(value, Upload) != takes_file):
            return []
    return Validator(draft.api).judge(rules, value).failures


def _judge_fields(
    validator: Validator, rules: Schema, fields: dict[str, Any], json_fields: Collection[str]
) -> list[Failure]:
    # A key such as `a[b]` may be read as a nested one, and what is nested under `""` as a key.
    bracketed = {name for name in fields if "[" in name or not name}
    if bracketed and not bracketed.issubset(_declared_keys(validator.api, rules)):
        return []
    failures = validator.judge(rules, fields).failures
    if not failures:
        return []
    # A field's JSON may also be read as a string, or as the one item of a list.
    texts = {
        name: write_json(fields[name])
        for name in json_fields
        if name in fields and find_file(fields[name]) is None
    }
    return failures if not texts or validator.judge(rules, fields | texts).failures else []


def _declared_keys(api: Api, rules: Schema) -> list[str]:
    keys: list[str] = []
    for node in api.nodes_at(rules):
        keys += [*node.get("properties", ()), *node.get("required", ())]
        for key, dependents in node.get("dependentRequired", {}).items():
            keys += [key, *dependents]
    return keys


def _joined(segments: Any) -> str:
    return "/".join(map(scalar_text, segments if is_list(segments) else [segments]))


_JUDGES: Mapping[Part, Callable[[Draft, Schema], list[Failure]]] = {
    "params": _judge_params,
    "query": _judge_query,
    "headers": _judge_headers,
    "body": _judge_body,
}
