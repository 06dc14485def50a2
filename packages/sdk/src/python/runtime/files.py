"""Files to upload. Their bytes are read as they are sent."""

from __future__ import annotations

import io
import mimetypes
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, TypeAlias, TypeGuard

FileContent: TypeAlias = bytes | bytearray | IO[bytes] | os.PathLike[str]

OCTET_STREAM = "application/octet-stream"

_CHUNK_SIZE = 2**16


@dataclass(frozen=True)
class File:
    """A file with a name and a media type of your choice.

    The name defaults to that of the path or the open file, and the type to what the name suggests.

    Example:
        File(b"id,name", name="users.csv", type="text/csv")
    """

    content: FileContent = field(repr=False)
    name: str | None = None
    type: str | None = None


FileInput: TypeAlias = File | FileContent | tuple[str, FileContent] | tuple[str, FileContent, str]
"""A `File`, its content alone, or `(name, content)` and `(name, content, type)` as in httpx."""


def is_file_content(value: object) -> TypeGuard[FileContent]:
    """Whether a value is bytes, a path or an open file."""
    return isinstance(value, (bytes, bytearray, memoryview, os.PathLike)) or hasattr(value, "read")


class Upload:
    """A file as it travels. It can be read again, as a redirect may need."""

    def __init__(self, file: File) -> None:
        self.own_name = _name_of(file.content) if file.name is None else file.name
        self.own_type = file.type
        self.name = "blob" if self.own_name is None else self.own_name
        self.type = (_guess_type(self.name) if file.type is None else file.type) or OCTET_STREAM
        self._source = _source_of(file.content)
        if isinstance(self._source, Path):
            self._start, self.size = 0, self._source.stat().st_size
        else:
            self._start = self._source.tell()
            self._source.seek(0, os.SEEK_END)
            self.size = max(self._source.tell() - self._start, 0)
            self._source.seek(self._start)

    def chunks(self) -> Iterator[bytes]:
        """The bytes. An open file is left open, at the position where it was."""
        if isinstance(self._source, Path):
            with self._source.open("rb") as source:
                yield from self._read(source)
        else:
            self._source.seek(self._start)
            yield from self._read(self._source)
            self._source.seek(self._start)

    def _read(self, source: IO[bytes]) -> Iterator[bytes]:
        left = self.size
        while left > 0:
            chunk = source.read(min(left, _CHUNK_SIZE))
            if not chunk:
                raise OSError("A file became shorter while it was sent")
            left -= len(chunk)
            yield chunk


def _source_of(content: Any) -> Path | IO[bytes]:
    """What cannot tell its size, such as a pipe, is read at once."""
    if hasattr(content, "__fspath__"):
        path = Path(content)
        return path if path.is_file() else io.BytesIO(path.read_bytes())
    if not hasattr(content, "read"):
        return io.BytesIO(content)
    if isinstance(content.read(0), str):
        raise TypeError("it is open in text mode")
    is_seekable = hasattr(content, "seekable") and content.seekable()
    return content if is_seekable else io.BytesIO(content.read())


def _name_of(content: FileContent) -> str | None:
    path = content if isinstance(content, os.PathLike) else getattr(content, "name", None)
    return None if path is None or isinstance(path, int) else os.path.basename(os.fsdecode(path))


def _guess_type(name: str) -> str | None:
    media_type, compression = mimetypes.guess_type("file" + "".join(Path(name).suffixes))
    return None if compression else media_type
