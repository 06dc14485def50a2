"""The one exception that a call raises."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence
from contextlib import contextmanager
from typing import Any, Literal, TypeAlias, TypedDict

import httpx

from .values import is_list, is_object

Part: TypeAlias = Literal["params", "query", "headers", "cookies", "body"]

Issue = TypedDict("Issue", {"in": Part, "path": list[str | int], "message": str})
"""One thing that is wrong with a request, and where."""

_LONGEST_KEY = 1000


class HttpException(Exception):
    """A call that failed, before it was sent or after."""

    status_code: int
    """0 where no answer came, or none that can be read."""
    message: str
    issues: list[Issue]
    """What was wrong with the request, as the client or the server found it."""
    headers: httpx.Headers
    body: Any
    """The answer's JSON, or else its text."""

    def __init__(
        self,
        status_code: int,
        message: str,
        *,
        issues: Iterable[Issue] = (),
        headers: httpx.Headers | None = None,
        body: Any = None,
    ) -> None:
        super().__init__(status_code, message)
        self.status_code = status_code
        self.message = message
        self.issues = list(issues)
        self.headers = httpx.Headers(headers)
        self.body = body

    def __str__(self) -> str:
        return self.message


def invalid_request(issues: Sequence[Issue]) -> HttpException:
    """The error for a request that is not sent."""
    sentences: list[str] = []
    part: Part | None = None
    for issue in issues:
        lead = "" if issue["in"] == part else f"Invalid {issue['in']}: "
        place = ".".join(str(key)[:_LONGEST_KEY] for key in issue["path"])
        sentences.append(lead + (f"{place}: " if issue["path"] else "") + issue["message"])
        part = issue["in"]
    return HttpException(0, "; ".join(sentences), issues=issues)


def failed_answer(
    status: int,
    body: object,
    headers: httpx.Headers | None = None,
    error_type: type[HttpException] = HttpException,
) -> HttpException:
    """The error for an answer, whose body may be a problem or anything else."""
    problem = body if is_object(body) else {}
    detail, issues = problem.get("detail"), problem.get("issues")
    return error_type(
        status,
        detail if isinstance(detail, str) else f"The server answered {status}",
        issues=issues if is_list(issues) else (),
        headers=headers,
        body=body,
    )


@contextmanager
def over_network(subject: str) -> Generator[None, None, None]:
    """Reports a failure of the network as an `HttpException` with status 0."""
    try:
        yield
    except (httpx.TimeoutException, TimeoutError) as error:
        raise HttpException(0, f"{subject}: The call timed out") from error
    except (httpx.RequestError, httpx.InvalidURL, OSError, UnicodeError) as error:
        raise HttpException(0, f"{subject}: {str(error) or type(error).__name__}") from error
