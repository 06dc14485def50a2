"""Runs the checks and steps in a JSON file on their values, and prints the results."""

from __future__ import annotations

import json
import math
import sys
from pathlib import Path
from typing import Any

from sdk import File
from sdk._runtime.files import Upload
from sdk._runtime.validation.checks import run_check
from sdk._runtime.validation.steps import run_steps
from sdk._runtime.validation.verdict import Unsure
from sdk._runtime.values import is_list, is_object, number_text, read_doubles


def revive(value: object) -> Any:
    """What JSON lacks, from the objects that stand for it."""
    if is_list(value):
        return [revive(item) for item in value]
    if not is_object(value):
        return value
    if file := value.get("$file"):
        upload = Upload(File(file["text"].encode(), file["name"]))
        # A vector has the file as the server does, where its type may be empty.
        upload.type = file["type"]
        return upload
    if "$number" in value:
        return float(value["$number"])
    return {key: revive(member) for key, member in value.items()}


def spell(value: object) -> object:
    """The reverse of `revive`."""
    if is_list(value):
        return [spell(item) for item in value]
    if is_object(value):
        return {key: spell(member) for key, member in value.items()}
    if isinstance(value, Upload):
        text = b"".join(value.chunks()).decode()
        return {"$file": {"name": value.name, "type": value.type, "text": text}}
    if isinstance(value, float) and not math.isfinite(value):
        return {"$number": number_text(value)}
    return value


def result_of(job: dict[str, Any], value: object) -> object:
    """A check's message, or a step's result in a list. `Unsure` is the word itself."""
    try:
        if "check" in job:
            return run_check(job["check"], value) or "passes"
        return [spell(run_steps([job["step"]], value))]
    except (Unsure, OverflowError):
        return "unsure"
    except ValueError:
        if "check" in job:
            raise
        return "fails"


jobs = read_doubles(Path(sys.argv[1]).read_text(encoding="utf-8"))
print(json.dumps([[result_of(job, revive(value)) for value in job["values"]] for job in jobs]))
