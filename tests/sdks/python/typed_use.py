"""Type tests. Each `ignore` marks a line that must not compile, and is an error if it does."""

# pyright: reportUnnecessaryTypeIgnoreComment=error, reportMissingModuleSource=false

from __future__ import annotations

from datetime import date, datetime
from pathlib import Path
from typing import Literal

from sdk import AsyncClient, AsyncDownload, AsyncStream, Client, Download, File, Stream, types
from sdk.errors import UsersUpdateUserError404
from typing_extensions import assert_type


def inputs(client: Client, paths: list[Path]) -> None:
    """What a call takes."""
    client.users.update_user(params={"id": 1}, body={"name": "Ann"}, timeout=1.5, validate=False)
    client.echo.json(body={"when": datetime.now(), "range": {"from": 1}})
    client.echo.json(body={"big": 2**70})
    client.echo.query(query={"when": date.today(), "labels": {"a": "b"}})
    client.echo.headers(headers={"X-Tenant": "acme", "x-range": {"name": "a"}})
    client.echo.headers(headers={"x-retries": 2, "x-other": "a"})
    client.echo.files(body={"one": File(b"", name="a"), "more": paths, "note": ""})
    client.echo.files(body={"one": ("a.txt", b"", "text/plain"), "note": ""})


def wrong_inputs(client: Client) -> None:
    """What a call does not take."""
    client.users.update_user(body={"name": "Ann"})  # pyright: ignore[reportCallIssue]
    client.users.find({"id": 1})  # pyright: ignore[reportCallIssue]
    client.users.find(params={"id": 1}, body={})  # pyright: ignore[reportCallIssue]
    client.users.find(params={"id": 1}, timeout="1")  # pyright: ignore[reportArgumentType]
    client.users.find(params={"id": "1"})  # pyright: ignore[reportArgumentType]
    client.users.create(body={"name": "Ann"})  # pyright: ignore[reportArgumentType]
    client.echo.json(body={"txet": ""})  # pyright: ignore[reportArgumentType]
    client.echo.json(body={"tags": "a"})  # pyright: ignore[reportArgumentType]
    client.echo.json(body={"range": {"to": 1}})  # pyright: ignore[reportArgumentType]
    client.echo.image(body="a.png")  # pyright: ignore[reportArgumentType]
    client.chat.tokens(query={"ending": "never"})  # pyright: ignore[reportArgumentType]


def absent_and_null(client: Client) -> None:
    """An optional key takes no `None`, and one that may be absent cannot just be read."""
    client.echo.json(body={"maybe": None})
    client.echo.json(body={"text": None})  # pyright: ignore[reportArgumentType]
    client.echo.nullable()
    client.echo.nullable(body=None)
    client.echo.remove(body=None)  # pyright: ignore[reportArgumentType]
    stats = client.users.stats()
    assert_type(stats.get("absent"), str | None)
    print(stats["absent"])  # pyright: ignore[reportTypedDictNotRequiredAccess]


def results(client: Client, contact: types.UsersCreateBodyContact) -> None:
    """What a call gives."""
    assert_type(client.users.me()["role"], Literal["admin", "guest"])
    assert_type(client.users.stats()["since"], str)
    assert_type(client.users.stats()["bytes"], str)
    assert_type(client.users.find(params={"id": 1}), types.User | None)
    assert_type(client.files.download(), Download)
    assert_type(client.chat.tokens(query={"ending": "end"}), Stream[types.ChatTokensItem])
    if contact["by"] == "phone":
        assert_type(contact["digits"], str)
    try:
        client.users.update_user(params={"id": 2}, body={"name": "Ann"})
    except UsersUpdateUserError404 as error:
        assert_type(error.body["missing"], int)


async def async_results(client: AsyncClient) -> None:
    """What a call of the async client gives."""
    assert_type(await client.users.me(), types.User)
    assert_type(await client.files.download(), AsyncDownload)
    tokens = client.chat.tokens(query={"ending": "end"})
    assert_type(await tokens, AsyncStream[types.ChatTokensItem])
    async for item in tokens:
        assert_type(item["token"], str)
