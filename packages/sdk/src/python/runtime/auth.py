"""Puts credentials where their schemes want them."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass, field

from .api import Api, Route
from .errors import HttpException
from .options import Credentials
from .path import escape_component
from .values import SURROGATE

_BEARER = {"type": "bearer"}


@dataclass(repr=False)
class PlacedCredentials:
    """The credentials of one call, by where they go."""

    headers: dict[str, str] = field(default_factory=dict[str, str])
    query: dict[str, str] = field(default_factory=dict[str, str])
    cookies: list[str] = field(default_factory=list[str])


def place_credentials(credentials: Credentials, route: Route, api: Api) -> PlacedCredentials:
    """Chooses the credentials that a route needs, and spells each as its scheme says."""
    placed = PlacedCredentials()
    for scheme, credential in _choose(credentials, route, api):
        if SURROGATE.search(credential):
            raise HttpException(0, "A credential with half of a surrogate pair cannot be sent")
        match scheme["type"]:
            case "header":
                placed.headers[scheme["name"].lower()] = credential
            case "query":
                placed.query[scheme["name"]] = credential
            case "cookie":
                placed.cookies.append(f"{scheme['name']}={escape_component(credential)}")
            case "basic":
                placed.headers["authorization"] = f"Basic {b64encode(credential.encode()).decode()}"
            case _:
                placed.headers["authorization"] = f"Bearer {credential}"
    return placed


def _choose(given: Credentials, route: Route, api: Api) -> list[tuple[Mapping[str, str], str]]:
    if not given:
        return []
    schemes = api.schemes
    if isinstance(given, str):
        names = route.security[0] if route.security else schemes
        return [(next((schemes[name] for name in names), _BEARER), given)]
    for name in given:
        if name not in schemes:
            known = ", ".join(schemes) or "none"
            raise HttpException(0, f'auth names the unknown scheme "{name}". The API has: {known}')
    ways = route.security or [[name for name in given if given[name]]]
    way = next((way for way in ways if all(given.get(name) for name in way)), ())
    return [(schemes[name], given[name]) for name in way]
