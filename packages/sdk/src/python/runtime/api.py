"""The routes and the rules of an API, which are kept as JSON until a call needs them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from .values import read_doubles

Node: TypeAlias = dict[str, Any]
Schema: TypeAlias = Node | bool


@dataclass(frozen=True)
class Route:
    """All that it takes to call one operation."""

    method: str
    path: str
    list_params: Sequence[str]
    body_types: Sequence[str]
    json_fields: Mapping[str, Sequence[str]]
    results: Sequence[str] | None
    """The forms that a success can have. `None` where it can be anything."""
    security: Sequence[Sequence[str]]
    rules: Mapping[str, Schema]


@dataclass
class Api:
    """What a package knows of its API. The texts are JSON."""

    base_url: str | None
    has_bigints: bool
    scheme_text: str
    route_texts: Mapping[str, str] = field(repr=False)
    definition_texts: Mapping[str, str] = field(repr=False)

    def __post_init__(self) -> None:
        self._routes: dict[str, Route] = {}
        self._definitions: dict[str, Schema] = {}

    @cached_property
    def schemes(self) -> dict[str, dict[str, str]]:
        """Where each credential goes, by the name of its scheme."""
        return read_doubles(self.scheme_text)

    def route(self, name: str) -> Route:
        """The route of an operation."""
        if name not in self._routes:
            stored = read_doubles(self.route_texts[name])
            self._routes[name] = Route(
                method=stored["method"],
                path=stored["path"],
                list_params=stored.get("listParams", ()),
                body_types=stored.get("bodyTypes", ["application/json"]),
                json_fields=stored.get("jsonFields", {}),
                results=stored.get("results"),
                security=stored.get("security", ()),
                rules=stored.get("rules", {}),
            )
        return self._routes[name]

    def resolve(self, ref: str) -> Schema:
        """The schema that a `$ref` points to."""
        if ref not in self._definitions:
            text = self.definition_texts[ref.removeprefix("#/$defs/")]
            self._definitions[ref] = read_doubles(text)
        return self._definitions[ref]

    def nodes_at(self, schema: Schema, path: Iterable[str | int] = ()) -> list[Node]:
        """Every node that may speak of the value at a path, through unions and references."""
        nodes = self._flatten([schema])
        for key in path:
            nodes = self._flatten([_member_of(node, key) for node in nodes])
        return nodes

    def _flatten(self, pending: list[Schema]) -> list[Node]:
        found: dict[int, Node] = {}
        while pending:
            node = pending.pop()
            if isinstance(node, bool) or id(node) in found:
                continue
            found[id(node)] = node
            if "$ref" in node:
                pending.append(self.resolve(node["$ref"]))
            if "x-after" in node:
                pending.append(node["x-after"]["schema"])
            for keyword in ("allOf", "anyOf", "oneOf"):
                pending.extend(node.get(keyword, ()))
            pending.extend(node[keyword] for keyword in ("if", "then", "else") if keyword in node)
        return list(found.values())


def takes(nodes: Iterable[Node], *kinds: str) -> bool:
    """Whether some node names one of these as its `type` or its `x-native`."""
    for node in nodes:
        declared = node.get("type", ())
        named = [declared] if isinstance(declared, str) else declared
        if node.get("x-native") in kinds or any(name in kinds for name in named):
            return True
    return False


def _member_of(node: Node, key: str | int) -> Schema:
    if isinstance(key, str):
        return node.get("properties", {}).get(key, node.get("additionalProperties", True))
    positions = node.get("prefixItems", ())
    return positions[key] if key < len(positions) else node.get("items", True)
