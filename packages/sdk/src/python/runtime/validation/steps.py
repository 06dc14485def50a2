"""The steps of `x-after`, which change a value before a further schema applies."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from ..files import Upload
from ..values import is_list, is_number, is_object, read_doubles
from . import coercion
from .iso_dates import read_any_date
from .natives import date_text, read_bigint, read_date
from .patterns import replace_matches
from .unicode import WHITE_SPACE, code_units, lower, normalize, split_words, trim, upper

Step: TypeAlias = Mapping[str, Any]


def run_steps(steps: Iterable[Step], value: Any) -> Any:
    """Runs steps in order. Raises `ValueError` if one fails, and `Unsure` if one cannot tell."""
    for step in steps:
        name = step["name"]
        if name in _FOR_ANY:
            value = _FOR_ANY[name](value, step)
        elif isinstance(value, str):
            value = _FOR_STRINGS[name](value, step)
    return value


def _upper_first_unit(text: str, _: Step) -> str:
    return text if text[:1] > "\uffff" else upper(text[:1]) + text[1:]


def _change_case(text: str, step: Step) -> str:
    words = map(lower, split_words(text, is_by_unit=step["name"] == "changeCaseByUnit"))
    first_capital = step.get("capitalsFrom", math.inf)
    return step["separator"].join(
        word if index < first_capital else upper(word[:1]) + word[1:]
        for index, word in enumerate(words)
    )


def _slugify(text: str, _: Step) -> str:
    plain = re.sub(f"[^a-z0-9_{WHITE_SPACE}-]", "", text.lower())
    return "-".join(re.findall(r"[a-z0-9]+", plain))


def _to_flag(value: Any, step: Step) -> bool:
    word = lower(value) if step.get("ignoreCase") and isinstance(value, str) else value
    for flag, listed in ((True, step["truthy"]), (False, step["falsy"])):
        if any(each == word and is_number(each) == is_number(word) for each in listed):
            return flag
    raise ValueError("Not a flag")


def _clamp(value: Any, step: Step) -> Any:
    def rank(each: object) -> Any:
        if "native" in step:
            read = read_date if step["native"] == "date" else read_bigint
            revived = read(coercion.to_text(each))
            return math.nan if revived is None else revived
        return code_units(coercion.to_text(each)) if is_by_text else coercion.to_number(each)

    # JavaScript compares as texts unless one side is a number, a boolean or `null`.
    sides = [value, *(step[key] for key in ("min", "max") if key in step)]
    is_by_text = not any(side is None or isinstance(side, (int, float)) for side in sides)
    if "min" in step and rank(value) < rank(step["min"]):
        return step["min"]
    return step["max"] if "max" in step and rank(value) > rank(step["max"]) else value


def _cast_items(value: Any, step: Step) -> Any:
    if is_list(value):
        return [_cast_items(item, step) for item in value]
    if value is None or isinstance(value, Upload):
        return value
    try:
        result = _CASTS[step["to"]](value)
    except ValueError:
        # The schema decides whether an invalid date, or a value that has no cast, may stand.
        return "Invalid Date" if step["to"] == "date" else value
    return coercion.to_bounded_number(result) if step.get("clamp") else result


def _map_members(value: Any, step: Step) -> Any:
    if not is_list(value) and not is_object(value):
        return value
    by_key = dict(step["members"])
    changed = {
        key: run_steps(steps, member)
        for key, member in _as_object(value).items()
        if (steps := by_key.get(key, step.get("others"))) is not None
    }
    return list(changed.values()) if is_list(value) else changed


def _as_object(value: Any) -> Any:
    return {str(index): item for index, item in enumerate(value)} if is_list(value) else value


def _items_by_index(value: Any, step: Step) -> dict[str, Any]:
    if not is_list(value):
        return {}
    indexes = range(len(value))[step["start"] : step.get("end")]
    return {str(index): value[index] for index in indexes}


def _file_facts(value: Any, _: Step) -> dict[str, Any] | None:
    if not isinstance(value, Upload):
        return None
    return {"name": value.name, "size": value.size, "type": value.type.lower()}


_CASTS: Mapping[str, Callable[[object], object]] = {
    "string": coercion.to_text,
    "number": coercion.to_number,
    "boolean": coercion.to_boolean,
    "date": coercion.to_date,
}

_FOR_STRINGS: Mapping[str, Callable[[str, Step], Any]] = {
    "trim": lambda text, _: trim(text),
    "trimStart": lambda text, _: text.lstrip(WHITE_SPACE),
    "trimEnd": lambda text, _: text.rstrip(WHITE_SPACE),
    "toLowerCase": lambda text, _: lower(text),
    "toUpperCase": lambda text, _: upper(text),
    "upperFirstUnit": _upper_first_unit,
    "normalize": lambda text, step: normalize(text, step.get("form", "NFC")),
    "changeCase": _change_case,
    "changeCaseByUnit": _change_case,
    "slugify": _slugify,
    "removeSeparators": lambda text, _: re.sub(r"[- ]", "", text),
    "removeUrlSpace": lambda text, _: re.sub(r"[\t\n\r]", "", trim(text)),
    "replaceMatches": lambda text, step: replace_matches(step["source"], step["by"], text),
    "parseJSON": lambda text, _: read_doubles(text),
    "readIsoOrEngineDate": lambda text, _: date_text(read_any_date(text)),
}

_FOR_ANY: Mapping[str, Callable[[Any, Step], Any]] = {
    "toNumber": lambda value, _: coercion.to_number(value),
    "toBoundedNumber": lambda value, _: coercion.to_bounded_number(value),
    "toText": lambda value, _: coercion.to_text(value),
    "toBoolean": lambda value, _: coercion.to_boolean(value),
    "toBigInt": lambda value, _: coercion.to_bigint(value),
    "toDate": lambda value, _: coercion.to_date(value),
    "toFlag": _to_flag,
    "equalsTrueText": lambda value, _: value == "true",
    "stringifyJSON": lambda value, step: coercion.to_json_text(value, step.get("space", "")),
    "toJSONText": lambda value, _: coercion.to_json_text(value),
    "clamp": _clamp,
    "castItems": _cast_items,
    "mapMembers": _map_members,
    "liftToList": lambda value, _: value if is_list(value) else [value],
    "listToObject": lambda value, _: _as_object(value),
    "itemsByIndex": _items_by_index,
    "fileFacts": _file_facts,
}
