"""All of one call that needs no waiting, and so is the same for both clients."""

from __future__ import annotations

import math

import httpx

from .api import Api
from .auth import place_credentials
from .deadline import Deadline
from .errors import HttpException, over_network
from .options import CommonOptions, Credentials
from .redirects import MOST_REDIRECTS, is_same_origin, redirect
from .request import Call, Draft
from .validation import validate_request


class Exchange:
    """A request that has passed its checks, and what it takes to see it through."""

    def __init__(
        self,
        api: Api,
        call: Call,
        options: CommonOptions,
        client_headers: object,
        credentials: Credentials,
        http: httpx.Client | httpx.AsyncClient,
    ) -> None:
        base_url = options.get("base_url") or str(http.base_url) or api.base_url
        if not base_url:
            raise HttpException(0, "There is no base URL. Give the client or the call a base_url")
        self.route = api.route(call.operation)
        # The template, since the URL may hold a credential.
        self.failure = f"{self.route.method} {self.route.path} failed"

        placed = place_credentials(credentials, self.route, api)
        draft = Draft(call, api, client_headers, placed, http)
        if options.get("validate") is not False:
            may_gain_headers = http.auth is not None or bool(http.event_hooks["request"])
            validate_request(draft, may_gain_headers)

        with over_network(self.failure):
            self.request = draft.to_request(str(base_url), http.cookies or None, self.check_limits)
        timeout = options.get("timeout")
        self._deadline = None if timeout in (None, math.inf) else Deadline(timeout)
        self._limits = self._deadline or http.timeout.as_dict()
        self.request.extensions = {"timeout": self._limits}
        self._credential_headers = list(placed.headers)
        self._redirects = 0
        self.http_auth = http.auth

    def follow(self, response: httpx.Response) -> bool:
        """Whether an answer is a redirect. If so, `request` is now the one to send."""
        if response.next_request is None:
            return False
        url = response.next_request.url
        if not is_same_origin(url, self.request.url):
            self.http_auth = None
        self.request = redirect(self.request, response.status_code, url, self._credential_headers)
        self.request.extensions = {"timeout": self._limits}
        self._redirects += 1
        return True

    def check_limits(self) -> None:
        """Raises once the call has taken too long, or too many redirects."""
        if self._redirects > MOST_REDIRECTS:
            raise httpx.TooManyRedirects("Too many redirects", request=self.request)
        if self._deadline:
            self._deadline.check()

    def start_streaming(self) -> None:
        """From now on, the timeout is for each wait."""
        if self._deadline:
            self._deadline.limit_each_wait()
