"""Makes the call on each line of its input with the package `sdk`, and prints the outcome."""

from __future__ import annotations

import asyncio
import inspect
import json
import sys
from datetime import datetime
from functools import cache, reduce
from typing import Any, TypeAlias

from sdk import (
    AsyncClient,
    AsyncDownload,
    AsyncStream,
    Client,
    Download,
    File,
    HttpException,
    Stream,
)
from sdk._runtime.options import ABSENT

Json: TypeAlias = dict[str, Any]

PARTS = ("params", "query", "headers", "body")


def revive(members: Json) -> object:
    """What JSON lacks, from the object that stands for it."""
    match members:
        case {"$file": file}:
            return File(bytes(map(int, file["bytes"])), file["name"], file["type"])
        case {"$date": text}:
            return datetime.fromisoformat(text.replace("Z", "+00:00"))
        case {"$number": text}:
            return float(text)
        case _:
            return members


def options_of(given: Json) -> Json:
    """Options under Python's names, with the timeout in seconds."""
    options = {key.replace("baseUrl", "base_url"): value for key, value in given.items()}
    if "timeout" in options:
        options["timeout"] /= 1000
    return options


@cache
def client_of(options: str, is_blocking: bool) -> Client | AsyncClient:
    """One client for each set of options, so that its connections are kept."""
    return (Client if is_blocking else AsyncClient)(**options_of(json.loads(options)))


@cache
def omissions_of(method: Any) -> Json:
    """What stands for each required part in a call that leaves it out."""
    parameters = inspect.signature(method).parameters.values()
    required = [each.name for each in parameters if each.default is each.empty]
    return {part: ABSENT if part == "body" else None for part in PARTS if part in required}


def start(call: Json) -> Any:
    """Calls a method. Those of the async client give something to await."""
    client = client_of(json.dumps(call["client"]), call.get("isBlocking", False))
    arguments = options_of(call.get("call", {}))
    inputs = {part: call[part] for part in PARTS if part in call}
    if "headers" in arguments:
        inputs["headers"] = arguments.pop("headers") | inputs.get("headers", {})
    method: Any = reduce(getattr, call["attributes"], client)
    return method(**omissions_of(method) | inputs, **arguments)


async def take_items(stream: Any, limit: float | None, items: list[object]) -> None:
    """Reads a stream of either client, and hangs up at the limit."""
    if inspect.isasyncgenfunction(getattr(stream, "__aiter__", None)):
        async with stream:
            async for item in stream:
                items.append(item)
                if len(items) == limit:
                    break
    else:
        for item in stream:
            items.append(item)
            if len(items) == limit:
                break


async def describe_download(file: Download | AsyncDownload) -> Json:
    """All of a download."""
    content = file.read() if isinstance(file, Download) else await file.read()
    return {"status": file.status_code, "type": file.type, "name": file.name, "bytes": [*content]}


def describe_error(error: HttpException) -> Json:
    """All of an error. A declared one is of a subclass."""
    described = {
        "status": error.status_code,
        "message": str(error),
        "issues": error.issues,
        "headers": dict(error.headers),
        "body": error.body,
    }
    return described if type(error) is HttpException else described | {"declared": error.body}


async def outcome_of(call: Json) -> Json:
    """Makes a call, and reads its result to the end."""
    outcome: Json = {}
    try:
        result = start(call) if call.get("isBlocking") else await start(call)
        if type(result) in (Stream, AsyncStream):
            await take_items(result, call.get("take"), outcome.setdefault("items", []))
        elif isinstance(result, (Download, AsyncDownload)):
            outcome["download"] = await describe_download(result)
        else:
            outcome["result"] = result
    except HttpException as error:
        outcome["error"] = describe_error(error)
    return outcome


async def main() -> None:
    """Serves calls until the input ends."""
    for line in sys.stdin.buffer:
        # The numbers are JavaScript's. An `int` would be taken for a bigint where one is wanted.
        call = json.loads(line, object_hook=revive, parse_int=float)
        print(json.dumps(await outcome_of(call)), flush=True)


asyncio.run(main())
