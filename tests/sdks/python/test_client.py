"""What is special to Python. `SERVICE_URL` is a server of the behaviour suite's API."""

from __future__ import annotations

import asyncio
import enum
import io
import json
import os
import pickle
import sys
import tempfile
import time
import typing
import unittest
from collections.abc import Callable
from datetime import date, datetime, timedelta, timezone
from pathlib import Path
from typing import Any

import httpx
from sdk import AsyncClient, Client, File, HttpException, types
from sdk.errors import UsersUpdateUserError404

URL = os.environ["SERVICE_URL"]


class MockedTestCase(unittest.TestCase):
    def setUp(self) -> None:
        self.requests: list[httpx.Request] = []
        self.responses: list[httpx.Response] = []
        self.client: Any = self.mocked()

    def mocked(self, **settings: Any) -> Client:
        def answer(request: httpx.Request) -> httpx.Response:
            self.requests.append(request)
            return self.responses.pop(0) if self.responses else httpx.Response(204)

        http = httpx.Client(transport=httpx.MockTransport(answer), **settings)
        return Client("http://api.test", http_client=http)

    def sent_json(self, body: object) -> Any:
        self.client.echo.json(body=body)
        return json.loads(self.requests[-1].content)

    def refused_paths(self, call: Callable[[], object]) -> list[list[str | int]]:
        with self.assertRaises(HttpException) as caught:
            call()
        self.assertEqual((caught.exception.status_code, self.requests), (0, []))
        return [issue["path"] for issue in caught.exception.issues]


