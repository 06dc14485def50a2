"""The two forms of `typing` that came with Python 3.11."""

import sys
from typing import TYPE_CHECKING

if sys.version_info >= (3, 11):
    from typing import NotRequired, Unpack
elif TYPE_CHECKING:
    # Type checkers carry this module themselves, so it need not be installed.
    from typing_extensions import NotRequired, Unpack  # pyright: ignore[reportMissingModuleSource]
else:

    class _Transparent:
        """Stands for its argument, so that an annotation can be evaluated."""

        def __class_getitem__(cls, argument: object) -> object:
            return argument

    NotRequired = Unpack = _Transparent

__all__ = ["NotRequired", "Unpack"]
