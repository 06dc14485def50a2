"""What the two clients and their modules have, beside the methods of an API."""

from __future__ import annotations

from typing import ClassVar, TypeVar

import httpx

from .api import Api
from .async_session import AsyncSession
from .options import AsyncAuth, AsyncOptions, Auth, HeadersInput, Options
from .session import Session

_ClientT = TypeVar("_ClientT", bound="BaseClient")
_AsyncClientT = TypeVar("_AsyncClientT", bound="AsyncBaseClient")


class Module:
    """A group of operations."""

    def __init__(self, session: Session) -> None:
        self._session = session


class AsyncModule:
    """A group of operations."""

    def __init__(self, session: AsyncSession) -> None:
        self._session = session


class BaseClient(Module):
    """The options and the lifetime of a client."""

    _api: ClassVar[Api]

    def __init__(
        self,
        base_url: str | None = None,
        *,
        headers: HeadersInput | None = None,
        auth: Auth = None,
        timeout: float | None = None,
        validate: bool = True,
        http_client: httpx.Client | None = None,
    ) -> None:
        """Makes a client. A call can set each of these options for itself.

        Args:
            base_url: The server's origin, to which the API's prefix is added.
            headers: Sent with every call.
            auth: A credential, credentials by scheme name, or a function that gives either.
            timeout: Seconds for a whole call, or for each wait in a stream or a download.
            validate: Whether a request is checked before it is sent.
            http_client: Your own httpx client, which is left for you to close.
        """
        options = Options(
            base_url=base_url,
            auth=auth,
            timeout=timeout,
            validate=validate,
            http_client=http_client,
        )
        super().__init__(Session(self._api, headers, options))

    def close(self) -> None:
        """Closes the client's connections."""
        self._session.close()

    def __enter__(self: _ClientT) -> _ClientT:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncBaseClient(AsyncModule):
    """The options and the lifetime of an async client."""

    _api: ClassVar[Api]

    def __init__(
        self,
        base_url: str | None = None,
        *,
        headers: HeadersInput | None = None,
        auth: AsyncAuth = None,
        timeout: float | None = None,
        validate: bool = True,
        http_client: httpx.AsyncClient | None = None,
    ) -> None:
        """Makes a client. A call can set each of these options for itself.

        Args:
            base_url: The server's origin, to which the API's prefix is added.
            headers: Sent with every call.
            auth: A credential, credentials by scheme name, or a function that gives either.
            timeout: Seconds for a whole call, or for each wait in a stream or a download.
            validate: Whether a request is checked before it is sent.
            http_client: Your own httpx client, which is left for you to close.
        """
        options = AsyncOptions(
            base_url=base_url,
            auth=auth,
            timeout=timeout,
            validate=validate,
            http_client=http_client,
        )
        super().__init__(AsyncSession(self._api, headers, options))

    async def aclose(self) -> None:
        """Closes the client's connections."""
        await self._session.aclose()

    async def __aenter__(self: _AsyncClientT) -> _AsyncClientT:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()