class ValueTest(MockedTestCase):
    def test_dates_travel_as_iso_text(self) -> None:
        east = timezone(timedelta(hours=2))
        for value, text in [
            (datetime(2026, 3, 4, 11, 30, tzinfo=east), "2026-03-04T09:30:00.000Z"),
            (datetime(2026, 3, 4, 9, 30, 0, 1), "2026-03-04T09:30:00.000001"),
            (date(2026, 3, 4), "2026-03-04"),
        ]:
            self.assertEqual(self.sent_json({"when": value}), {"when": text})

    def test_an_int_is_digits_for_a_bigint_and_is_never_rounded(self) -> None:
        body = {"big": 2**70, "ratio": 2**53 + 1}
        self.assertEqual(self.sent_json(body), {"big": str(2**70), "ratio": 2**53 + 1})

    def test_a_bool_is_no_number_and_a_whole_float_is_an_integer(self) -> None:
        paths = self.refused_paths(lambda: self.client.echo.json(body={"count": True}))
        self.assertEqual(paths, [["count"]])
        self.client.echo.query(query={"count": 2.0, "ratio": 1e-7, "flag": True})
        self.assertEqual(self.requests[0].url.query, b"count=2&ratio=1e-7&flag=true")

    def test_tuples_and_enums_are_their_values(self) -> None:
        color = enum.Enum("color", {"RED": "red"})
        self.assertEqual(self.sent_json({"tags": (color.RED, "b")}), {"tags": ["red", "b"]})

    def test_a_lone_surrogate_is_escaped_in_json_and_refused_in_text(self) -> None:
        paths = self.refused_paths(lambda: self.client.echo.query(query={"text": "\ud800"}))
        self.assertEqual(paths, [["text"]])
        self.assertEqual(self.sent_json({"text": "é\ud800"}), {"text": "é\ud800"})

    def test_what_json_lacks_is_refused_with_validation_off(self) -> None:
        for value in ({1}, {1: "a"}, 10**5000, b"", object()):
            paths = self.refused_paths(
                lambda value=value: self.client.echo.json(body={"x": value}, validate=False)
            )
            self.assertEqual(paths, [["x"]])

    def test_a_circular_value_is_refused(self) -> None:
        body: dict[str, object] = {}
        body["self"] = body
        self.assertEqual(self.refused_paths(lambda: self.client.echo.json(body=body)), [[]])

    def test_a_value_too_deep_to_check_is_left_to_the_server(self) -> None:
        body: object = {"kind": "?"}
        for _ in range(sys.getrecursionlimit() // 8):
            body = {"kind": "a", "children": [body]}
        self.client.echo.tagged(body=body)
        self.assertEqual(len(self.requests), 1)

    def test_the_input_is_not_changed(self) -> None:
        body = {"when": date(2026, 3, 4), "big": 1, "rows": [{"cell": 1.0}]}
        before = repr(body)
        self.sent_json(body)
        self.assertEqual(repr(body), before)

    def test_the_url_arrives_as_it_is_written(self) -> None:
        self.client.echo.path(params={"name": "%7e ~/é", "ids": ["a,b", "c"], "version": 1})
        path = b"/api/path/%257e%20~%2F%C3%A9/a%2Cb,c/v1.pdf"
        self.assertEqual(self.requests[0].url.raw_path, path)

    def test_a_result_is_strict_json_but_may_have_anything_new(self) -> None:
        result = {"id": 2**63 + 1, "role": "owner", "new": [None]}
        self.responses.append(httpx.Response(200, json=result))
        self.assertEqual(self.client.users.me(), result)
        for text in ("NaN", "[" * 200_000):
            headers = {"content-type": "application/json"}
            self.responses.append(httpx.Response(200, headers=headers, text=text))
            with self.assertRaisesRegex(HttpException, "could not be read"):
                self.client.users.me()


class FileTest(MockedTestCase):
    def test_each_kind_of_file_has_its_name_and_its_type(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "a.txt")
            path.write_bytes(b"abc")
            with path.open("rb") as opened:
                for file, head in [
                    (b"abc", 'filename="blob"\r\nContent-Type: application/octet-stream'),
                    (path, 'filename="a.txt"\r\nContent-Type: text/plain'),
                    (opened, 'filename="a.txt"\r\nContent-Type: text/plain'),
                    (("b.png", io.BytesIO(b"abc")), 'filename="b.png"\r\nContent-Type: image/png'),
                    (("c", b"abc", "a/b"), 'filename="c"\r\nContent-Type: a/b'),
                    (File(path, name="d", type="a/b"), 'filename="d"\r\nContent-Type: a/b'),
                ]:
                    self.client.echo.files(body={"one": file, "note": ""})
                    self.assertIn(f"{head}\r\n\r\nabc\r\n--".encode(), self.requests[-1].content)

    def test_an_open_file_is_sent_from_its_position_and_left_there(self) -> None:
        file = io.BytesIO(b"0123456789abc")
        file.seek(10)
        self.client.echo.image(body=File(file, type="image/png"))
        self.assertEqual((self.requests[0].content, file.tell()), (b"abc", 10))

    def test_a_file_that_cannot_be_read_is_refused(self) -> None:
        for file in (io.StringIO("a"), Path("no such file"), File(b"", type="a\r\nb")):
            body = {"one": file, "note": ""}
            paths = self.refused_paths(lambda body=body: self.client.echo.files(body=body))
            self.assertEqual(paths, [["one"]])


class OptionTest(MockedTestCase):
    def test_the_settings_of_an_httpx_client_are_kept_and_it_stays_open(self) -> None:
        settings = {"headers": {"X-Tenant": "acme"}, "params": {"v": "2"}, "cookies": {"a": "b"}}
        with self.mocked(**settings, timeout=7) as client:
            client.echo.headers()
        client.echo.query(query={"text": "a"})
        request = self.requests[1]
        self.assertEqual(request.url.query, b"text=a&v=2")
        self.assertEqual(getattr(request, "extensions", {})["timeout"]["read"], 7)
        self.assertEqual((request.headers["x-tenant"], request.headers["cookie"]), ("acme", "a=b"))

    def test_an_auth_function_is_asked_on_each_call(self) -> None:
        tokens = iter("ab")
        for _ in range(2):
            self.client.admin.vault.bearer(auth=lambda: next(tokens))
        sent = [request.headers["authorization"] for request in self.requests]
        self.assertEqual(sent, ["Bearer a", "Bearer b"])

    def test_mistakes_are_named(self) -> None:
        with self.assertRaisesRegex(TypeError, "'timout'"):
            self.client.users.me(timout=1)
        with self.assertRaisesRegex(HttpException, 'unknown scheme "beaer"'):
            self.client.users.me(auth={"beaer": "a"})
        with Client() as client, self.assertRaisesRegex(HttpException, "no base URL"):
            client.users.me()

    def test_a_redirect_keeps_the_method_and_credentials_stay_with_their_origin(self) -> None:
        for location in ("/moved", "http://other.test/"):
            self.responses.append(httpx.Response(302, headers={"location": location}))
        self.client.echo.remove(body={"id": 1}, auth={"cookieAuth": "a", "bearerAuth": "b"})
        self.assertEqual(
            {(each.method, each.content) for each in self.requests}, {("DELETE", b'{"id":1}')}
        )
        credentials = [{"cookie", "authorization"} & {*each.headers} for each in self.requests]
        self.assertEqual([len(names) for names in credentials], [2, 2, 0])

    def test_the_auth_of_an_httpx_client_stays_with_its_origin(self) -> None:
        self.responses.append(httpx.Response(307, headers={"location": "http://other.test/"}))
        self.mocked(auth=("ann", "s3cret")).users.me()
        self.assertEqual(["authorization" in each.headers for each in self.requests], [True, False])

    def test_a_timeout_ends_a_slow_upload(self) -> None:
        class SlowFile(io.BytesIO):
            def read(self, size: int | None = -1, /) -> bytes:
                time.sleep(0.02)
                return super().read(1 if size else 0)

        with self.assertRaisesRegex(HttpException, "timed out"):
            self.client.echo.image(body=SlowFile(bytes(99)), timeout=0.1, validate=False)
        self.assertEqual(self.requests, [])

    def test_endless_redirects_are_an_error(self) -> None:
        self.responses += [httpx.Response(307, headers={"location": "/"}) for _ in range(30)]
        with self.assertRaisesRegex(HttpException, "Too many redirects"):
            self.client.users.me()


class ServiceTest(unittest.IsolatedAsyncioTestCase):
    def test_a_declared_error_is_its_own_class_and_pickles(self) -> None:
        with Client(URL) as client, self.assertRaises(UsersUpdateUserError404) as caught:
            client.users.update_user(params={"id": 2}, body={"name": "Ann"})
        copy: object = pickle.loads(pickle.dumps(caught.exception))
        self.assertIsInstance(copy, UsersUpdateUserError404)
        self.assertEqual((str(copy), vars(copy)), (str(caught.exception), vars(caught.exception)))

    def test_bodies_on_one_connection_do_not_wait_for_an_ack(self) -> None:
        durations: list[float] = []
        with Client(URL) as client:
            for _ in range(21):
                start = time.monotonic()
                client.echo.json(body={})
                durations.append(time.monotonic() - start)
        self.assertLess(min(durations[10:]), 0.035)

    def test_a_download_is_read_once(self) -> None:
        with Client(URL) as client:
            download = client.files.download()
            self.assertEqual(download.read(), b"\0\xff\r\n")
            self.assertRaisesRegex(HttpException, "already", download.read)

    def test_annotations_can_be_evaluated(self) -> None:
        self.assertEqual([*typing.get_type_hints(types.EchoJsonBodyRange)], ["from", "to"])

    async def test_an_async_stream_need_not_be_awaited(self) -> None:
        async with AsyncClient(URL) as client:
            direct = [item async for item in client.chat.tokens(query={"ending": "end"})]
            awaited = [item async for item in await client.chat.tokens(query={"ending": "end"})]
            async with client.chat.tokens(query={"ending": "end"}) as stream:
                entered = [item async for item in stream]
        self.assertEqual((len(direct), awaited, entered), (2, direct, direct))

    async def test_another_task_can_end_a_stream_that_waits(self) -> None:
        async with AsyncClient(URL) as client:
            stream = await client.chat.tokens(query={"ending": "wait"})

            async def count() -> int:
                return len([item async for item in stream])

            reader = asyncio.create_task(count())
            await asyncio.sleep(0.2)
            await stream.aclose()
            self.assertLessEqual(await asyncio.wait_for(reader, 10), 2)

    async def test_an_auth_function_may_be_async(self) -> None:
        async def token() -> str:
            return "s3cret"

        async with AsyncClient(URL, auth=token) as client:
            await client.admin.vault.bearer()
            with self.assertRaises(HttpException) as caught:
                await client.admin.vault.bearer(auth=None)
        self.assertEqual(caught.exception.status_code, 401)
