"""The keywords that apply other schemas to the same value."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..api import Schema
from . import messages
from .steps import run_steps
from .verdict import Failure, Verdict
from .visit import Keyword, Visit

_NO_OPTION = "Does not match any of the allowed forms"


def _reference(visit: Visit, ref: str) -> None:
    visit.include(visit.validator.judge_reference(ref, visit.value))


def _all_of(visit: Visit, schemas: list[Schema]) -> None:
    for schema in schemas:
        visit.include(visit.validator.judge(schema, visit.value))


def _any_of(visit: Visit, options: list[Schema]) -> None:
    verdicts: list[Verdict] = []
    for option in options:
        verdicts.append(visit.validator.judge(option, visit.value))
        if verdicts[-1].passes:
            return
    if all(verdict.failures for verdict in verdicts):
        _fail_union(visit, "anyOf", verdicts)
    else:
        visit.is_unsure = True


def _one_of(visit: Visit, options: list[Schema]) -> None:
    verdicts = [visit.validator.judge(option, visit.value) for option in options]
    possible = sum(not verdict.failures for verdict in verdicts)
    sure = sum(verdict.passes for verdict in verdicts)
    if possible == 0:
        _fail_union(visit, "oneOf", verdicts)
    elif sure > 1 and visit.validator.can_decide("not", visit.node, visit.value):
        visit.fail_type("oneOf", _NO_OPTION)
    elif (sure, possible) != (1, 1):
        visit.is_unsure = True


def _fail_union(visit: Visit, keyword: str, verdicts: list[Verdict]) -> None:
    """Reports the option that was meant, where the value's type and tags leave only one."""
    typed = [verdict for verdict in verdicts if not verdict.is_mistyped]
    tags = [_wrong_tags(verdict) for verdict in typed]
    meant = [verdict for verdict, wrong in zip(typed, tags, strict=True) if not wrong]
    if len(meant) == 1 or len(typed) == 1:
        visit.include((meant or typed)[0])
        return
    for key in tags[0] if tags else ():
        if all(key in wrong for wrong in tags):
            words = [word for wrong in tags for word in wrong[key].expected]
            visit.fail(keyword, messages.must_be(words) if words else _NO_OPTION, key, words)
            return
    if typed:
        visit.fail(keyword, _NO_OPTION)
    else:
        _fail_types(visit, keyword, verdicts)


def _fail_types(visit: Visit, keyword: str, verdicts: list[Verdict]) -> None:
    """Reports a value that is of no option's type."""
    firsts = [verdict.failures[0] for verdict in verdicts]
    beside_null = [each for each in verdicts if each.failures[0].expected != ("null",)]
    if all(first.expected and not first.path for first in firsts):
        words = [word for first in firsts for word in first.expected]
        visit.fail_type(keyword, messages.must_be(words), words)
    elif len(beside_null) == 1:
        visit.include(beside_null[0])
    else:
        visit.fail_type(keyword, _NO_OPTION)


def _wrong_tags(verdict: Verdict) -> dict[str | int, Failure]:
    return {
        failure.path[0]: failure
        for failure in verdict.failures
        if len(failure.path) == 1 and failure.keyword in ("const", "enum")
    }


def _not(visit: Visit, schema: Schema) -> None:
    verdict = visit.validator.judge(schema, visit.value)
    if verdict.passes:
        visit.fail("not", messages.NOT_ALLOWED)
    elif not verdict.failures:
        visit.is_unsure = True


def _if(visit: Visit, schema: Schema) -> None:
    def judge(branch: str) -> Verdict:
        return visit.validator.judge(visit.node.get(branch, True), visit.value)

    condition = visit.validator.judge(schema, visit.value)
    if condition.passes or condition.failures:
        visit.include(judge("then" if condition.passes else "else"))
        return
    then, otherwise = judge("then"), judge("else")
    if then.failures and otherwise.failures:
        visit.include(then)
    elif not (then.passes and otherwise.passes):
        visit.is_unsure = True


def _after(visit: Visit, after: dict[str, Any]) -> None:
    try:
        changed = run_steps(after["steps"], visit.value)
    except ValueError:
        visit.fail("x-after", messages.failed_steps(after["steps"]))
        return
    visit.include(visit.validator.judge(after["schema"], changed))


FOR_ANY: Mapping[str, Keyword] = {
    "$ref": _reference,
    "allOf": _all_of,
    "anyOf": _any_of,
    "oneOf": _one_of,
    "not": _not,
    "if": _if,
    "x-after": _after,
}
