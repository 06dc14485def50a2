"""Checks a request before it is sent. It never refuses what the server accepts."""

from .parts import validate_request

__all__ = ["validate_request"]
